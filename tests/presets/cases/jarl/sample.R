x <- c(1, NA)
	print(c("é😀😀", any(is.na(x))))
print(x == NA)
print(T)
