"""The one `bhforge serve` process. It holds nothing that can't be made again, so it may be ended at any time."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from typing import Any, Callable, Optional

from .errors import InputError, NoSolution, ServerError, warn

Json = dict[str, Any]
Progress = Optional[Callable[[int, int], None]]

_ERRORS: dict[str, type[Exception]] = {"InputError": InputError, "NoSolution": NoSolution}
_HOW_TO_INSTALL = (
    "Install Node.js 20.19 or later, and run `make install` in a clone of bhforge's repository; "
    "or set BHFORGE_COMMAND to the command's path."
)
_PIPE_BYTES = 1 << 16
_SHOWN_LOG_BYTES = 2000


class _Died(Exception):
    pass


def _command() -> list[str]:
    chosen = os.environ.get("BHFORGE_COMMAND")
    name = chosen or "bhforge"
    if sys.platform == "win32":
        # Windows can't start a script, nor the shell script that npm puts beside its bhforge.cmd.
        if name.endswith((".cjs", ".js")) and (node := shutil.which("node")):
            return [node, name]
        name = shutil.which(f"{name}.cmd") or name
    if program := shutil.which(name):
        return [program]
    cause = f"BHFORGE_COMMAND is {chosen!r}, which is no program" if chosen else "`bhforge` is not on the path"
    raise ServerError(f"{cause}. {_HOW_TO_INSTALL}")


def _own_group() -> Json:
    """Ctrl-C is for Python alone, which may be doing something else."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
    return {"start_new_session": True}


def _kill_group(leader: int) -> None:
    """All of it, since the command may be a wrapper around Node."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(leader)], capture_output=True, check=False)
    else:
        os.killpg(leader, signal.SIGKILL)


class _Server:
    def __init__(self) -> None:
        command = _command()
        self.log = tempfile.TemporaryFile(buffering=0)
        self.unread = bytearray()
        try:
            self.process = subprocess.Popen(
                [*command, "serve"],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self.log,
                env={**os.environ, "BHFORGE_CLIENT": str(os.getpid())},
                **_own_group(),
            )
        except OSError as error:
            self.log.close()
            raise ServerError(f"can't start {command[0]}: {error.strerror}") from None
        assert self.process.stdin and self.process.stdout
        self.requests, self.replies = self.process.stdin, self.process.stdout

    def send(self, line: bytes) -> None:
        rest = memoryview(line)
        try:
            while rest:
                rest = rest[os.write(self.requests.fileno(), rest):]
        except OSError:
            raise _Died from None

    def receive(self) -> Json:
        searched = 0
        while (end := self.unread.find(b"\n", searched)) < 0:
            searched = len(self.unread)
            piece = os.read(self.replies.fileno(), _PIPE_BYTES)
            if not piece:
                raise _Died
            self.unread += piece
        line, self.unread = self.unread[:end], self.unread[end + 1:]
        try:
            reply: Json = json.loads(line)
        except ValueError:
            raise ServerError(f"`bhforge serve` wrote something other than JSON: {bytes(line[:200])!r}") from None
        return reply

    def last_words(self) -> str:
        self.log.seek(max(0, self.log.seek(0, os.SEEK_END) - _SHOWN_LOG_BYTES))
        return self.log.read().decode(errors="replace").strip()

    def stop(self) -> None:
        if self.process.poll() is None:
            with contextlib.suppress(OSError):
                _kill_group(self.process.pid)
            self.process.kill()
        self.process.wait()
        self.let_go()

    def let_go(self) -> None:
        self.requests.close()
        self.replies.close()
        self.log.close()


_server: _Server | None = None
_lock = threading.Lock()
_caller: int | None = None


def close() -> None:
    """End the server now. The next call starts another."""
    global _server
    server, _server = _server, None
    if server:
        server.stop()


def _leave_to_parent() -> None:
    """A forked child must neither talk to its parent's server nor hold its pipes open."""
    global _server, _lock, _caller
    if _server:
        _server.let_go()
        _server.process.returncode = 0
    _server, _lock, _caller = None, threading.Lock(), None


atexit.register(close)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_leave_to_parent)


def _plain(value: Any) -> Any:
    """NumPy's numbers and arrays, ranges, fractions and paths, as JSON knows them."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return list(value) if hasattr(value, "__iter__") else float(value)


def _line_of(request: Json) -> bytes:
    try:
        return json.dumps(request, allow_nan=False, default=_plain).encode() + b"\n"
    except (TypeError, ValueError) as error:
        raise InputError(f"every value must be a finite real number, a text or a list: {error}") from None


def _exchange(line: bytes, progress: Progress) -> Json:
    global _server
    if _server is None:
        _server = _Server()
    server = _server
    try:
        server.send(line)
        while "progress" in (reply := server.receive()):
            if progress:
                progress(*reply["progress"])
        return reply
    except _Died:
        words = "" if server.log.closed else server.last_words()
        close()
        raise _Died(f"`bhforge serve` ended with status {server.process.returncode}. {words}".strip()) from None
    except BaseException:
        # Ctrl-C, above all. The server is still at work, and its reply must not answer the next request.
        close()
        raise


def call(method: str, progress: Progress = None, /, **request: Any) -> Json:
    """The server's reply to one request. What is None is left out."""
    global _caller
    if _caller == threading.get_ident():
        raise InputError("a function for progress can't call bhforge, which is busy with the call that it reports on")
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function of (done, total), and is {progress!r}")
    if (own := next((key for key in ("method", "folder", "progress", "id") if key in request), None)) is not None:
        raise InputError(f'there is no option called "{own}" here')
    given = {key: value for key, value in request.items() if value is not None}
    line = _line_of({"method": method, "folder": os.getcwd(), "progress": progress is not None, **given})
    with _lock:
        try:
            _caller = threading.get_ident()
            reply = _exchange_with_retry(line, progress)
        finally:
            _caller = None
    for message in reply.get("warnings", []):
        warn(message)
    if "error" in reply:
        raise _ERRORS.get(reply["error"]["name"], ServerError)(reply["error"]["message"])
    return reply


def _exchange_with_retry(line: bytes, progress: Progress) -> Json:
    """The server may have died of something else; if a new one dies too, the request is to blame."""
    with contextlib.suppress(_Died):
        return _exchange(line, progress)
    try:
        return _exchange(line, progress)
    except _Died as death:
        raise ServerError(str(death)) from None
