a  =  'é😀😀'
b  =  'b'
c  =  'c'
d = 1 # note
