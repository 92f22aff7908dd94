# The term of a magnetic charge in the first law. The free energy is minus the integral of √−g ℒ over space, divided
# by 16π, and the potential is its slope at fixed fields.

output magneticPotential = -integral(variation(magneticCharge) * N * a * b * c / sin(theta)) / 4
work magneticPotential, magneticCharge

vacuum magneticCharge = 0
