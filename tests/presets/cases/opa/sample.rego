package sample

allow if {
	["é😀😀", missing(1)] == input.pair
}
