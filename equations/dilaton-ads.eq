# Einstein-Maxwell-dilaton theory in anti-de Sitter space. With l² = -3 / Lambda, the dilaton's mass is that of gauged
# supergravity, m² = -2 / l², so it falls as 1 / r².
spacetime static-ads
use shared/maxwell-field
scalar psi
parameter alpha = 1
parameter Lambda = -3

action R - 2 * Lambda - nabla_{a}(psi) * nabla^{a}(psi) - 2 * Lambda / 3 * psi^2 - exp(-sqrt(2) * alpha * psi) * F2
