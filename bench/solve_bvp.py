"""SciPy's side of plain.ts. It gets exact Jacobians, and the loosest tolerance that reaches each goal."""
import json
import statistics
import sys
import timeit

import numpy as np
from scipy.integrate import solve_bvp
from scipy.special import erf

BRATU = 1.5171645990507543  # the smaller root of t = sqrt(2) cosh(t / 4)

# For u'' = f(x, u, v) with v = u': the interval, f, its derivatives by u and v, and the exact solution.
PROBLEMS = {
    "toy": (0, 1, lambda x, u, v: -2 * v - u, lambda x, u, v: (-1, -2), lambda x: (1 - x) * np.exp(-x)),
    "Bratu": (0, 1, lambda x, u, v: -np.exp(u), lambda x, u, v: (-np.exp(u), 0),
              lambda x: -2 * np.log(np.cosh((x - 0.5) * BRATU / 2) / np.cosh(BRATU / 4))),
    "oscillator": (0, 1, lambda x, u, v: -2500 * u, lambda x, u, v: (-2500, 0), lambda x: np.sin(50 * x)),
    "boundary layer": (0, 1, lambda x, u, v: -1e3 * v, lambda x, u, v: (0, -1e3), lambda x: -np.expm1(-1e3 * x)),
    "two layers": (0, 1, lambda x, u, v: 1e6 * (u - 1), lambda x, u, v: (1e6, 0),
                   lambda x: 1 - np.exp(-1e3 * x) - np.exp(1e3 * (x - 1))),
    "interior layer": (-1, 1, lambda x, u, v: -1e4 * x * v, lambda x, u, v: (0, -1e4 * x), lambda x: erf(x / np.sqrt(2e-4))),
    "Burgers": (0, 1, lambda x, u, v: -100 * u * v, lambda x, u, v: (-100 * v, -100 * u), lambda x: np.tanh(50 * x)),
}


def solver(name, tolerance):
    a, b, f, derivatives, exact = PROBLEMS[name]
    left, right = exact(a), exact(b)
    x = np.linspace(a, b, 11)
    slope = (right - left) / (b - a)
    line = np.vstack([left + slope * (x - a), np.full_like(x, slope)])

    def jacobian(x, y):
        matrix = np.zeros((2, 2, len(x)))
        matrix[0, 1] = 1
        matrix[1, 0], matrix[1, 1] = derivatives(x, *y)
        return matrix

    ends = (np.array([[1.0, 0], [0, 0]]), np.array([[0, 0], [1.0, 0]]))
    return lambda: solve_bvp(
        lambda x, y: np.vstack([y[1], f(x, *y)]), lambda ya, yb: np.array([ya[0] - left, yb[0] - right]), x, line,
        fun_jac=jacobian, bc_jac=lambda ya, yb: ends, tol=tolerance, max_nodes=100000)


def race(name, places, goal):
    exact = PROBLEMS[name][-1](places)
    for tolerance in 10 ** -np.arange(2, 12, 0.5):
        run = solver(name, tolerance)
        if np.max(np.abs(run().sol(places)[0] - exact)) <= goal:
            return 1000 * statistics.median(timeit.repeat(run, number=1, repeat=7))
    return None


def outcome(name, places, values):
    places = np.array(places)
    error = float(np.max(np.abs(np.array(values) - PROBLEMS[name][-1](places))))
    return {"error": error, "equal": race(name, places, max(error, 1e-11)), "lenient": race(name, places, 1e-8)}


print(json.dumps([outcome(**entry) for entry in json.load(sys.stdin)]))
