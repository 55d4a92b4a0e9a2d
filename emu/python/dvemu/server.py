"""One `dvemu serve` process, and the control socket that it listens on."""
from __future__ import annotations

import json
import os
import re
import select
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Mapping, Sequence

from .errors import DvemuError

# Its input closes when this process ends, even by SIGKILL.
_WATCHDOG = 'read -r _; kill "$1"; rm -rf "$2"'
# A Unix socket's path has at most 107 bytes, and LD_PRELOAD splits at spaces and colons.
_USABLE_FOLDER = re.compile(r"[!-9;-~]{1,70}")
_GRACE = 10.0


def find_program() -> str:
    named = os.environ.get("DVEMU")
    program = shutil.which(named or "dvemu")
    if program:
        return os.path.abspath(program)
    if named:
        raise DvemuError(f"DVEMU is {named!r}, which is not a program")
    raise DvemuError("the dvemu program is not on the path; install it, or set DVEMU to it")


def to_json(value: object) -> str:
    return json.dumps(value, default=os.fspath, ensure_ascii=False, allow_nan=False)


class Server:
    """`folder` holds its links and sockets, and goes when it does."""

    def __init__(self, timeout: float) -> None:
        self._program = find_program()
        self._timeout = timeout
        self._process: subprocess.Popen[bytes] | None = None
        self._watchdog: subprocess.Popen[bytes] | None = None
        usable = _USABLE_FOLDER.fullmatch(tempfile.gettempdir())
        self.folder = Path(tempfile.mkdtemp(prefix="dvemu-", dir=None if usable else "/tmp"))
        self.control = self.folder / "control"
        self._messages = self.folder / "messages"

    @property
    def running(self) -> bool:
        return self._process is not None

    def start(self, words: Sequence[str], cwd: Path) -> dict[str, str]:
        """Waits until the board is ready, and gives the rest of each line by its first word."""
        # Sessions of their own keep Ctrl-C from ending a board that a debugger still looks at.
        with self._messages.open("wb") as messages:
            self._process = subprocess.Popen(
                [self._program, "serve", "--quiet", "--control", self.control, *words], cwd=cwd,
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=messages,
                start_new_session=True)
        self._watchdog = subprocess.Popen(
            ["/bin/sh", "-c", _WATCHDOG, "dvemu-watchdog", str(self._process.pid), self.folder],
            stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
            start_new_session=True)
        lines = self._read_announcement(self._process).splitlines()
        return {kind: rest for kind, _, rest in (line.partition(" ") for line in lines)}

    def _read_announcement(self, process: subprocess.Popen[bytes]) -> str:
        assert process.stdout
        poll = select.poll()
        poll.register(process.stdout, select.POLLIN)
        said = b""
        while not said.endswith(b"\nready\n"):
            if not poll.poll(self._timeout * 1000):
                raise DvemuError(f"dvemu was not ready after {self._timeout:g} s")
            more = os.read(process.stdout.fileno(), 4096)
            if not more:
                raise self._ending(process)
            said += more
        return said.decode()

    def ask(self, step: Mapping[str, Any]) -> dict[str, Any]:
        """A connection for each step lets threads share a board, and outlives an interruption."""
        process = self._process
        if not process:
            raise DvemuError("this board has been closed")
        line = to_json(dict(step))
        try:
            with socket.socket(socket.AF_UNIX) as connection:
                connection.settimeout(self._timeout)
                connection.connect(str(self.control))
                connection.sendall(line.encode() + b"\n")
                with connection.makefile("rb") as stream:
                    answer = stream.readline()
        except socket.timeout:
            raise DvemuError(f"{line} was not over after {self._timeout:g} s; use skip() for a "
                             "long wait, or give the board a longer timeout") from None
        except OSError:
            answer = b""
        if not answer.endswith(b"\n"):
            raise self._ending(process)
        return dict(json.loads(answer))

    def _ending(self, process: subprocess.Popen[bytes]) -> DvemuError:
        try:
            status = process.wait(_GRACE)
        except subprocess.TimeoutExpired:
            return DvemuError("dvemu does not answer on its control socket")
        said = self._messages.read_text(errors="replace").strip()
        return DvemuError(said or f"dvemu ended with status {status}")

    def stop(self) -> None:
        """Fails if the board ends badly, unless a step has met that end already."""
        process, self._process = self._process, None
        watchdog, self._watchdog = self._watchdog, None
        try:
            if process and process.returncode is None:
                process.terminate()
                ending = self._ending(process)
                if process.returncode != 0:
                    raise ending
        finally:
            for child in watchdog, process:
                if child:
                    with child:
                        child.kill()
            shutil.rmtree(self.folder, ignore_errors=True)
