package sample

func show() {
	/* é😀😀 */ var my_count int
	_ = my_count
}
