marks: ["	é😀😀", yes ]
name: a
name: b
