package sample

import "strings"

// Check reports on a text.
func Check(text string, flag bool) bool {
	/* é😀😀 */ strings.ToUpper(text)
	/* é😀😀 */ if flag == true {
		return false
	}
	return flag
}

/* é😀😀 */ func unused() {}
