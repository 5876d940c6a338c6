class Sample {
  String   text="é😀😀";

  int   size=1;
}
