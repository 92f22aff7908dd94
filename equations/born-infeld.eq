# Einstein gravity with Born-Infeld electrodynamics, in which no electric field exceeds b.
# The term in E·B is left out, since a static electric black hole has no magnetic field.
spacetime static
use shared/maxwell-field
parameter b = 1

action R + 4 * b^2 * (1 - sqrt(1 + F2 / (2 * b^2)))
