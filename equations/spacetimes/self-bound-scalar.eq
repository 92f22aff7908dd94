# A complex scalar that makes a star.

use complex-scalar

# The first guess is Newtonian: a Gaussian of this width in decay rho, with the mass that binds it.
width = sqrt(7) * (1 + abs(turns))^0.7
extent = 1.5 * width / sqrt(squaredDecay)
decay = 1.5 * width / L
squaredMu = frequency^2 + decay^2
newtonianMass = 1.75 * (1 + abs(turns)) * decay * abs(frequency) / squaredMu^1.5
gaussianMass = inertia * squaredMu * L^3 * sqrt(pi) * Gamma(1 + abs(turns)) / (16 * 4.5^(abs(turns) + 1.5))
newtonianAmplitude = sqrt(newtonianMass / gaussianMass)
wellOf(rho) = -newtonianMass / sqrt(rho^2 + 0.2 * (1 + abs(turns)) * L^2)
guess matter_envelope = exp(-2.25 * x^2 / (1 - x^2 + 1e-9)^2) / (1 - x^2 + 1e-9)^abs(turns)
unknown matter_amplitude = newtonianAmplitude

work frequency, noetherCharge
