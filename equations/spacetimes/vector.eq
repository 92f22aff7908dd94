# What `vector A with charge q` brings on either spacetime, with `matter` for A and `charge` for q.
# The co-rotating potential, x² matter, vanishes on the horizon.

field matter
guess matter = charge / rh

equation variation(matter_t) = 0
at x = 0: matter' = 0

# The ansatz has no radial part, and a theory that needs one fails this constraint.
shape matter_x = 0
constraint variation(matter_x) = 0:
    "this theory needs matter to have a radial part, which the ansatz lacks"

# Gauss's charge is q if the action has -F_{a b} * F^{a b}, and differs in other normalisations.
gaussCharge = mean(momentum(matter_t) / sin(theta), 1 / 2) / 4
work electricPotential, gaussCharge

dimension 1: conservedCharge
role potential: electricPotential
