struct Big { int items[100]; };
	/* é😀😀 */ int first(const Big big) { return big.items[0]; }
struct Owner { Owner(const Owner &); int size; };
