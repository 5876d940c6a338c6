show( "é😀😀" )
