(defn greet [name]
(str   "é😀😀" name))
