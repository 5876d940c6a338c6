package sample

#no space
allow if {
	some badName in input.names
	["é😀😀", badName] == input.pair
	["é😀😀", print(badName)] == input.other
}
