void main(){
print( ['é😀😀', 'a second word', 'a third word'] );}
