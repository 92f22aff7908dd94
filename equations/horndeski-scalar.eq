# A shift-symmetric Horndeski theory: linear Gauss-Bonnet gravity, with the scalar's gradient coupled to
# the Einstein tensor.
spacetime static
scalar psi
parameter alpha = 0.01
parameter eta = 0.1

action R - nabla_{a}(psi) * nabla^{a}(psi) + 2 * alpha * psi * GB
    + eta * G^{a b} * nabla_{a}(psi) * nabla_{b}(psi)
