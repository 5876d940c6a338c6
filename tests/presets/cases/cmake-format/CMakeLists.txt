IF( A )
message( "é😀😀" )
ENDIF()
