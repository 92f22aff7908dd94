# A scalar on the static-ads spacetime. It falls as 1 / r^falloff, the faster of the two powers that its mass allows.
# All but one power of that is taken out of what is solved for, which is then smooth and vanishes far away.

use any-scalar

field matter_reduced
guess matter_reduced = 0
shape matter = asymptote + z^(matter_power - 1) * matter_reduced
vacuum matter = asymptote

squaredMass = -inVacuum(derivative(variation(matter), matter)) / inVacuum(a^2 * derivative(variation(matter), matter''))
falloff = 3 / 2 + sqrt(9 / 4 + squaredMass * rh^2 / k)

# A source such as F² leaves a tail of its own, which may be the longer one.
excess = (1 - isZero(replacing(variation(matter), matter, asymptote))) * (falloff - 3 + abs(falloff - 3)) / 2
unknown matter_power = falloff - excess
require matter_power = falloff - excess

equation variation(matter) / z^(matter_power - 1) = 0
at x = 0: matter_reduced' = 0
at x = 1: matter_reduced = 0

output scalarFalloff = falloff
output scalarAmplitude = -matter_reduced'(1) / (2 * (1 - sign(excess)))
note unless 1 - sign(excess): "matter has a source and falls faster than 1 / r^3, so its amplitude can't be told from the source's tail"
output horizonScalar = matter(0)

profile matter = matter
role charge: scalarAmplitude
role horizonValue: horizonScalar
