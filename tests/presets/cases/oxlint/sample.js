const spare = 1;
console.log("	é😀😀"); debugger;
console.log("	é😀😀"); let fixed = 2;
console.log("	é😀😀", fixed == 2);
