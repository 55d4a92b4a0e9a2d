"""From a datasheet to a board in the app: the form, the boards side by side, and the verdicts."""
import json
import re

import pytest

from desktop import app, screen_fixture
from served import SMALL, eventually, run

# Of no real panel.
SHEET = """\
Model: Example EX121X

1. General specifications
Resolution           1024 x 768
Interface            LVDS, 1 channel, 8 bit

2. Absolute maximum ratings
Parameter              Symbol   Min    Max   Unit
Power supply voltage   VDD      -0.3   4.0   V

3. Electrical characteristics
Parameter              Symbol   Min    Typ    Max   Unit
Power supply voltage   VDD      3.0    3.3    3.6   V
Power supply current   IDD      -      410    500   mA

4. Backlight unit
Parameter                  Symbol   Min    Typ    Max   Unit
LED driver input voltage   VLED     10.8   12     13.2  V

5. Timing characteristics
Parameter          Symbol   Min    Typ    Max   Unit
Clock frequency    DCLK     57     65     75    MHz
"""
display = screen_fixture()


@pytest.fixture
def window(display, tmp_path):
    with app(display, tmp_path, *SMALL) as opened_window:
        yield opened_window


def labels(window, prefix=""):
    return {name.removeprefix(prefix): control["label"]
            for name, control in window.map()["controls"].items() if name.startswith(prefix)}


def ticks(window):
    return [label for label in labels(window).values() if "✓" in label]


def reach(window, name):
    """Pages down to a control, and clicks it."""
    while (box := window.box(name))[3] < 28:
        window.keys("Next")
        eventually(lambda: window.box(name) != box)
    window.click(name)


def fill(window, figure, text):
    reach(window, f"figure.{figure}")
    window.type(text)
    window.reads(f"figure.{figure}", text)


def confirm(window):
    while "more to check" in (before := eventually(lambda: window.label("form.use"))):
        window.click("form.use")
        eventually(lambda: window.label("form.use") != before)
    window.click("form.use")


def saved_panel(window, folder):
    window.save("Panel", "mine")
    window.reads("message", "mine.json")
    return json.loads((folder / "mine.json").read_text())


def test_a_new_panel_holds_what_was_typed_and_nothing_else(window, tmp_path):
    window.keys("ctrl+p")
    window.type("no such panel\n")
    window.reads("form", "New panel")
    assert set(labels(window, "figure.").values()) == {"", "unknown", "unknown: drop or paste it"}
    window.click("form.use")
    window.reads("fault.width", "size")
    window.type("1024\n768\n")
    window.keys("Right")
    window.click("figure.channels.1")
    window.click("figure.bits.8")
    window.click("figure.mapping.jeida")
    window.reads("where.supply", "The verdict needs this")
    fill(window, "supply", "3,3")
    window.keys("ctrl+Return")
    window.reads("fault.supply", "no comma")
    window.keys("ctrl+a")
    window.type("3.3 V")
    window.reads("figure.supply", "3.3 V")
    fill(window, "backlight.supply", "12")
    fill(window, "timing.clock_mhz.min", "50")
    fill(window, "timing.clock_mhz.max", "80 MHz")
    fill(window, "timing.htotal", "672")
    window.keys("ctrl+Return")
    window.reads("fault.timing.htotal", "less than the 1024")
    window.keys("ctrl+a")
    window.type("1344")
    window.reads("figure.timing.htotal", "1344")
    fill(window, "pins.high", "16, 18")
    window.keys("ctrl+Return")
    window.reads("boards", "New panel")
    window.keys("Escape")
    assert saved_panel(window, tmp_path) == {
        "version": 1, "name": "New panel", "width": 1024, "height": 768, "link": "lvds",
        "channels": 1, "bits": 8, "mapping": "jeida", "supply": 3.3, "backlight": {"supply": 12},
        "timing": {"clock_mhz": [50, None, 80], "htotal": 1344},
        "pins": {"16": "high", "18": "high"}}


def test_a_dropped_datasheet_is_confirmed_line_by_line_and_leads_to_a_board(window, tmp_path):
    (tmp_path / "sheet.txt").write_text(SHEET)
    window.drop(tmp_path / "sheet.txt")
    window.reads("quote.supply.0", "VDD  3.0  3.3  3.6  V")
    assert window.label("place.supply.0").startswith("sheet.txt:13")
    assert window.label("figure.supply") == "3.3"
    assert window.label("figure.backlight.supply") == "12"
    assert window.label("figure.mapping") == "unknown"
    window.click("figure.mapping.vesa")
    window.reads("form.use", "more to check")
    confirm(window)
    window.click("row.SVH-1920")
    window.reads("board", "SVH-1920")
    window.reads("tab.findings", "✓ OK")
    window.reads("meter.panel", "3.3 V")
    panel = saved_panel(window, tmp_path)
    assert panel["timing"] == {"clock_mhz": [57, 65, 75]} and "sequence_ms" not in panel


def test_files_that_disagree_decide_nothing_and_typed_figures_stay(window, tmp_path):
    (tmp_path / "sheet.txt").write_text(SHEET)
    (tmp_path / "other.json").write_text('{"width": 1024, "height": 768, "supply": 5, "bits": 6}')
    (tmp_path / "junk").write_text("nothing of use")
    window.drop(tmp_path / "sheet.txt")
    window.click("figure.bits.10")
    window.reads("figure.bits", "10")
    window.drop(tmp_path / "other.json")
    window.reads("dispute.supply", "unknown")
    assert window.label("figure.supply") == "" and window.label("figure.bits") == "10"
    window.drop(tmp_path / "junk")
    window.reads("error", "junk")
    window.keys("Escape")
    reach(window, "take.supply.1")
    window.reads("figure.supply", "5")
    window.close()
    window.reads("dialog", "form")
    window.keys("Return", "Escape")
    window.click("row.Discard them")
    window.reads("panel", "generic-640x480")


def test_a_generic_panels_limits_show_and_never_join_a_real_ones(window):
    window.keys("ctrl+e")
    window.reads("made-up", "limits")
    assert window.label("figure.timing.refresh_hz.max") == "77"
    window.paste(SHEET, until="quote.supply.0")
    assert window.label("form") == "New panel" and window.label("figure.supply") == "3.3"
    assert window.label("figure.timing.refresh_hz.max") == ""


def test_a_real_datasheet_is_read(window, outside):
    window.drop(outside / "datasheets/LP097X02-SLQ1.pdf")
    window.reads("figure.supply", "3.3")
    assert (window.label("figure.width"), window.label("figure.height")) == ("1024", "768")
    assert re.search(r"\.pdf p\.\d", window.label("place.supply.0"))


def test_an_unchecked_verdict_leads_to_its_figures_and_undo_takes_them_back(display, tmp_path):
    with app(display, tmp_path, "--panel", "G101ICE-L01") as window:
        window.reads("tab.findings", "? Unchecked")
        window.reads("verdict", "supply voltage")
        assert window.label("summary.JA3") == "?" and not ticks(window)
        assert not [label for label in labels(window).values() if re.search(r"--\w", label)]
        window.click("verdict.settle")
        window.reads("form", "Edit")
        assert window.map()["focus"] == "figure.supply"
        window.type("3.3")
        window.keys("ctrl+Return")
        window.reads("summary.JA3", "3V3")
        window.reads("verdict", "Fill in “Channels or lanes”.")
        assert not ticks(window)
        window.click("verdict.settle")
        window.click("figure.channels.1")
        window.click("form.use")
        window.reads("tab.findings", "✓ OK")
        window.lacks("caption")
        window.keys("ctrl+z")
        window.reads("tab.findings", "? Unchecked")
        window.keys("ctrl+z")
        window.reads("meter.panel", "Unset")


def test_no_tick_stands_over_a_dark_or_faulty_panel(window):
    eventually(lambda: ticks(window))
    window.step(press="power")
    window.reads("tab.findings", "dark")
    assert "standby" in window.label("verdict") and not ticks(window)
    window.step(press="power")
    window.click("SW4.4")
    window.reads("tab.findings", "✖ Faulty")
    assert not ticks(window)


def test_the_boards_are_those_of_advise_and_each_is_taken_whole(display, tmp_path, dvemu):
    panel = ("--panel", "generic-1280x800")
    boards = dvemu.json("advise", "--board", "all", *panel)["boards"]
    with app(display, tmp_path, *panel) as window:
        for board in boards:
            window.keys("ctrl+b")
            window.reads("boards", "")
            cards = labels(window, "row.")
            assert list(cards) == [each["title"] for each in boards]
            assert board["verdict"] in cards[board["title"]].lower()
            window.click(f"row.{board['title']}")
            eventually(lambda: window.label("board") == board["title"])
            advised = dvemu.json("advise", "--board", board["board"], *panel)
            window.reads("advice", "jumpers as advised")
            assert window.step(get="verdict") == board["verdict"]
            assert window.step(get="jumpers").items() >= advised["jumpers"].items()
            assert {name: position.rstrip("*") for name, position
                    in labels(window, "summary.").items()} == advised["jumpers"]
            assert list(labels(window, "assumed.").values()) == [
                note["message"] for note in advised["findings"] if note["code"] == "assumed"]


def test_a_board_that_cannot_says_why_and_leads_to_one_that_can(display, tmp_path):
    with app(display, tmp_path, "--panel", "generic-3840x2160", "--input", "hdmi1=none") as window:
        window.click("verdict.boards")
        window.reads("row.HSP-1920v2", "✖ Faulty")
        assert re.search("3840x2160|V-by-One", window.label("reason.hsp-1920"))
        window.keys("Return")
        window.reads("board", "SVX-4096")
        window.reads("summary.JC1", "*")


def test_a_size_that_only_the_maker_can_set_is_unchecked_and_not_drawn_as_advice(window, tmp_path):
    (tmp_path / "wide.json").write_text(json.dumps({
        "name": "Wide", "width": 1024, "height": 600, "link": "lvds", "channels": 1, "bits": 8,
        "mapping": "vesa", "supply": 3.3}))
    window.drop(tmp_path / "wide.json")
    window.reads("verdict", "from the board's maker")
    window.reads("advised.SW3", "not known")
    assert window.label("summary.SW3") == "?" and "Unchecked" in window.label("tab.findings")


def test_findings_lead_to_the_bench(display, tmp_path):
    with app(display, tmp_path, "--board", "svh-1920", *SMALL, "--supply", "24",
             "--set", 'accessories=["audio"]') as window:
        window.reads("damage", "audio")
        window.click("lead.0.accessories")
        eventually(lambda: window.map()["focus"].startswith("accessory."))
        window.click("accessory.audio")
        window.lacks("damage")


def test_the_svx_takes_its_stored_timing_and_marks_the_assumed_code(window):
    window.click("board")
    window.click("row.SVX-4096")
    window.reads("board", "SVX-4096")
    window.reads("status", "640x480")
    assert window.step(get="verdict") == "ok"
    assert "EE 74 57  * assumed" in labels(window, "send.").values()


def test_the_advice_and_the_cure_do_not_depend_on_earlier_clicks(window):
    advised = json.loads(run("advise", *SMALL, "--json").stdout)["jumpers"]["JB5"]
    for panel in "generic-1024x768-pwm", "generic-640x480":
        window.keys("ctrl+p")
        window.type(panel + "\n")
        window.reads("panel", panel)
    assert window.label("summary.JB5") == window.label("JB5") == advised
    for position in {"1-2", "3-4", "5-6"} - {advised}:
        window.step(jumpers={"JB5": position})
        window.reads("JB5", position)
        assert window.label("summary.JB5") == advised
        window.keys("f")
        window.reads("JB5", advised)


@pytest.mark.parametrize("key", ["", "ctrl+b", "ctrl+n", "F1"])
def test_at_1280x720_what_matters_is_whole_and_on_the_screen(display, tmp_path, key):
    shown = {"": ("verdict", "summary.", "lead.0", "key.", "help", "record"),
             "ctrl+b": ("row.", "boards."), "ctrl+n": ("form.",), "F1": ("help.close",)}[key]
    with app(display, tmp_path, "--panel", "G101ICE-L01") as window:
        if key:
            window.keys(key)
            window.lacks("board")
        for prefix in shown:
            boxes = [window.box(prefix + name) for name in labels(window, prefix)]
            # The map has the part of a control that can be seen, and none is under 22 high.
            assert boxes and all(height >= 22 and x + width <= 1280 and y + height <= 720
                                 for x, y, width, height in boxes), prefix
