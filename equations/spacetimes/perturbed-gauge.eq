# The gauge of Regge and Wheeler, Phys. Rev. 108, 1063 (1957). The equations of the functions that it removes are left
# over, and a true mode obeys them all the same.

require j_u = 0
require j_v = 0
require G = 0
require h_2 = 0

# At low l there are fewer harmonics to remove, so the freedom goes elsewhere. Without K at l = 1 no mode is smooth,
# and without h_vv there are pure gauge modes at imaginary multiples of the surface gravity.
at l = 1: h_uu = 0
at l = 1: h_u = 0
at l = 0: h_uu = 0
at l = 0: K = 0
