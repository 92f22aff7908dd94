# Geroch and Hansen's moments, read as Thorne's (Rev. Mod. Phys. 52, 299) from the falloff of N and W.
# Far away 1 / rho = 2 (1 - x) / L, and the lower powers of that have no part with these harmonics.

lapsePart = 5 * (3 * cos(theta)^2 - 1) / 2 * n''
draggingPart = 7 * (5 * cos(theta)^2 - 1) * sin(theta)^2 / 8 * w''

# A kernel knows two derivatives, so the third is a difference of fifth order. Near extremality L shrinks, and so do
# the features in x.
step = L / (1000 * rh)
slopeAtInfinity(e) = (137 * mean(e, 1) - 300 * mean(e, 1 - step) + 300 * mean(e, 1 - 2 * step)
    - 200 * mean(e, 1 - 3 * step) + 75 * mean(e, 1 - 4 * step) - 12 * mean(e, 1 - 5 * step)) / (60 * step)

# In these coordinates A / B = 1 + anisotropy sin²(theta) / rho², which hides part of each moment. Mass and scalar charge
# both enter it. Moving rho by anisotropy (sin²(theta) - 1 / 2) / rho takes it out.
anisotropy = 3 * L^2 * mean(A'' - B'', 1) / 16

isReadable = 1 - sign(total(hasMassiveHair))
output quadrupole = (L^3 * slopeAtInfinity(lapsePart) / 48 + 2 * mass * anisotropy / 3) / isReadable
output currentOctupole = (-L^4 * slopeAtInfinity(draggingPart) / 32 + 6 * angularMomentum * anisotropy / 5) / isReadable
note unless isReadable: "the multipoles are left out: beyond the range of a massive scalar's hair they are lost in rounding"

dimension 3: quadrupole
dimension 4: currentOctupole
# A third derivative at an end has fewer digits than the fields.
slack 1000: quadrupole, currentOctupole
