name:   "é😀😀"
list:
- a
- b
