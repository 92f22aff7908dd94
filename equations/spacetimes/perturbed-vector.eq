# The perturbation of a vector, with `matter` for its name.

field matter_u, matter_v, matter_polar
field matter_axial

delta_{a} = matter_u * U_{a} + z * matter_v * V_{a}
    + z * (south(matter_polar) - east(matter_axial)) * Theta_{a} + z * (east(matter_polar) + south(matter_axial)) * Phi_{a}

# These hold only if the theory leaves the vector a gauge symmetry.
require matter_polar = 0
at l = 0: matter_u = 0
