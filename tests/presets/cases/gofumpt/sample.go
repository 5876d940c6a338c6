package sample

func Show() {

	println("é😀😀",  0755)
}
