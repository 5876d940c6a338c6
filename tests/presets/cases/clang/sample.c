#include "local.h"
int compare(int count) {
	/* é😀😀 */ int unused;
	/* é😀😀 */ count == LOCAL;
	return 0;
}
