const spare = 1;
console.log("	é😀😀", missing);
console.log("	é😀😀"); let fixed = 2;
console.log("	é😀😀", fixed == 2);
