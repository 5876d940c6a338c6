// Copyright 2026 The lintmux project
int main() {
	/* é😀😀 */ long count = (int)1.5;
}
