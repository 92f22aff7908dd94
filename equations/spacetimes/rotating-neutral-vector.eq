# A vector without a charge on the rotating spacetime.

use neutral-vector
use rotating-potential

matter_{i} = evenPart_{i}
