class Sample{
string  text="é😀😀";}
