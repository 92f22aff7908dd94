# The nonlinear electrodynamics of Ayón-Beato and García (gr-qc/0009077). Its black hole is Bardeen's regular one where
# p = g and the mass is m0, as it is by default.
spacetime static
parameter p = 0.5
parameter g = 0.5
parameter m0 = (1 + 0.5^2)^(3 / 2) / 2
vector A with magnetic charge p

F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
strength = sqrt(g^2 * F_{a b} * F^{a b} / 2)
action R - 12 * m0 / g^3 * (strength / (1 + strength))^(5 / 2)
