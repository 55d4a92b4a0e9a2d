"""The boards' connectors, against a second reading of the manuals."""

import json
import re

import pytest
from pin_tables import PINS

# The board files shorten the descriptions of these supply pins.
REWORDED = re.compile(r"\+12V.*|PVLCD_Low.*")


def plain(name):
    return re.sub(r"[\s_]", "", name.lower().replace("ground", "gnd").replace(",", "."))


def function_by_name(name):
    if match := re.fullmatch(r"(?:LVDS_OUT(\d)_|TX)([A-D])([0-4C])([+-])", name):
        channel = 2 * (int(match[1] or 1) - 1) + "ABCD".index(match[2])
        lane = "clk" if match[3] == "C" else "l" + match[3]
        return f"c{channel}{lane}{'pn'['+-'.index(match[4])]}"
    if match := re.fullmatch(r"([OE])([RGB])(\d)", name):
        return f"c{'OE'.index(match[1])}{match[2].lower()}{int(match[3]) + 2}"
    if match := re.fullmatch(r"(VB1_TX|DPTX_L)(\d)([PN])", name):
        return ("vbyone" if name[0] == "V" else "edp") + match[2] + match[3].lower()
    return {"GND": "ground", "VLCD_HV": "supply-high", "VLCD_LV": "supply-low"}.get(name)


def connectors(dvemu, board):
    listed = dvemu.json("list", "connectors", "--board", board)
    return {item["name"]: {**item, "pins": {pin["pin"]: pin for pin in item["pins"]}}
            for item in listed}


@pytest.mark.parametrize("board", PINS)
def test_each_pin_is_as_the_second_reading_has_it(dvemu, board):
    listed = connectors(dvemu, board)
    for names, table in PINS[board].items():
        for connector in (listed[name] for name in names.split("/")):
            assert list(connector["pins"]) == [str(number) for number in table]
            for name, pin in zip(table.values(), connector["pins"].values()):
                if name is None:
                    assert pin["name"] == "unknown" or "scan" in connector["note"], pin
                elif REWORDED.fullmatch(name):
                    assert pin["function"] in ("board-supply", "supply-low"), pin
                else:
                    assert plain(pin["name"]) == plain(name), (names, pin)
                    function = pin["function"].removeprefix("backlight-")
                    assert function_by_name(name) in (None, function), (names, pin)


def test_the_list_has_plugs_and_cables(dvemu):
    text = dvemu("list", "connectors", "--board", "dt-1920").stdout
    assert "Mate: FI-RE51HL" in text and "Cable 426058300-3" in text
    assert re.search(r"35 +TXA0- +LVDS channel 0 lane 0 -", text)


def board_with(tmp_path, connectors):
    (tmp_path / "own.json").write_text(
        json.dumps({"extends": "hsp-1920", "name": "own", "connectors": connectors}))
    return "own.json"


def test_a_board_file_corrects_one_pin_of_a_run_and_adds_a_connector(dvemu, tmp_path):
    board = board_with(tmp_path, {"J3": {"pins": {"6": "NC"}}, "J9": {"pins": "backlight"},
                                  "P5": None})
    listed = connectors(dvemu, board)
    assert len(listed["J3"]["pins"]) == 51 and len(listed["J9"]["pins"]) == 5
    assert "P5" not in listed
    wires = dvemu.json("harness", "--board", board)["wires"]
    assert [wire["board_pin"] for wire in wires if wire["function"] == "supply"] == [
        "J3.7", "J3.8", "J3.9", "J3.10"]


@pytest.mark.parametrize("pins, message", [
    ({"1": ["X", "c9l0n"]}, "unknown function 'c9l0n'"),
    ({"5-1": "GND"}, "a run as"),
    ({"1-9999999999999": "GND"}, "a run as"),
    ("absent", "has no 'absent'"),
])
def test_a_bad_pin_table_is_refused(dvemu, tmp_path, pins, message):
    board = board_with(tmp_path, {"J9": {"pins": pins}})
    assert message in dvemu("list", "connectors", "--board", board, status=2).stderr
