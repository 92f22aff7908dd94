"""Black holes of any theory of gravity, from its action or its field equations.

>>> import bhforge
>>> round(bhforge.solve("edgb", alpha=0.01).outputs["mass"], 7)
0.5011099
"""

from typing import Any as _Any

from . import studies as _studies
from ._server import close
from .errors import BhforgeWarning, InputError, NoSolution, ServerError
from .figures import Figure
from .points import Check, Curve, Event, ExistenceLine, Mode, Point
from .results import (
    Branch, Branches, Findings, Fit, Image, Modes, Report, Result, Series, Shadow, Solution, Sweep, load, plot,
)
from .studies import branch, check, fit, image, modes, series, shadow, solve, sweep
from .theory import Theory, catalogue

__version__ = "0.1.0"

__all__ = [
    "solve", "sweep", "branch", "fit", "modes", "series", "shadow", "image", "check",
    "catalogue", "load", "plot", "close",
    "InputError", "NoSolution", "ServerError", "BhforgeWarning",
    "Theory", "Result", "Solution", "Sweep", "Branch", "Branches", "Fit", "Modes", "Series", "Shadow", "Image",
    "Findings", "Report", "Figure", "Point", "Event", "Curve", "ExistenceLine", "Mode", "Check",
]


def __getattr__(name: str) -> _Any:
    """Each other study of the command, such as `lens`, is a function too."""
    try:
        study = None if name.startswith("_") else _studies.described(name)
    except ServerError as error:
        raise AttributeError(f"bhforge can't tell whether it has {name}: {error}") from None
    if study is None:
        raise AttributeError(f"bhforge has no {name}")
    return study
