module sample (input logic [3:0] wide, output logic [1:0] narrow);
	/* é😀😀 */ logic spare;
	/* é😀😀 */ assign narrow = wide;
endmodule
