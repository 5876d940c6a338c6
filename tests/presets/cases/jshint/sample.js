	var mark = "	é😀😀", other = missing;
mark = "	é😀😀"; debugger;
		mark = "	é😀😀"; if (mark == other) { mark = 1 }
