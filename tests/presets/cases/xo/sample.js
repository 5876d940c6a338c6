console.log('	é😀😀', missing);
console.log('	é😀😀', "double");
