# Einstein-Maxwell theory, static. The black hole is extremal at q = rh.
spacetime static
use shared/maxwell-field

action R - F2
