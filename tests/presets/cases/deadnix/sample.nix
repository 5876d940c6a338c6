let
	text = "é😀😀"; unused = 1;
in
text
