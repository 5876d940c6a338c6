int main(void) {
puts("é😀😀");
}
