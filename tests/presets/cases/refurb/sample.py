mark = "	é😀😀"; count = int(0)
print("")
