# A massive complex scalar, in units of its mass: boson stars, and Kerr black holes with synchronised hair
# (Herdeiro and Radu, arXiv:1403.2757).
spacetime star, rotating-star, rotating
parameter omega = 0.9
parameter m = 0
parameter lambda = 0
complex scalar Phi with frequency omega and winding m

square = conj(Phi) * Phi
action R - nabla_{a}(conj(Phi)) * nabla^{a}(Phi) - square - lambda * square^2
