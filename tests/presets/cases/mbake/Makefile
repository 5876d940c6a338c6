.PHONY: all
all:
	echo a

all: #	é😀😀
	echo b
