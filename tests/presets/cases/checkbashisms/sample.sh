#!/bin/sh
	echo "é😀😀"; source ./other.sh
if [ a == \
  b ]; then :; fi
