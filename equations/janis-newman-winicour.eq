# The naked singularity of Janis, Newman and Winicour, given by its metric (Phys. Rev. Lett. 20, 878 (1968)).
# It has a light ring for nu > 1/2, and is Schwarzschild's at nu = 1.
parameter M = 1
parameter nu = 0.8

h = 1 - 2 * M / (nu * r)
line element -h^nu * dt^2 + dr^2 / h^nu + h^(1 - nu) * r^2 * dOmega^2
