"""Python's keywords as the options of a request. The server says which options each study has."""

from __future__ import annotations

import contextlib
import functools
import keyword
import math
from typing import Any, Mapping, Union

from ._server import Json, call
from .errors import InputError, warn
from .points import camel_case, snake_case
from .results import Result, Solution
from .theory import TheoryLike, request_for

Subject = Union[TheoryLike, Solution]

#: The options of every study that solves, with the server's names for them.
_SOLVING = {
    **{name: name for name in ("fix", "free", "tol", "points", "order", "nodes", "restart")},
    "method": "discretisation",
    "linear_solver": "linearSolver",
}


@functools.lru_cache(maxsize=None)
def descriptions() -> dict[str, Json]:
    return {study["name"]: study for study in call("studies")["result"]}


def _unreserved(name: str) -> str:
    """`lambda_` stands for lambda, and `in_` for in."""
    return name[:-1] if name.endswith("_") and keyword.iskeyword(name[:-1]) else name


def _number(name: str, value: Any) -> float:
    if hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0 and not isinstance(value, str):
        raise InputError(f"{name} takes one number. For several, use sweep(theory, {{{name!r}: values}})")
    with contextlib.suppress(TypeError, OverflowError):
        if math.isfinite(value):
            return float(value)
    raise InputError(f"{name} is no option, so it must be a parameter's finite real number, not {value!r}")


def _range(value: Any, example: str) -> Json:
    try:
        start, end = value
    except (TypeError, ValueError):
        raise InputError(f"write each range as (from, to), as in {example}") from None
    return {"from": start, "to": end}


def _grid(value: Any, example: str) -> Any:
    if not isinstance(value, tuple):
        return value
    if len(value) != 3:
        raise InputError(f"give a tuple (from, to, count) or a list of values, as in {example}")
    return dict(zip(("from", "to", "count"), value))


def _value(name: str, option: Json, value: Any) -> Any:
    """A tuple stands for a range or a grid."""
    kind = option["kind"]
    if kind in ("ranges", "grids"):
        convert, ends = (_range, "0, 0.04") if kind == "ranges" else (_grid, "0, 0.04, 41")
        example = f'{name}={{"alpha": ({ends})}}'
        if not isinstance(value, Mapping):
            raise InputError(f"{name} gives each parameter its values, as in {example}")
        return {key: convert(each, example) for key, each in value.items()}
    if kind == "wholeRange" and isinstance(value, tuple):
        return _range(value, f"{name}=(0, 4)")
    if kind == "settings" and isinstance(value, Mapping):
        return camel_case(dict(value))
    return _grid(value, f"{name}=(6, 20, 15)") if kind == "values" else value


def _own_options(study: str, settings: Json) -> Json:
    """Takes them out of the settings."""
    options = descriptions()[study]["options"]
    keys = {snake_case(key): key for key in options}
    given = {keys[_unreserved(name)]: settings.pop(name) for name in list(settings) if _unreserved(name) in keys}
    return {key: _value(key, options[key], value) for key, value in given.items() if value is not None}


def parameters_first(study: str, subject: Subject, settings: Json) -> Json:
    """A keyword that set a parameter in an earlier release still does, if the study has gained such an option."""
    options = [snake_case(key) for key in descriptions()[study]["options"]]
    doubtful = [name for name in settings if name in options]
    if not doubtful or isinstance(subject, Solution) or not isinstance(settings.get("set") or {}, Mapping):
        return settings
    parameters = call("theory", **request_for(subject, settings.get("spacetime")))["result"]["parameters"]
    moved = {name: settings.pop(name) for name in doubtful if name in parameters}
    return {**settings, "set": _merged(moved, settings.get("set") or {})}


def _merged(keywords: Json, explicit: Mapping[str, Any]) -> Json:
    for name in keywords:
        if name in explicit:
            warn(f"{name} is given both as a keyword and in set, and that in set holds")
    return {**keywords, **explicit}


def request_of(study: str, subject: Subject, settings: Json) -> Json:
    """What is no option sets a parameter."""
    request = {} if study == "solve" else _own_options(study, settings)
    spacetime, explicit = settings.pop("spacetime", None), settings.pop("set", None) or {}
    if not isinstance(explicit, Mapping):
        raise InputError(f'set gives each parameter a number, as in set={{"alpha": 0.01}}, and is {explicit!r}')
    request.update({theirs: settings.pop(ours) for ours, theirs in _SOLVING.items() if ours in settings})
    values = _merged({_unreserved(name): value for name, value in settings.items()}, explicit)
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
