show( "é😀😀" )
show( "b" )
show( "c" )
