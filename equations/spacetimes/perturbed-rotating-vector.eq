# The rotating potential in the null frame.

use perturbed-vector

matter_{a} = matter * (U_{a} + y * V_{a}) / 2 + L * matter_magnetic * sin(theta)^2 * Phi_{a} / c
