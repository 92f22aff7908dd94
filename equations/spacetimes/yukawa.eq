# A massive scalar without a source falls as yukawaCharge e^(-mu r) / r^scalarFalloff, where r is the areal radius.
# A source, such as a linear coupling to GB, leaves a power of r that hides this.

hasTail = ownMass * isZero(replacing(variation(matter), matter, asymptote))
hair = matter - asymptote

# Its equation is linear in the hair, with coefficients that are means along the way from none. Simpson's rule will do
# where the hair is weak. In terms of r it then reads hair'' + friction hair' + restoring hair = 0.
halfway(e) = replacing(e, matter, asymptote + hair / 2)
simpson(e) = (replacing(e, matter, asymptote) + 4 * halfway(e) + e) / 6
inertia = simpson(derivative(variation(matter), matter''))
friction = (simpson(derivative(variation(matter), matter')) / inertia + r'' / r') / r'
restoring = simpson(derivative(variation(matter), matter)) / (inertia * r'^2)

inverseRange = sqrt(-inVacuum(restoring))
falloff = mean(r * (friction - (restoring + inverseRange^2) / inverseRange), 1) / 2

# Far away the hair is lost in rounding. So it is read where it is weak, and what remains without its falloff is
# carried from there to infinity by that equation.
weak = root(r - rh - 1 / (inverseRange / 3 + 1 / (30 * rh)))
rate = inverseRange + falloff / r
remainder = hair * exp(inverseRange * r) * r^falloff
decline = toInfinity(weak, (friction - 2 * rate) * r' - r'' / r', (rate^2 + falloff / r^2 - friction * rate + restoring) * r'^2)

output yukawaCharge = provided(hasTail, remainder(weak) / (decline * isScreened))
output scalarFalloff = provided(hasTail, falloff / isScreened)

dimension any: yukawaCharge
slack 1000: yukawaCharge, scalarFalloff
