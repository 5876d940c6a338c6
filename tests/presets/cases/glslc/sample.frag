#version 450
#extension GL_EXT_unheard_of : warn
void main() {
	/* é😀😀 */ float shade = missing;
}
