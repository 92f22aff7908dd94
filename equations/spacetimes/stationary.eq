# What the black holes share: x runs from the horizon outwards, and the lapse N has a simple zero at x = 0.

use metric
size rh = 1

horizonIntegrand = 4 * pi * b * c / sin(theta)

output temperature = mean(N' / a, 0) / (2 * pi)
output horizonArea = mean(horizonIntegrand, 0)

obeysWald = 1 - sign(total(horizonFlux))
output entropy = mean(stiffness * horizonIntegrand, 0) / (4 * obeysWald)
note unless obeysWald:
    "there is no entropy: the action isn't smooth on the horizon, where a scalar's gradient vanishes,"
    "so Wald's formula would break the first law"

work -1, energy
work temperature, entropy

dimension 2: horizonArea, entropy
dimension -1: temperature
positive temperature
role temperature: temperature
role horizonArea: horizonArea
