if(a){show( "é😀😀" )}
