"""The app loses nothing: undo, saving and opening again, recording, and quitting."""
import json

import pytest
from PIL import Image

from desktop import app, screen_fixture
from served import PATIENCE, SMALL, eventually, exchange, opened, run

display = screen_fixture()


@pytest.fixture
def window(display, tmp_path):
    with app(display, tmp_path, *SMALL) as opened_window:
        yield opened_window


def test_undo_walks_back_through_every_kind_of_change_and_redo_returns(window):
    window.click("SW4.4")
    window.click("tab.bench")
    window.click("cable.c0l1")
    window.click("supply.24")
    window.keys("ctrl+p")
    window.type("generic-800x600\n")
    window.reads("panel", "800x600")
    window.keys("ctrl+i")
    window.type("checker\n")
    window.reads("source", "checker")
    for name, before in [("source", "test-card"), ("cable.c0l1", "✖"), ("meter.supply", "12 V")]:
        window.keys("ctrl+z")
        window.reads(name, before)
    assert window.label("panel") == "generic-640x480"
    window.keys("ctrl+z")
    eventually(lambda: window.label("cable.c0l1") == "Lane 1")
    window.reads("finding.link-mapping", "")
    window.keys("ctrl+z")
    window.lacks("finding.link-mapping")
    window.keys(*["ctrl+y"] * 5)
    window.reads("source", "checker")
    assert window.label("panel") == "generic-800x600"
    window.keys(*["ctrl+z"] * 5, "ctrl+q")
    assert window.process.wait(PATIENCE) == 0


def test_closing_the_window_asks_and_can_save_first(window, tmp_path):
    window.click("SW4.4")
    window.reads("SW4.4", "off")
    window.close()
    window.click("row.Go back")
    window.lacks("dialog")
    window.close()
    window.click("row.Save and quit")
    window.reads("dialog", "Save: Rig")
    window.type("missing/mine\n")
    window.reads("dialog.text", "missing/mine")
    window.keys("ctrl+a")
    window.type("mine\n")
    assert window.process.wait(PATIENCE) == 0
    assert "link-mapping" in run("check", tmp_path / "mine.json").stdout


def test_a_saved_rig_can_be_moved_with_its_pictures(window, tmp_path):
    (tmp_path / "job/art").mkdir(parents=True)
    Image.new("RGB", (640, 480), (200, 40, 10)).save(tmp_path / "job/art/logo.png")
    window.drop(tmp_path / "job/art/logo.png")
    window.reads("source", "logo.png")
    window.save("Rig", "job/rig.json")
    window.reads("message", "Saved")
    moved = (tmp_path / "job").rename(tmp_path / "moved")
    inputs = json.loads((moved / "rig.json").read_text())["inputs"]
    assert inputs["hdmi1"]["source"] == "art/logo.png"
    done = run("render", moved / "rig.json", "--tap", "input", "-o", tmp_path / "out.png")
    assert Image.open(tmp_path / "out.png").getpixel((9, 9)) == (200, 40, 10), done.stderr


def test_a_rig_opens_whatever_its_name(window, tmp_path):
    for name, board, encoding in [("bare", "dt-1920", "utf-8"), ("a.rig", "sp-1920", "utf-16"),
                                  ("b.txt", "svh-1920", "utf-8-sig")]:
        (tmp_path / name).write_text(json.dumps({"board": board, "panel": SMALL[1]}), encoding)
        window.drop(tmp_path / name)
        window.reads("board", board.upper())
    (tmp_path / "broken").write_text('\n{"board": ')
    window.drop(tmp_path / "broken")
    window.reads("error", "broken:2")
    window.keys("ctrl+q")
    assert window.process.wait(PATIENCE) == 0


def test_a_recording_holds_what_came_after_its_start_and_is_found(window, tmp_path):
    window.click("SW4.4")
    window.reads("SW4.4", "off")
    with opened(window.pty) as port:
        assert exchange(port, b"\x8120") == b"20"
        window.click("record")
        window.reads("record", "Stop")
        assert exchange(port, b"\x81+") == b"21"
    window.keys("ctrl+p")
    window.type("generic-800x600\n")
    window.reads("error", "Stop the recording")
    window.close()
    window.reads("dialog", "The scenario is not saved")
    window.keys("Escape")
    window.click("record")
    window.click("row.Save the scenario")
    window.reads("dialog", "Save: Scenario")
    (tmp_path / "suite").mkdir()
    window.type("suite/dimming v1.2\n")
    window.reads("record", "Start")
    scenario = json.loads(eventually((tmp_path / "suite/dimming v1.2.json").read_text))
    assert scenario["jumpers"]["SW4"][3] == "0"
    assert [step["write"] for step in scenario["steps"] if "write" in step] == ["81 '+'"]
    done = run("test", tmp_path / "suite")
    assert done.returncode == 0 and "1 passed" in done.stdout, done.stdout
