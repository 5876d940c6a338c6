let text = "é😀😀";
show(text);
