/* 	é😀😀 */ CREATE INDEX by_title ON books (title);
/* 	é😀😀 */ ALTER TABLE books ADD COLUMN code char(3);
