# Bardeen's regular black hole, given by its metric (Ayón-Beato and García, gr-qc/0009077).
# Its horizons merge at q = 4 M / sqrt(27).
parameter M = 1
parameter q = 0.5

f = 1 - 2 * M * r^2 / (r^2 + q^2)^(3 / 2)
line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2
