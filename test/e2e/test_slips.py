"""A newcomer's slips lose nothing, and the message names the cause."""

import json

import pytest
from PIL import Image

SMALL = {"panel": "generic-640x480"}


@pytest.fixture
def files(dvemu, tmp_path):
    """A rig that is spread over files of every kind."""
    documents = {
        "rig.json": {"extends": "base.json", "inputs": {"hdmi1": "logo.png"},
                     "nvram": "saved.json"},
        "base.json": {"board": "board.json", "panel": "panel.json"},
        "board.json": {"extends": "series.json"},
        "series.json": {"extends": "hsp-1920"},
        "panel.json": {"extends": "family.json"},
        "family.json": {"width": 640, "height": 480},
    }
    for name, document in documents.items():
        (tmp_path / name).write_text(json.dumps(document))
    Image.new("RGB", (640, 480), "teal").save(tmp_path / "logo.png")
    dvemu("show", "rig.json", "--send", "81 '4B'")
    return lambda: {path.name: path.read_bytes() for path in tmp_path.iterdir()}


@pytest.mark.parametrize("name", ["rig.json", "base.json", "board.json", "series.json",
                                  "panel.json", "family.json", "./logo.png", "saved.json"])
def test_a_picture_replaces_none_of_the_rigs_files(dvemu, files, name):
    before = files()
    assert "not written over" in dvemu("render", "rig.json", "-o", name, status=2).stderr
    assert files() == before


@pytest.mark.parametrize("command", ["gallery -o", "edid -o", "trace --format csv -o", "run -o",
                                     "serve --record", "serve --log"])
def test_no_other_output_does(dvemu, files, command):
    before = files()
    result = dvemu(*command.split(), "panel.json", "rig.json", status=2)
    assert "panel.json describes the rig" in result.stderr
    assert files() == before


@pytest.mark.parametrize("step, status", [({"golden": "logo.png"}, 1), ({"capture": "logo.png"}, 1),
                                          ({"golden": "logo.png", "tap": "input"}, 0)])
def test_a_step_keeps_its_source(dvemu, tmp_path, files, step, status):
    (tmp_path / "test.json").write_text(json.dumps({"extends": "rig.json", "steps": [step]}))
    before = files()
    result = dvemu("test", "test.json", "--update", status=status)
    assert ("is an input's source" in result.stdout) == bool(status)
    assert files() == before


@pytest.mark.parametrize("command", ["render", "gallery"])
def test_no_png_is_written_under_another_kinds_name(dvemu, tmp_path, command):
    result = dvemu(command, "--panel", SMALL["panel"], "-o", "shot.JPG", status=2)
    assert "end the name in .png" in result.stderr
    assert not (tmp_path / "shot.JPG").exists()


@pytest.mark.parametrize("step, cause", [("golden", "name ends in .png"),
                                         ("capture", "end the name in .png")])
def test_nor_by_a_step(dvemu, tmp_path, step, cause):
    (tmp_path / "test.json").write_text(json.dumps({**SMALL, "steps": [{step: "shot.bmp"}]}))
    assert cause in dvemu("test", "test.json", "--update", status=1).stdout
    assert not (tmp_path / "shot.bmp").exists()


def test_a_name_from_mktemp_gets_a_png(dvemu, tmp_path):
    dvemu("render", "--panel", SMALL["panel"], "-o", "tmp.Xq3fT9")
    with Image.open(tmp_path / "tmp.Xq3fT9") as picture:
        assert picture.format == "PNG"


@pytest.mark.parametrize("option", ["--junit", "--html"])
def test_a_report_does_not_replace_a_scenario(dvemu, tmp_path, option):
    text = json.dumps({**SMALL, "steps": []})
    for name in "a.json", "b.json":
        (tmp_path / name).write_text(text)
    assert "a.json is a scenario" in dvemu("test", option, "a.json", "b.json", status=2).stderr
    assert (tmp_path / "a.json").read_text() == text


@pytest.mark.parametrize("rig, steps, doubt", [
    ({"jumpers": {"JA3": "12V"}}, [], "damage: "),
    ({"inputs": {"hdmi1": "pattern:smpte-bars@3840x2160p60"}}, [], "hdmi1"),
    ({}, [{"send": "81 4B"}, {"wait": "5s"}], "warning: 81 'K'  dropped"),
])
def test_a_spoilt_golden_image_is_written_with_a_warning(dvemu, tmp_path, rig, steps, doubt):
    (tmp_path / "test.json").write_text(
        json.dumps({**SMALL, **rig, "steps": [*steps, {"golden": "new.png"}]}))
    assert doubt in dvemu("test", "test.json", "--update").stdout
    later = dvemu("test", "test.json").stdout.splitlines()
    assert [line for line in later if "no reply came" not in line] == \
        ["ok   test.json", "1 passed, 0 failed"]


def test_a_sound_golden_image_has_no_warning(dvemu, tmp_path):
    (tmp_path / "test.json").write_text(json.dumps({**SMALL, "steps": [{"golden": "new.png"}]}))
    assert len(dvemu("test", "test.json", "--update").stdout.splitlines()) == 3


def test_a_failure_tells_of_a_dropped_command(dvemu):
    steps = [{"send": "81 4B"}, {"wait": "5s"}, {"expect": {"settings.brightness": 75}}]
    assert "81 'K'  dropped" in dvemu.scenario(steps, status=1, **SMALL).stdout


@pytest.mark.parametrize("timing, warned", [({"clock_mhz": 74.25}, True),
                                            ({"clock_mhz": 148.5}, False),
                                            ({"clock_mhz": 74.25, "refresh_hz": 30}, False)])
def test_the_clock_of_one_channel_is_queried(dvemu, tmp_path, timing, warned):
    (tmp_path / "panel.json").write_text(json.dumps({
        "width": 1920, "height": 1080, "link": "lvds", "channels": 2,
        "timing": {"htotal": 2200, "vtotal": 1125, **timing}}))
    result = dvemu("advise", "--board", "svx-4096", "--panel", "panel.json")
    assert ("come to 30 Hz" in result.stdout) == warned


def test_a_lone_voltage_jumper_is_said_to_be_unchecked(dvemu):
    result = dvemu("check", "--set", 'panel={"width": 640, "height": 480}', "--jumper", "JA3=5V")
    assert "With JA5 and JA6 unset, the other voltage jumpers are not checked" in result.stdout


def test_pins_may_come_in_any_order(dvemu):
    assert dvemu.json("show", "--jumper", "JB3=3-2", "--jumper", "JA5=6-4,3-5") == \
        dvemu.json("show", "--jumper", "JB3=2-3", "--jumper", "JA5=3-5,4-6")
    assert "no position" in dvemu("show", "--jumper", "JA5=1-2,3-4", status=2).stderr


def test_a_panel_is_told_from_a_rig(dvemu, files):
    assert "give it with --panel" in dvemu("advise", "family.json", status=2).stderr


def test_a_command_without_its_dashes(dvemu):
    assert "put '--' before it" in dvemu("serve", "python3", "host.py", status=2).stderr


def test_a_panel_pasted_with_its_fence_is_not_taken_for_a_modeline(dvemu, tmp_path):
    (tmp_path / "panel.json").write_text('```json\n{\n"width": 640,\n"height": 480\n}\n```\n')
    assert "not valid JSON near ````json" in \
        dvemu("advise", "--panel", "panel.json", status=2).stderr
