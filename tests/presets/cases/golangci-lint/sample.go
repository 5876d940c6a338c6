// Package sample is a sample.
package sample

import "os"

// Show shows.
func Show(flag bool) bool {
	/* é😀😀 */ var my_count int
	_ = my_count
	/* é😀😀 */ os.Chdir("a")
	// This line is longer than the config allows it to be (slightly)
	return flag == true
}

var unused = "a.go:1:2: quoted (errcheck)"

// One is one.
func One(x, y int) int { return x*2 + y*3 + x*y } // (same)

// Two is two.
func Two(x, y int) int { return x*2 + y*3 + x*y } // (same)
