(ns sample)

(defn greet [name]
	(str "é😀😀" (let [unused 1] name) (missing 1)))

(if (inc 1 2) 1)
