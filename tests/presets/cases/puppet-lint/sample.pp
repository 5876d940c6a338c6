	notify { 'é😀😀': message => "double" }
$a = ['é😀😀', "$b"] 
