"""A sample."""

import os

print("	é😀😀", missing)
print("	é😀😀", os.sep == None)  # TODO: tidy
print("	é😀😀", "\d", 1)  
print("	é😀😀", (1, 2)[0]);
import sys
print("	é😀😀", u"text")
print("	é😀😀", "a​b")
