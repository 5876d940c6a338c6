import os

print("	é😀😀", missing,1)
print("	é😀😀", f"plain", 1 == None)  #note
