set(SIZE 1) 
message("é😀😀")	break()
