int first(bool flag) {
	/* é😀😀 */ int *nothing = 0;
	/* é😀😀 */ if (flag)
		return 1;
	/* é😀😀 */ return *nothing;
}
