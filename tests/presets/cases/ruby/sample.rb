def greet
	puts 'é😀😀'; unused = 1
end
	puts('é😀😀'), )
