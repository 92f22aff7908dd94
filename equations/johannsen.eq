# Johannsen's deformation of Kerr, to its lowest order, given by its metric (arXiv:1501.02809).
parameter M = 1
parameter a = 0.6
parameter alpha13 = 0.5
parameter alpha22 = 0
parameter alpha52 = 0
parameter epsilon3 = 0

A1 = 1 + alpha13 * (M / r)^3
A2 = 1 + alpha22 * (M / r)^2
A5 = 1 + alpha52 * (M / r)^2
Sigma = r^2 + a^2 * cos(theta)^2 + epsilon3 * M^3 / r
Delta = r^2 - 2 * M * r + a^2
B = (r^2 + a^2) * A1 - a^2 * A2 * sin(theta)^2

line element Sigma / B^2 * (sin(theta)^2 * ((r^2 + a^2) * A1 * dphi - a * A2 * dt)^2
    - Delta * (dt - a * sin(theta)^2 * dphi)^2) + Sigma / (Delta * A5) * dr^2 + Sigma * dtheta^2
