"""Each limit is where the manual says: the figure itself is taken, and one more is refused."""
import json
import pathlib
import re

import pytest
from PIL import Image

DOCS = pathlib.Path(__file__).resolve().parents[2] / "docs"


def stated(page, pattern):
    """The figure that stands in the place of @."""
    text = " ".join((DOCS / page).read_text().split())
    return int(re.search(re.escape(pattern).replace("@", r"([\d,]+)"), text)[1].replace(",", ""))


def rig_of(text):
    def make(folder, n):
        (folder / "rig.json").write_text(text(n))
        return ["show", "rig.json"]
    return make


def nested(n):
    return '{"comment": ' + "[" * (n - 1) + "]" * (n - 1) + "}"


def extending(folder, n):
    for i in range(n + 1):
        (folder / f"{i}.json").write_text(json.dumps({"extends": f"{i + 1}.json"} if i < n else {}))
    return ["show", "0.json"]


def source_of(write):
    def make(folder, n):
        write(folder / "source", n)
        return ["show", "--input", "hdmi1=source@640x480p60"]
    return make


def video(path, header):
    path.write_bytes(header.encode() + b"\nFRAME\n" + bytes(16))


def panel_of(n):
    return json.dumps({"panel": {"width": n, "height": 480}})


LIMITS = [
    ("rigs.md", "A JSON file | @ MB", 1 << 20, rig_of(lambda n: "{}".ljust(n))),
    ("rigs.md", "nested @ deep", 1, rig_of(nested)),
    ("rigs.md", "with @ keys in one object", 1,
     rig_of(lambda n: json.dumps({"comment": {f"k{i}": 0 for i in range(n)}}))),
    ("rigs.md", "Files that extend each other | @", 1, extending),
    ("panels.md", "16 to @ pixels each way", 1, rig_of(panel_of)),
    ("inputs.md", "Picture | @ pixels a side", 1,
     source_of(lambda path, n: Image.new("L", (n, 1)).save(path, "PNG"))),
    ("inputs.md", "@ frames a second", 1,
     source_of(lambda path, n: video(path, f"YUV4MPEG2 W4 H4 F{n}:1 Cmono"))),
]


@pytest.mark.parametrize("page, words, unit, make", LIMITS, ids=[limit[1] for limit in LIMITS])
def test_a_limit_is_where_the_manual_says(dvemu, tmp_path, page, words, unit, make):
    limit = stated(page, words)
    dvemu(*make(tmp_path, limit * unit))
    message = dvemu(*make(tmp_path, limit * unit + 1), status=2).stderr
    assert re.search(rf"(limit of|more than|to) {limit}\b", message), message
