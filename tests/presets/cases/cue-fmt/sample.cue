a: {
  b:"é😀😀"
  long:   1
}
