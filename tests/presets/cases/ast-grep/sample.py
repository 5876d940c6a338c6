show("	é😀😀", print(1))
show("	é😀😀"); assert done
