select name, 'é😀😀' from items;
