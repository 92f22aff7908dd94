# The potentials of a vector on the rotating spacetime: the co-rotating one, x² matter, and the magnetic one that the
# rotation induces.

field matter_magnetic
guess matter_magnetic = 0

shape matter_phi = L * matter_magnetic * sin(theta)^2
shape matter_t = x^2 * matter - (1 - x^2)^2 * w * matter_magnetic * sin(theta)^2
evenPart_{i} = matter_t * dt_{i} + matter_x * dx_{i} + matter_phi * dphi_{i}

equation variation(matter_phi) - W * variation(matter_t) = 0
at x = 0: matter_magnetic' = 0
at x = 1: matter_magnetic = 0

export matter_t = matter_t
export matter_phi = matter_phi
