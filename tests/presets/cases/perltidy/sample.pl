if($ready){
print "é😀😀";
}
