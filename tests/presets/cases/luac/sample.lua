local function show()
	print("é😀😀" 42)
end
