"""Runs the app on a private X server, and works it with real clicks, keys and drops."""
import contextlib
import json
import os
import pathlib
import subprocess
import urllib.parse
from typing import Any, Iterator

import pytest
from PIL import Image, ImageGrab
from Xlib import X, Xatom, display as xlib
from Xlib.protocol import event as xevent

from served import DVEMU, PATIENCE, Served, eventually


@contextlib.contextmanager
def x_server(width: int, height: int) -> Iterator[str]:
    """Gives the display's name."""
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-dpi", "96",
               "-screen", "0", f"{width}x{height}x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          text=True) as server:
        try:
            assert server.stdout
            yield ":" + str(int(server.stdout.readline()))
        finally:
            server.terminate()


def screen_fixture() -> Any:
    """A fixture of the smallest screen in common use, for a module's tests to share."""
    @pytest.fixture(scope="module")
    def screen() -> Iterator[str]:
        with x_server(1280, 720) as name:
            yield name
    return screen


def hand_over(request: Any, target: Any, text: str) -> None:
    """Answers a request for a selection."""
    target.change_property(request.property or Xatom.PRIMARY, request.target, 8, text.encode())
    target.send_event(xevent.SelectionNotify(
        time=request.time, requestor=target, selection=request.selection, target=request.target,
        property=request.property))


class Window(Served):
    def __init__(self, process: subprocess.Popen, folder: pathlib.Path, display: str) -> None:
        super().__init__(process, folder / "log")
        self.display = display
        self.map_file = folder / "map"
        eventually(self.map_file.exists)
        self.id = self.xdotool("search", "--sync", "--name", "^dvemu").split()[0]
        self.xdotool("windowmove", self.id, 0, 0, "windowfocus", "--sync", self.id,
                     "mousemove", 2, 2)
        self.rest()

    def xdotool(self, *words: Any) -> str:
        return subprocess.run(["xdotool", *map(str, words)], check=True, capture_output=True,
                              text=True, timeout=PATIENCE,
                              env={**os.environ, "DISPLAY": self.display}).stdout

    def map(self) -> dict:
        assert self.process.poll() is None, self.log()
        return json.loads(self.map_file.read_text())

    def rest(self) -> None:
        eventually(lambda: not self.map()["rendering"])

    def label(self, name: str) -> str | None:
        return self.map()["controls"].get(name, {}).get("label")

    def reads(self, name: str, text: str) -> None:
        """Waits until the control is there, with that in its label."""
        eventually(lambda: (label := self.label(name)) is not None and text in label)

    def lacks(self, name: str) -> None:
        eventually(lambda: self.label(name) is None)

    def box(self, name: str) -> list[int]:
        return eventually(lambda: self.map()["controls"].get(name))["box"]

    def point(self, name: str, across: float = 0.5, down: float = 0.5) -> None:
        x, y, width, height = self.box(name)
        assert width and height, f"{name} is scrolled out of sight"
        self.xdotool("mousemove", x + int(width * across), y + int(height * down))

    def click(self, name: str) -> None:
        self.point(name)
        self.xdotool("click", "--delay", 0, 1)

    def keys(self, *keys: str) -> None:
        self.xdotool("key", *keys)

    def type(self, text: Any) -> None:
        """A newline is the Return key."""
        self.xdotool("type", "--delay", 1, str(text).replace("\n", "\r"))

    def save(self, row: str, path: Any) -> None:
        self.click("save")
        self.click(f"row.{row}")
        self.reads("dialog", f"Save: {row}")
        self.type(path)
        self.keys("Return")

    def tab_to(self, name: str) -> None:
        """From the Jumpers tab."""
        self.keys("j")
        eventually(lambda: self.map()["focus"] == "tab.jumpers")
        for _ in range(100):
            before = self.map()["focus"]
            if before == name:
                return
            self.keys("Tab")
            eventually(lambda: self.map()["focus"] != before)
        raise AssertionError(f"Tab never reaches {name}")

    def screen(self, name: str | None = None) -> Image.Image:
        image = ImageGrab.grab(xdisplay=self.display)
        x, y, width, height = self.box(name) if name else (0, 0, *image.size)
        return image.crop((x, y, x + width, y + height))

    def close(self) -> None:
        """Plays the part of a window manager whose close button is clicked."""
        with contextlib.closing(xlib.Display(self.display)) as server:
            target = server.create_resource_object("window", int(self.id))
            target.send_event(xevent.ClientMessage(
                window=target, client_type=server.intern_atom("WM_PROTOCOLS"),
                data=(32, [server.intern_atom("WM_DELETE_WINDOW"), 0, 0, 0, 0])))
            server.sync()

    def paste(self, text: str, until: str) -> None:
        """Owns the clipboard and presses Ctrl+V, until that control is there."""
        with contextlib.closing(xlib.Display(self.display)) as server:
            owner = server.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
            owner.set_selection_owner(server.intern_atom("CLIPBOARD"), X.CurrentTime)
            server.sync()
            self.keys("ctrl+v")

            def serve() -> bool:
                if server.pending_events():
                    if (event := server.next_event()).type == X.SelectionRequest:
                        hand_over(event, event.requestor, text)
                        server.sync()
                return self.label(until) is not None
            eventually(serve)

    def drop(self, path: pathlib.Path) -> None:
        """Plays a file manager's part in the XDND protocol."""
        with contextlib.closing(xlib.Display(self.display)) as server:
            atom = server.intern_atom
            source = server.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
            target = server.create_resource_object("window", int(self.id))
            source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
            for kind, words in [("XdndEnter", [5 << 24, atom("text/uri-list"), 0, 0]),
                                ("XdndPosition", [0, 0, 0, atom("XdndActionCopy")]),
                                ("XdndDrop", [0, 0, 0, 0])]:
                target.send_event(xevent.ClientMessage(window=target, client_type=atom(kind),
                                                       data=(32, [source.id, *words])))
            request = eventually(lambda: server.pending_events() and
                                 (event := server.next_event()).type == X.SelectionRequest and
                                 event)
            hand_over(request, target, f"file://{urllib.parse.quote(str(path))}\r\n")
            eventually(lambda: server.pending_events() and
                       getattr(server.next_event(), "client_type", 0) == atom("XdndFinished"))


@contextlib.contextmanager
def app(display: str, folder: pathlib.Path, *words: Any, **variables: str) -> Iterator[Window]:
    """The app, with its state and its files in `folder`. It must end with status 0."""
    (folder / "map").unlink(missing_ok=True)
    # SDL never shuts libdbus down, which a build with sanitizers would take for our leak.
    (folder / "leaks").write_text("leak:libdbus-1\n")
    environment = {**os.environ, "LSAN_OPTIONS": f"suppressions={folder}/leaks",
                   "DBUS_SESSION_BUS_ADDRESS": "disabled:", "DBUS_SYSTEM_BUS_ADDRESS": "disabled:",
                   "DISPLAY": display, "SDL_VIDEODRIVER": "x11",
                   "SDL_RENDER_DRIVER": "software", "SDL_FRAMEBUFFER_ACCELERATION": "0",
                   "SDL_AUDIODRIVER": "dummy", "XDG_STATE_HOME": str(folder / "state"),
                   "DVEMU_WINDOW_MAP": str(folder / "map"), **variables}
    command = [DVEMU, "run", "--control", "control", *map(str, words)]
    with (folder / "log").open("w") as log, subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=log, text=True, cwd=folder,
            env=environment) as process:
        try:
            window = Window(process, folder, display)
            window.addresses["control"] = [str(folder / "control")]
            yield window
            assert process.returncode is not None or window.stop() == 0, window.log()
        finally:
            process.kill()
