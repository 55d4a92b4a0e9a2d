"""The app's cable, and its bench sheet. The board's pins are those of the HSP-1920's manual."""
import json
import os

import pytest

from desktop import app, screen_fixture
from served import SMALL, eventually, run

# Of no real panel.
PANEL = {
    "name": "Plugged", "width": 640, "height": 480, "link": "lvds", "channels": 1, "bits": 6,
    "supply": 3.3, "supply_ma": 300,
    "backlight": {"enable": "high", "enable_volts": 3.3, "dimming": "either", "supply": 12},
    "pinout": dict(enumerate("VDD GND REV RXIN0- RXIN0+ RXIN1- RXIN1+ RXIN2- RXIN2+ CKIN- CKIN+"
                             .split(), 1)),
    "options": {"3": {"low": "normal", "high": "rotated", "open": "low"}},
}
display = screen_fixture()


@pytest.fixture
def window(display, tmp_path):
    (tmp_path / "plugged.json").write_text(json.dumps(PANEL))
    with app(display, tmp_path, "--board", "hsp-1920", "--panel", "plugged.json") as opened:
        yield opened


def move(window, wire, place):
    window.click(f"wire.{wire}")
    window.reads("dialog", "The board's end")
    window.type(f"{place}\n")
    eventually(lambda: window.label(f"wire.{wire}") == place)


def picture(window):
    window.rest()
    return window.screen("picture").tobytes()


def test_wires_are_moved_found_put_back_and_kept(window, tmp_path):
    window.click("record")
    window.reads("record", "Stop")
    window.keys("w")
    window.reads("wire.4", "J3.35")
    window.reads("wire.backlight-enable", "CNB1.3")
    window.reads("tab.findings", "✓ OK")
    good = picture(window)
    move(window, 4, "J3.34")
    move(window, 5, "J3.35")
    window.reads("finding.harness", "inverted")
    assert window.label("wire.4.remark") == "✖ Error; advised: J3.35"
    eventually(lambda: picture(window) != good)

    window.keys("j")
    window.click("lead.1.harness")
    eventually(lambda: window.map()["focus"] == "wire.5")
    window.click("cable.advised")
    window.reads("tab.findings", "✓ OK")
    window.keys("ctrl+z")
    window.reads("cable.state", "2 differ")
    window.keys("ctrl+z")
    window.reads("wire.5", "J3.34")
    window.keys("f")
    window.reads("cable.state", "as advised")
    eventually(lambda: picture(window) == good)

    move(window, 10, "open")
    window.reads("finding.harness", "no picture")
    window.save("Rig", "rig")
    window.reads("message", "rig.json")
    assert json.loads((tmp_path / "rig.json").read_text())["harness"] == {"10": "open"}
    window.save("Scenario", "moves")
    window.reads("message", "moves.json")
    steps = json.loads((tmp_path / "moves.json").read_text())["steps"]
    assert [step["harness"] for step in steps if "harness" in step][:3] == [
        {"4": "J3.34"}, {"5": "J3.35"}, "advised"]
    assert run("test", tmp_path / "moves.json").returncode == 0


def test_damage_is_foretold_and_an_edited_panel_keeps_its_options(window, tmp_path):
    window.keys("w")
    window.click("wire.4")
    window.reads("row.J3.6", "damage")
    assert window.label("row.J3.11") == ""
    window.keys("Escape")
    # The advised J3.35 comes first in the list, and has this name in its own.
    move(window, 4, "J3.3")
    move(window, 4, "J3.6")
    window.reads("wire.4.remark", "⚡")
    window.click("damage.fix")
    window.click("damage.replace")
    window.reads("tab.findings", "✓ OK")

    move(window, 4, "open")
    window.keys("ctrl+e")
    window.reads("option.3", "high rotated")
    window.type(" again")
    window.keys("ctrl+Return")
    window.reads("panel", "again")
    window.reads("wire.4", "J3.35")
    window.save("Panel", "edited")
    window.reads("message", "edited.json")
    assert json.loads((tmp_path / "edited.json").read_text())["options"] == PANEL["options"]
    window.keys("ctrl+z")
    window.reads("wire.4", "open")

    (tmp_path / "odd.json").write_text(json.dumps({**PANEL, "options": {}}))
    window.drop(tmp_path / "odd.json")
    window.reads("wire.3.remark", "? sense not known")
    window.click("lead.0.harness")
    eventually(lambda: window.map()["focus"] == "wire.3")


def test_with_no_pinout_a_wire_moves_and_the_sheet_goes_to_the_browser(display, tmp_path):
    opener = tmp_path / "bin/xdg-open"
    opener.parent.mkdir()
    # It stays, as a browser does, until the test has written its exit status.
    opener.write_text('#!/bin/sh\necho "$1" > opened\nread -r status < leave\nexit "$status"\n')
    opener.chmod(0o755)
    os.mkfifo(tmp_path / "leave")
    leave = os.open(tmp_path / "leave", os.O_RDWR)
    with open(leave, "w") as browser, app(display, tmp_path, *SMALL,
                                          PATH=str(opener.parent)) as window:
        window.keys("w")
        window.reads("cable.caution.0", "no pinout")
        move(window, "c0l0n", "open")
        window.click("print")
        window.reads("dialog", "Bench sheet")
        window.type("job v1.2\n")
        window.reads("message", "not OK")
        sheet = tmp_path / "job v1.2.html"
        eventually(lambda: (tmp_path / "opened").exists() and
                   (tmp_path / "opened").read_text() == f"{sheet}\n")
        window.save("Rig", "rig")
        window.reads("message", "rig.json")
        run("sheet", tmp_path / "rig.json", "-o", tmp_path / "command.html")
        assert "c0l0n" in sheet.read_text()
        assert sheet.read_text() == (tmp_path / "command.html").read_text()
        print(3, file=browser, flush=True)
        window.reads("error", "no browser opened")

        opener.unlink()
        window.keys("Escape", "ctrl+shift+p", "Return")
        window.reads("error", "sheet-1.html, but no browser opened")
