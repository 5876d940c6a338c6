#!/bin/bash
echo "	é😀😀" $1
cd /tmp
echo $(($RANDOM + 1))
