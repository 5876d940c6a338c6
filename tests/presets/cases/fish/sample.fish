echo start
	echo "é😀😀" $? foo
	echo "é😀😀" ${bar}
