package sample

import "errors"

func show(count int) error {
	/* é😀😀 */ var my_count int
	/* é😀😀 */ count += 1
	_ = my_count
	return errors.New("Failed.")
}
