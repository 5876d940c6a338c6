show( "é😀😀" );
