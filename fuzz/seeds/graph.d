c ring
p ring 2 2
a 1 2 5 0
a 2 1 1 2
