program sample
  implicit none (type, external)
	print *, "é😀😀", 1 .eq. 2
end program
