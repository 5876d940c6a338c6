export const a = ['	é😀😀', "double"]
