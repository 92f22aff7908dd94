"""Evaluation on numbers, nested lists and NumPy's arrays, without needing NumPy."""

from __future__ import annotations

import sys
from typing import Any, Callable, Iterator

from .errors import InputError

Flat = Callable[[list[Any], list[Any]], list[float]]


def _is_list(value: Any) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, (str, bytes))


def _pairs(x: Any, theta: Any) -> Any:
    """Nested lists of (x, theta); a number goes with every entry of a list."""
    if not _is_list(x) and not _is_list(theta):
        return (x, theta)
    xs = x if _is_list(x) else [x] * len(theta)
    thetas = theta if _is_list(theta) else [theta] * len(x)
    if len(xs) != len(thetas):
        raise InputError(f"x has {len(xs)} values and theta has {len(thetas)}")
    return [_pairs(*pair) for pair in zip(xs, thetas)]


def _leaves(tree: Any) -> Iterator[Any]:
    if isinstance(tree, list):
        for branch in tree:
            yield from _leaves(branch)
    else:
        yield tree


def _shaped(tree: Any, values: Iterator[Any]) -> Any:
    return [_shaped(branch, values) for branch in tree] if isinstance(tree, list) else next(values)


def elementwise(function: Flat, x: Any, theta: Any) -> Any:
    """The result has the shape of the arguments, and is an array of NumPy if one of them is."""
    numpy: Any = sys.modules.get("numpy")
    if numpy and any(hasattr(given, "__array__") for given in (x, theta)):
        try:
            xs, thetas = numpy.broadcast_arrays(x, theta)
        except ValueError as error:
            raise InputError(f"x and theta don't fit together: {error}") from None
        return numpy.array(function(xs.ravel().tolist(), thetas.ravel().tolist())).reshape(xs.shape)[()]
    tree = _pairs(x, theta)
    places = list(_leaves(tree))
    return _shaped(tree, iter(function([place[0] for place in places], [place[1] for place in places])))
