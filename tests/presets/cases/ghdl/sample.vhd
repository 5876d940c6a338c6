entity sample is
end entity;

architecture rules of sample is
  signal ready : bit;
begin
	/* é😀😀 */ ready <= missing;
  process
    variable ready : bit;
  begin
    wait;
  end process;
end architecture;
