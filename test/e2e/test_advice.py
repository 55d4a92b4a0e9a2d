"""check, advise and gallery as an integrator uses them, and panels from other people's files."""
import csv
import json
import os
import pathlib
import subprocess

import pytest
from PIL import Image, ImageChops, ImageStat

from served import ROOT, run

XGA = ("--panel", "generic-1024x768")
SVX = ("--board", "svx-4096")


def report(*words):
    done = run(*words, "--json")
    result = json.loads(done.stdout)
    assert done.returncode == (0 if result["ok"] else 1)
    return result


def jumper(setting):
    return ("--jumper", setting)


def figure(setting):
    return ("--set", "panel." + setting)


@pytest.mark.parametrize("words, code, severity, fix", [
    (XGA + jumper("JA3=5V"), "panel-voltage", "damage", {"JA3": "3V3"}),
    (jumper("JA3=3V3"), "panel-voltage", "error", {"JA3": "5V"}),
    (jumper("JA6=5-7,6-8"), "panel-voltage", "damage", {"JA6": "1-3,2-4"}),
    (("--panel", "generic-1920x1080-12v", "--supply", "24") + jumper("JA3=open") +
     jumper("JA6=5-7,6-8"), "panel-voltage", "damage", {"JA3": "12V", "JA6": "3-5,4-6"}),
    (figure("supply=18"), "panel-voltage", "error", None),
    (figure("supply=18") + jumper("JA3=18V") + jumper("JA5=1-3,2-4") + jumper("JA6=3-5,4-6"),
     "panel-voltage", "damage", None),
    (jumper("JB5=1-2") + jumper("JB7=1-2"), "backlight-dimming", "error", {"JB5": "3-4"}),
    (SVX + jumper("JA15=open"), "panel-voltage", "error", {"JA15": "3-5,4-6"}),
    (figure("supply_ma=20000"), "panel-current", "error", None),
    (("--supply", "5"), "supply-voltage", "error", None),
    (("--board", "dt-1920", "--supply", "24") + XGA, "supply-voltage", "damage", None),
    (("--supply", "24") + figure("backlight.supply=12"), "supply-voltage", "damage", None),
    (XGA + jumper("SW3=00000000"), "panel-timing", "error", {"SW3": "00000010"}),
    (XGA + jumper("SW3=11000010"), "panel-timing", "warning", {"SW3": "00000010"}),
    (XGA + figure("timing.htotal=[1100,1200,1300]"), "panel-timing", "warning", None),
    (SVX + jumper("SW3=00001000"), "panel-timing", "error", {"SW3": "00000110"}),
    (("--panel", "generic-800x600-ttl"), "link-type", "error", None),
    (SVX + ("--panel", "generic-800x600-ttl"), "link-type", "error", None),
    (SVX + ("--panel", "generic-3840x2160-120hz", "--set", "accessories=[]"), "link-channels",
     "error", None),
    (SVX + jumper("JB13=2-3"), "link-type", "error", {"JB13": "1-2"}),
    (jumper("SW4.4=off"), "link-mapping", "error", {"SW4.4": "on"}),
    (jumper("SW4.5=on"), "link-depth", "error", {"SW4.5": "off"}),
    (jumper("SW4.2=on"), "link-channels", "error", {"SW4.2": "off"}),
    (SVX + jumper("SW4.3=on"), "link-division", "error", {"SW4.3": "off"}),
    (SVX + ("--panel", "generic-3840x2160-edp") + figure("lane_mbps=2700") + jumper("SW3=00100110"),
     "link-bandwidth", "error", None),
    (jumper("JB3=2-3"), "backlight-polarity", "error", {"JB3": "1-2"}),
    (figure("backlight.enable_volts=3.3") + jumper("JB2=2-3"), "backlight-level", "damage",
     {"JB2": "1-2"}),
    (jumper("JB1=2-3") + jumper("JB5=3-4") + ("--set", "settings.dimming=analog"),
     "backlight-dimming", "warning", {"JB1": "1-2"}),
    (("--board", "svh-1920") + jumper("JB2=1-2"), "jumper-caution", "warning", {"JB2": "2-3"}),
    (figure("sequence_ms.signal_to_backlight=[5000,null,null]"), "power-sequence", "warning", None),
    (("--input", "composite1=pattern:smpte-bars") + jumper("JT3=open"), "termination", "warning",
     {"JT3": "closed"}),
    (("--input", "dvi=pattern:smpte-bars@3840x2160p60"), "input-mode", "error", None),
    (("--set", "cable.open=c0l1"), "panel-cable", "error", None),
    (("--panel", "LQ150X1LGN2A"), "unknown-spec", "warning", None),
])
def test_check_names_the_fault_and_its_fix(words, code, severity, fix):
    first = report("check", *words)["findings"][0]
    assert (first["code"], first["severity"], first.get("fix")) == (code, severity, fix), first


@pytest.mark.parametrize("board", ["sp-1920", "hsp-1920", "svh-1920", "dt-1920", "svx-4096"])
def test_a_default_rig_has_no_findings(board):
    assert report("check", "--board", board) == {"ok": True, "verdict": "ok", "findings": []}


def test_damage_outlasts_its_cause_and_switches_wait_for_power(tmp_path):
    steps = [{"jumpers": {"SW4.4": "off"}}, {"expect": {"findings.1.code": "restart-needed"}},
             {"jumpers": {"SW4.4": "on", "JA3": "5V"}}, {"jumpers": {"JA3": "3V3"}},
             {"expect": {"findings.0.code": "panel-damaged"}}]
    (tmp_path / "s.json").write_text(json.dumps({"panel": "generic-640x480", "steps": steps}))
    done = run("test", "s.json", cwd=tmp_path)
    assert done.returncode == 0, done.stdout


def test_advise_draws_the_switches_and_says_what_is_assumed():
    text = run("advise", *XGA).stdout
    assert "ON  |[ ][ ][ ][ ][ ][ ][#][ ]|\n    OFF |[#][#][#][#][#][#][ ][#]|" in text
    assert "Mapping A is assumed to be VESA" in text


@pytest.mark.parametrize("words", [("--panel", "LM260WU1-SLB1"), SVX + ("--panel", "M280DGJ-L30")])
def test_advise_never_guesses_a_voltage(words):
    advice = report("advise", *words)
    assert advice["ok"] and not {"JA3", "JA5", "JA6", "JA15"} & set(advice["jumpers"])


def test_advise_says_which_boards_can():
    def others(*words):
        advice = report("advise", *words)
        return {(other["board"], other["supply"]) for other in advice["alternatives"]}

    assert others("--panel", "generic-800x600-ttl") == {("svh-1920", 12)}
    assert others("--panel", "generic-3840x2160") == {("svx-4096", 12)}
    assert others(*figure("supply=10")) == {("sp-1920", 24), ("hsp-1920", 24), ("svx-4096", 24)}


def test_the_advice_as_a_rig_passes_check_and_shows_the_source(tmp_path):
    rig = {"board": "svx-4096", "panel": "AUO B101AW03"}
    advice = report("advise", *SVX, "--panel", rig["panel"])
    assert advice["commands"][-1]["bytes"] == "EE 74 57"
    path = tmp_path / "rig.json"
    path.write_text(json.dumps({**rig, "jumpers": advice["jumpers"], "settings": advice["settings"],
                                "inputs": {"hdmi1": "pattern:#fc0000@640x480p60"}}))
    assert report("check", path)["ok"]
    run("render", path, "-o", tmp_path / "glass.png")
    glass = Image.open(tmp_path / "glass.png")
    red, green, blue = glass.getpixel((512, 300))
    assert glass.size == (1024, 600) and red > 240 and green == blue == 0


def test_a_gallery_tile_is_the_picture_that_the_mistake_gives(tmp_path):
    done = run("gallery", "--panel", "generic-640x480", "-o", tmp_path / "sheet.png")
    [number] = [int(line.split()[0]) for line in done.stdout.splitlines() if "SW4.4=off" in line]
    run("render", "--panel", "generic-640x480", *jumper("SW4.4=off"), "-o", tmp_path / "wrong.png")
    row, column = divmod(number - 1, 4)
    left, top = 16 + 496 * column, 64 + 448 * row
    tile = Image.open(tmp_path / "sheet.png").crop((left, top, left + 480, top + 360))
    wrong = Image.open(tmp_path / "wrong.png").resize((480, 360), Image.BOX)
    right = Image.open(tmp_path / "sheet.png").crop((16, 64, 496, 424))
    near, far = (sum(ImageStat.Stat(ImageChops.difference(other, wrong)).mean)
                 for other in (tile, right))
    assert near < far / 2


def shown_panel(panel):
    done = run("show", "--json", "--panel", panel, "--input", "hdmi1=none")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["panel"]


@pytest.mark.parametrize("dump", [
    'xxd "$0"', 'xxd -p "$0"', 'xxd -i "$0"', 'hexdump -C "$0"', 'hexdump "$0"',
    'od -Ax -tx1 "$0"', 'edid-decode "$0"',
    'echo "eDP-1 connected"; printf "\\tEDID: \\n"; xxd -p -c16 "$0" | sed "s/^/\\t\\t/"; '
    'printf "\\tscaling mode: Full\\n"',
    'xxd "$0" | sed "s/$/\\r/" | iconv -t utf-16'])
def test_an_edid_dump_reads_as_the_binary_does(tmp_path, dump):
    edid = ROOT / "test/fuzz/seeds/edid/binary"
    (tmp_path / "dump").write_bytes(subprocess.run(["sh", "-c", dump, edid],
                                                   stdout=subprocess.PIPE).stdout)
    panel = shown_panel(tmp_path / "dump")
    assert panel == shown_panel(edid) and (panel["width"], panel["height"]) == (1024, 768)


def outside_table(name):
    if "DVEMU_OUTSIDE" not in os.environ:
        pytest.skip("DVEMU_OUTSIDE is not set")
    path = pathlib.Path(os.environ["DVEMU_OUTSIDE"], name)
    return path.parent, list(csv.DictReader(path.read_text().splitlines(), delimiter="\t"))


def test_real_edids_give_their_first_detailed_timing():
    folder, rows = outside_table("edid/index.tsv")
    for row in rows:
        panel = shown_panel(folder / row["file"])
        timing = panel["timing"]
        assert [panel["width"], panel["height"], round(timing["clock_mhz"] * 1000),
                timing["htotal"], timing["vtotal"]] == [int(row[key]) for key in (
                    "width", "height", "pixel_clock_khz", "htotal", "vtotal")], row["file"]
        assert ("prefers" in panel.get("note", "")) == (row["other_preferred"] != "-"), row["file"]


def test_the_catalogue_has_the_figures_from_linux():
    def typical(value):
        return value[1] if isinstance(value, list) else value

    catalogue = json.loads(run("list", "panels", "--json").stdout)
    for row in outside_table("panels.tsv")[1]:
        [panel] = [panel for panel in catalogue
                   if panel["name"].lower().split(" ", 1)[-1] == row["part"].lower()]
        timing = panel["timing"]
        assert [panel["width"], panel["height"], round(typical(timing["clock_mhz"]) * 1000),
                typical(timing["htotal"]), typical(timing["vtotal"])] == [int(row[key]) for key in (
                    "width", "height", "clock_khz_typ", "htotal_typ", "vtotal_typ")]
        assert f"{panel['mapping']}-{3 * panel['bits']}" == row["mapping"], row["part"]
