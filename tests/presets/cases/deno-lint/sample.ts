console.log("	é😀😀"); let fixed = 2;
console.log("	é😀😀", fixed as any, window.name);
