local function show()
	print("é😀😀", missing)
	local unused = 1
end
show()
