if True:
	print("é😀😀"); password = "not-a-real-one"
