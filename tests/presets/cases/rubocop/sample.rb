# frozen_string_literal: true

def greet
	puts 'é😀😀'; unused = 1
	puts 'é😀😀', "double"
end
