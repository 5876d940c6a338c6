param unused string
param name string
output names array = ['é😀😀',	concat(name, 'b')]
