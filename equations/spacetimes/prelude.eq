# The curvature tensors, with signature (-+++) and the signs of Misner, Thorne and Wheeler.
# Built in beside them: partial_{a}(…), nabla_{a}(…), box(…), dual(…) and epsilon_{a b c d}.

g_{a b} = metric_{a b}

Gamma^{a}_{b c} = g^{a d} * (partial_{b}(g_{d c}) + partial_{c}(g_{d b}) - partial_{d}(g_{b c})) / 2

# The last term is zero. Wald's entropy is the action's response to it.
R^{a}_{b c d} = partial_{c}(Gamma^{a}_{d b}) - partial_{d}(Gamma^{a}_{c b})
    + Gamma^{a}_{c e} * Gamma^{e}_{d b} - Gamma^{a}_{d e} * Gamma^{e}_{c b}
    + waldProbe * binormal^{a}_{b} * binormal_{c d}

R_{a b} = R^{c}_{a c b}
R = R^{a}_{a}
G_{a b} = R_{a b} - g_{a b} * R / 2

# Weyl's tensor.
schouten_{a b} = (R_{a b} - g_{a b} * R / 6) / 2
C^{a}_{b c d} = R^{a}_{b c d} - g^{a}_{c} * schouten_{b d} + g^{a}_{d} * schouten_{b c}
    + g_{b c} * schouten^{a}_{d} - g_{b d} * schouten^{a}_{c}

GB = R^2 - 4 * R^{a}_{b} * R^{b}_{a} + R^{a b}_{c d} * R^{c d}_{a b}
