"""Measures dvemu beside its peers, and prints the tables of docs/performance.md.

Usage: report.py BUILD-FOLDER [SECTION...]

With DVEMU_RELEASE naming another build of the program, its start-up is timed too.
"""

import json
import os
import pathlib
import platform
import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
import unittest.mock
from typing import Any, Callable, Iterable, Sequence

from rigs import (ADDED_KERNELS, CLIFFS, COLOUR, EVERY_STAGE_KERNELS, EVERYTHING, FULL_HD, HD,
                  OPEN_MENU, PLAIN_4K, SLOW_PATHS, UHD, Case, Family, Json, svx)

ROUNDS = 15
# Otherwise ffmpeg maps each 4K frame afresh, and page faults can take more than half of its time.
KEEP_MEMORY = "glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=4000000000"


def processor_ms(command: Sequence[Any]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def output_of(*command: Any) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def bench(build: pathlib.Path, keys: Json, threads: int, *options: str, frames: int = 15) -> Json:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(keys, file)
        file.flush()
        return json.loads(output_of(build / "dvemu", "bench", file.name, "--json", *options,
                                    "--frames", str(frames), "--threads", str(threads)))


def ffmpeg_chain(source: str, panel: str, bits: int) -> Json:
    """One picture is drawn and then looped. A short run gives the cost of that and of starting."""
    filters = [f"zscale=s={panel}:f=bicubic",
               "colorchannelmixer=rr=.9:rg=.1:gg=.9:gb=.1:bb=.9:br=.1",
               "lutrgb=" + ":".join(f"{channel}=gammaval(1.09)" for channel in "rgb")]
    if bits == 8:
        filters += ["format=gbrp10le", "zscale=dither=ordered", "format=gbrp"]
    pictures = f"testsrc2=s={source},format=gbrp10le,trim=end_frame=1,loop=-1:1"
    short, long = (processor_ms([
        "env", f"GLIBC_TUNABLES={KEEP_MEMORY}", "ffmpeg", "-nostdin", "-threads", "1",
        "-filter_threads", "1", "-f", "lavfi", "-i", pictures, "-vf", ",".join(filters),
        "-frames:v", str(frames), "-f", "null", "-"]) for frames in (5, 35))
    return {"processor_ms": (long - short) / 30}


def by_turns(*runs: Callable[[], Json], rounds: int = ROUNDS) -> list[list[Json]]:
    """Each one's results, round by round."""
    return [list(results) for results in zip(*([run() for run in runs] for _ in range(rounds)))]


def middle(results: Sequence[Json], key: str = "processor_ms") -> float:
    return statistics.median(result[key] for result in results)


def over(ours: Sequence[Json], theirs: Sequence[Json], key: str = "processor_ms") -> float:
    """The host's other load comes and goes within seconds, and can double a time. Two runs of one
    round mostly meet the same load, so their ratio holds where a ratio of medians does not."""
    return statistics.median(a[key] / b[key] for a, b in zip(ours, theirs))


def table(title: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n### {title}\n")
    print("| " + " | ".join(heads) + " |\n|---|" + "---:|" * (len(heads) - 1))
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)


def scaling(build: pathlib.Path, cap: str = "") -> None:
    def row(source: str, target: str) -> list[str]:
        result = json.loads(output_of(build / "bench-scalers", source, target))
        if max(each["mean_difference"] for each in result.values()) > 2:
            sys.exit(f"the scalers did not make the same picture: {result}")
        ours, zimg, swscale = (result[name]["ms"] for name in ("dvemu", "zimg", "swscale"))
        return [f"{source} to {target}",
                *(f"{figure:.2f}" for figure in (ours, zimg, swscale, ours / zimg, ours / swscale))]

    cases = [(HD, FULL_HD), (FULL_HD, UHD), (FULL_HD, "1024x768"), (UHD, FULL_HD), (UHD, "960x540")]
    table("Scaling alone" + cap,
          ["Processor ms a frame", "dvemu", "zimg", "swscale", "dvemu / zimg", "dvemu / swscale"],
          (row(*case) for case in cases))


def chain(build: pathlib.Path, cap: str = "") -> None:
    rows, profiles = [], {}
    for source, panel, bits in (HD, FULL_HD, 8), (FULL_HD, UHD, 10):
        every_stage = svx(source, panel, EVERYTHING, encoding="ycbcr444", bits=10)
        alike, ffmpeg, everything = by_turns(
            lambda: bench(build, svx(source, panel, COLOUR, bits=10), 1),
            lambda: ffmpeg_chain(source, panel, bits),
            lambda: bench(build, every_stage, 1, *OPEN_MENU))
        name = f"{source} to {panel}, {bits} bits"
        shares = [result["stages_ms"] for result in everything]
        profiles[name] = {stage: middle(shares, stage) for stage in shares[0]}
        rows.append([name, f"{middle(ffmpeg):.1f}"])
        for ours in alike, everything:
            rows[-1] += [f"{middle(ours):.1f}", f"{over(ours, ffmpeg):.2f}"]
    table("The whole chain, on one thread" + cap,
          ["Processor ms a frame", "ffmpeg", "dvemu, like steps", "Ratio", "dvemu, every stage",
           "Ratio"], rows)
    stages = list(dict.fromkeys(stage for profile in profiles.values() for stage in profile))
    table("Where the time goes, with every stage at work" + cap, ["Processor ms a frame", *stages],
          ([name, *(f"{profile.get(stage, 0):.1f}" for stage in stages)]
           for name, profile in profiles.items()))


def kernels(build: pathlib.Path, cap: str = "") -> None:
    def alone() -> Json:
        return json.loads(output_of(build / "bench-kernels"))

    def total(times: Json, frames: dict[str, float]) -> Json:
        return {"processor_ms": sum(times[name] * share for name, share in frames.items())}

    plain, times, ffmpeg = by_turns(lambda: bench(build, PLAIN_4K.keys, 1), alone,
                                    lambda: ffmpeg_chain(FULL_HD, UHD, 10))
    table("Kernels alone" + cap, ["Processor ms for 4K", *times[0]],
          [["In the first cache", *(f"{middle(times, name):.1f}" for name in times[0])]])
    floors = [("Every stage, over ffmpeg's chain at 4K", EVERY_STAGE_KERNELS, ffmpeg),
              *((f"Added for {name}, over plain 4K", frames, plain)
                for name, frames in ADDED_KERNELS.items())]
    table("What the kernels alone come to" + cap, ["Their time", "Ratio"],
          ([name, f"{over([total(each, frames) for each in times], rival):.2f}"]
           for name, frames, rival in floors))


def avx2(build: pathlib.Path) -> None:
    best = bench(build, {}, 1, frames=1)["kernels"]
    if best not in ("avx2", "avx512"):
        print("\nSKIP avx2: this processor lacks it")
        return
    cap = {"DVEMU_CPU": "avx2", "LD_PRELOAD": str(build / "cap-at-avx2.so")}
    with unittest.mock.patch.dict(os.environ, cap):
        scaling(build, ", all capped at AVX2")
        chain(build, ", all capped at AVX2")
        kernels(build, ", all capped at AVX2")
        slow_paths(build, ", capped at AVX2")


def compare(build: pathlib.Path, title: str, families: Sequence[Family], rounds: int) -> None:
    def rows(family: Family) -> Iterable[list[str]]:
        def run(case: Case) -> Callable[[], Json]:
            return lambda: bench(build, case.keys, 1, *case.options, frames=10)

        pairs = [by_turns(run(family.plain), run(case), rounds=rounds) for case in family.others]
        every_plain = [result for plain, _ in pairs for result in plain]
        yield [f"**{family.plain.name}**: {middle(every_plain):.1f} processor ms a frame", ""]
        for case, (plain, results) in zip(family.others, pairs):
            yield [case.name, f"{over(results, plain):.2f}"]

    table(title, ["On one thread", "Time over the plain rig's"],
          (row for family in families for row in rows(family)))


def slow_paths(build: pathlib.Path, cap: str = "") -> None:
    compare(build, "The slow paths" + cap, SLOW_PATHS, 3 * ROUNDS)


def cliffs(build: pathlib.Path) -> None:
    compare(build, "The search for cliffs", CLIFFS, ROUNDS)


def real_time(build: pathlib.Path) -> None:
    def row(name: str, keys: Json, *options: str) -> list[str]:
        # Some kernels keep a process's threads on one processor until it has been busy a while.
        frames = round(2 * bench(build, keys, 1, *options)["fps"])
        one, two = by_turns(lambda: bench(build, keys, 1, *options, frames=frames),
                            lambda: bench(build, keys, 2, *options, frames=frames), rounds=5)
        return [name, f"{middle(one, 'fps'):.0f}", f"{middle(two, 'fps'):.0f}",
                f"{over(two, one, 'fps'):.2f}", f"{middle(two, 'peak_memory_mb'):.0f}"]

    four = ("dp", "hdmi1", "hdmi2", "hdmi3")
    cases = [
        ("720p to 1080p, HSP-1920v2", {"inputs": {"hdmi1": "pattern:moving@720p60"}}),
        ("4K", svx(UHD, UHD, {}, bits=10)),
        ("4K, picture controls", svx(UHD, UHD, COLOUR, bits=10)),
        ("4K, rotated 90 degrees", svx(UHD, UHD, {"orientation": "90"}, bits=10)),
        ("4K, rotated, picture controls", svx(UHD, UHD, {**COLOUR, "orientation": "90"}, bits=10)),
        ("Four 1080p windows", svx(FULL_HD, UHD, {"layout": "quad"}, four)),
        ("1080p to 4K, every stage", svx(FULL_HD, UHD, EVERYTHING, encoding="ycbcr444", bits=10),
         *OPEN_MENU),
    ]
    with tempfile.NamedTemporaryFile(suffix=".y4m") as video:
        output_of("ffmpeg", "-v", "error", "-y", "-f", "lavfi", "-i", f"testsrc2=s={FULL_HD}:r=60",
                  "-frames:v", "30", "-pix_fmt", "yuv420p", video.name)
        cases += [(f"A video file at {mode}, HSP-1920v2",
                   {"inputs": {"hdmi1": f"{video.name}@{mode}"}})
                  for mode in ("1080p60", "1080i60")]
        table("Real time", ["Frames a second", "One thread", "Two threads", "Gain", "Peak MB"],
              (row(*case) for case in cases))


def sizes(build: pathlib.Path) -> None:
    def run(size: str) -> Callable[[], Json]:
        width, height = map(int, size.split("x"))
        panel = {"width": width, "height": height, "link": "lvds", "channels": 2, "bits": 10}
        keys = {**svx(size, size, COLOUR, bits=10), "panel": panel, "custom_timing": True}
        return lambda: bench(build, keys, 1, frames=120_000_000 // (width * height))

    names = ["640x480", "1024x768", FULL_HD, UHD]
    table("Time for a pixel", ["Input and panel", *names],
          [["Processor ns", *(f"{1e6 * middle(each) / each[0]['width'] / each[0]['height']:.2f}"
                              for each in by_turns(*map(run, names)))]])


def rest(build: pathlib.Path) -> None:
    def start_up(program: Any) -> Callable[[], Json]:
        def run() -> Json:
            quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
            began = time.perf_counter()
            # The subprocess module would add a millisecond of its own.
            child = os.posix_spawn(program, [program, "list", "boards"], {}, file_actions=quiet)
            if os.waitpid(child, 0)[1] != 0:
                sys.exit(f"{program} could not list its boards")
            return {"ms": 1000 * (time.perf_counter() - began)}
        return run

    def libraries(program: Any) -> int:
        return len(output_of("ldd", program).splitlines())

    seconds = 10
    serving = processor_ms([build / "dvemu", "serve", "--", "sleep", str(seconds)])
    programs = {"`dvemu list boards`": build / "dvemu"}
    if "DVEMU_RELEASE" in os.environ:
        release = pathlib.Path(os.environ["DVEMU_RELEASE"])
        programs[f"The same in {output_of(release, '--version').strip()}"] = release
    start_ups = by_turns(*map(start_up, programs.values()), rounds=10 * ROUNDS)
    table("At rest", ["Measure", "Figure"], [
        [f"`dvemu serve` for {seconds} idle seconds, start-up included",
         f"{serving / seconds / 10:.2f}% of a core"],
        *([name, f"{middle(results, 'ms'):.1f} ms, {libraries(program)} shared libraries"]
          for (name, program), results in zip(programs.items(), start_ups)),
    ])


def describe_machine(build: pathlib.Path) -> str:
    cpuinfo = pathlib.Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    zimg = output_of("pkg-config", "--modversion", "zimg").strip()
    ffmpeg = output_of("ffmpeg", "-version").split()[2].split("-")[0]
    return (f"{model[1] if model else platform.machine()}, {os.cpu_count()} processors, "
            f"{bench(build, {}, 1, frames=1)['kernels']} kernels; zimg {zimg}, ffmpeg {ffmpeg}.")


def main(build: pathlib.Path, wanted: list[str]) -> None:
    sections: dict[str, Callable[[pathlib.Path], None]] = {
        section.__name__: section
        for section in (scaling, chain, kernels, avx2, slow_paths, cliffs, real_time, sizes, rest)}
    if not set(wanted) <= set(sections):
        sys.exit("the sections are " + ", ".join(sections))
    print(describe_machine(build), f"Load average at the start: {os.getloadavg()[0]:.1f}.")
    processors = os.sched_getaffinity(0)
    for name in wanted or sections:
        # A shared host's processors differ in speed, and runs by turns tend to land on one each.
        os.sched_setaffinity(0, processors if name == "real_time" else {min(processors)})
        sections[name](build)


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]).resolve(), sys.argv[2:])
