# Simpson and Visser's black bounce, given by its metric (arXiv:1812.07114).
# It is a black hole for a < 2 M, and a wormhole beyond.
parameter M = 1
parameter a = 1

f = 1 - 2 * M / sqrt(r^2 + a^2)
line element -f * dt^2 + dr^2 / f + (r^2 + a^2) * dOmega^2
