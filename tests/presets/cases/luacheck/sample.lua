local function greet()
	print("é😀😀", missing)
	print("é😀😀"); local unused = 1
end
return greet  
