if true; then
	echo "é😀😀"; done
fi
