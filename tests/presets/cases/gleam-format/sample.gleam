pub fn greet( name ){
"é😀😀"<>name}
