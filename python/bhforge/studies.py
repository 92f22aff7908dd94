"""One function for each command. Any keyword that is no option sets the theory's parameter of that name."""

from __future__ import annotations

from typing import Any, Callable, Iterable, Literal, Mapping, Sequence, Union, overload

from ._options import Subject, descriptions, parameters_first, request_of
from ._server import Json, Progress, call
from .points import Check, record, snake_case
from .results import Branch, Branches, Fit, Image, Modes, Series, Shadow, Solution, Sweep, result_of
from .theory import TheoryLike

Ranges = Mapping[str, tuple[float, float]]
Carry = Sequence[Mapping[str, Union[str, float]]]


def _run(study: str, subject: Subject, settings: Json, **own: Any) -> Json:
    if own:
        settings = {**own, **parameters_first(study, subject, settings)}
    return call(study, settings.pop("progress", None), **request_of(study, subject, settings))


def described(name: str) -> Callable[..., Any] | None:
    """The function of a study that needs no code of its own here, if the server has one of this name."""
    description = descriptions().get(name)
    if description is None:
        return None

    def study(subject: Subject, /, **settings: Any) -> Any:
        return result_of(_run(name, subject, settings))

    options = [f"{snake_case(key)}: {option['help']}" for key, option in description["options"].items()]
    study.__name__ = study.__qualname__ = name
    study.__doc__ = "\n".join([description["summary"][0].upper() + description["summary"][1:] + ".", "", *options])
    return study


def solve(theory: TheoryLike, /, **settings: Any) -> Solution:
    """One converged solution, or NoSolution.

    The options, which every study takes, are those of the command: `spacetime`, `fix`, `free`, `tol`, `method`,
    `points`, `order`, `linear_solver`, `nodes` and `restart`. A parameter with an option's name goes in `set`.
    """
    return Solution(_run("solve", theory, settings))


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
    return Sweep(_run("sweep", theory, settings, vary=vary, carry=carry, jobs=jobs, progress=progress))


@overload
def branch(theory: TheoryLike, /, vary: Ranges, *, all: Literal[True], **settings: Any) -> Branches: ...


@overload
def branch(theory: TheoryLike, /, vary: Ranges, *, all: Literal[False] = ..., **settings: Any) -> Branch: ...


def branch(theory: TheoryLike, /, vary: Ranges, *, all: bool = False, **settings: Any) -> Any:
    """A branch with its folds, bifurcations and end; with `all`, every branch that is connected to it.

    It also takes `switch` and `carry`. A branch that is lost on the way is returned, and is not `complete`.
    """
    own = {name: settings.pop(name, None) for name in ("switch", "carry")}
    return result_of(_run("branch", theory, settings, vary=vary, all=all, **own))


def fit(theory: TheoryLike, /, vary: Ranges, **settings: Any) -> Fit:
    """A closed-form model in one or two parameters, which `export` writes as code."""
    return Fit(_run("fit", theory, settings, vary=vary))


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
    return Modes(_run("modes", subject, settings, l=l, m=m, parity=parity, count=count, solar_masses=solar_masses))


def series(theory: TheoryLike, /, parameter: str, degree: int, **settings: Any) -> Series:
    """The Taylor coefficients of every output in a parameter, about zero."""
    return Series(_run("series", theory, settings, in_=parameter, degree=degree))


def shadow(subject: Subject, /, inclination: float | None = None, **settings: Any) -> Shadow:
    """The edge of the shadow, seen from `inclination` degrees off the axis; edge-on if not given."""
    return Shadow(_run("shadow", subject, settings, inclination=inclination))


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
    return Image(_run("image", subject, settings, progress=progress, **own))


def check(theory: TheoryLike, /, **settings: Any) -> list[Check]:
    """The tests of a theory against itself."""
    return [record(Check, entry) for entry in _run("check", theory, settings)["result"]]
