# The perturbation of a scalar, with `matter` for its name.

field delta_matter

delta = z * delta_matter
