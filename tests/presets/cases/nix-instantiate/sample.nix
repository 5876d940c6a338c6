{
	text = "é😀😀"; other = missing;
}
