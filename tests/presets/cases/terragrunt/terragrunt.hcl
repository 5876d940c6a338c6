inputs = {
a="é😀😀"
	long = 1
}
