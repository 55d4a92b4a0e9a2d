"""Boards as data: a sixth one from a file alone, and the files of the five."""

import json
import pathlib
import re

import numpy
import pytest
from PIL import Image

ROOT = pathlib.Path(__file__).resolve().parents[2]
SIXTH = ROOT / "test" / "data" / "sixth-board.json"
BOARDS = ["sp-1920", "hsp-1920", "svh-1920", "dt-1920", "svx-4096"]


def test_a_sixth_board_answers_shows_its_menu_and_drives_a_panel(dvemu, tmp_path):
    dvemu.scenario([
        {"send": "C0", "reply": "C0 'TINY'"},
        {"send": "92 'F'", "reply": "92 'FA'"},
        {"send": "A0 '2?'", "reply": "A0 '2?0A'"},
        {"send": "C4 '92' C4 '81'", "reply": "C4 '921' C4 '810'"},
        {"send": "93 '1'"}, {"press": "menu"}, {"press": "plus"}, {"press": "minus"},
        {"expect": {"osd.selected": "Gloed", "osd.value": 9, "settings.glow": 9}},
    ], board=str(SIXTH))
    assert dvemu.json("advise", "--board", SIXTH, "--panel", "generic-800x600")["jumpers"][
        "DIP"] == "011"
    dvemu("render", "--board", SIXTH, "--input", "hdmi=pattern:#808080", "--send", "A0 '000'",
          "--tap", "panel", "-o", "out.png")
    picture = numpy.asarray(Image.open(tmp_path / "out.png"))
    assert picture.shape == (600, 800, 3) and (picture == (0, 128, 128)).all()


def test_a_board_can_extend_a_built_in_one(dvemu, tmp_path):
    (tmp_path / "mine.json").write_text(json.dumps({
        "extends": "dt-1920", "name": "mine", "serial": {"refresh_unit_hz": 0.1},
        "settings": {"volume": {"default": 20}},
        "commands": {"pcba": None, "rate": {"command": "BA", "do": "refresh_rate"}}}))
    dvemu.scenario([{"send": "80 'a?' CB '1' BA", "reply": "80 'a?14' BA '258p'"}],
                   board="mine.json")


@pytest.mark.parametrize("change, message", [
    ({"settings": {"volume": {"rnage": [0, 5]}}}, "did you mean 'range'"),
    ({"settings": {"volume": {"range": [0, 500]}}}, "500 does not fit in 2 digits"),
    ({"settings": {"volume": {"command": "81"}}}, "has the same bytes"),
    ({"settings": {"volume": {"command": "41"}}}, "from 80 up"),
    ({"settings": {"gamma": {"choices": {"steep": "9"}}}}, "unknown meaning 'steep'"),
    ({"settings": {"gamma": {"choices": {"3.0": "99"}}}}, "needs a code of 1"),
    ({"settings": {"power": None}}, 'needs the settings "input" and "power"'),
    ({"settings": {"hue": {"applies": {"flavour": "on"}}}}, "unknown setting 'flavour'"),
    ({"menu": {"items": ["contrst"]}}, "did you mean 'contrast'"),
    ({"ports": {"vga": {"modes": ["big"]}}}, "big"),
    ({"jumpers": {"JB1": {"usual": "5-6"}}}, "JB1 has no position '5-6'"),
    ({"timings": {"jumper": "JA3"}}, "a DIP switch bank"),
    ({"extends": "mine.json"}, "in a circle"),
    ({"version": 2}, "newer"),
])
def test_a_mistake_is_named_with_its_file_and_line(dvemu, tmp_path, change, message):
    (tmp_path / "mine.json").write_text(json.dumps({"extends": "hsp-1920", **change}, indent=1))
    said = dvemu("list", "commands", "--board", "mine.json", status=2).stderr
    assert message in said and re.search(r"\.json:\d+: ", said)


@pytest.mark.parametrize("board", BOARDS)
def test_the_command_reference_is_fresh(dvemu, board):
    page = ROOT / "docs" / "commands" / f"{board}.md"
    assert dvemu("list", "commands", "--board", board, "--markdown").stdout == page.read_text(), \
        "run 'make references'"


def labels(items, settings):
    for item in items:
        yield item["label"]
        yield from (c["label"] for c in settings.get(item.get("setting"), {}).get("choices", [])
                    if item["setting"] != "language")
        yield from labels(item.get("items", []), settings)


@pytest.mark.parametrize("board, languages", [
    ("hsp-1920", ["french", "spanish"]), ("dt-1920", ["french", "german", "spanish"]),
    ("svh-1920", ["chinese"]),
])
def test_every_word_of_the_menu_is_translated(dvemu, board, languages):
    settings = {s["name"]: s for s in dvemu.json("list", "settings", "--board", board)}
    assert {c["name"] for c in settings["language"]["choices"]} == {"english", *languages}
    words = {label for label in labels(dvemu.json("list", "menu", "--board", board), settings)
             if re.search("[a-z]{2}", label)}
    for language in languages:
        phrases = json.loads((ROOT / "assets" / "strings" / f"{language}.json").read_text())
        assert words - phrases.keys() == set()


def test_the_page_on_board_files_lists_every_role():
    root = pathlib.Path(__file__).resolve().parents[2]
    roles = re.findall(r'\[ROLE_\w+\] = \{"([^"]+)"', (root / "core/spec/roles.c").read_text())
    page = (root / "docs/board-files.md").read_text(encoding="utf-8")
    table = page[page.index("## Roles"):page.index("A new role")]
    assert len(roles) > 80
    assert set(re.findall(r"`([^`]+)`", table)) - {"means", "*"} == set(roles) - {"none"}
