"""The pytest plugin: the `dvemu` fixture, and what a failed test shows of its boards."""
from __future__ import annotations

import contextlib
import re
import tempfile
import zlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Generator, Iterator

import pytest

from .board import AnyPath, Board, Launcher
from .errors import DvemuError, StepError

_MOST_MESSAGES = 100


@dataclass
class _Evidence:
    sections: dict[str, str] = field(default_factory=dict)
    picture: bytes = b""


def _gather(board: Board) -> _Evidence:
    evidence = _Evidence()
    try:
        traffic = board.traffic()
        lines = [str(message) for message in traffic[-_MOST_MESSAGES:]]
        if len(traffic) > len(lines):
            lines.insert(0, f"({len(traffic) - len(lines)} earlier entries are left out)")
        evidence.sections["serial traffic"] = "\n".join(lines) or "Nothing reached the board."
        evidence.sections["findings"] = "\n".join(map(str, board.findings())) or "None."
        with tempfile.TemporaryDirectory() as folder:
            evidence.picture = board.capture(Path(folder, "glass.png")).read_bytes()
    except (DvemuError, StepError) as error:
        evidence.sections["trouble"] = str(error)
    return evidence


class _WatchedBoard(Board):
    """A test may close its board before it fails, as a `with` block does."""

    _UPDATE_OPTION = "--dvemu-update"
    last_evidence: _Evidence | None = None

    def close(self) -> None:
        self.last_evidence = self.evidence()
        super().close()

    def evidence(self) -> _Evidence:
        return self.last_evidence or _gather(self)


_BOARDS: pytest.StashKey[list[_WatchedBoard]] = pytest.StashKey()
# Older versions of pluggy have no types.
_Hook = Callable[[pytest.Item], Generator[None, Any, None]]
_wraps_hook: Callable[[_Hook], _Hook] = pytest.hookimpl(hookwrapper=True)


def _boards_of(item: pytest.Item) -> list[_WatchedBoard]:
    return item.stash.setdefault(_BOARDS, [])


def _out_folder(item: pytest.Item) -> Path:
    """The checksum keeps tests apart whose names differ only in what a file name cannot hold."""
    given = item.config.getoption("dvemu_out")
    top = item.config.invocation_params.dir / given if given else item.config.rootpath / "dvemu-out"
    name = re.sub(r"[^A-Za-z0-9_.]+", "-", item.name).strip("-")[:100]
    return Path(top, f"{name}-{zlib.crc32(ascii(item.nodeid).encode()):08x}")


def _keep_picture(picture: bytes, path: Path) -> str:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(picture)
    except OSError as error:
        return f"It could not be kept: {error}"
    return str(path)


def _add_evidence(item: pytest.Item, report: pytest.TestReport) -> None:
    boards = _boards_of(item)
    for number, board in enumerate(boards, 1):
        evidence = board.evidence()
        sections = dict(evidence.sections)
        if evidence.picture:
            path = _out_folder(item) / f"board-{number}.png"
            sections["picture"] = _keep_picture(evidence.picture, path)
        name = f"{board.title} (board {number})" if len(boards) > 1 else board.title
        report.sections += [(f"{name}: {title}", text) for title, text in sections.items()]


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("dvemu", "emulated display boards")
    group.addoption("--dvemu-update", action="store_true",
                    help="write the golden images that are missing or have changed")
    group.addoption("--dvemu-out", metavar="DIR",
                    help="where the pictures of failed tests go (default: dvemu-out)")


@pytest.fixture
def dvemu(request: pytest.FixtureRequest) -> Iterator[Launcher]:
    """Starts emulated boards, as in `dvemu(board="hsp-1920")`, and stops them after the test."""
    boards = _boards_of(request.node)
    boards.clear()  # A test may be run again.
    defaults = {"folder": request.path.parent, "out": _out_folder(request.node),
                "update": request.config.getoption("dvemu_update")}

    def launch(rig: AnyPath | None = None, **keys: Any) -> Board:
        __tracebackhide__ = True
        try:
            board = _WatchedBoard(rig, **{**defaults, **keys})
        except DvemuError as error:
            raise DvemuError(*error.args) from None  # The test's own line is the place to show.
        boards.append(board)
        stopping.callback(Board.close, board)
        return board

    with contextlib.ExitStack() as stopping:
        yield launch


@_wraps_hook
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    report = (yield).get_result()
    if report.when == "teardown":
        # On the report, since under xdist the summary is printed by another process.
        report.dvemu_updates = [line for board in _boards_of(item) for line in board.updates]
    elif report.failed:
        _add_evidence(item, report)


def pytest_terminal_summary(terminalreporter: Any) -> None:
    lines = [line for reports in terminalreporter.stats.values() for report in reports
             for line in getattr(report, "dvemu_updates", [])]
    if lines:
        terminalreporter.section("golden images to look at")
        terminalreporter.line("\n".join(sorted(lines)))
