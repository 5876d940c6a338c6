#!/bin/sh
echo "	é😀😀" $1
echo "	é😀😀" `date`
	spare="	é😀😀"; cd /srv
