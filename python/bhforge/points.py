"""The parts of results: plain records, with the names of the command's JSON in Python's spelling."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, fields
from typing import Any, Sequence, TypeVar

from ._server import Json
from .errors import InputError

_Record = TypeVar("_Record")


def snake_case(name: str) -> str:
    return re.sub("([A-Z])", r"_\1", name).lower()


def camel_case(options: Json) -> Json:
    """Options as the server spells them."""
    return {re.sub("_([a-z])", lambda match: match[1].upper(), str(name)): value for name, value in options.items()}


def record(kind: type[_Record], data: Json) -> _Record:
    """What a later bhforge adds is left out."""
    known: Any = kind
    names = {entry.name for entry in fields(known)}
    spelled = {snake_case(key): value for key, value in data.items()}
    return kind(**{name: value for name, value in spelled.items() if name in names})


@dataclass
class Point:
    """One point of a sweep or a branch. Without a solution, it has a `reason`, and its results are None."""

    converged: bool
    parameters: dict[str, float | None]
    outputs: dict[str, float | None]
    error_estimate: float | None
    constraint: float | None
    residual: float | None
    iterations: int | None
    columns: dict[str, float | bool | None] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    reason: str | None = None


@dataclass
class Event:
    """A `fold`, a `bifurcation` or an `end`."""

    kind: str
    parameters: dict[str, float]
    outputs: dict[str, float | None]
    error_estimate: float
    multiplicity: int | None = None
    nodes: int | None = None


@dataclass
class Mode:
    """It goes as exp(-i omega t), in the solution's units."""

    l: int  # noqa: E741
    m: int
    parity: str
    real: float
    imaginary: float
    error_estimate: float
    led_by: str
    hertz: float | None = None
    damping_time: float | None = None
    imaginary_error_estimate: float | None = None
    series: list[Json] | None = None

    @property
    def omega(self) -> complex:
        return complex(self.real, self.imaginary)


@dataclass
class Check:
    """`status` is `passed`, `failed` or `skipped`."""

    name: str
    status: str
    value: float | None
    limit: float | None
    note: str | None


def column_of(points: Sequence[Point | Event], name: str) -> list[float]:
    rows: list[Json] = [{**point.parameters, **point.outputs, **getattr(point, "columns", {})} for point in points]
    if rows and name not in rows[0]:
        raise InputError(f'there is no column called "{name}". The choices are {", ".join(rows[0])}.')
    return [math.nan if (value := row[name]) is None else float(value) for row in rows]


class Curve:
    """One branch of solutions. If it isn't `complete`, `reason` says where it was lost."""

    def __init__(self, data: Json) -> None:
        self.points = [record(Point, point) for point in data["points"]]
        self.events = [record(Event, event) for event in data["events"]]
        self.complete: bool = data["complete"]
        self.reason: str | None = data["reason"]
        self.nodes: int | None = data.get("nodes")

    def column(self, name: str) -> list[float]:
        """A parameter, an output or a carried column at each point; NaN where there is none."""
        return column_of(self.points, name)


class ExistenceLine:
    """One event, traced through the plane of two parameters."""

    def __init__(self, data: Json) -> None:
        self.kind: str = data["kind"]
        self.points = [record(Event, event) for event in data["points"]]
        self.complete: bool = data["complete"]
        self.reason: str | None = data["reason"]
        self.nodes: int | None = data["nodes"]

    def column(self, name: str) -> list[float]:
        return column_of(self.points, name)
