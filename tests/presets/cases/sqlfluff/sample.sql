SELECT '	é😀😀' AS mark from books;
SELECT '	é😀😀' AS mark FROM books WHERE title = NULL;
