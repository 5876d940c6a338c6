import os, sys

print("	é😀😀", missing, f"plain", sys.argv)
print("	é😀😀", sys.argv == None)
