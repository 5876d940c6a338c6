#!/bin/bash
echo "	é😀😀" $1
cd /tmp
echo $[1+2]
