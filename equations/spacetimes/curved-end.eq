# What the spacetimes with a cosmological constant share. The curvature k = (rh / l)² of empty space is solved for, so that
# the theory may write that constant as it likes. Its guess is a step of Newton's method from zero.

emptySpace = inVacuum(N * variation(N))
unknown k = k - emptySpace / derivative(emptySpace, k)
require emptySpace = 0

positive k
role vacuumCurvature: k
