# Scalar-Gauss-Bonnet gravity for any coupling function: `use` this file and define F(p).
# The action and the field equations are those of Sullivan, Yunes and Sotiriou, arXiv:1903.02624, section IV.
spacetime static, rotating
scalar psi
parameter alpha = 0.01
parameter beta = 1

action R - beta * nabla_{a}(psi) * nabla^{a}(psi) + 2 * alpha * F(psi) * GB

T_{a b} = nabla_{a}(psi) * nabla_{b}(psi) - g_{a b} * nabla^{c}(psi) * nabla_{c}(psi) / 2

K_{a b} = (g_{r a} * g_{d b} + g_{r b} * g_{d a})
    * nabla_{s}(epsilon^{c d m n} * epsilon^{r s l h} * R_{l h m n} * nabla_{c}(F(psi)))

equation G_{a b} - beta * T_{a b} + alpha * K_{a b} = 0
equation beta * box(psi) + alpha * F'(psi) * GB = 0
