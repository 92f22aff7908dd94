# General relativity in vacuum. As in arXiv:1903.02624, the first guess is spoilt by a factor 1 + delta x (1 - x).
spacetime static
parameter delta = 0.1

action R
equation G_{a b} = 0

spoilt = 1 + delta * x * (1 - x)
guess n = sqrt(spoilt)
guess w = sqrt(spoilt)
