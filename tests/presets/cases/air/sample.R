greet<-function(name){
paste("é😀😀",name)}
