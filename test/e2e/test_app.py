"""The desktop app under Xvfb, worked with real clicks and keys."""
import array
import json
import os
import subprocess

import pytest
from PIL import Image, ImageChops, ImageStat

from desktop import app, screen_fixture
from served import DVEMU, SMALL, Served, eventually, exchange, opened, run

NEUTRAL = ("--set", "settings.colour_temperature=6500K")
FLAT = ("--input", "hdmi1=pattern:#12A76C", *NEUTRAL)
GREEN = (0x12, 0xA7, 0x6C)
display = screen_fixture()


@pytest.fixture
def window(display, tmp_path):
    with app(display, tmp_path, *SMALL, *FLAT) as opened_window:
        yield opened_window


def colour_at(window, across=0.5, down=0.5):
    picture = window.screen("picture")
    return picture.getpixel((int(picture.width * across), int(picture.height * down)))


def shows(window, colour, across=0.5):
    eventually(lambda: colour_at(window, across, 0.3) == colour)


def mean_difference(first, second):
    return ImageStat.Stat(ImageChops.difference(first, second)).mean[1]


def test_from_a_wrong_switch_to_a_scenario_that_passes(window, tmp_path):
    shows(window, GREEN)
    window.click("SW4.4")
    window.reads("finding.link-mapping", "SW4.4")
    window.reads("advice", "1 differs")
    # The JEIDA words 44 74 46 0E, read as VESA.
    shows(window, (0x84, 0xE9, 0x1B))
    window.click("fix.link-mapping")
    window.lacks("finding.link-mapping")
    shows(window, GREEN)

    plain = window.screen("picture")
    window.click("key.menu")
    eventually(lambda: window.step(get="osd.visible"))
    eventually(lambda: mean_difference(plain, window.screen("picture")) > 3)
    first_page = window.step(get="osd")
    window.keys("Down")
    eventually(lambda: window.step(get="osd") != first_page)

    window.save("Scenario", "tried.json")
    window.reads("message", "Saved")
    steps = json.loads((tmp_path / "tried.json").read_text())["steps"]
    changes = [step["jumpers"] for step in steps if "jumpers" in step]
    assert changes == [{"SW4.4": "off"}, {"SW4.4": "on"}]
    goldens = [tmp_path / step["golden"] for step in steps if "golden" in step]
    assert Image.open(goldens[1]).getpixel((0, 0)) == (0x84, 0xE9, 0x1B)
    done = run("test", tmp_path / "tried.json")
    assert done.returncode == 0, done.stdout


def test_the_keyboard_alone_flips_fixes_undoes_and_chooses(window):
    window.tab_to("SW4.4")
    window.keys("Return")
    window.reads("SW4.4", "off")
    window.keys("f")
    window.reads("SW4.4", "on")
    window.keys("ctrl+z")
    window.reads("finding.link-mapping", "")
    window.keys("ctrl+p")
    window.type("generic 1024 jeida")
    window.keys("Return")
    window.reads("panel", "generic-1024x768-jeida")
    window.reads("advice", "as advised")
    window.reads("SW4.4", "off")
    window.keys("F1")
    window.reads("dialog", "Help")
    window.keys("Escape", "ctrl+q")
    window.reads("dialog", "not saved")
    window.keys("q", "Return")
    assert window.process.wait(30) == 0


def test_damage_is_foretold_shown_and_lasts(window):
    window.tab_to("JA3")
    window.keys("Return")
    window.reads("row.5V", "damage")
    window.reads("row.3V3", "advised")
    window.click("row.5V")
    window.reads("damage", "5 V")
    window.click("damage.fix")
    window.reads("damage", "destroyed")
    window.reads("caption", "damaged")
    window.click("damage.replace")
    window.lacks("damage")
    shows(window, GREEN)


def test_advice_that_needs_commands_is_applied_too(display, tmp_path):
    with app(display, tmp_path, "--board", "svx-4096", *SMALL) as window:
        window.reads("finding.panel-timing", "")
        window.click("use-advice")
        window.reads("advice", "✓")
        window.reads("status", "640x480")
        window.click("undo")
        window.reads("finding.panel-timing", "")


def test_dimming_saved_for_another_panel_does_not_move_the_advice(display, tmp_path, dvemu):
    advised = dvemu.json("advise", *SMALL)["jumpers"]["JB5"]
    dvemu("show", "--nvram", "saved.json", "--send", "E5 '0'")
    with app(display, tmp_path, *SMALL, "--nvram", "saved.json") as window:
        window.reads("advice", "1 setting to change")
        assert window.label("summary.JB5") == advised == "3-4"
        window.click("use-advice")
        window.lacks("finding.backlight-dimming")
        assert window.label("summary.JB5") == advised


def test_the_probe_and_the_split_show_each_tap(window):
    window.click("SW4.4")
    window.point("picture")
    window.reads("probe.input", " 18 167 108")
    window.reads("probe.board", " 18 167 108")
    window.reads("probe.glass", "132 233  27")
    window.reads("probe.lanes",
                 "Channel 0:   Lane 0 1000100   Lane 1 1110100   Lane 2 1110110   Lane 3 0001110")
    window.click("compare")
    window.click("row.Board")
    shows(window, (132, 233, 27), 0.4)
    shows(window, GREEN, 0.6)


def test_one_to_one_shows_the_very_pixels(display, tmp_path):
    with app(display, tmp_path, *SMALL, *NEUTRAL, "--input", "hdmi1=pattern:checker") as window:
        eventually(lambda: 100 < colour_at(window)[0] < 156)
        window.click("zoom.actual")
        window.reads("zoom", "100%")
        patch = (400, 100, 420, 120)
        eventually(lambda: sorted(window.screen("picture").crop(patch).getcolors(400)) ==
                   [(200, (0, 0, 0)), (200, (255, 255, 255))])
        window.point("picture")
        window.xdotool("click", "--repeat", 2, 4)
        window.reads("zoom", "200%")
        window.xdotool("mousedown", 1, "mousemove_relative", 700, 0, "mouseup", 1)
        eventually(lambda: colour_at(window, 0.25) not in [(0, 0, 0), (255, 255, 255)])


def test_dropped_files_load_and_a_bad_one_changes_nothing(window, tmp_path):
    Image.new("RGB", (640, 480), (200, 40, 10)).save(tmp_path / "a café.png")
    window.drop(tmp_path / "a café.png")
    shows(window, (200, 40, 10))
    for name, contents in [("bad.png", b"\x89PNG\r\n\x1a\nbroken"),
                           ("bad.json", b'{"board": "hps"}'), ("bad.dts", b"\x1b[2J")]:
        (tmp_path / name).write_bytes(contents)
        window.drop(tmp_path / name)
        window.reads("error", name)
    window.keys("Escape")
    window.lacks("error")
    assert window.label("source") == "a café.png" and window.label("panel") == "generic-640x480"

    (tmp_path / "panel.json").write_text('{"name": "Mine", "width": 800, "height": 600}')
    window.drop(tmp_path / "panel.json")
    window.reads("panel", "Mine")
    window.reads("meter.panel", "Unset")
    (tmp_path / "rig.json").write_text('{"board": "dt-1920", "panel": "generic-800x600"}')
    window.drop(tmp_path / "rig.json")
    window.reads("board", "DT-1920")


def test_the_serial_pane_and_the_pty_outlast_a_change_of_board(window):
    assert window.label("pty") == window.pty
    window.keys("ctrl+l")
    window.type("brightness=75")
    window.keys("Return")
    window.reads("traffic", "brightness = 75")
    window.click("pty.copy")
    window.keys("ctrl+l", "ctrl+v")
    window.reads("command", window.pty)
    with opened(window.pty) as port:
        assert exchange(port, b"\x81?") == b"4B"
        for board, brightness in [("SP-1920v2", b"32"), ("HSP-1920v2", b"4B")]:
            window.click("board")
            window.click(f"row.{board}")
            window.reads("board", board)
            eventually(lambda: window.label("board") == board)
            assert exchange(port, b"\x81?") == brightness


def test_keys_are_held_and_time_can_stop(window):
    window.point("key.plus")
    window.xdotool("mousedown", 1)
    window.reads("key.plus", "down")
    window.xdotool("mouseup", 1, "keydown", "Left")
    window.reads("key.minus", "down")
    assert window.label("key.plus") == "up"
    window.xdotool("keyup", "Left")
    window.reads("key.minus", "up")
    window.click("pause")
    window.reads("status", "Paused")
    before = window.label("status")
    window.click("frame")
    eventually(lambda: window.label("status") != before)
    seconds = [float(status.split()[2]) for status in (before, window.label("status"))]
    assert seconds[1] - seconds[0] == pytest.approx(1 / 60, abs=0.0011)


def test_cables_sensors_and_the_remote(window):
    window.click("tab.inputs")
    window.click("hdmi1.plug")
    window.reads("source", "no cable")
    window.click("hdmi1.plug")
    window.reads("source", "#12A76C")
    window.click("tab.bench")
    window.click("cable.c0clk")
    window.reads("meter.link", "No lock")
    assert window.step(get="panel.lock") == "pair-open"
    window.point("light_mv", 0.99)
    window.xdotool("click", 1)
    eventually(lambda: window.step(get="sensors.light_mv") > 3000)
    window.click("tab.remote")
    window.click("remote.mute")
    eventually(lambda: window.step(get="settings.mute") == "on")


def test_saving_asks_before_it_replaces(window, tmp_path):
    (tmp_path / "mine.png").write_text("precious")
    window.save("Screenshot", "mine.png")
    window.reads("dialog.ok", "Replace")
    assert (tmp_path / "mine.png").read_text() == "precious"
    window.click("dialog.ok")
    window.reads("message", "mine.png")
    assert Image.open(tmp_path / "mine.png").getcolors() == [(640 * 480, GREEN)]
    (tmp_path / "other-2.png").write_text("precious")
    window.save("Scenario", "other.json")
    window.reads("dialog.ok", "Replace")
    window.keys("Escape")
    window.click("SW4.4")
    window.save("Rig", "mine.json")
    window.reads("message", "mine.json")
    assert "link-mapping" in run("check", tmp_path / "mine.json", "--json").stdout


def test_sound_follows_the_mute(display, tmp_path):
    heard = tmp_path / "sound.raw"

    def loudness():
        tail = heard.read_bytes()[-4096:] if heard.exists() else b""
        return max(array.array("h", tail[:len(tail) // 2 * 2]), default=0)

    with app(display, tmp_path, *SMALL, "--input", "hdmi1=pattern:bars-and-tone",
             SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(heard)) as window:
        eventually(lambda: loudness() > 100)
        window.step(settings={"mute": "on"})
        eventually(lambda: loudness() == 0)


@pytest.mark.parametrize("words", [["run", "rig"], ["rig"], ["--pty", "lcd", *SMALL, *FLAT]])
def test_with_no_display_it_writes_the_picture_and_serves(tmp_path, words):
    (tmp_path / "rig").write_text(run("show", "--json", *SMALL, *FLAT).stdout)
    blind = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    with (tmp_path / "log").open("w") as log, subprocess.Popen(
            [DVEMU, *words], cwd=tmp_path, stdout=subprocess.PIPE, stderr=log, text=True,
            env={**blind, "XDG_STATE_HOME": str(tmp_path)}) as process:
        try:
            served = Served(process, tmp_path / "log")
            assert "no display" in served.log()
            assert Image.open(tmp_path / "dvemu.png").getpixel((5, 5)) == GREEN
            with opened(served.pty) as port:
                assert exchange(port, b"\x814B") == b"4B"
            assert served.stop() == 0
        finally:
            process.kill()
    assert (tmp_path / "dvemu/hsp-1920.json").exists()


@pytest.mark.parametrize("variables", [{}, {"SDL_VIDEODRIVER": "dummy"}])
def test_with_no_display_the_bare_name_says_so_and_ends(tmp_path, variables):
    done = run(cwd=tmp_path, env={"XDG_STATE_HOME": str(tmp_path / "state"), **variables})
    assert done.returncode == 2 and not done.stdout
    assert "no display" in done.stderr and "dvemu serve" in done.stderr
    assert not (tmp_path / "dvemu.png").exists()
