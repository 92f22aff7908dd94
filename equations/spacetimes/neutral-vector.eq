# What `vector A` brings without a charge, as a massive vector needs. Its potential vanishes on the horizon and far away.

field matter
guess matter = 0

equation variation(matter_t) = 0
at x = 0: matter' = 0
at x = 1: matter = 0

shape matter_x = 0
constraint variation(matter_x) = 0:
    "this theory needs matter to have a radial part, which the ansatz lacks"

# The Q of matter_t → -Q / r, which a mass leaves no room for.
output vectorCharge = (1 - sign(abs(inVacuum(derivative(variation(matter_t), matter_t))))) * L * mean(matter', 1) / 2
dimension 1: vectorCharge
