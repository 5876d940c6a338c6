import os

print("	é😀😀"); spare = 1


def idle():
    return 1
    print(2)
