"""A running board: where the host finds it, and the steps that work it."""
from __future__ import annotations

import contextlib
import os
import re
import shutil
import warnings
from pathlib import Path
from typing import Any, Iterator, Literal, Mapping, Protocol, Union

from .errors import DvemuError, StepError
from .records import Direction, Finding, Message, parse_bytes
from .server import Server, to_json

AnyPath = Union[str, "os.PathLike[str]"]
Duration = Union[float, str]
"""Seconds, or text such as "300ms", "2h" or "3frames"."""
Speed = Union[float, Literal["max"]]
Key = Literal["menu", "up", "down", "plus", "minus", "power", "brighter", "dimmer"]
Tap = Literal["input", "board", "panel", "glass"]


def _duration(duration: Duration | None) -> str | None:
    if duration is None or isinstance(duration, str):
        return duration
    return f"{duration * 1000:.3f}ms"


def _notation(data: bytes | str | None) -> str | None:
    return data if data is None or isinstance(data, str) else data.hex(" ")


def _rig_words(rig: AnyPath | None, keys: Mapping[str, Any]) -> Iterator[str]:
    if rig is not None:
        yield os.path.join(os.curdir, rig)
    for key, value in keys.items():
        # One member at a time, so that the file's other members stay.
        if key in ("jumpers", "inputs", "settings", "sensors") and isinstance(value, Mapping):
            yield from _rig_words(None, {f"{key}.{name}": each for name, each in value.items()})
        elif value is not None:
            text = os.fspath(value) if isinstance(value, (str, os.PathLike)) else to_json(value)
            yield from ("--set", f"{key}={text}")


class Board:
    """Starts an emulated board, which has booted by the time that this returns.

    `rig` is a rig file, and `keys` are rig keys laid over it: `board`, `panel`, `inputs`,
    `jumpers`, `settings` and the rest. `tcp`, `rfc2217`, `http` and `second_port` open those ways
    in. Paths are relative to `folder`. `update` makes `golden()` write its image, and `out` gets
    the images of one that fails. `timeout` is the real seconds that a step may take.

    Every step comes after the bytes that the host has already written, so nothing needs a sleep.
    """

    port: str
    """The serial port, a path for the host to open."""
    baud: int
    title: str
    """The board's printed name."""
    updates: list[str]
    """A line for each golden image that was written."""

    _UPDATE_OPTION = "update=True"

    def __init__(self, rig: AnyPath | None = None, *, speed: Speed = "max", tcp: bool = False,
                 rfc2217: bool = False, http: bool = False, second_port: bool = False,
                 any_baud: bool = False, folder: AnyPath = ".", update: bool = False,
                 out: AnyPath | None = None, timeout: float = 60, **keys: Any) -> None:
        self._folder = Path(folder).absolute()
        self._out = None if out is None else Path(out).absolute()
        self._speed = speed
        self.updates = []
        self._server = server = Server(timeout)
        self.port = str(server.folder / "port")
        self._preload = server.folder / "modem-lines.so"
        self._failures = server.folder / "failures"
        options: list[tuple[bool, list[object]]] = [
            (True, ["--pty", self.port, "--preload", self._preload, "--speed", speed or "max"]),
            (second_port, ["--second-pty", server.folder / "second-port"]),
            (tcp, ["--tcp", 0]),
            (rfc2217, ["--rfc2217", 0]),
            (http, ["--http", 0]),
            (any_baud, ["--any-baud"]),
            (update, ["--update"]),
            (out is not None, ["--out", self._failures]),
        ]
        words = [str(word) for wanted, option in options if wanted for word in option]
        try:
            self._addresses = server.start([*words, *_rig_words(rig, keys)], self._folder)
            self.title, _, rate = self._addresses["board"].rpartition(", ")
            self.baud = int(rate.split()[0])
            if speed == 0:
                self.speed(0)
        except BaseException:
            with contextlib.suppress(DvemuError):
                server.stop()
            raise

    def close(self) -> None:
        """Ends the emulator and removes its ports. Closing twice does no harm."""
        self._server.stop()

    @property
    def closed(self) -> bool:
        return not self._server.running

    def __enter__(self) -> Board:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Board {self.title} on {self.port}>"

    # Where the host finds it

    def _address(self, kind: str, option: str) -> str:
        if kind not in self._addresses:
            raise DvemuError(f"start the board with {option}=True")
        return self._addresses[kind]

    @property
    def second_port(self) -> str:
        self._address("second-pty", "second_port")
        return str(self._server.folder / "second-port")

    @property
    def tcp(self) -> tuple[str, int]:
        """The raw command stream, for `socket.create_connection()`."""
        host, _, port = self._address("tcp", "tcp").rpartition(":")
        return host, int(port)

    @property
    def rfc2217(self) -> str:
        """A URL for `serial.serial_for_url()`."""
        return f"rfc2217://{self._address('rfc2217', 'rfc2217')}"

    @property
    def http(self) -> str:
        """The URL of the board's browser page."""
        return f"http://{self._address('http', 'http')}/"

    @property
    def env(self) -> dict[str, str]:
        """This process's environment, and what a host program needs to find the board.

        It preloads the library that gives a pty modem lines, for hosts built on libserialport.
        """
        opened = {f"DVEMU_{kind.upper()}": self._addresses[kind]
                  for kind in ("tcp", "rfc2217", "http") if kind in self._addresses}
        if "second-pty" in self._addresses:
            opened["DVEMU_SECOND_PORT"] = self.second_port
        return {**os.environ, **opened, "DVEMU_PORT": self.port, "DVEMU_BOARD": self.get("board"),
                "DVEMU_CONTROL": str(self._server.control),
                "LD_PRELOAD": f"{os.environ.get('LD_PRELOAD', '')} {self._preload}".strip()}

    # Any step

    def step(self, step: Mapping[str, Any] | None = None, /, **keys: Any) -> Any:
        """Runs a scenario's step, given as a mapping or as keywords, and gives its value.

        Keywords that are None are left out.
        """
        __tracebackhide__ = True
        given = {key: value for key, value in keys.items() if value is not None}
        whole = {**(step or {}), **given}
        answer = self._server.ask(whole)
        if not answer["ok"]:
            raise StepError(self._explain(answer))
        if "hint" in answer and "golden" in whole:
            self.updates.append(answer["hint"])
        elif "hint" in answer:
            warnings.warn(answer["hint"], stacklevel=2)
        return answer.get("value")

    def _explain(self, answer: Mapping[str, Any]) -> str:
        """Moves a failed golden's images to `out`, which is made only now that it is needed."""
        message = re.sub(r"^control(:\d+)?: ", "", answer["error"])
        message = message.replace("run with --update", f"run with {self._UPDATE_OPTION}")
        if self._out and str(self._failures) in message:
            self._out.mkdir(parents=True, exist_ok=True)
            for image in self._failures.glob("*.png"):
                shutil.move(image, self._out / image.name)
            message = message.replace(str(self._failures), str(self._out))
        return f"{message}\n{answer['hint']}" if "hint" in answer else message

    # Looking

    def get(self, path: str = "") -> Any:
        """A part of the state, such as "settings.brightness", or all of it."""
        __tracebackhide__ = True
        return self.step(get=path)

    def expect(self, state: Mapping[str, Any], *, within: Duration | None = None) -> None:
        """Fails unless each path has its value: now, or as soon as it does `within` that time."""
        __tracebackhide__ = True
        self.step(expect=dict(state), within=_duration(within))

    def golden(self, file: AnyPath, *, tap: Tap | None = None, **keys: Any) -> None:
        """Fails unless the picture is that of a PNG file. Takes `region`, `ignore`, `tolerance`
        and `frames` too."""
        __tracebackhide__ = True
        self.step(golden=self._folder / file, tap=tap, **keys)

    def capture(self, file: AnyPath, *, tap: Tap | None = None, **keys: Any) -> Path:
        """Saves the picture as a PNG file, and gives its path."""
        __tracebackhide__ = True
        self.step(capture=self._folder / file, tap=tap, **keys)
        return self._folder / file

    def traffic(self, direction: Direction | None = None) -> list[Message]:
        """The serial log, explained, from the oldest entry."""
        messages = map(Message.from_json, self.get("traffic"))
        return [message for message in messages if direction in (None, message.direction)]

    def findings(self) -> list[Finding]:
        return [Finding.from_json(entry) for entry in self.get("findings")]

    # Acting

    def send(self, command: bytes | str, *, reply: bytes | str | None = None) -> bytes:
        """Sends b"\\x814B", "81 '4B'" or "brightness=75", and gives the reply, which the host does
        not see."""
        __tracebackhide__ = True
        return parse_bytes(self.step(send=_notation(command), reply=_notation(reply)))

    def press(self, key: Key, *more: Key, hold: Duration | None = None) -> None:
        """Presses keys of the keypad, one after another."""
        __tracebackhide__ = True
        for each in key, *more:
            self.step(press=each, hold=_duration(hold))

    def plug(self, port: str, source: AnyPath | Mapping[str, Any]) -> None:
        """Connects "pattern:smpte-bars@720p60", a picture or a video to an input."""
        __tracebackhide__ = True
        self.step(inputs={port: source})

    def unplug(self, port: str) -> None:
        __tracebackhide__ = True
        self.plug(port, "none")

    def power(self, state: Literal["on", "off", "cycle"]) -> None:
        """Switches the DC supply. `settle()` waits for the boot."""
        __tracebackhide__ = True
        self.step(power=state)

    @contextlib.contextmanager
    def fault(self, fault: str | Mapping[str, Any]) -> Iterator[None]:
        """`with board.fault("mute"):` has that fault inside the block, and none after it."""
        __tracebackhide__ = True
        self.step(fault=fault)
        try:
            yield
        finally:
            self.step(fault="none")

    # Time

    def settle(self) -> None:
        """Waits until boot, port switching, banners and a pass of source search are over."""
        __tracebackhide__ = True
        self.step(wait="settled")

    def skip(self, duration: Duration) -> None:
        """That much of the board's time passes at once."""
        __tracebackhide__ = True
        self.step(skip=_duration(duration))

    def speed(self, speed: Speed) -> None:
        """Paces the board's clock: 1 is real time, 0 stops it, and "max" skips its waits."""
        __tracebackhide__ = True
        self.step(speed=speed)
        self._speed = speed

    @contextlib.contextmanager
    def paused(self) -> Iterator[None]:
        """Inside the block, the board's time passes only in steps."""
        speed = self._speed
        self.speed(0)
        try:
            yield
        finally:
            self.speed(speed)

    def mark(self, name: str) -> None:
        __tracebackhide__ = True
        self.step(mark=name)

    def rewind(self, name: str) -> None:
        """Goes back to a `mark()`, exactly. The host's port stays open."""
        __tracebackhide__ = True
        self.step(rewind=name)

    def reset(self) -> None:
        """As a fresh start. The host's port stays open."""
        __tracebackhide__ = True
        self.step(reset=True)


class Launcher(Protocol):
    """The `dvemu` fixture. It takes what `Board` takes, and stops its boards after the test."""

    def __call__(self, rig: AnyPath | None = None, **keys: Any) -> Board:
        ...
