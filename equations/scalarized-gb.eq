# Spontaneous scalarization, with the coupling of Doneva and Yazadjiev, arXiv:1711.01187.
# Schwarzschild is always a solution, and hairy black holes leave it at alpha = 0.1814 rh².
spacetime static, rotating
scalar psi
parameter alpha = 0.25

F(p) = (1 - exp(-3 * p^2)) / 6

action R - nabla_{a}(psi) * nabla^{a}(psi) + 2 * alpha * F(psi) * GB

# A guess with hair, since psi = 0 would find Schwarzschild.
guess psi = 0.45 * (1 - x^2)
