int main(void) {
	int items[2];
	/* é😀😀 */ items[2] = 0;
	/* é😀😀 */ int unused;
	int *nothing = 0;
	/* é😀😀 */ return *nothing;
}
