"""Results. Each holds all of its saved file, so it outlives the server and can be pickled."""

from __future__ import annotations

import base64
import math
import os
import sys
from array import array
from typing import Any, Sequence, overload

from ._arrays import elementwise
from ._server import Json, call
from .errors import InputError, warn
from .figures import Figure, Path, ending_of, write
from .points import Curve, ExistenceLine, Mode, Point, camel_case, column_of, record, snake_case

EQUATOR = math.pi / 2
_FIGURE_ENDINGS = ("svg", "png", "pdf", "html")
_OTHER_PICTURES = ("eps", "ps", "jpg", "jpeg", "tif", "tiff", "gif", "webp")


class Result:
    """What can be saved and drawn. `result["errorEstimate"]` reads any key of the command's JSON."""

    def __init__(self, reply: Json) -> None:
        self.json: Json = reply["result"]
        self._saved: str = reply["saved"]

    def __getitem__(self, key: str) -> Any:
        return self.json[key]

    def save(self, path: Path) -> None:
        """Write the file that `load` and the command read; to .csv, its table; to .svg, .png or .pdf, its figure."""
        if ending_of(path) in _FIGURE_ENDINGS:
            return self.plot().save(path)
        if ending_of(path) in _OTHER_PICTURES:
            warn(f"{os.fspath(path)} will hold data, and no figure. For one, end the name in .svg, .png or .pdf")
        write(path, (self.export() if ending_of(path) == "csv" else self._saved).encode())

    def export(self, language: str | None = None, **options: Any) -> str:
        """The text of `bhforge export`: a table as CSV, or a model as code."""
        text: str = call("export", **{**options, "saved": self._saved, "language": language})["result"]
        return text

    def plot(self, **options: Any) -> Figure:
        return plot(self, **options)

    def _repr_svg_(self) -> str:
        return self.plot().svg

    def __repr__(self) -> str:
        shown = (
            f"{len(value)} {key}" if isinstance(value, list) and key != "notes" else f"{key}={value!r}"
            for key, value in vars(self).items()
            if key != "json" and not key.startswith("_")
        )
        return f"<{type(self).__name__} {', '.join(shown)}>"


def plot(*results: Result, x: str | None = None, y: str | Sequence[str] | None = None, **options: Any) -> Figure:
    """Draw one result or several, with the options of `bhforge plot`."""
    if not all(isinstance(result, Result) for result in results):
        raise InputError("only a result of bhforge can be drawn")
    request = camel_case({**options, "x": x, "y": y})
    # The command's flags, which repeat, have these names.
    for flag, name in (("label", "labels"), ("yLabel", "yLabels")):
        if flag in request and name not in request:
            request[name] = request.pop(flag)
    for name in ("y", "labels", "yLabels"):
        if isinstance(request.get(name), str):
            request[name] = [request[name]]
    if "format" in request:
        raise InputError('a figure gets its format from the name that it is saved under, as in .save("figure.pdf")')
    return Figure({**request, "saved": [result._saved for result in results]})


class Solution(Result):
    def __init__(self, reply: Json) -> None:
        super().__init__(reply)
        self.converged: bool = self["converged"]
        self.parameters: dict[str, float] = self["parameters"]
        self.outputs: dict[str, Any] = self["outputs"]
        """Floats, and None where this solution has no such thing."""
        self.error_estimate: float = self["errorEstimate"]
        self.constraint: float = self["constraint"]
        self.residual: float = self["residual"]
        self.iterations: int = self["iterations"]
        self.notes: list[str] = self["notes"]

    @overload
    def evaluate(
        self, name: str, x: float, theta: float = ..., *, derivative: int = ..., theta_derivative: int = ...
    ) -> float: ...

    @overload
    def evaluate(
        self, name: str, x: Any, theta: Any = ..., *, derivative: int = ..., theta_derivative: int = ...
    ) -> Any: ...

    def evaluate(
        self, name: str, x: Any, theta: Any = EQUATOR, *, derivative: int = 0, theta_derivative: int = 0
    ) -> Any:
        """A field, one of its derivatives or a profile, at numbers, lists or arrays of NumPy."""
        request: Json = {"name": name, "derivative": derivative, "thetaDerivative": theta_derivative}

        def at(xs: list[Any], thetas: list[Any]) -> list[float]:
            values = call("evaluate", saved=self._saved, x=xs, theta=thetas, **request)["result"]
            return [float(value) for value in values]

        return elementwise(at, x, theta)


class Sweep(Result):
    def __init__(self, reply: Json) -> None:
        super().__init__(reply)
        self.points = [record(Point, point) for point in self["points"]]

    def column(self, name: str) -> list[float]:
        """A parameter, an output or a carried column at each point; NaN where there is none."""
        return column_of(self.points, name)


class Branch(Result, Curve):
    def __init__(self, reply: Json) -> None:
        Result.__init__(self, reply)
        Curve.__init__(self, self.json)
        self.lines = [ExistenceLine(line) for line in self.json.get("lines", [])]


class Branches(Result):
    """The first branch, and all that are connected to it."""

    def __init__(self, reply: Json) -> None:
        super().__init__(reply)
        self.branches = [Curve(curve) for curve in self["branches"]]
        self.lines = [ExistenceLine(line) for line in self.json.get("lines", [])]
        self.complete: bool = self["complete"]
        self.reason: str | None = self["reason"]


class Modes(Result):
    def __init__(self, reply: Json) -> None:
        super().__init__(reply)
        self.solution = record(Point, self["solution"])
        self.modes = [record(Mode, mode) for mode in self["modes"]]
        self.stable: bool | None = self["stable"]
        self.reason: str | None = self["reason"]
        self.notes: list[str] = self["notes"]


class Series(Result):
    def __init__(self, reply: Json) -> None:
        super().__init__(reply)
        self.parameter: str = self["parameter"]
        self.parameters: dict[str, float] = self["parameters"]
        self.series: dict[str, list[Any]] = self["series"]
        """Each output's Taylor coefficients: floats, or None where there is no such thing."""
        self.error_estimates: list[float] = self["errorEstimates"]
        self.notes: list[str] = self["notes"]

    def at(self, value: float) -> Solution:
        """The sum at this value of the parameter."""
        return Solution(call("sum", saved=self._saved, value=value))

    def coefficients(self, name: str, x: float, theta: float = EQUATOR) -> list[float]:
        """The Taylor coefficients of a field or a profile, at one place."""
        return [float(c) for c in call("coefficients", saved=self._saved, name=name, x=x, theta=theta)["result"]]


class Shadow(Result):
    def __init__(self, reply: Json) -> None:
        super().__init__(reply)
        self.solution = record(Point, self["solution"])
        self.inclination: float = self["inclination"]
        self.curve: list[list[float]] = self["curve"]
        self.area_radius: float = self["areaRadius"]
        self.width: float = self["width"]
        self.height: float = self["height"]
        self.offset: float = self["offset"]
        self.error_estimate: float = self["errorEstimate"]
        self.notes: list[str] = self["notes"]


class Fit(Result):
    def __init__(self, reply: Json) -> None:
        super().__init__(reply)
        self.error: float = self["error"]
        self.errors: dict[str, float] = self["errors"]


class Findings(Result):
    """Any other study's result. Each entry of the command's JSON is an attribute, in Python's spelling."""

    def __init__(self, reply: Json) -> None:
        super().__init__(reply)
        vars(self).update({snake_case(key): value for key, value in self.json.items()})
        self.solution = record(Point, self["solution"])

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"this result has no {name}")

    def column(self, name: str) -> list[Any]:
        """An entry of each row; NaN where there is none."""
        rows = [{snake_case(key): value for key, value in row.items()} for row in self.json.get("rows", [])]
        if rows and snake_case(name) not in rows[0]:
            raise InputError(f'there is no column called "{name}". The choices are {", ".join(rows[0])}.')
        return [math.nan if (value := row.get(snake_case(name))) is None else value for row in rows]


class Image:
    """A thin disk as a distant observer sees it."""

    def __init__(self, reply: Json) -> None:
        self.json: Json = reply["result"]
        self._files = {ending: base64.b64decode(text) for ending, text in self.json.pop("files").items()}
        self.png: bytes = self._files["png"]
        self.solution = record(Point, self.json["solution"])
        self.efficiency: float = self.json["efficiency"]
        self.orbits: list[dict[str, float]] = self.json["orbits"]
        self.notes: list[str] = self.json["notes"]
        pixels, size = array("f", base64.b64decode(self.json.pop("intensity"))), self.json["size"]
        if sys.byteorder == "big":
            pixels.byteswap()
        self.intensity: list[Sequence[float]] = [pixels[at:at + size] for at in range(0, len(pixels), size)]
        """Row by row, from the bottom of the picture."""

    def __getitem__(self, key: str) -> Any:
        return self.json[key]

    def save(self, path: Path) -> None:
        """Write the picture as .png, the intensities as .fits, or the orbits as .csv."""
        if ending_of(path) not in self._files:
            raise InputError(f"the name of an image's file must end in one of .{', .'.join(self._files)}")
        write(path, self._files[ending_of(path)])

    def _repr_png_(self) -> bytes:
        return self.png


class Report:
    """What a study gives that writes a folder: its `files` by their names, and the keys of its JSON."""

    def __init__(self, reply: Json) -> None:
        self.json: Json = reply["result"]
        self.files = {name: base64.b64decode(text) for name, text in self.json.pop("files").items()}

    def __getitem__(self, key: str) -> Any:
        return self.json[key]

    def save(self, folder: Path) -> None:
        for name, content in self.files.items():
            write(os.path.join(folder, name), content)


_KINDS = {kind.__name__.lower(): kind for kind in Result.__subclasses__()}


def result_of(reply: Json) -> Any:
    if "saved" not in reply:
        return Report(reply)
    return _KINDS.get(reply["result"]["kind"], Findings)(reply)


def load(path: Path) -> Any:
    """The result that `save` or the command's --out wrote, of whichever kind it is."""
    return result_of(call("load", path=path))
