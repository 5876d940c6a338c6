local a  =  "é😀😀"
local b  =  "b"
local c  =  "c"
