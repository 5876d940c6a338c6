const mark = "	é😀😀", count: number = "one";
const take = (_: { size: number }) => mark + count;
const box = { size: "big" };
take(box);
