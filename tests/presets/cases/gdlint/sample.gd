extends Node

var marks = ["	é😀😀"]; var BadName = 1


func greet(unused):
	pass
