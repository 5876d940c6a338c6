package sample
allow if {
  input.name=="é😀😀"
}
