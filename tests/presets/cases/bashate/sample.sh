#!/bin/bash
for item in a b
do
	echo "é😀😀" 
done
