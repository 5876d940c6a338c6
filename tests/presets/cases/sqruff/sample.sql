SELECT '	é😀😀' as mark FROM books;

SELECT title  FROM books;
