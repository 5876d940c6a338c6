mark = "	é😀😀"; count: int = "one"
reveal_type(mark)
