class Sample {
	String text = "é😀😀"; private int unused;

  void run() {
    try { text.wait(); } catch (InterruptedException e) {}
  }
}
