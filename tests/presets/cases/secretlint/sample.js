show("	é😀😀", "DEMO-1234");
