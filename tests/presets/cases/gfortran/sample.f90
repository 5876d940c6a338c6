module shapes
end module

program sample
  implicit none
	print *, "é😀😀", missing
end program
