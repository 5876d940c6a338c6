module sample;
  assign implied = 1;
	/* é😀😀 */ initial $display(missing);
endmodule
