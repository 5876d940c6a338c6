size = 1
	print(c("é😀😀", 1:length(size)))
