from typing import reveal_type


def double(number: int) -> int:
    return number * 2


print("	é😀😀", missing)
print("	é😀😀", double("twé"))
print("	é😀😀", reveal_type(double))
print(double(1, 2))
