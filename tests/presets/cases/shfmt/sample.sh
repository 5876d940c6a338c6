if  true;then
echo  é😀😀
fi
