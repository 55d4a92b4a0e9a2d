"""Measures dvemu beside its peers, and prints the tables of docs/performance.md.

Usage: report.py BUILD-FOLDER [SECTION...]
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
from typing import Any, Callable, Iterable, Sequence

Json = dict[str, Any]

ROUNDS = 5
HD, FULL_HD, UHD = "1280x720", "1920x1080", "3840x2160"

# What ffmpeg's chain does too: a colour matrix and a curve for each channel.
COLOUR = {"brightness": 52, "contrast": 48, "saturation": 55, "hue": 53, "sharpness": 75,
          "gamma": "2.4", "colour_temperature": "7500K"}
EVERYTHING = {**COLOUR, "colour_effect": "user", "red_hue": 60, "cyan_saturation": 40,
              "overdrive": "on", "orientation": "180", "osd_timeout": "on", "osd_transparency": 30}
OPEN_MENU = ["--send", "F7"]
# Otherwise ffmpeg maps each 4K frame afresh, and page faults can take more than half of its time.
KEEP_MEMORY = "glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=4000000000"


def rig(source: str, panel: str, settings: Json, ports: Sequence[str] = ("dp",),
        **signal: Any) -> Json:
    """An SVX-4096, which has every stage, with a moving picture on each port."""
    inputs = {port: {"source": "pattern:moving", "mode": f"{source}p60", **signal}
              for port in ports}
    return {"board": "svx-4096", "panel": f"generic-{panel}", "inputs": inputs,
            "settings": {"overscan": "off", **settings}}


def processor_ms(command: Sequence[Any]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def output_of(*command: Any) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def bench(build: pathlib.Path, keys: Json, threads: int, *options: str, frames: int = 30) -> Json:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(keys, file)
        file.flush()
        return json.loads(output_of(build / "dvemu", "bench", file.name, "--json", *options,
                                    "--frames", str(frames), "--threads", str(threads)))


def ffmpeg_chain(source: str, panel: str, bits: int) -> Json:
    """One picture is drawn and then looped. A short run is taken off a long one, so that neither
    drawing nor starting up counts."""
    filters = [f"zscale=s={panel}:f=bicubic",
               "colorchannelmixer=rr=.9:rg=.1:gg=.9:gb=.1:bb=.9:br=.1",
               "lutrgb=" + ":".join(f"{channel}=gammaval(1.09)" for channel in "rgb")]
    if bits == 8:
        filters += ["format=gbrp10le", "zscale=dither=ordered", "format=gbrp"]

    def run(frames: int) -> float:
        pictures = f"testsrc2=s={source},format=gbrp10le,trim=end_frame=1,loop=-1:1"
        return processor_ms(["env", f"GLIBC_TUNABLES={KEEP_MEMORY}",
                             "ffmpeg", "-nostdin", "-threads", "1", "-filter_threads", "1",
                             "-f", "lavfi", "-i", pictures, "-vf", ",".join(filters),
                             "-frames:v", str(frames), "-f", "null", "-"])
    return {"processor_ms": (run(65) - run(5)) / 60}


def by_turns(key: str, *runs: Callable[[], Json]) -> list[Json]:
    """Each one's median result. Taking turns spreads the machine's other load over all of them."""
    rounds = [[run() for run in runs] for _ in range(ROUNDS)]
    return [sorted(results, key=lambda result: result[key])[ROUNDS // 2]
            for results in zip(*rounds)]


def table(title: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n### {title}\n")
    print("| " + " | ".join(heads) + " |\n|---|" + "---:|" * (len(heads) - 1))
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)


def scaling(build: pathlib.Path) -> None:
    def row(source: str, target: str) -> list[str]:
        result = json.loads(output_of(build / "bench-scalers", source, target))
        if max(each["mean_difference"] for each in result.values()) > 2:
            sys.exit(f"the scalers did not make the same picture: {result}")
        ours, zimg, swscale = (result[name]["ms"] for name in ("dvemu", "zimg", "swscale"))
        return [f"{source} to {target}",
                *(f"{figure:.2f}" for figure in (ours, zimg, swscale, ours / zimg, ours / swscale))]

    cases = [(HD, FULL_HD), (FULL_HD, UHD), (FULL_HD, "1024x768"), (UHD, FULL_HD), (UHD, "960x540")]
    table("Scaling alone",
          ["Processor ms a frame", "dvemu", "zimg", "swscale", "dvemu / zimg", "dvemu / swscale"],
          (row(*case) for case in cases))


def chain(build: pathlib.Path) -> None:
    rows, profiles = [], {}
    for source, panel, bits in (HD, FULL_HD, 8), (FULL_HD, UHD, 10):
        every_stage = rig(source, panel, EVERYTHING, encoding="ycbcr444", bits=10)
        theirs, alike, everything = by_turns(
            "processor_ms",
            lambda: ffmpeg_chain(source, panel, bits),
            lambda: bench(build, rig(source, panel, COLOUR, bits=10), 1),
            lambda: bench(build, every_stage, 1, *OPEN_MENU))
        name = f"{source} to {panel}, {bits} bits"
        profiles[name] = everything["stages_ms"]
        base = theirs["processor_ms"]
        rows.append([name, f"{base:.1f}"])
        for ours in alike["processor_ms"], everything["processor_ms"]:
            rows[-1] += [f"{ours:.1f}", f"{ours / base:.2f}"]
    table("The whole chain, on one thread",
          ["Processor ms a frame", "ffmpeg", "dvemu, like steps", "Ratio", "dvemu, every stage",
           "Ratio"], rows)
    stages = list(dict.fromkeys(stage for profile in profiles.values() for stage in profile))
    table("Where the time goes, with every stage at work", ["Processor ms a frame", *stages],
          ([name, *(f"{profile.get(stage, 0):.1f}" for stage in stages)]
           for name, profile in profiles.items()))


def real_time(build: pathlib.Path) -> None:
    def row(name: str, keys: Json, *options: str) -> list[str]:
        one, two = by_turns("fps", lambda: bench(build, keys, 1, *options),
                            lambda: bench(build, keys, 2, *options))
        return [name, f"{one['fps']:.0f}", f"{two['fps']:.0f}", f"{two['fps'] / one['fps']:.2f}",
                f"{two['peak_memory_mb']:.0f}"]

    four = ("dp", "hdmi1", "hdmi2", "hdmi3")
    cases = [
        ("720p to 1080p, HSP-1920v2", {"inputs": {"hdmi1": "pattern:moving@720p60"}}),
        ("4K", rig(UHD, UHD, {}, bits=10)),
        ("4K, picture controls", rig(UHD, UHD, COLOUR, bits=10)),
        ("4K, rotated 90 degrees", rig(UHD, UHD, {"orientation": "90"}, bits=10)),
        ("4K, rotated, picture controls", rig(UHD, UHD, {**COLOUR, "orientation": "90"}, bits=10)),
        ("Four 1080p windows", rig(FULL_HD, UHD, {"layout": "quad"}, four)),
        ("1080p to 4K, every stage", rig(FULL_HD, UHD, EVERYTHING, encoding="ycbcr444", bits=10),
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
        keys = {**rig(size, size, COLOUR, bits=10), "panel": panel, "custom_timing": True}
        return lambda: bench(build, keys, 1, frames=120_000_000 // (width * height))

    names = ["640x480", "1024x768", FULL_HD, UHD]
    results = by_turns("processor_ms", *map(run, names))
    table("Time for a pixel", ["Input and panel", *names],
          [["Processor ns", *(f"{1e6 * each['processor_ms'] / each['width'] / each['height']:.2f}"
                              for each in results)]])


def rest(build: pathlib.Path) -> None:
    def start_up_ms() -> float:
        began = time.perf_counter()
        output_of(build / "dvemu", "list", "boards")
        return 1000 * (time.perf_counter() - began)

    seconds = 10
    serving = processor_ms([build / "dvemu", "serve", "--", "sleep", str(seconds)])
    table("At rest", ["Measure", "Figure"], [
        [f"`dvemu serve` for {seconds} idle seconds, start-up included",
         f"{serving / seconds / 10:.2f}% of a core"],
        ["`dvemu list boards`", f"{statistics.median(start_up_ms() for _ in range(21)):.1f} ms"],
    ])


def describe_machine(build: pathlib.Path) -> str:
    cpuinfo = pathlib.Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    zimg = output_of("pkg-config", "--modversion", "zimg").strip()
    ffmpeg = output_of("ffmpeg", "-version").split()[2].split("-")[0]
    return (f"{model[1] if model else platform.machine()}, {os.cpu_count()} processors, "
            f"{bench(build, {}, 1, frames=1)['kernels']} kernels; zimg {zimg}, ffmpeg {ffmpeg}.")


def main(build: pathlib.Path, wanted: list[str]) -> None:
    sections = {section.__name__: section for section in (scaling, chain, real_time, sizes, rest)}
    if not set(wanted) <= set(sections):
        sys.exit("the sections are " + ", ".join(sections))
    print(describe_machine(build), f"Load average at the start: {os.getloadavg()[0]:.1f}.")
    for name in wanted or sections:
        sections[name](build)


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]).resolve(), sys.argv[2:])
