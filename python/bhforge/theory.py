"""Theories, by name, path or text."""

from __future__ import annotations

import os
import textwrap
from typing import Union

from ._server import Json, call


class Theory:
    """A name from the catalogue, the path of a .eq file, or the text of one if it has a line break."""

    def __init__(self, theory: TheoryLike, spacetime: str | None = None, *, name: str | None = None) -> None:
        self._request = request_for(theory, spacetime, name)
        facts = call("theory", **self._request)["result"]
        self.name: str = facts["name"]
        self.description: str = facts["description"]
        self.spacetime: str | None = facts["spacetime"]
        self.parameters: dict[str, float] = facts["parameters"]
        self.fields: list[str] = facts["fields"]
        self.outputs: list[str] = facts["outputs"]
        if isinstance(self._request["theory"], str) and self._request["theory"] not in catalogue():
            # The program may change its folder later.
            self._request["theory"] = os.path.abspath(self._request["theory"])

    def __repr__(self) -> str:
        return f"<Theory {self.name}, {self.spacetime or 'a plain problem'}, parameters {self.parameters}>"


TheoryLike = Union[str, "os.PathLike[str]", Theory]


def request_for(theory: TheoryLike, spacetime: str | None = None, name: str | None = None) -> Json:
    request: Json
    if isinstance(theory, Theory):
        request = dict(theory._request)
    elif isinstance(theory, str) and "\n" in theory:
        # Text in triple quotes is often indented, and an indented line would continue the one before.
        request = {"theory": {"source": textwrap.dedent(theory), "name": name or "theory"}}
    elif isinstance(theory, os.PathLike):
        request = {"theory": os.path.abspath(theory)}
    else:
        request = {"theory": theory}
    return request if spacetime is None else {**request, "spacetime": spacetime}


def catalogue() -> dict[str, str]:
    """The description of each theory that ships with bhforge, by its name."""
    return {entry["name"]: entry["description"] for entry in call("list")["result"]}
