set mark "	é😀😀"; expr $count + 1
puts a b c d
