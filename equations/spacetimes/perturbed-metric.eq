# Any perturbation of the metric, in a null frame. The spacetime supplies U and V, which are null, the unit forms Theta
# and Phi, the lengths b and c of a radian along them. The horizon is at y = 0 and infinity at y = 1.
#
# The powers of z make every function smooth at both ends for a wave that leaves through them.

z = 1 - y

# The derivatives of a function on the unit sphere: its gradient, and the two trace-free parts of its Hessian.
south(f) = b * Theta^{a} * partial_{a}(f)
east(f) = c * Phi^{a} * partial_{a}(f) / sin(theta)
plus(f) = south(south(f)) - south(f) * cos(theta) / sin(theta) - east(east(f))
cross(f) = 2 * south(east(f))

field h_uu, h_uv, h_vv, K, j_u, j_v, G
field h_u, h_v, h_2

# Polar functions enter by their gradient, and axial ones by that gradient turned through a right angle.
outgoing_{a} = (south(j_u) - east(h_u)) * Theta_{a} + (east(j_u) + south(h_u)) * Phi_{a}
ingoing_{a} = (south(j_v) - east(h_v)) * Theta_{a} + (east(j_v) + south(h_v)) * Phi_{a}

delta_{a b} = h_uu * U_{a} * U_{b} / z + z * h_vv * V_{a} * V_{b} + h_uv * (U_{a} * V_{b} + V_{a} * U_{b}) / 2
    + (U_{a} * outgoing_{b} + outgoing_{a} * U_{b}) / 2 + z * (V_{a} * ingoing_{b} + ingoing_{a} * V_{b}) / 2
    + K * (Theta_{a} * Theta_{b} + Phi_{a} * Phi_{b})
    + (plus(G) - cross(h_2)) * (Theta_{a} * Theta_{b} - Phi_{a} * Phi_{b})
    + (cross(G) + plus(h_2)) * (Theta_{a} * Phi_{b} + Phi_{a} * Theta_{b})
