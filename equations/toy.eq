# A critically damped oscillator, the toy problem of arXiv:1903.02624. The solution is (1 - x) exp(-x).
coordinate x in [0, 1]
field u

equation u'' + 2 * u' + u = 0
at x = 0: u = 1
at x = 1: u = 0

guess u = 1 - x
output middle = u(1 / 2)
