if true
echo   é😀😀
end
