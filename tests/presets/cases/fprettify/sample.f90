program sample
print*,"é😀😀"
end program
