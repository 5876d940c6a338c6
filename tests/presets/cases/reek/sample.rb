def total
  q = 1
end
