mark = "	é😀😀"; eval(mark)
print(mark)
