echo start
	echo "é😀😀"; fi
