"""Runs the example suite many times beside busy processes, and counts the runs that fail."""
from __future__ import annotations

import argparse
import contextlib
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
# It also ends with its parent.
BUSY = "import os\nparent = os.getppid()\nwhile os.getppid() == parent: pass"


def run_suite(_: int) -> str | None:
    """Gives the output of a run that fails."""
    command = [sys.executable, "-m", "pytest", "-q", "-p", "dvemu.plugin", "-p", "no:cacheprovider",
               str(HERE / "example")]
    env = {**os.environ, "PYTHONPATH": str(HERE), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    try:
        done = subprocess.run(command, env=env, text=True, capture_output=True, timeout=300)
    except subprocess.TimeoutExpired as error:
        return str(error)
    return done.stdout + done.stderr if done.returncode else None


def main() -> int:
    cores = os.cpu_count() or 1
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=200)
    parser.add_argument("--jobs", type=int, default=2 * cores, help="suites at once")
    parser.add_argument("--busy", type=int, default=cores, help="processes that only spin")
    options = parser.parse_args()

    began, failed = time.monotonic(), 0
    with contextlib.ExitStack() as stack:
        for _ in range(options.busy):
            stack.callback(stack.enter_context(subprocess.Popen([sys.executable, "-c", BUSY])).kill)
        pool = ThreadPoolExecutor(options.jobs)
        stack.callback(pool.shutdown, cancel_futures=True)
        for output in filter(None, pool.map(run_suite, range(options.runs))):
            failed += 1
            print(output, flush=True)
        print(f"{failed} of {options.runs} runs failed, in {time.monotonic() - began:.0f} s; "
              f"load average {os.getloadavg()[0]:.1f} on {cores} cores")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
