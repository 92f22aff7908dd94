"""One function for each command. Any keyword that is no option sets the theory's parameter of that name."""

from __future__ import annotations

import contextlib
import keyword
import math
from typing import Any, Iterable, Literal, Mapping, Sequence, Union, overload

from ._server import Json, Progress, call
from .errors import InputError
from .points import Check, record
from .results import Branch, Branches, Fit, Image, Modes, Result, Series, Shadow, Solution, Sweep, result_of
from .theory import TheoryLike, request_for

Subject = Union[TheoryLike, Solution]
Ranges = Mapping[str, tuple[float, float]]
Carry = Sequence[Mapping[str, Union[str, float]]]

#: The options of every study that solves, with the server's names for them.
_OPTIONS = {
    **{name: name for name in ("fix", "free", "tol", "points", "order", "nodes", "restart")},
    "method": "discretisation",
    "linear_solver": "linearSolver",
}


def _parameter(name: str) -> str:
    return name[:-1] if name.endswith("_") and keyword.iskeyword(name[:-1]) else name


def _number(name: str, value: Any) -> float:
    if hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0 and not isinstance(value, str):
        raise InputError(f"{name} takes one number. For several, use sweep(theory, {{{name!r}: values}})")
    with contextlib.suppress(TypeError, OverflowError):
        if math.isfinite(value):
            return float(value)
    raise InputError(f"{name} is no option, so it must be a parameter's finite real number, not {value!r}")


def _request(subject: Subject, settings: Json) -> Json:
    spacetime, explicit = settings.pop("spacetime", None), settings.pop("set", None) or {}
    request = {theirs: settings.pop(ours) for ours, theirs in _OPTIONS.items() if ours in settings}
    values = {**{_parameter(name): value for name, value in settings.items()}, **explicit}
    request["set"] = {name: _number(name, value) for name, value in values.items()} or None
    if isinstance(request.get("free"), str):
        request["free"] = [request["free"]]
    if isinstance(restart := request.get("restart"), Result):
        request["restart"] = restart._saved
    elif restart is not None:
        request["restart"] = call("load", path=restart)["saved"]
    if isinstance(subject, Solution):
        return {**request, "solution": subject._saved, "spacetime": spacetime}
    return {**request, **request_for(subject, spacetime)}


def _ranges(vary: Ranges) -> Json:
    try:
        return {name: {"from": start, "to": end} for name, (start, end) in vary.items()}
    except (AttributeError, TypeError, ValueError):
        raise InputError('write each range as (from, to), as in vary={"alpha": (0, 0.04)}') from None


def _grids(vary: Mapping[str, Iterable[float]]) -> Json:
    if not isinstance(vary, Mapping) or any(isinstance(v, tuple) and len(v) != 3 for v in vary.values()):
        raise InputError('give a tuple (from, to, count) or a list of values, as in vary={"alpha": (0, 0.04, 41)}')
    return {name: dict(zip(("from", "to", "count"), v)) if isinstance(v, tuple) else v for name, v in vary.items()}


def solve(theory: TheoryLike, /, **settings: Any) -> Solution:
    """One converged solution, or NoSolution.

    The options, which every study takes, are those of the command: `spacetime`, `fix`, `free`, `tol`, `method`,
    `points`, `order`, `linear_solver`, `nodes` and `restart`. A parameter with an option's name goes in `set`.
    """
    return Solution(call("solve", **_request(theory, settings)))


def sweep(
    theory: TheoryLike,
    /,
    vary: Mapping[str, Iterable[float]],
    *,
    carry: Carry | None = None,
    jobs: int | None = None,
    progress: Progress = None,
    **settings: Any,
) -> Sweep:
    """A grid of solutions. Each parameter has a tuple (from, to, count), or a list or array of its values."""
    return Sweep(call("sweep", progress, vary=_grids(vary), carry=carry, jobs=jobs, **_request(theory, settings)))


@overload
def branch(theory: TheoryLike, /, vary: Ranges, *, all: Literal[True], **settings: Any) -> Branches: ...


@overload
def branch(theory: TheoryLike, /, vary: Ranges, *, all: Literal[False] = ..., **settings: Any) -> Branch: ...


def branch(theory: TheoryLike, /, vary: Ranges, *, all: bool = False, **settings: Any) -> Any:
    """A branch with its folds, bifurcations and end; with `all`, every branch that is connected to it.

    It also takes `switch` and `carry`. A branch that is lost on the way is returned, and is not `complete`.
    """
    own = {name: settings.pop(name, None) for name in ("switch", "carry")}
    return result_of(call("branch", vary=_ranges(vary), all=all, **own, **_request(theory, settings)))


def fit(theory: TheoryLike, /, vary: Ranges, **settings: Any) -> Fit:
    """A closed-form model in one or two parameters, which `export` writes as code."""
    return Fit(call("fit", vary=_ranges(vary), **_request(theory, settings)))


def modes(
    subject: Subject,
    /,
    l: int | tuple[int, int] | None = None,  # noqa: E741
    *,
    m: int | None = None,
    parity: str | None = None,
    count: int | None = None,
    solar_masses: float | None = None,
    **settings: Any,
) -> Modes:
    """The quasinormal modes of a solution, or of the one that the settings give. `l` may be (first, last)."""
    degrees = _ranges({"l": l})["l"] if isinstance(l, tuple) else l
    own: Json = {"l": degrees, "m": m, "parity": parity, "count": count, "solarMasses": solar_masses}
    return Modes(call("modes", **own, **_request(subject, settings)))


def series(theory: TheoryLike, /, parameter: str, degree: int, **settings: Any) -> Series:
    """The Taylor coefficients of every output in a parameter, about zero."""
    own: Json = {"in": parameter, "degree": degree}
    return Series(call("series", **own, **_request(theory, settings)))


def shadow(subject: Subject, /, inclination: float | None = None, **settings: Any) -> Shadow:
    """The edge of the shadow, seen from `inclination` degrees off the axis; edge-on if not given."""
    return Shadow(call("shadow", inclination=inclination, **_request(subject, settings)))


def image(
    subject: Subject,
    /,
    inclination: float | None = None,
    *,
    size: int | None = None,
    outer: float | None = None,
    view: float | None = None,
    jobs: int | None = None,
    progress: Progress = None,
    **settings: Any,
) -> Image:
    """A thin accretion disk, of `size` pixels a side. Its `outer` radius and the `view` are in masses."""
    own: Json = {"inclination": inclination, "size": size, "outer": outer, "view": view, "jobs": jobs}
    return Image(call("image", progress, **own, **_request(subject, settings)))


def check(theory: TheoryLike, /, **settings: Any) -> list[Check]:
    """The tests of a theory against itself."""
    return [record(Check, entry) for entry in call("check", **_request(theory, settings))["result"]]
