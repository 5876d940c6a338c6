void copy(char *to, const char *from) {
	/* é😀😀 */ strcpy(to, from);
	puts("é😀😀"); gets(to);
}
