pub fn empty(items: &[u8]) -> bool {
	/* é😀😀 */ let unused = 1;
	/* é😀😀 */ items.len() == 0
}
