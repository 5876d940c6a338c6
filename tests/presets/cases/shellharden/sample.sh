echo é😀😀 $name
echo `date`
