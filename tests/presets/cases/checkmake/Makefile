.PHONY: all clean test
all:
	echo one
	echo two
clean:
test:
docs: all
