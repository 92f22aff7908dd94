# Circular orbits round a static, spherical body, from the two potentials of Sullivan, Yunes and Sotiriou,
# arXiv:1903.02624, section V. The spacetime says which root of `marginality` is the `isco`.

redshift = 1 / N^2
centrifugal = 1 / r^2
orbitalFrequency = sqrt(N * N' / (r * r'))
marginality = redshift'' * centrifugal' - centrifugal'' * redshift'

# Light circles where the impact parameter r / N is level. A ray falls in only if its own is below the least of them.
bending = N' / N - r' / r
lightRing = root(bending)
shadowRing = root(bending, r / N)
lyapunov = N * sqrt(-bending') / a

output lightRingRadius = r(lightRing)
output shadowRadius = r(shadowRing) / N(shadowRing)
output iscoRadius = r(isco) / sign(orbitalFrequency(isco))
output iscoFrequency = orbitalFrequency(isco)
output lightRingLyapunov = lyapunov(lightRing)
note unless 1 - sign(lightRing - shadowRing):
    "there are several light rings: an inner one casts the shadow, while lightRingRadius and lightRingLyapunov"
    "are those of the outermost"

dimension 1: lightRingRadius, shadowRadius, iscoRadius
dimension -1: iscoFrequency, lightRingLyapunov
