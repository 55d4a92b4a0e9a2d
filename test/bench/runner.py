"""How long `dvemu test` takes over a day of virtual time, and over 100 1080p golden images.

Usage: python3 test/bench/runner.py build/dvemu
"""
import json
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

ROUNDS = 5


def write(folder: pathlib.Path, name: str, steps: list[dict[str, str]]) -> None:
    folder.mkdir(exist_ok=True)
    steps = [*steps, {"golden": f"{name}.png"}]
    (folder / f"{name}.json").write_text(json.dumps({"board": "hsp-1920", "steps": steps}))


def seconds(program: str, folder: pathlib.Path, *options: str) -> float:
    began = time.perf_counter()
    subprocess.run([program, "test", str(folder), "--jobs", "2", *options], check=True,
                   stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        day, hundred = pathlib.Path(scratch, "day"), pathlib.Path(scratch, "hundred")
        write(day, "day", [{"wait": "24h"}])
        for contrast in range(1, 101):
            write(hundred, f"contrast-{contrast}", [{"send": f"82 'a{contrast:02X}'"}])
        print(f"| Job | Median of {ROUNDS} | Target |\n|---|---|---|")
        for job, folder, target in (("A day of virtual time, then one golden image", day, 1),
                                    ("100 scenarios, one 1080p golden image each", hundred, 10)):
            seconds(program, folder, "--update")
            median = statistics.median(seconds(program, folder) for _ in range(ROUNDS))
            print(f"| {job} | {median:.2f} s | under {target} s |")


if __name__ == "__main__":
    main(sys.argv[1])
