"""Black holes of any theory of gravity, from its action or its field equations.

>>> import bhforge
>>> round(bhforge.solve("edgb", alpha=0.01).outputs["mass"], 7)
0.5011099
"""

from ._server import close
from .errors import InputError, NoSolution, ServerError
from .figures import Figure
from .points import Check, Curve, Event, ExistenceLine, Mode, Point
from .results import Branch, Branches, Fit, Image, Modes, Result, Series, Shadow, Solution, Sweep, load, plot
from .studies import branch, check, fit, image, modes, series, shadow, solve, sweep
from .theory import Theory, catalogue

__version__ = "0.1.0"

__all__ = [
    "solve", "sweep", "branch", "fit", "modes", "series", "shadow", "image", "check",
    "catalogue", "load", "plot", "close",
    "InputError", "NoSolution", "ServerError",
    "Theory", "Result", "Solution", "Sweep", "Branch", "Branches", "Fit", "Modes", "Series", "Shadow", "Image",
    "Figure", "Point", "Event", "Curve", "ExistenceLine", "Mode", "Check",
]
