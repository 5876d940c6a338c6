class Sample {
	/* é😀😀 */ int Bad_Name;
	/* é😀😀 */ long big = 1l;
}
