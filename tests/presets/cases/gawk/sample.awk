BEGIN {
	print "é😀😀", "\q"
	print "é😀😀" = 1
}
