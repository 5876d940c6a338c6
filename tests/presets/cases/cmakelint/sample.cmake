set(MARK "	é😀😀")
message (STATUS "a")
