#!/usr/bin/python3
"""Processor time and peak memory of each kind of job, at a usual size and at ten times that.

Usage: test/bench/growth.py DVEMU
"""
import json
import os
import pathlib
import subprocess
import sys
import tempfile
from typing import Callable

Job = Callable[[pathlib.Path, int], list[str]]


def scenario(path: pathlib.Path, steps: list[dict[str, object]]) -> str:
    path.write_text(json.dumps({"panel": "generic-640x480", "steps": steps}, indent=1))
    return str(path)


def steps(folder: pathlib.Path, count: int) -> list[str]:
    pair: list[dict[str, object]] = [{"send": "81 '?'", "reply": "81 '?32'"},
                                     {"expect": {"settings.brightness": 50}}]
    return ["test", scenario(folder / "steps.json", pair * (count // 2))]


def scenarios(folder: pathlib.Path, count: int) -> list[str]:
    for number in range(count):
        scenario(folder / f"{number}.json", [{"press": "menu"}])
    return ["test", str(folder), "--jobs", "1"]


def serial_bytes(folder: pathlib.Path, count: int) -> list[str]:
    return ["test", scenario(folder / "bytes.json", [{"send": "F7 " * count}])]


def megapixels(folder: pathlib.Path, count: int) -> list[str]:
    picture = folder / "picture.png"
    subprocess.run(["ffmpeg", "-v", "error", "-f", "lavfi", "-i", f"testsrc2=s=4000x{250 * count}",
                    "-frames:v", "1", str(picture)], check=True)
    return ["render", "--input", f"hdmi1={picture}", "-o", str(folder / "out.png")]


def boards(folder: pathlib.Path, count: int) -> list[str]:
    return ["serve", *[scenario(folder / "rig.json", [])] * count, "--", "true"]


def measure(program: str, job: Job, size: int) -> tuple[float, float]:
    """Seconds and megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        # GNU time reports the program's own peak, where wait4() here would count this process's.
        usage = pathlib.Path(folder) / "usage"
        subprocess.run(["/usr/bin/time", "-o", str(usage), "-f", "%U %S %M", program,
                        *job(pathlib.Path(folder), size)], check=True, stdout=subprocess.DEVNULL,
                       stderr=subprocess.DEVNULL)
        user, system, kilobytes = map(float, usage.read_text().split())
    return user + system, kilobytes / 1024


def main() -> None:
    jobs: list[tuple[str, Job, int]] = [
        ("Steps in a scenario", steps, 10_000), ("Scenarios", scenarios, 100),
        ("Serial bytes in one step", serial_bytes, 100_000),
        ("Megapixels in a picture", megapixels, 2), ("Boards in one `serve`", boards, 20)]
    print("| Job | Usual size | Processor s | Peak MB | At ten times: s | MB |")
    print("|---|---:|---:|---:|---:|---:|")
    for name, job, size in jobs:
        usual, large = (measure(os.path.abspath(sys.argv[1]), job, n) for n in (size, 10 * size))
        print(f"| {name} | {size} | {usual[0]:.2f} | {usual[1]:.0f} | {large[0]:.2f} | "
              f"{large[1]:.0f} |", flush=True)


if __name__ == "__main__":
    main()
