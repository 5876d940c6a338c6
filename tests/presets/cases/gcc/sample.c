#include "local.h"
struct point { int colour; };
int main(void) {
	/* é😀😀 */ int unused;
	struct point p = {LOCAL};
	/* é😀😀 */ return p.color;
}
