# Dymnikova's black hole with a de Sitter core, given by its metric (Gen. Rel. Grav. 24, 235 (1992)).
parameter M = 1
parameter r0 = 0.5

f = 1 - 2 * M / r * (1 - exp(-r^3 / (2 * M * r0^2)))
line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2
