"""Builds the package as PEP 517 and PEP 660 ask, so that pip needs no network: clusters often have none."""

from __future__ import annotations

import base64
import hashlib
import io
import re
import tarfile
import time
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
VERSION = re.findall(r'__version__ = "(.+)"', (HERE / "bhforge" / "__init__.py").read_text("utf-8"))[0]
NAME = f"bhforge-{VERSION}"

METADATA = f"""Metadata-Version: 2.2
Name: bhforge
Version: {VERSION}
Summary: Black holes of any theory of gravity, from its action or field equations, with an honest error bar
License: MIT
Requires-Python: >=3.9
""".encode()
WHEEL = b"Wheel-Version: 1.0\nGenerator: bhforge\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def _contents(*patterns: str) -> dict[str, bytes]:
    paths = sorted(path for pattern in patterns for path in HERE.glob(pattern))
    return {path.relative_to(HERE).as_posix(): path.read_bytes() for path in paths}


def _package() -> dict[str, bytes]:
    return _contents("bhforge/*.py", "bhforge/py.typed")


def _licence() -> bytes:
    """It is beside this file in a source distribution, and above it in the repository."""
    return next(path for path in (HERE / "LICENSE", HERE.parent / "LICENSE") if path.exists()).read_bytes()


def _record_of(path: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{path},sha256={digest},{len(content)}\n"


def _write_wheel(folder: str, files: dict[str, bytes]) -> str:
    info = f"{NAME}.dist-info"
    files = {**files, f"{info}/METADATA": METADATA, f"{info}/WHEEL": WHEEL, f"{info}/LICENSE": _licence()}
    record = "".join(_record_of(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    name = f"{NAME}-py3-none-any.whl"
    with zipfile.ZipFile(Path(folder, name), "w") as wheel:
        for path, content in {**files, f"{info}/RECORD": record.encode()}.items():
            wheel.writestr(path, content)
    return name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _write_wheel(wheel_directory, _package())


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _write_wheel(wheel_directory, {"bhforge.pth": f"{HERE}\n".encode()})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"{NAME}.tar.gz"
    files = {**_package(), **_contents("pyproject.toml", "wheel_backend.py"), "PKG-INFO": METADATA}
    files["LICENSE"] = _licence()
    with tarfile.open(Path(sdist_directory, name), "w:gz", format=tarfile.PAX_FORMAT) as archive:
        for path, content in files.items():
            entry = tarfile.TarInfo(f"{NAME}/{path}")
            entry.size, entry.mtime = len(content), int(time.time())
            archive.addfile(entry, io.BytesIO(content))
    return name
