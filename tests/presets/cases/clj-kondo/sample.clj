(ns sample)

(let [unused 1] 2)
