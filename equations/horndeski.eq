# Horndeski's theory in the form of Kobayashi, Yamaguchi and Yokoyama (arXiv:1105.5723), to copy and fill in.
# The Gauss-Bonnet term gives its black holes their hair.
spacetime static
scalar psi
parameter alpha = 0.01
parameter gamma = 0.1
parameter eta = 0.1
parameter kappa = 0.1

G2(psi, X) = 2 * X
G3(psi, X) = gamma * X
G4(psi, X) = 1 + eta * X
G5(psi, X) = kappa * psi * X

X = -nabla_{a}(psi) * nabla^{a}(psi) / 2
H_{a b} = nabla_{a}(nabla_{b}(psi))
quadratic = box(psi)^2 - H_{a b} * H^{a b}
cubic = box(psi)^3 - 3 * box(psi) * H_{a b} * H^{a b} + 2 * H^{a}_{b} * H^{b}_{c} * H^{c}_{a}

action G2(psi, X) - G3(psi, X) * box(psi) + G4(psi, X) * R + derivative(G4(psi, X), X) * quadratic
    + G5(psi, X) * G^{a b} * H_{a b} - derivative(G5(psi, X), X) * cubic / 6 + 2 * alpha * psi * GB
