char  *a = "é😀😀";
char  *b;
char  *c;
