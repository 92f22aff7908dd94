# What a complex scalar brings on any spacetime. Its modulus is an amplitude, times `nearAxis`, times an envelope that is
# 1 at x = 0. A vanishing field is then no solution, so Newton's method can't fall back on it.

field matter_envelope
shape matter_modulus = matter_amplitude * nearAxis * matter_envelope
matter = matter_modulus * phase(turns * phi - frequency * t)

equation variation(matter_modulus) / (matter_amplitude * nearAxis) = 0
at x = 0: matter_envelope' = 0
at x = 1: matter_envelope = 0
require mean(matter_envelope, 0) = 1

# Far away it falls as e^(-decay rho), where decay² = mu² - frequency².
inertia = inVacuum(derivative(variation(matter_modulus), matter_modulus''))
squaredDecay = -inVacuum(derivative(variation(matter_modulus), matter_modulus)) / inertia - turns^2
refuse unless squaredDecay: "the frequency of matter is not below its mass, so the field isn't bound"
refuse unless frequency^2: "matter has no frequency, and without one a scalar can't hold itself up"

output noetherCharge = integral(variation(frequency) * N * a * b * c / sin(theta)) / 4
note unless 1e-4 - integral(abs(matter_envelope) - matter_envelope): "matter has nodes, so this is an excited state"

profile matter = matter_modulus
dimension 2: noetherCharge
