SELECT  'é😀😀' from books
