# Einstein-Maxwell theory with a positive cosmological constant. At q = 0 its black hole is Kottler's.
spacetime static-ds
use shared/maxwell-field
parameter Lambda = 0.003

action R - 2 * Lambda - F2
