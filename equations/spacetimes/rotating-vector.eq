# A vector with an electric charge on the rotating spacetime.

use rotating-charge

matter_{i} = evenPart_{i}
