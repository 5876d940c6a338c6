output "names" {
	value = ["é😀😀", var.missing]
}
