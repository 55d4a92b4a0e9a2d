#!/usr/bin/python3
"""Reply times on the pty against the line's arithmetic, and what an idle `serve` costs.

Usage: test/bench/serial_line.py   (DVEMU names the program; default build/dvemu)
Exits with status 1 if a median is over 10% off, or an idle board takes 1% of a core.
"""
import os
import pathlib
import statistics
import sys
import tempfile
import time

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "e2e"))
from served import exchange, opened, read_exactly, serve  # noqa: E402

BITS_PER_BYTE = 10
QUERY = b"\x81?"
REPLY_LENGTH = 4
BURST = 95
IDLE_SECONDS = 5


def seconds_for(fd: int, queries: int) -> float:
    start = time.perf_counter()
    os.write(fd, QUERY * queries)
    read_exactly(fd, REPLY_LENGTH * queries)
    return time.perf_counter() - start


def compare(name: str, times: list[float], queries: int, baud: int) -> bool:
    # Later queries cross while the first replies do.
    arithmetic = (len(QUERY) + REPLY_LENGTH * queries) * BITS_PER_BYTE / baud
    ratio = statistics.median(times) / arithmetic
    print(f"{name:34} {1000 * arithmetic:8.2f} ms on the line: median x{ratio:.3f}, "
          f"least x{min(times) / arithmetic:.3f}, most x{max(times) / arithmetic:.3f}")
    return abs(ratio - 1) <= 0.1


def reply_times(board: str) -> bool:
    with serve("--board", board, "--quiet", speed="1") as served, opened(served.pty) as fd:
        baud = int(served.addresses["board"][0].split()[-2])
        exchange(fd, QUERY)
        single = [seconds_for(fd, 1) for _ in range(50)]
        burst = [seconds_for(fd, BURST)]
    return (compare(f"{board} at {baud}, one query", single, 1, baud) &
            compare(f"{board} at {baud}, {BURST} queries", burst, BURST, baud))


def idle_share(boards: int) -> float:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as rig:
        print("{}", file=rig, flush=True)
        with serve(*[rig.name] * boards, "--tcp", "0", speed="1") as served:
            def nanoseconds() -> int:
                figures = pathlib.Path(f"/proc/{served.process.pid}/schedstat").read_text()
                return int(figures.split()[0])

            with opened(served.pty) as fd:
                exchange(fd, QUERY)
            before = nanoseconds()
            time.sleep(IDLE_SECONDS)
            share = (nanoseconds() - before) / (IDLE_SECONDS * 1e9)
    print(f"{boards} idle board(s): {100 * share:.3f}% of a core")
    return share


if __name__ == "__main__":
    results = [reply_times(board) for board in ("hsp-1920", "svx-4096")]
    results += [idle_share(boards) < 0.01 for boards in (1, 100)]
    sys.exit(not all(results))
