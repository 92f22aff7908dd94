# Light coupled to Weyl's tensor, as vacuum polarisation does (Drummond and Hathrell, Phys. Rev. D 22, 343), as a series
# in alpha.
spacetime static
use shared/maxwell-field
parameter alpha = 0.01

action R - F2 + alpha * C^{a b c d} * F_{a b} * F_{c d}
