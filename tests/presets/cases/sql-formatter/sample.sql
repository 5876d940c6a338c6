select 'é😀😀' from a
