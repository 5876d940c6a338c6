deprecated int old() { return 1; }
void main() {
	string text = "é😀😀"; int size = text;
  old();
  missing();
}
