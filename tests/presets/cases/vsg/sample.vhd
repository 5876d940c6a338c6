
ENTITY sample is --	é😀😀
end entity Sample;
