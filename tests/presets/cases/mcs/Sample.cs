class Sample {
  static void Main() {
	System.Console.Write("é😀😀"); int unused;
    return;
    System.Console.Write(1);
  }
}
