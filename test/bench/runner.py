"""How long `dvemu test` takes over a day of virtual time, and over 100 1080p golden images.

Usage: python3 test/bench/runner.py build/dvemu
"""
import json
import pathlib
import resource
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


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def seconds(program: str, folder: pathlib.Path, *options: str) -> tuple[float, float]:
    """By the clock, and on all processors together."""
    began, used = time.perf_counter(), processor_time()
    subprocess.run([program, "test", str(folder), "--jobs", "2", *options], check=True,
                   stdout=subprocess.DEVNULL)
    return time.perf_counter() - began, processor_time() - used


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        day, hundred = pathlib.Path(scratch, "day"), pathlib.Path(scratch, "hundred")
        write(day, "day", [{"wait": "24h"}])
        for contrast in range(1, 101):
            write(hundred, f"contrast-{contrast}", [{"send": f"82 'a{contrast:02X}'"}])
        print("| Job | Elapsed | Processor time | Target |\n|---|---|---|---|")
        for job, folder, target in (("A day of virtual time, then one golden image", day, 1),
                                    ("100 scenarios, one 1080p golden image each", hundred, 10)):
            seconds(program, folder, "--update")
            rounds = [seconds(program, folder) for _ in range(ROUNDS)]
            elapsed, used = map(statistics.median, zip(*rounds))
            print(f"| {job} | {elapsed:.2f} s | {used:.2f} s | under {target} s |")


if __name__ == "__main__":
    main(sys.argv[1])
