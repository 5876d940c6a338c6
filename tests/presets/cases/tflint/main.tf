terraform {
  required_version = ">= 1.0"
}

variable "name" {}

output "names" {
	value = ["é😀😀", "${var.name}"]
}
