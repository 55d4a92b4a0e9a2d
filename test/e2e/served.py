"""Starts `dvemu serve`, and talks to it as a host would."""
import contextlib
import json
import os
import pathlib
import select
import socket
import subprocess
import tempfile
import time
from typing import Any, Callable, Iterator

ROOT = pathlib.Path(__file__).resolve().parents[2]
DVEMU = os.environ.get("DVEMU", str(ROOT / "build/dvemu"))
PATIENCE = 30  # Seconds. Only a failing test waits this long.
SMALL = ("--panel", "generic-640x480")


def run(*words: Any, **options: Any) -> subprocess.CompletedProcess:
    return subprocess.run([DVEMU, *map(str, words)], capture_output=True, text=True,
                          timeout=4 * PATIENCE, **options)


def eventually(condition: Callable[[], Any]) -> Any:
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never came about"
        time.sleep(0.01)
    return result


def read_exactly(fd: int, count: int) -> bytes:
    data = b""
    while len(data) < count:
        assert select.select([fd], [], [], PATIENCE)[0], f"only {data!r} came"
        more = os.read(fd, count - len(data))
        assert more, f"the far end closed after {data!r}"
        data += more
    return data


def exchange(fd: int, command: bytes, answer_length: int = 2) -> bytes:
    """Gives what follows the echo."""
    os.write(fd, command)
    reply = read_exactly(fd, len(command) + answer_length)
    assert reply.startswith(command)
    return reply[len(command):]


@contextlib.contextmanager
def opened(path: Any) -> Iterator[int]:
    fd = os.open(path, os.O_RDWR | os.O_NOCTTY)
    try:
        yield fd
    finally:
        os.close(fd)


class Served:
    def __init__(self, process: subprocess.Popen, log: pathlib.Path) -> None:
        self.process = process
        self.log_file = log
        self.addresses: dict[str, list[str]] = {}
        assert process.stdout
        while (line := process.stdout.readline().strip()) != "ready":
            assert line, self.log()
            kind, address = line.split(" ", 1)
            self.addresses.setdefault(kind, []).append(address)
        self.pty = self.addresses["pty"][0]

    def log(self) -> str:
        return self.log_file.read_text()

    def connect(self, kind: str = "tcp", index: int = 0) -> socket.socket:
        host, port = self.addresses[kind][index].rsplit(":", 1)
        return socket.create_connection((host, int(port)))

    def control(self) -> socket.socket:
        client = socket.socket(socket.AF_UNIX)
        client.settimeout(PATIENCE)
        client.connect(self.addresses["control"][0])
        return client

    def step(self, **step: Any) -> Any:
        with self.control() as client, client.makefile("rw") as stream:
            print(json.dumps(step), file=stream, flush=True)
            answer = json.loads(stream.readline())
        assert answer["ok"], answer
        return answer.get("value")

    def stop(self) -> int:
        self.process.terminate()
        return self.process.wait(PATIENCE)


@contextlib.contextmanager
def serve(*words: Any, speed: str = "max", **options: Any) -> Iterator[Served]:
    """A board with a control socket, which must end with status 0 unless the test ends it."""
    with tempfile.TemporaryDirectory() as folder:
        log = pathlib.Path(folder, "log")
        command = [DVEMU, "serve", "--speed", speed, "--control", f"{folder}/control", *words]
        with log.open("w") as stderr, subprocess.Popen(
                list(map(str, command)), stdout=subprocess.PIPE, stderr=stderr, text=True,
                **options) as process:
            try:
                served = Served(process, log)
                yield served
                assert process.returncode is not None or served.stop() == 0, served.log()
            finally:
                process.kill()
