package sample

a: {
	b: ["é😀😀", missing]
}
