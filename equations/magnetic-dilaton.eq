# The magnetic black hole of Einstein-Maxwell-dilaton theory. alpha = 1 gives that of Garfinkle, Horowitz and Strominger
# (Phys. Rev. D 43, 3140).
spacetime static, rotating
parameter p = 0.4
parameter alpha = 1
vector A with magnetic charge p
scalar psi

F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
action R - nabla_{a}(psi) * nabla^{a}(psi) - exp(-sqrt(2) * alpha * psi) * F_{a b} * F^{a b}
