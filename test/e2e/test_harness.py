"""The advised cable, and what a wrong wire does. Pin numbers are those of the manuals."""

import csv
import json
import pathlib
import xml.etree.ElementTree

import numpy
import pytest
from PIL import Image

XGA = pathlib.Path(__file__).resolve().parents[2] / "scenarios" / "harness" / "xga.json"
# The first LVDS channel of J3 on the HSP-1920v2: each pair's negative and positive pin.
PAIRS = {0: (35, 34), 1: (33, 32), 2: (31, 30), 3: (25, 24), "clock": (28, 27)}
SECOND_CHANNEL = 15
TTL = {"extends": "generic-640x480", "link": "ttl"}


def rig(dvemu, **keys):
    (dvemu.folder / "rig.json").write_text(json.dumps({"panel": str(XGA), **keys}))
    return "rig.json"


def advised(dvemu, names, board="hsp-1920", base="generic-1024x768", **figures):
    panel = {"extends": base, "pinout": dict(enumerate(names.split(","), 1)), **figures}
    report = dvemu.json("harness", rig(dvemu, board=board, panel=panel), status=None)
    return [report["harness"].get(str(pin)) for pin in panel["pinout"]], report


def harness_findings(report):
    return [finding for finding in report["findings"]
            if finding["code"] == "harness" and finding["severity"] != "note"]


def pair_names(forms, signs):
    return ",".join(form + sign for form in forms.split(",") for sign in signs)


@pytest.mark.parametrize("forms, signs", [
    ("RXIN0,RXIN1,RXIN2,RXIN3,RXCLKIN", "-+"),
    ("Rin1,Rin2,Rin3,Rin4,CK", "-+"),
    ("RA,RB,RC,RD,RCLK", "-+"),
    ("LV0,LV1,LV2,LV3,LVCLK", "NP"),
    ("RIN 0,RIN 1,RIN 2,RIN 3,CLKIN", "\N{MINUS SIGN}+"),
    ("RX0,RX1,RX2,RX3,RXC", "MP"),
    ("D0,D1,D2,D3,CLK", ("_n", "_p")),
    ("c0l0,c0l1,c0l2,c0l3,c0clk", "np"),
])
def test_the_names_of_one_lvds_channel(dvemu, forms, signs):
    pins, report = advised(dvemu, pair_names(forms, signs) + ",VCC,VSS")
    assert pins[:11] == [f"J3.{pin}" for pair in PAIRS.values() for pin in pair] + ["J3.6"]
    assert not harness_findings(report)


@pytest.mark.parametrize("forms, signs", [
    ("RxO0,RxO1,RxO2,RxO3,RxOC,RxE0,RxE1,RxE2,RxE3,RxEC", "NP"),
    ("Odd_Rin1,Odd_Rin2,Odd_Rin3,Odd_Rin4,Odd_ClkIN,"
     "Even_Rin1,Even_Rin2,Even_Rin3,Even_Rin4,Even_ClkIN", "-+"),
    ("RXinO0,RXinO1,RXinO2,RXinO3,RXOCLK,RXinE0,RXinE1,RXinE2,RXinE3,RXECLK", "-+"),
    ("R1A,R1B,R1C,R1D,R1CLK,R2A,R2B,R2C,R2D,R2CLK", "NP"),
    ("RA1,RB1,RC1,RD1,RCLK1,RA2,RB2,RC2,RD2,RCLK2", "NP"),
    ("RXA0,RXA1,RXA2,RXA3,RXAC,RXB0,RXB1,RXB2,RXB3,RXBC", "-+"),
    ("CH1[0],CH1[1],CH1[2],CH1[3],CH1CLK,CH2[0],CH2[1],CH2[2],CH2[3],CH2CLK", "-+"),
])
def test_the_names_of_two_lvds_channels(dvemu, forms, signs):
    pins, report = advised(dvemu, pair_names(forms, signs) + ",VDD,GND", base="generic-1920x1080")
    assert pins[:20] == [f"J3.{pin + offset}" for offset in (0, SECOND_CHANNEL)
                         for pair in PAIRS.values() for pin in pair]
    assert not harness_findings(report)


@pytest.mark.parametrize("names", [
    "FOO", "VIN", "RXIN0", "RXIN0-,RXIN0-", "RXE0-",
    pair_names("RXIN1,RXIN2,RXIN3", "-+"),  # Three of the four lanes: which three?
    pair_names("RXIN0,RXIN3,RXIN4,RXIN7", "-+"),
    pair_names("RXA0,RXO0", "-+"),
    pair_names("Lane0_,AUX_CH_", "NP"),  # On an LVDS panel.
])
def test_a_name_that_is_not_understood_is_never_guessed(dvemu, names):
    pins, report = advised(dvemu, names)
    assert set(pins) == {None} and report["verdict"] == "unchecked"
    assert "not understood" in harness_findings(report)[0]["message"]
    assert dvemu.json("check", "rig.json")["verdict"] == "unchecked"


def test_ttl_gives_a_six_bit_panel_the_top_wires(dvemu):
    names = ",".join(f"{colour}{bit}" for colour in "RGB" for bit in range(6))
    pins, report = advised(dvemu, names + ",CK,Hsync,Vsync,ENAB,VCC,GND", "svh-1920",
                           "generic-640x480", link="ttl", bits=6)
    data = [first + bit for first in (7, 19, 31) for bit in range(6)]
    assert pins[:23] == [f"CN3.{pin}" for pin in data + [40, 41, 39, 42, 44]]
    assert not harness_findings(report)


def test_a_usual_vbyone_panel_gets_a_straight_cable(dvemu):
    lanes = ",".join(f"GND,Rx{lane}n,Rx{lane}p" for lane in range(8))
    names = "VLCD," * 8 + "NC," + "GND," * 5 + "NC," * 10 + f"HTPDN,LOCKN,{lanes},GND"
    pins, report = advised(dvemu, names, "svx-4096", "generic-3840x2160",
                           options={"17": {"low": "mirrored", "high": "normal"}})
    for pin in (17, 25, 26, *range(28, 51, 3), *range(29, 51, 3)):
        assert pins[pin - 1] == f"J7.{52 - pin}"
    assert sorted(pins[:8]) == [f"J7.{pin}" for pin in range(44, 52)]
    assert not harness_findings(report)
    assert dvemu.json("show", "rig.json")["jumpers"]["JC1"] == "00100"


def test_edp_with_its_backlight_on_the_same_plug(dvemu):
    names = pair_names("Lane0_,Lane1_,Lane2_,Lane3_,AUX_CH_", "NP")
    pins, report = advised(dvemu, names + ",HPD,LCD_VCC,H_GND,BL_GND,BL_PWR,BL_ENABLE,BL_PWM_DIM",
                           "svx-4096", "generic-3840x2160", link="edp", channels=4, bits=8,
                           supply_ma=400)
    assert pins[:12] == [f"J6.{pin}" for pin in (27, 29, 24, 26, 21, 23, 18, 20, 13, 15, 12, 5)]
    assert pins[13:] == ["CNB1.1", "CNB1.2", "CNB1.3", "CNB1.4"]
    assert not harness_findings(report)


def test_a_real_datasheet(dvemu, outside):
    dvemu("import", outside / "datasheets" / "LP097X02-SLQ1.pdf", "-o", "panel.json")
    harness = dvemu.json("harness", "--panel", "panel.json", status=None)["harness"]
    assert [harness[pin] for pin in ("2", "8", "15", "17")] == ["J3.6", "J3.35", "J3.30", "J3.28"]
    assert not {"4", "20", "21"} & set(harness)


def supply_pins(dvemu, board, **figures):
    report = dvemu.json("harness", rig(dvemu, board=board, panel={
        "width": 1920, "height": 1080, "link": "lvds", **figures}), status=None)
    return [wire["board_pin"] for wire in report["wires"] if wire["function"] == "supply"]


def test_the_supply_comes_from_its_own_rail_and_from_enough_pins(dvemu):
    assert supply_pins(dvemu, "hsp-1920", supply=12) == [f"J3.{pin}" for pin in range(1, 6)]
    assert supply_pins(dvemu, "hsp-1920", supply=5) == [f"J3.{pin}" for pin in range(6, 11)]
    assert supply_pins(dvemu, "hsp-1920") == ["open"]
    more = supply_pins(dvemu, "svx-4096", supply=12, supply_ma=4500)
    assert len(more) > 5 and {pin.split(".")[0] for pin in more} <= {"J3", "J5", "CN19"}
    report = dvemu.json("check", rig(dvemu), "--set", "panel.supply_ma=2000")
    assert report["verdict"] == "unchecked" and "2 of the board's" in str(report)


@pytest.mark.parametrize("keys", [
    {"board": "sp-1920"},  # Its J3.46 is garbled.
    {"board": "svx-4096", "panel": {"extends": "generic-3840x2160", "link": "lvds", "channels": 8}},
    {"board": "svx-4096", "panel": {"extends": "generic-3840x2160", "channels": 16}},
])
def test_what_the_manual_does_not_give_is_a_doubt(dvemu, keys):
    report = dvemu.json("harness", rig(dvemu, **{"panel": "generic-1920x1080", **keys}),
                        status=None)
    assert "the board maker's word on the cable" in [
        finding.get("unchecked") for finding in report["findings"]]


def test_without_a_pinout_only_the_cable_is_unchecked(dvemu):
    assert dvemu.json("harness")["verdict"] == "unchecked"
    assert dvemu.json("check")["verdict"] == "ok"
    dvemu("harness", "--strict", status=1)


def show(dvemu, size=(1024, 768), port="dvi", **keys):
    """Noise as it is sent, and as the panel decodes it."""
    sent = numpy.random.default_rng(1).integers(0, 256, (size[1], size[0], 3), dtype=numpy.uint8)
    Image.fromarray(sent).save(dvemu.folder / "noise.png", compress_level=0)
    dvemu("render", rig(dvemu, inputs={port: "noise.png"},
                        settings={"colour_temperature": "6500K"}, **keys),
          "--tap", "panel", "-o", "out.png")
    return sent, numpy.asarray(Image.open(dvemu.folder / "out.png").convert("RGB"))


# VESA's 8-bit mapping, first slot first.
SLOTS = ["G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2",
         "-- B7 B6 G7 G6 R7 R6"]


def through_pairs(sent, route):
    """What a panel decodes when `route` changes the lanes, each an array of slot, row, column."""
    def carried(name):
        if name[0] not in "RGB":
            return numpy.zeros(sent.shape[:2], numpy.uint8)
        return sent[..., "RGB".index(name[0])] >> int(name[1]) & 1

    lanes = route([numpy.array([carried(name) for name in lane.split()]) for lane in SLOTS])
    decoded = numpy.zeros_like(sent)
    for names, lane in zip(SLOTS, lanes):
        for name, bits in zip(names.split(), lane):
            if name[0] in "RGB":
                decoded[..., "RGB".index(name[0])] |= bits << int(name[1])
    return decoded


CLOCK = numpy.array([1, 1, 0, 0, 0, 1, 1], numpy.uint8)[:, None, None]


@pytest.mark.parametrize("harness, route", [
    ({"1": "J3.10", "3": "J3.51"}, lambda p: p),
    ({"5": "J3.33", "6": "J3.32", "8": "J3.35", "9": "J3.34"}, lambda p: [p[1], p[0], p[2], p[3]]),
    ({"5": "J3.24", "6": "J3.25", "17": "J3.35", "18": "J3.34"},
     lambda p: [1 - p[3], p[1], p[2], p[0]]),
    ({"8": "J3.32", "9": "J3.33"}, lambda p: [p[0], 1 - p[1], p[2], p[3]]),
    ({"17": "open"}, lambda p: [p[0], p[1], p[2], 0 * p[3]]),
    ({"7": "J3.34"}, lambda p: [0 * p[0], p[1], p[2], p[3]]),
    ({"5": "J3.28", "6": "J3.27"}, lambda p: [0 * p[0] + CLOCK, p[1], p[2], p[3]]),
])
def test_a_wrong_wire_acts_through_the_bits(dvemu, harness, route):
    sent, shown = show(dvemu, harness=harness)
    assert (shown == through_pairs(sent, route)).all()


def test_odd_and_even_swapped_by_wire_and_by_shorthand(dvemu):
    harness = {f"c{channel}{'clk' if lane == 'clock' else f'l{lane}'}{sign}":
               f"J3.{pin + SECOND_CHANNEL * (1 - channel)}"
               for channel in (0, 1) for lane, pins in PAIRS.items()
               for sign, pin in zip("np", pins)}
    keys = {"size": (1280, 1024), "panel": "generic-1280x1024"}
    sent, shown = show(dvemu, harness=harness, **keys)
    assert (shown == sent[:, numpy.arange(1280) ^ 1]).all()
    assert (show(dvemu, cable={"channels_swapped": True}, **keys)[1] == shown).all()
    assert dvemu.json("harness", "rig.json", status=1)["harness"] == harness


def test_ttl_wires_act_one_by_one(dvemu):
    sent, shown = show(dvemu, (640, 480), board="svh-1920", panel=TTL,
                       harness={"c0r9": "CN3.29", "c0g2": "open", "c0b9": "CN3.42"})
    red, green, blue = sent.transpose(2, 0, 1)
    assert (shown == numpy.dstack([red & 0x7F | blue << 7, green & 0xFE, blue | 0x80])).all()


def test_crossed_serial_lanes_exchange_columns(dvemu):
    panel = {"extends": "generic-3840x2160", "bits": 8}
    _, right = show(dvemu, (640, 480), board="svx-4096", panel=panel)
    _, shown = show(dvemu, (640, 480), board="svx-4096", panel=panel, harness={
        "vbyone0n": "J7.9", "vbyone0p": "J7.8", "vbyone5n": "J7.24", "vbyone5p": "J7.23"})
    columns = numpy.arange(3840).reshape(-1, 8)[:, [5, 1, 2, 3, 4, 0, 6, 7]].ravel()
    assert (shown == right[:, columns]).all() and (shown != right).any()


@pytest.mark.parametrize("effect, change", [
    ("mirrored", lambda p: p[:, ::-1]),
    ("flipped", lambda p: p[::-1]),
    ("rotated", lambda p: p[::-1, ::-1]),
    ("jeida", lambda p: p << 2 | p >> 6),
    ("6-bit", lambda p: p << 2 | p >> 4 & 3),
])
def test_an_option_pin_has_the_sense_that_the_file_gives(dvemu, effect, change):
    right = {"jeida": "vesa", "6-bit": "8-bit"}.get(effect, "normal")
    panel = {"extends": str(XGA), "options": {"4": {"low": effect, "high": right}}}
    if effect == "6-bit":
        panel["options"] = {"20": {"low": effect, "high": right}}
    sent, shown = show(dvemu, panel=panel)
    assert (shown == sent).all()
    shown = show(dvemu, panel=panel, harness={next(iter(panel["options"])): "J3.11"})[1]
    assert (shown == change(sent)).all()
    assert f"selects '{effect}'" in dvemu("check", "rig.json", status=1).stdout


def test_a_board_set_to_match_the_mapping_pin_is_right(dvemu):
    panel = {"extends": str(XGA), "options": {"4": {"low": "jeida", "high": "vesa"}}}
    sent, shown = show(dvemu, panel=panel, jumpers={"JP1": "closed", "SW4.4": "off"})
    assert (shown == sent).all() and dvemu.json("check", "rig.json")["verdict"] == "ok"


@pytest.mark.parametrize("harness, severity, state", [
    ({"14": "open"}, "error", {"lock": "pair-open", "damaged": False}),
    ({"14": "J3.27", "15": "J3.28"}, "error", {"lock": "pair-reversed"}),
    ({"14": "J3.35", "15": "J3.34"}, "error", {"lock": "miswired"}),
    ({"14": "J3.43", "15": "J3.42"}, "error", {"lock": "channel-missing"}),
    ({"8": "J3.6"}, "damage", {"damaged": True}),
    ({"8": "J3.1"}, "damage", {"damaged": False}),  # That rail is dead for now.
    ({"3": "J3.7"}, "damage", {"powered": False}),
    ({"1": "J3.11"}, "damage", {"powered": False}),
    ({"1": "CNA1.1"}, "damage", {"damaged": True}),
    ({"4": "CNA1.4"}, "damage", {"damaged": True}),
    ({"1": "J3.1", "2": "J3.2"}, "error", {"power": "off"}),
    (dict.fromkeys(["3", "7", "10", "13", "16"], "open"), "error", {"powered": False}),
    ({"1": "open"}, "warning", {"locked": True}),
    ({"19": "J3.11"}, "warning", {"locked": True}),
    ({"20": "open"}, "warning", {"locked": True}),
])
def test_check_names_the_wire(dvemu, harness, severity, state):
    finding = dvemu.json("check", rig(dvemu, harness=harness), status=None)["findings"][0]
    assert (finding["code"], finding["severity"]) == ("harness", severity)
    assert finding["message"].startswith(f"Panel pin {next(iter(harness))} (")
    assert state.items() <= dvemu.state("panel", "rig.json").items()


@pytest.mark.parametrize("harness, severity, state", [
    ({"backlight-supply": "open"}, "error", "no-supply"),
    ({"backlight-enable": "CNB1.1"}, "error", "disabled"),
    ({"backlight-enable": "CNB1.2"}, "damage", "damaged"),
    ({"backlight-enable": "open"}, "warning", "on"),
])
def test_the_backlights_wires_act(dvemu, harness, severity, state):
    finding = dvemu.json("check", rig(dvemu, harness=harness), status=None)["findings"][0]
    assert (finding["code"], finding["severity"]) == ("harness", severity)
    assert dvemu.state("panel.backlight.state", "rig.json") == state


def test_the_key_pins_counts_the_boards_option_pins(dvemu):
    panel = {"extends": "generic-3840x2160", "pins": {"20": "high"}}
    wires = dvemu.json("harness", rig(dvemu, board="svx-4096", panel=panel))["wires"]
    assert [wire["board_pin"] for wire in wires if wire["key"] == "option-20"] == ["J7.32"]
    assert dvemu.state("panel.lock", "rig.json") == "ok"
    assert dvemu.state("panel.lock", "rig.json", "--set", "harness.option-20=open") == "option-pins"


def test_a_serial_link_needs_its_handshake(dvemu):
    dvemu.scenario([
        {"expect": {"panel.locked": False, "pins.htpdn": "high", "findings.0.code": "harness"}},
        {"harness": {"htpdn": "advised"}}, {"wait": "settled"}, {"expect": {"panel.locked": True}},
    ], board="svx-4096", harness={"htpdn": "open"})


def test_steps_and_show_keep_the_moved_wires(dvemu):
    dvemu.scenario([{"harness": {"14": "open"}}, {"cable": {}}, {"harness": {"1": "J3.9"}},
                    {"expect": {"panel.lock": "pair-open"}}], panel=str(XGA))
    shown = dvemu("show", rig(dvemu, harness={"9": "open", "8": "j3.33"}), "--json").stdout
    assert json.loads(shown)["harness"] == {"9": "open"}
    (dvemu.folder / "again.json").write_text(shown)
    assert dvemu("show", "again.json", "--json").stdout == shown


@pytest.mark.parametrize("keys, message", [
    ({"harness": {"21": "J3.1"}}, "harness.21: the panel's \"pinout\" has no such pin"),
    ({"harness": {"1": "J3.52"}}, "J3 has pins 1 to 51"),
    ({"harness": {"1": "J33.1"}}, "unknown connector 'J33'"),
    ({"harness": {"1": 35}}, "such as \"J3.35\""),
    ({"harness": {"1": "J3.1"}, "panel": "generic-640x480"}, "has no \"pinout\""),
    ({"harness": {"made_for": "generic-640x480"}}, "generic-640x480 has no \"pinout\""),
    ({"panel": {**TTL, "options": {"4": {"low": "vesa", "high": "6-bit"}}}}, "must select two"),
    ({"inputs": {"dvi": {"open": "red"}}}, "only a VGA cable"),
])
def test_bad_keys_are_refused(dvemu, keys, message):
    assert message in dvemu("harness", rig(dvemu, **keys), status=2).stderr


def test_sync_on_a_dead_green_wire_is_lost(dvemu):
    path = rig(dvemu, board="sp-1920", inputs={"vga": {"sync": "green", "open": "green"}})
    assert "its sync is on the green wire" in dvemu("check", path, status=1).stdout


def test_the_files_hold_the_same_wires_and_text_stays_text(dvemu, tmp_path):
    yaml = pytest.importorskip("yaml")
    name = '=<b>&",\\'
    path = rig(dvemu, panel={"extends": str(XGA), "name": name, "pinout": {"19": name}},
               harness={"6": "open"})
    wires = dvemu.json("harness", path, status=1)["wires"]
    for suffix in ("csv", "svg", "yml"):
        dvemu("harness", path, "-o", f"cable.{suffix}", status=1)
    dvemu("harness", path, "-o", "cable.txt", status=2)

    rows = list(csv.DictReader((tmp_path / "cable.csv").read_text().splitlines()))
    assert [row["board_pin"] for row in rows] == [wire["board_pin"] for wire in wires]
    assert rows[18]["panel_name"] == "'" + name and rows[5]["remark"] == "advised: J3.34"

    texts = [node.text for node in xml.etree.ElementTree.parse(tmp_path / "cable.svg").iter()]
    assert {name, "J3.35", "advised: J3.34", "CNB1.3"} <= set(texts)

    document = yaml.safe_load((tmp_path / "cable.yml").read_text())
    joined = {}
    for board, cable, end in (
            [next(iter(part.items())) for part in group] for group in document["connections"]):
        assert len(document["cables"][cable[0]]["colors"]) == len(cable[1])
        for connector, pins in (board, end):
            assert set(pins) <= set(document["connectors"][connector]["pins"])
        joined |= {str(key): f"{board[0]}.{pin}" for key, pin in zip(end[1], board[1])}
    assert joined == {wire["key"]: wire["board_pin"] for wire in wires if wire["board_name"]}
