# What scalars of either parity share.

# A scalar with a mass has no multipoles far away, unless it mixes with another.
massTerm(e) = abs(inVacuum(derivative(e, matter)))
ownMass = massTerm(variation(matter))
isScreened = sign(ownMass) * (1 - sign(total(massTerm(variation(matter))) - ownMass))
hasMassiveHair = sign(ownMass) * (1 + sign(mean((matter - asymptote)^2, 0) - 1e-18))

# Wald's formula counts only what the metric brings to the horizon's term of the first law. A scalar brings its momentum,
# which vanishes there if the action is smooth. It need not if the action has log(X) or sqrt(X), since X is zero there.

horizonFlux = (1 - isPolynomialIn(matter)) * sqrt(mean(momentum(matter)^2, 0))
