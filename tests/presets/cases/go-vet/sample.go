package sample

import "fmt"

// Show prints a count.
func Show(count int) {
	/* é😀😀 */ fmt.Printf("%s\n", count)
	/* é😀😀 */ count = count
	fmt.Println(string(count))
}
