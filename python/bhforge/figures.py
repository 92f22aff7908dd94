"""Figures, which a notebook shows by itself."""

from __future__ import annotations

import base64
import os
from typing import Union

from ._server import Json, call
from .errors import InputError

Path = Union[str, "os.PathLike[str]"]


def write(path: Path, content: bytes) -> None:
    """As the command writes: the file holds all of the old content or all of the new."""
    call("write", path=path, base64=base64.b64encode(content).decode())


def ending_of(path: Path) -> str:
    if not isinstance(path, (str, os.PathLike)):
        raise InputError(f"the name of a file is needed, and not {path!r}")
    return os.path.splitext(path)[1][1:].lower()


class Figure:
    """What `plot` draws."""

    def __init__(self, request: Json) -> None:
        self._request = request
        self.svg = self._rendered("svg").decode()

    def _rendered(self, ending: str) -> bytes:
        return base64.b64decode(call("plot", format=ending, **self._request)["result"])

    def save(self, path: Path) -> None:
        """Write a .svg, .png or .pdf file."""
        write(path, self._rendered(ending_of(path)))

    def _repr_svg_(self) -> str:
        return self.svg
