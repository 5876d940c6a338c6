pub fn count() -> u8 {
	/* é😀😀 */ let mut total = 1;
	let unused = 2;
	total
}
