module Sample where

both :: [Int] -> (String, [Int])
both items =
	("é😀😀", concat (map pure items))

one = ("é😀😀",	(1))
