package main

func main() {
	/* é😀😀 */ missing()
	main(42)
}
