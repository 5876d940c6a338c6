locals {
a="é😀😀"
	long = "${var.b}"
}
