"""bhforge from Python: the masses of some black holes, and the scalar field of one."""

import bhforge

for alpha in (0.005, 0.01, 0.02):
    hole = bhforge.solve("edgb", alpha=alpha)
    print(f"alpha {alpha}: mass {hole.outputs['mass']:.7f}, error estimate {hole.error_estimate:.0e}")

print("the scalar from the horizon outwards:", hole.evaluate("psi", [0, 0.25, 0.5, 0.75, 1]))

try:
    bhforge.solve("edgb", alpha=0.1)
except bhforge.NoSolution as failure:
    print("alpha 0.1:", failure)
