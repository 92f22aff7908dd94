# The static potential, x² matter dt, in the null frame.

use perturbed-vector

matter_{a} = matter * (U_{a} + y * V_{a}) / 2
