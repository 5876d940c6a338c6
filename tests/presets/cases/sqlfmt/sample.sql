SELECT 'é😀😀' AS mark, title FROM books
