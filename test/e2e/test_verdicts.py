"""The three verdicts, the manuals' limits, and the ways to ask for advice."""

import csv
import json
import re
import shlex

import pytest
from conftest import ROOT

XGA = "--panel generic-1024x768"
SVX = "--board svx-4096"
PP4 = "--jumper JA3=open --jumper JA5=3-5,4-6"
STATUS = {"ok": 0, "unchecked": 0, "faulty": 1}


def panel(**figures):
    return " ".join(f"--set panel.{key.replace('__', '.')}={value}"
                    for key, value in figures.items())


@pytest.mark.parametrize("line, verdict, code", [
    ("--panel M170EN05 --supply 24 --jumper JA3=open --jumper JA5=1-3,2-4 --jumper JA6=5-7,6-8",
     "faulty", "panel-voltage"),
    (f"{XGA} {panel(supply=12)} --set external_supply=12 {PP4} --jumper JA6=1-3,2-4",
     "faulty", "panel-voltage"),
    (f"{XGA} {panel(supply=48)} --set external_supply=48", "faulty", "panel-voltage"),
    (f"{XGA} {panel(supply='unknown')} --jumper JA3=18V", "faulty", "panel-voltage"),
    (f"{XGA} {panel(supply='unknown')} --jumper JA3=5V", "unchecked", "unknown-spec"),
    (f"{SVX} {panel(supply='unknown')} --jumper JA3=open --jumper JA5=1-3,2-4 --jumper JA6=5-7,6-8",
     "unchecked", "unknown-spec"),
    (f"{SVX} --jumper JA15=unset", "unchecked", "panel-voltage"),
    (f"{XGA} --set external_supply=12", "unchecked", "panel-voltage"),
    (f"{XGA} --board sp-1920 --supply 18", "faulty", "supply-voltage"),
    ("""--board svh-1920 --supply 24 --set 'accessories=["audio"]'""", "faulty", "supply-voltage"),
    (f"""{SVX} --supply 24 --set 'accessories=["audio"]'""", "faulty", "supply-voltage"),
    ("""--board svh-1920 --set 'accessories=["audio"]'""", "ok", None),
    ("--panel generic-1024x768-pwm --jumper JB5=1-2", "faulty", "backlight-dimming"),
    (f"{XGA} {panel(backlight__dimming='pwm', backlight__dimming_volts=12)} "
     "--set settings.dimming=pwm", "faulty", "backlight-dimming"),
    ("--supply 24", "unchecked", "supply-voltage"),
    (f"--supply 24 {panel(backlight__supply=24)}", "ok", None),
    (f"{panel(backlight__enable_volts='unknown')} --jumper JB2=2-3", "unchecked",
     "backlight-level"),
    ("--board svh-1920 --jumper JB2=1-2", "unchecked", "jumper-caution"),
    (f"{XGA} --jumper SW3=11000010", "unchecked", "panel-timing"),
    (f"{XGA} {panel(timing__clock_mhz='[50,55,60]')}", "unchecked", "panel-timing"),
    ("--board sp-1920 --set sensors.board_c=61", "faulty", "temperature"),
    ("--board hsp-1920 --set sensors.board_c=61", "ok", None),
    # 2 A for the panel, and the backlight's share of 3 A overall.
    (panel(supply=12, supply_ma=2000, backlight__supply_ma=1000), "ok", None),
    (panel(supply=12, supply_ma=2000, backlight__supply_ma=1100), "faulty", "panel-current"),
    (panel(supply=5, supply_ma=2000, backlight__supply_ma=1100), "unchecked", "panel-current"),
    (f"{SVX} {panel(supply_ma=3500)}", "unchecked", "panel-current"),
    (f"--board dt-1920 {panel(backlight__supply_ma=3000)}", "ok", None),
    (f"--board dt-1920 {panel(backlight__supply_ma=3100)}", "faulty", "backlight-current"),
    (f"--board dt-1920 {panel(supply=12, supply_ma=2500, backlight__supply_ma=2500)}", "faulty",
     "panel-current"),
])
def test_the_verdict_is_the_same_wherever_it_shows(dvemu, line, verdict, code):
    words = shlex.split(line)
    last = dvemu("check", *words, status=STATUS[verdict]).stdout.splitlines()[-1]
    assert last.startswith(verdict + ": ")
    report = dvemu.json("check", "--strict", *words, status=int(verdict != "ok"))
    assert (report["verdict"], report["ok"]) == (verdict, verdict != "faulty")
    assert [finding["code"] for finding in report["findings"]][:1] == [code] * bool(code)
    assert dvemu.state("verdict", *words) == verdict


@pytest.mark.parametrize("board, supply, pp4, volts, amps", [
    ("hsp-1920", 12, 0, 5, 3), ("sp-1920", 24, 0, 18, 3), ("svh-1920", 12, 0, 12, 3),
    ("dt-1920", 12, 0, 3.3, 3), ("dt-1920", 12, 0, 12, 3),
    *[("svx-4096", 24, 0, volts, 4) for volts in (3.3, 5, 10, 12)], ("svx-4096", 24, 0, 18, 3),
    ("hsp-1920", 12, 1, 3.3, 7), ("svh-1920", 12, 1, 5, 7), ("sp-1920", 12, 1, 10, 6),
    ("svx-4096", 12, 1, 10, 5), ("hsp-1920", 12, 1, 12, 5), ("svx-4096", 12, 1, 18, 3.5),
])
def test_each_rail_gives_its_rating_and_no_more(dvemu, board, supply, pp4, volts, amps):
    def codes(milliamps):
        figures = panel(supply=volts, supply_ma=milliamps, backlight__supply=supply)
        report = dvemu.json("check", "--board", board, "--supply", supply, "--set",
                            f"external_supply={volts * pp4}", *figures.split(), status=None)
        return [(finding["code"], finding["severity"]) for finding in report["findings"]]

    assert codes(int(amps * 1000)) == []
    assert codes(int(amps * 1000) + 1) == [("panel-current", "error")]


def test_an_unchecked_verdict_names_its_figure_in_advise_and_render(dvemu):
    assert "(panel.supply)" in dvemu("advise", "M170EN05").stdout.splitlines()[-1]
    dvemu("advise", "M170EN05", "--strict", status=1)
    rig = ["--panel", "generic-640x480", "--supply", "24", "-o", "glass.png"]
    assert re.match(r"unchecked: .*\(panel.backlight.supply\)",
                    dvemu("render", *rig).stderr.splitlines()[-1])
    dvemu("render", *rig, "--strict", status=1)


# The sizes that each manual lists.
SIZES = {
    "hsp-1920": "1920x1200 1920x1080 1600x1200 1600x900 1680x1050 1440x900 1366x768 1280x1024 "
                "1280x800 1280x768 1024x768 1024x600 800x600 800x480 640x480",
    "svh-1920": "1920x1200 1920x1080 1600x1200 1680x1050 1440x900 1366x768 1280x1024 1280x800 "
                "1280x768 1024x768 800x600 800x480 640x480",
    "dt-1920": "1920x1200 1920x1080 1920x480 1680x1050 1600x1200 1400x1050 1440x900 1366x768 "
               "1280x1024 1280x800 1280x768 1024x768 1024x600 960x960 800x600 800x480 640x480",
    "svx-4096": "1920x1200 1920x1080",
}
SIZES["sp-1920"] = SIZES["hsp-1920"]


@pytest.mark.parametrize("board", SIZES)
def test_every_real_panel_of_a_listed_size_is_advised_and_lit(dvemu, outside, board):
    rows = csv.DictReader((outside / "panels.tsv").read_text().splitlines(), delimiter="\t")
    parts = [row["part"] for row in rows
             if f"{row['width']}x{row['height']}" in SIZES[board].split()]
    assert len(parts) >= 9
    lit = {"panel.locked": True, "panel.backlight.state": "on", "verdict": {"not": "faulty"}}
    dvemu.scenario([{"expect": lit}], board=board, panel={"extends": "{part}", "supply": 3.3},
                   matrix={"part": parts})


def test_1280x800_is_driven_with_reduced_blanking(dvemu):
    rig = ["--panel", "G101ICE-L01", *panel(supply=3.3, channels=1).split()]
    advice = dvemu.json("advise", *rig)
    assert advice["verdict"] == "ok"
    assert "71 MHz, 1440 clocks a line, 823 lines" in json.dumps(advice["findings"])


@pytest.mark.parametrize("board, bank, size", [
    *[("dt-1920", "SW1", size) for size in
      "1920x480 1680x1050 1400x1050 1280x768 1024x600 960x960".split()],
    *[(board, "SW3", size) for board in ("sp-1920", "hsp-1920")
      for size in ("1600x900", "1024x600")],
])
def test_a_listed_size_without_a_row_is_a_question_for_the_maker(dvemu, board, bank, size):
    width, height = map(int, size.split("x"))
    figures = json.dumps({"width": width, "height": height, "supply": 3.3})
    advice = dvemu.json("advise", "--board", board, "--set", f"panel={figures}")
    assert advice["verdict"] == "unchecked" and bank not in advice["jumpers"]
    assert f"The maker lists {size}" in advice["findings"][0]["message"]


def test_advice_says_what_it_assumes(dvemu):
    text = dvemu("advise", *SVX.split(), "--panel", "generic-1920x1080-vbyone").stdout
    for start in ("EE 74 57", "JP2", "JC1", "JC2"):
        assert re.search(rf"^  {start} .*assumed", text, re.M), start


def test_advice_gives_both_rows_option_pins_and_cautions(dvemu):
    advice = dvemu.json("advise", "LTA700HH-LH1")
    assert advice["jumpers"]["SW3"] == "11000000"
    assert "try SW3=00100000" in json.dumps(advice["findings"])
    assert "46 cm" in advice["cautions"]["panel cable"]
    pins = dvemu.json("advise", "--board", "dt-1920", "--set", 'panel.pins={"18":"high"}')
    assert [pins["jumpers"][f"JP{n}"] for n in (2, 3, 4, 5)] == ["closed", "closed", "open",
                                                                 "closed"]


def test_a_cure_is_the_advice_whatever_was_sent_before(dvemu):
    advice = dvemu.json("advise", *XGA.split())
    [finding] = dvemu.json("check", *XGA.split(), "--send", "E5 '0'")["findings"]
    assert advice["jumpers"]["JB5"] == "3-4" and advice["settings"] == {}
    assert finding["fix_settings"] == {"dimming": "analog"} and "fix" not in finding


def test_all_boards_stand_side_by_side_the_best_first(dvemu):
    def boards(*words, status=0):
        report = dvemu.json("advise", "--board", "all", *words, status=status)
        assert len(report["boards"]) == 5
        return [(each["board"], each["verdict"], each["supply"]) for each in report["boards"]]

    assert boards("--panel", "generic-800x600-ttl")[0] == ("svh-1920", "ok", 12)
    ten_volts = boards(*panel(supply=10, backlight__supply=24).split())
    assert sorted(ten_volts[:3]) == [(name, "ok", 24) for name in ("hsp-1920", "sp-1920",
                                                                   "svx-4096")]
    assert [verdict for _, verdict, _ in ten_volts[3:]] == ["faulty"] * 2
    boards(*panel(supply=48).split(), status=1)
    assert "has no such output" in dvemu("advise", "generic-800x600-ttl", "--board", "all").stdout


def test_advise_takes_a_panels_name_and_owns_up_to_a_made_up_one(dvemu):
    assert "made up" not in dvemu("advise", "g101ice-l01").stdout
    assert "'Innolux G101ICE-L01'" in dvemu("advise", "G101ICE-L02", status=2).stderr
    assert "This panel is made up" in dvemu("advise").stdout
    assert "made up" in json.dumps(dvemu.json("advise")["findings"])


def test_a_rig_can_be_advised_on_another_board(dvemu, tmp_path):
    (tmp_path / "rig.json").write_text(dvemu("show", "--json", *XGA.split(), "--input",
                                             "vga=pattern:ramps").stdout)
    assert dvemu.json("advise", "rig.json", "--board", "dt-1920") == \
        dvemu.json("advise", *XGA.split(), "--board", "dt-1920")


@pytest.mark.parametrize("board", ["svx-4096", "all"])
def test_written_advice_is_a_rig_that_can_be_moved(dvemu, tmp_path, board):
    work = tmp_path / "work"
    (work / "rigs").mkdir(parents=True)
    (work / "mine.json").write_text('{"extends": "generic-1024x768-pwm"}')
    dvemu("advise", "--board", board, "--panel", "work/mine.json", "-o", "work/rigs/rig.json")
    moved = work.rename(tmp_path / "moved") / "rigs/rig.json"
    assert json.loads(moved.read_text())["panel"] == "../mine.json"
    report = dvemu.json("check", moved)
    assert report["verdict"] == "ok" and "backlight" not in json.dumps(report["findings"])


def test_advice_replaces_no_input_and_a_refusal_writes_nothing(dvemu, tmp_path):
    mine = tmp_path / "mine.json"
    mine.write_text('{"extends": "generic-800x600"}')
    dvemu("advise", "--panel", mine, "-o", mine, status=2)
    dvemu("advise", "generic-800x600-ttl", "-o", "rig.json", status=1)
    assert list(tmp_path.iterdir()) == [mine] and "extends" in mine.read_text()


def test_serial_lanes_are_named_as_a_trace_names_them(dvemu):
    for spelling in ("l2", "c0l2"):
        text = dvemu("check", *SVX.split(), "--panel", "generic-3840x2160-edp", "--set",
                     f"cable.open={spelling}", status=1).stdout
        assert "open pairs: l2." in text


def short_blanking_edid():
    """A 1024x768 EDID whose 320 clocks of blanking have become 100, below its porch and sync."""
    edid = bytearray((ROOT / "test/fuzz/seeds/edid/binary").read_bytes()[:128])
    edid[57], edid[58] = 100, edid[58] & 0xF0
    edid[126] = 0
    edid[127] = -sum(edid[:127]) % 256
    return bytes(edid)


def test_a_user_edid_with_too_little_blanking_is_reported(dvemu):
    report = dvemu.json("check", *SVX.split(), "--send",
                        f"EE 76 'H2S{short_blanking_edid().hex()}'")
    assert [finding["code"] for finding in report["findings"]] == ["edid-blanking"]


def test_a_panels_edid_with_too_little_blanking_is_reported(dvemu, tmp_path):
    (tmp_path / "edid.bin").write_bytes(short_blanking_edid())
    report = dvemu.json("check", "--panel", "edid.bin", *panel(link="lvds").split())
    assert "edid-blanking" in [finding["code"] for finding in report["findings"]]


def test_switches_that_wait_for_power_are_never_ok(dvemu):
    dvemu.scenario([{"jumpers": {"SW4.2": "off"}}, {"expect": {"verdict": "faulty"}},
                    {"power": "cycle"}, {"wait": "settled"}, {"expect": {"verdict": "ok"}},
                    {"jumpers": {"SW4.4": "off"}}, {"power": "cycle"}, {"wait": "settled"},
                    {"jumpers": {"SW4.4": "on"}}, {"expect": {"verdict": "unchecked"}}],
                   jumpers={"SW4.2": "on"})


def test_strings_that_no_jumper_suits_are_left_off_and_need_a_driver(dvemu):
    rig = [*SVX.split(), *panel(backlight__led_ma=20).split()]
    advice = dvemu.json("advise", *rig, status=1)
    finding = advice["findings"][0]
    assert advice["jumpers"]["JB9"] == "open" and finding["severity"] == "error"
    way_out = re.search(r"\(--set (\S+)\)", finding["message"])[1]
    assert dvemu.json("advise", *rig, "--set", way_out)["ok"]


def test_ok_says_when_lesser_figures_were_not_checked(dvemu):
    def last_line(*options):
        return dvemu("check", "--panel", "generic-1024x768", *options).stdout.splitlines()[-1]

    assert last_line() == "ok: no errors with generic-1024x768 on the HSP-1920v2."
    assert last_line("--set", "panel.supply_ma=unknown") == (
        last_line() + " Its unknown figures were not checked.")
