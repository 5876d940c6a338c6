def show
puts( "é😀😀" )
end
