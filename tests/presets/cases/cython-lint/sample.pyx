import os


def greet():
    return ["	é😀😀", f"a",1]
