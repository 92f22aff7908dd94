# The hole of four-dimensional Einstein-Gauss-Bonnet gravity, given by its metric (Glavan and Lin, arXiv:1905.03601).
# Their root is moved to the denominator, where no digits cancel. The entropy is the one that obeys the first law.
parameter M = 1
parameter alpha = 0.5

f = 1 - 4 * M / (r * (1 + sqrt(1 + 8 * alpha * M / r^3)))
line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2
output entropy = horizonArea / 4 + 2 * pi * alpha * log(horizonArea / (4 * pi))
