"""The rigs that report.py times."""

from typing import Any, NamedTuple, Sequence

Json = dict[str, Any]

HD, FULL_HD, UHD = "1280x720", "1920x1080", "3840x2160"

# What ffmpeg's chain does too: a colour matrix and a curve for each channel.
COLOUR = {"brightness": 52, "contrast": 48, "saturation": 55, "hue": 53, "sharpness": 75,
          "gamma": "2.4", "colour_temperature": "7500K"}
EVERYTHING = {**COLOUR, "colour_effect": "user", "red_hue": 60, "cyan_saturation": 40,
              "overdrive": "on", "orientation": "180", "osd_timeout": "on", "osd_transparency": 30}
OPEN_MENU = ["--send", "F7"]

# How many 4K frames' worth of pixels each of bench-kernels' jobs makes for one frame of a rig.
EVERY_STAGE_KERNELS: dict[str, float] = {
    "encode": 1 / 4, "decode": 1 / 4, "across": 1 / 2, "down": 1, "matrix": 1, "six axes": 1,
    "gamma": 1, "overdrive": 1, "link": 1}
ADDED_KERNELS: dict[str, dict[str, float]] = {
    "the picture controls": {"sharpen": 1, "matrix": 1, "gamma": 1},
    "sharpness": {"sharpen": 1},
    "4:2:2": {"encode": 1, "halve chroma": 1, "decode": 1},
    "4:2:0": {"encode": 1, "halve chroma": 1 / 2, "decode": 1},
}


class Case(NamedTuple):
    name: str
    keys: Json
    options: Sequence[str] = ()


class Family(NamedTuple):
    """Rigs that each differ in one thing from a plain one."""
    plain: Case
    others: Sequence[Case]


def svx(source: str, panel: str, settings: Json, ports: Sequence[str] = ("dp",),
        **signal: Any) -> Json:
    """An SVX-4096, which has every stage, with a moving picture on each port."""
    inputs = {port: {"source": "pattern:moving", "mode": f"{source}p60", **signal}
              for port in ports}
    return {"board": "svx-4096", "panel": f"generic-{panel}", "inputs": inputs,
            "settings": {"overscan": "off", **settings}}


def fed(board: str, port: str, mode: str, pattern: str = "moving", **keys: Any) -> Json:
    return {"board": board, "inputs": {port: f"pattern:{pattern}@{mode}"}, **keys}


def svh(port: str, mode: str, pattern: str = "moving", **keys: Any) -> Json:
    return fed("svh-1920", port, mode, pattern, **keys)


def plain_4k(panel: str = UHD, **keys: Any) -> Json:
    return {**svx(UHD, panel, {}, bits=10), **keys}


def divided(sent: int, expected: int, **keys: Any) -> Json:
    switches = {1: "00", 2: "10", 4: "01", 8: "11"}[sent]
    return plain_4k(UHD if expected == 1 else f"{UHD}-{expected}div",
                    jumpers={"SW4": f"0{switches}000"}, **keys)


def reversed_lanes() -> Json:
    return {f"vbyone{lane}{wire}": f"J7.{3 * lane + pin}"
            for lane in range(8) for wire, pin in (("p", 2), ("n", 3))}


def reversed_ttl() -> Json:
    """Each colour's eight wires in the opposite order."""
    return {f"c0{colour}{bit}": f"CN3.{last - bit + 2}"
            for colour, last in (("r", 12), ("g", 24), ("b", 36)) for bit in range(2, 10)}


SVH_720P = Case("720p on DVI, SVH-1920", svh("dvi", "720p60"))
SVH_1080I = Case("1080i on SDI", svh("sdi1", "1080i60"))
PLAIN_4K = Case("Plain 4K", plain_4k())
BEND_GAMMA = ["--send", "BF '77' '0' 'FF' BF '88' '0' 'FF'"]

SLOW_PATHS = [
    Family(SVH_720P, [Case("Composite PAL", svh("composite1", "pal")), SVH_1080I]),
    Family(PLAIN_4K, [
        *(Case(f"Divisions: {sent} sent, {expected} expected", divided(sent, expected))
          for sent, expected in ((1, 2), (1, 8), (2, 4), (8, 1))),
        Case("Picture controls", svx(UHD, UHD, COLOUR, bits=10)),
    ]),
]

CLIFFS = [
    Family(SVH_720P, [
        *(Case(f"{mode} on {port}", svh(port, mode)) for port, mode in (
            ("composite1", "ntsc"), ("composite1", "secam"), ("svideo1", "pal"),
            ("component1", "pal"), ("sdi1", "720x576i50"), ("sdi1", "720p60"),
            ("sdi1", "1080p30"), ("vga", "1024x768p60"), ("vga", "1920x1200p60"))),
        Case("A still picture in SECAM", svh("composite1", "secam", "test-card")),
        Case("Zoomed", svh("dvi", "720p60", settings={"zoom": 100})),
        Case("Composite, not terminated", svh("composite1", "pal", jumpers={"JT1": "open"})),
        Case("VGA out of phase", svh("vga", "1080p60", settings={"phase": 10})),
        Case("VGA with the wrong clock", svh("vga", "1080p60", settings={"clock": 70})),
        *(Case(f"Gamma {gamma}", svh("dvi", "720p60", settings={"gamma": gamma}))
          for gamma in ("1.0", "1.6")),
        Case("The user's gamma table", svh("dvi", "720p60", settings={"gamma": "user"}),
             BEND_GAMMA),
        Case("Monochrome, flipped",
             svh("dvi", "720p60", settings={"monochrome": "red-mono", "orientation": "hv-flip"})),
        Case("The wrong mapping", svh("dvi", "720p60", jumpers={"SW4.4": "off"})),
        Case("Channels exchanged, pairs open and reversed", svh("dvi", "720p60", cable={
            "channels_swapped": True, "open": ["c0l1"], "reversed": ["c1l3"]})),
    ]),
    Family(SVH_1080I, [
        *(Case(f"The {pattern} pattern", svh("sdi1", "1080i60", pattern))
          for pattern in ("film", "noise", "test-card")),
        Case("Noise reduction", svh("sdi1", "1080i60", settings={"tnr": "on"})),
    ]),
    Family(Case("720p on HDMI, HSP-1920v2", fed("hsp-1920", "hdmi1", "720p60")), [
        *(Case(f"{mode} on {port}", fed("hsp-1920", port, mode)) for port, mode in (
            ("hdmi1", "1080i60"), ("composite1", "pal"), ("composite1", "secam"),
            ("component1", "1080p60"), ("component1", "1080i60"), ("vga", "1080p60"))),
        *(Case(f"Gamma {gamma}", fed("hsp-1920", "hdmi1", "720p60", settings={"gamma": gamma}))
          for gamma in ("1.8", "2.6")),
        Case("The noise pattern", fed("hsp-1920", "hdmi1", "720p60", "noise")),
        Case("The DT-1920-HDMI", fed("dt-1920", "hdmi1", "720p60")),
    ]),
    Family(Case("800x600 TTL, SVH-1920", svh("dvi", "640x480p60", panel="generic-800x600-ttl")), [
        Case("All wires reversed",
             svh("dvi", "640x480p60", panel="generic-800x600-ttl", harness=reversed_ttl())),
        Case("The wrong clock edge", svh("dvi", "640x480p60", panel="generic-800x600-ttl",
                                         jumpers={"SW4.1": "on"})),
    ]),
    Family(PLAIN_4K, [
        *(Case(f"generic-{UHD}-{kind}", plain_4k(f"{UHD}-{kind}"))
          for kind in ("8bit", "8div", "edp", "120hz")),
        Case("LVDS", plain_4k(f"{UHD}-lvds", custom_timing=True)),
        Case("Lanes exchanged in pairs", plain_4k(cable={"channels_swapped": True})),
        Case("Lanes in reverse order", plain_4k(harness=reversed_lanes())),
        Case("Lanes reversed, and the wrong divisions", divided(1, 2, harness=reversed_lanes())),
        *(Case(encoding, svx(UHD, UHD, {}, ("hdmi1",), encoding=encoding))
          for encoding in ("ycbcr444", "ycbcr422", "ycbcr420")),
        *(Case(f"{name} {value}", svx(UHD, UHD, {name: value}, bits=10)) for name, value in (
            ("gamma", "1.8"), ("sharpness", 75), ("hue", 60), ("overdrive", "on"),
            ("orientation", "180"), ("orientation", "90"))),
    ]),
]
