a=[ "é😀😀" ]
b = 1 #note
