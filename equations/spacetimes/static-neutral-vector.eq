# The potential of a vector without a charge on the static spacetime.

use neutral-vector

shape matter_t = x^2 * matter
export matter = matter_t
