scriptencoding utf-8
	echo 'é😀😀' "double"
	echo 'é😀😀' 'a' =~ 'b'
	echo 'é😀😀' l:missing
