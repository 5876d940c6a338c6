func greet( ):
	print( "é😀😀" )
