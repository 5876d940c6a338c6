locals {
a="é😀😀"
	long = "100%s"
}
