# Einstein-Maxwell-dilaton theory. alpha = 1 gives the black hole of Garfinkle, Horowitz and Strominger,
# and alpha = sqrt(3) that of Kaluza-Klein theory.
spacetime static, rotating
use shared/maxwell-field
scalar psi
parameter alpha = 1

action R - nabla_{a}(psi) * nabla^{a}(psi) - exp(-sqrt(2) * alpha * psi) * F2
