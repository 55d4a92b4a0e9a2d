"""dvemu import on datasheets, shop pages and pin tables. The panels in sheets/ are made up."""

import os
import pathlib

import pytest
from PIL import Image

SHEETS = pathlib.Path(__file__).parent / "sheets"

# All that each sheet states plainly, and nothing else. "pinout" is the count of pins.
READINGS = {
    "symbol-first": {
        "name": "QA150XT07", "width": 1024, "height": 768, "link": "lvds", "channels": 1, "bits": 8,
        "mapping": "vesa", "supply": 3.3, "supply_tolerance_percent": 9, "supply_ma": 640,
        "backlight": {"enable": "high", "enable_volts": 3.3, "dimming": "pwm", "supply": 12,
                      "supply_ma": 800, "pwm_hz": [200, None, 20000]},
        "timing": {"clock_mhz": [50, 65, 80], "htotal": [1074, 1344, 2047],
                   "vtotal": [776, 806, 1023], "refresh_hz": [50, 60, 75]},
        "connector": "QSB240420HD", "pinout": 20},
    "merged-cells": {
        "name": "QG215HK", "width": 1920, "height": 1080, "link": "lvds", "channels": 2, "bits": 8,
        "supply": 5, "supply_tolerance_percent": 10, "supply_ma": 1250,
        "backlight": {"enable": "high", "enable_volts": 5, "dimming": "pwm", "dimming_volts": 3.3,
                      "supply": 12, "supply_ma": 1500, "pwm_hz": [190, 200, 20000]},
        "timing": {"clock_mhz": [117.08, 148.5, 196], "htotal": [2100, 2200, 2300],
                   "vtotal": [1115, 1125, 1136], "refresh_hz": [50, 60, 75]},
        "connector": "187000-30091", "pinout": 30},
    "notebook-edp": {
        "name": "QV140FHM-N00", "width": 1920, "height": 1080, "link": "edp", "channels": 2,
        "bits": 6, "lane_mbps": 2700, "supply": 3.3, "supply_tolerance_percent": 9,
        "supply_ma": 485,
        "backlight": {"enable": "high", "dimming": "pwm", "supply": 12,
                      "pwm_hz": [200, None, 10000]},
        "timing": {"clock_mhz": [100, 141.4, 160], "htotal": [2080, 2142, 2400],
                   "vtotal": [1090, 1100, 1238], "refresh_hz": 60},
        "connector": "20400-030E-66", "pinout": 21},
    "television": {
        "name": "QC550EQZ", "width": 3840, "height": 2160, "link": "vbyone", "channels": 8,
        "bits": 10, "supply": 12, "supply_tolerance_percent": 10, "supply_ma": 3770,
        "backlight": {"enable": "high", "supply": 24, "supply_ma": 4400},
        "timing": {"clock_mhz": [536, 594, 624], "htotal": [4320, 4400, 4800],
                   "vtotal": [2200, 2250, 2760], "refresh_hz": [47, 60, 63]}},
    "ratings-as-ranges": {
        "name": "QL121S9LG00", "width": 800, "height": 600, "link": "lvds", "channels": 1,
        "bits": 6, "supply": 3.3, "supply_tolerance_percent": 9, "supply_ma": 400,
        "timing": {"clock_mhz": [35, 40, 42], "htotal": [940, 1056, 1395],
                   "vtotal": [628, 666, 798]},
        "connector": "QF14H-20P-1.25H", "pinout": 15},
    "bare-strings": {
        "name": "QM070RDH99", "width": 800, "height": 480, "link": "ttl", "channels": 1, "bits": 8,
        "supply": 3.3, "supply_tolerance_percent": 9, "supply_ma": 150,
        "backlight": {"led_ma": 140},
        "timing": {"clock_mhz": [26.4, 33.3, 46.8], "htotal": [862, 1056, 1200],
                   "vtotal": [510, 525, 650]},
        "pinout": 14},
    "condition-column": {
        "name": "QCG104XGLP-AN00", "width": 1024, "height": 768, "link": "lvds", "bits": 8,
        "mapping": "jeida", "supply": 3.3, "supply_tolerance_percent": 9, "supply_ma": 400,
        "timing": {"clock_mhz": [52, 65, 71], "htotal": [1114, 1344, 1400],
                   "vtotal": [778, 806, 845], "refresh_hz": [50, 60, 70]},
        "sequence_ms": {"supply_to_signal": [1, None, 50], "signal_to_backlight": [200, None, None],
                        "backlight_off_to_signal_off": [150, None, None],
                        "signal_off_to_supply_off": [0, None, 45],
                        "supply_rest": [1000, None, None]}},
    # Its current and vtotal have lost an empty cell, so which of the three they are is not known.
    "pasted": {
        "name": "QX170E5", "width": 1280, "height": 1024, "link": "lvds", "channels": 2,
        "supply": 5, "supply_tolerance_percent": 10, "backlight": {"supply": 12, "supply_ma": 1100},
        "timing": {"clock_mhz": [84, 108, 136], "htotal": [1376, 1688, 2044]}, "pinout": 9},
    "shop-table": {
        "name": "QN156HZ-L00", "width": 1920, "height": 1080, "link": "lvds", "channels": 2,
        "bits": 8, "supply": 3.3, "timing": {"refresh_hz": 60}},
    "shop-stacked": {
        "name": "shop-stacked", "width": 1280, "height": 800, "link": "lvds", "channels": 1,
        "supply": 3.3, "backlight": {"supply": 12}},
    "only-traps": {
        "name": "only-traps", "width": 640, "height": 480, "link": "lvds",
        "backlight": {"supply": 12}},
}


def figures(panel):
    return {key: len(value) if key == "pinout" else value for key, value in panel.items()
            if key not in ("version", "source", "note")}


def read(dvemu, text):
    return dvemu.json("import", "-", input=text, encoding="utf-8")


def leaves(panel, path=""):
    for key, value in panel.items():
        yield from leaves(value, key + ".") if isinstance(value, dict) else [(path + key, value)]


@pytest.mark.parametrize("name", READINGS)
def test_a_sheet_gives_what_it_states_and_no_more(dvemu, name):
    assert figures(dvemu.json("import", SHEETS / f"{name}.txt")) == READINGS[name]


@pytest.mark.parametrize("name", READINGS)
def test_a_sheet_that_has_lost_its_layout_gives_nothing_wrong(dvemu, name):
    lines = (SHEETS / f"{name}.txt").read_text().splitlines()
    panel = figures(read(dvemu, "\n".join(" ".join(line.split()) for line in lines)))
    right = dict(leaves(READINGS[name]))
    assert panel["width"] == right["width"] and panel.get("supply") == right.get("supply")
    assert [leaf for leaf in leaves(panel)
            if leaf[0] != "name" and right.get(leaf[0]) != leaf[1]] == []


def allows(right, found):
    parts = [None if part == "-" else part if part.isalpha() else float(part)
             for part in right.split("/")]
    return found == (parts if len(parts) == 3 else parts[0])


EXCERPTS = (SHEETS / "many-makers.txt").read_text(encoding="utf-8").split("=== ")[1:]


@pytest.mark.parametrize("excerpt", EXCERPTS, ids=lambda excerpt: excerpt.split("\n")[0])
def test_other_styles_give_nothing_wrong(dvemu, excerpt):
    lines = excerpt.splitlines()[1:]
    right = dict(pair.split("=") for line in lines if line[0] == "=" for pair in line.split()[1:])
    found = dict(leaves(figures(read(dvemu, "\n".join(line for line in lines if line[0] != "=")))))
    assert [key for key in right if key[0] != "~" and key not in found] == []
    for key in found.keys() - {"name", "connector", "pinout", "supply_tolerance_percent"}:
        choices = right.get(key) or right["~" + key]
        assert any(allows(choice, found[key]) for choice in choices.split("|")), key


HEADER = "Item   Symbol   Min   Typ   Max   Unit\n"


@pytest.mark.parametrize("text, supply, driver", [
    ("Supply voltage: 3.3 V ± 0.3 V", 3.3, None),
    ("Supply voltage 3.3±0.3 V", 3.3, None),
    ("Panel power: 3V3", 3.3, None),
    ("Versorgung VDD: 3,3 V", 3.3, None),
    ("Supply voltage: min 4.5 V, typ 5.0 V, max 5.5 V", 5, None),
    ("| Item | Min | Typ | Max | Unit |\n|--|--|--|--|--|\n"
     "| Supply voltage | | 5.0 | 5.5 | V |", 5, None),
    ("Item\tMin\tTyp\tMax\tUnit\nSupply voltage\t\t\t5.0\tV", None, None),
    ("Item   Min   Max   Typ   Unit\nVDD    3.0   3.6   3.3   V", 3.3, None),
    ("Absolute maximum voltage: 5 V\nSupply voltage: 3.3 V", 3.3, None),
    ("Absolute maximum ratings at 25 C\nSupply voltage VDD 5 V", None, None),
    ("The absolute maximum ratings are as follows.\nSupply voltage VDD 5 V", None, None),
    ("Item   Symbol   Rating   Unit\nSupply voltage   VDD   5.0   V", None, None),
    ("Table 3 Maximum permissible values\nSupply voltage 12 V\n"
     "Table 4 Operating values\nSupply voltage 5 V", 5, None),
    ("Power supply: 12 V (for the kit)", None, None),
    ("Supply voltage (max.): 5 V", None, None),
    ("Supply voltage: 3.0 to 5.0 V", None, None),
    ("Supply voltage: 3.3 V or 5 V", None, None),
    ("Supply voltage: 3.3/5 V", None, None),
    ("Supply voltage 5 V -> 3.3 V", None, None),
    ("Supply voltage\n3.3 V\n5.0 V\n5.5 V", None, None),
    ("Supply voltage: 12 V (backlight)", None, None),
    ("Logic input voltage: 3.3 V", None, None),
    ("I/O supply: 3.3 V\nEDID power: 3.3 V\nTouch supply: 5 V", None, None),
    ("Power adapter: 12 V", None, None),
    ("LED string voltage: 12 V", None, None),
    (HEADER + "LED light bar input voltage   VPIN   11   12   13   V", None, None),
    ("3.2 Light source     Note 2\n\n" + HEADER + "Life\nPower\n"
     "Input voltage   VCC   10.8   12   13.2   V", None, 12),
    ("3.2 Backlight\n" + HEADER + "Input voltage   VCC   4.5   5   5.5   V", None, 5),
    (HEADER + "Backlight   Input voltage   Vi   10.8   12   13.2   V\n"
              "LCD   Input voltage   Vi   4.5   5   5.5   V", 5, 12),
    *[(HEADER + f"Power supply   {symbol}   4.5   5   5.5   V", None, None)
      for symbol in ("VDDA", "VGG", "VSP", "VTP", "VBUS")],
    *[(HEADER + f"Power supply   {symbol}   10.8   12   13.2   V", None, 12)
      for symbol in ("VCCLED", "LEDVCC", "VDDBL", "V_BKL", "VINV")],
    *[(f"{heading}\n{HEADER}Supply voltage   VDD   4.5   5   5.5   V", None, None)
      for heading in ("7. Digitizer", "3.2 T/P characteristics", "3.2 Heater",
                      "LED driver\nElectrical characteristics",
                      "Touch panel\nElectrical characteristics")],
    *[(HEADER + f"Supply voltage   VCC   4.5   5   5.5   V{remark}", None, None)
      for remark in ("   for touch panel", "\nfor LED driver", "\n(touch panel)")],
    *[(f"Supply voltage: {value}", None, None)
      for value in ("5 V (USB)", "≤ 5 V", "5 V tolerant", "5V (optional)", "VSS-0.3 5.0 V")],
    (HEADER + "Supply voltage   VDD1   1.7   1.8   1.9   V", None, None),
    (HEADER + "Input voltage   VIN   3.0   3.3   3.6   V   MODE terminal", None, None),
    ("3.2 Backlight\n" + HEADER + "Logic supply   VCC   4.5   5   5.5   V", None, None),
    ("Absolute maximum ratings\nElectrical\nSupply voltage   VCC   5   V", None, None),
    ("0.2  Feb.01.2031  Update VDD 5.0V", None, None),
    ("Input: HDMI, VGA\nLCD power supply: 12 V", None, None),
    ("Input: HDMI, VGA\nPower: DC 5V", None, None),
    ("Input: HDMI, VGA\nPanel supply: 5 V", 5, None),
    ("Symbol\nMin\nTyp\nMax\nUnit\nSupply voltage\nVDD\n-\n5.0\n5.5\nV", 5, None),
    ("Condition\nMin\nTyp\nMax\nUnit\nSupply voltage\nVDD\n-\n5.0\n5.5\nV", None, None),
])
def test_only_the_working_supply_is_taken_for_it(dvemu, text, supply, driver):
    panel = read(dvemu, f"Resolution: 800 x 600\n{text}\n")
    assert (panel.get("supply"), panel.get("backlight", {}).get("supply")) == (supply, driver)


@pytest.mark.parametrize("text, key, value", [
    ("Backlight enable: High = on, Low = off", "backlight.enable", "high"),
    ("Backlight on/off: OFF = low, ON = high", "backlight.enable", "high"),
    ("BL_ON enable. Low: on, High: off", "backlight.enable", "low"),
    ("Backlight enable, active low", "backlight.enable", "low"),
    ("Interface: LVDS, 4 channel", "channels", None),
    ("Interface: LVDS, 4 lanes", "channels", None),
    ("Interface: MIPI DSI, 4 lanes", "link", None),
    ("Interface: LVDS\nThe JEIDA format is not supported", "mapping", None),
    ("Interface: LVDS\nLVDS format: VESA or JEIDA", "mapping", None),
    ("Interface: LVDS, 6/8-bit", "bits", None),
    (HEADER + "Supply voltage   VDD   4.5   5   5.5   V\nCurrent of   White   -   600   -   mA\n"
     "supply   Dots   -   700   900   mA\nRush current   -   -   3   A", "supply_ma", 900),
    ("Grey levels\n32 64 96 128 160 192 224 240 255", "width", 800),
    ("Pixel clock: 40 MHz", "timing.clock_mhz", 40),
    ("Pixel clock: 20 MHz", "timing.clock_mhz", None),
    ("Interface: dual LVDS\nClock frequency: 20 MHz", "timing.clock_mhz", 40),
    ("Horizontal period: 26.4 us", "timing.htotal", None),
    ("Horizontal total: 528 clocks", "timing.htotal", None),
])
def test_wordings(dvemu, text, key, value):
    assert dict(leaves(read(dvemu, f"Resolution: 800 x 600\n{text}\n"))).get(key) == value


NAMES = """VDD VDD GND GND RX0- RX0+ GND RX1- RX1+ GND
           RX2- RX2+ GND CLK- CLK+ GND RX3- RX3+ GND GND""".split()
PINS = list(enumerate(NAMES, 1))


@pytest.mark.parametrize("lines", [
    ["Pin,Symbol,Description"] + [f'{pin},{name},"Pin {pin}, as drawn"' for pin, name in PINS],
    ["My panel;;", ";;", "No.;I/O;Signal"] + [f"{pin};I;{name}" for pin, name in PINS],
    ["Pin,Name"] + [f"{pin}.0,{name}" for pin, name in PINS],
    [f"{pin}\t{name}" for pin, name in PINS],
    [f"{pin}, {name}" for pin, name in PINS],
    [f"Pin {pin}  {name}" for pin, name in PINS],
    ["Signal,Pin"] + [f"{name},{pin}" for pin, name in PINS],
    ["Pin,Name"] + [f"{pin},{name}" for pin, name in reversed(PINS)],
    ["Pin Name Pin Name"] + [f"{pin} {name} {pin + 1} {NAMES[pin]}" for pin, name in PINS[::2]],
    ["Pin   Symbol", "1, 2   VDD", "3-4   GND"] + [f"{pin:02}   {name}" for pin, name in PINS[4:]],
], ids=["csv", "title", "decimals", "bare", "spaced", "prefixed", "name-first",
        "reversed", "two-up", "ranges"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_pin_table_reads_however_it_is_laid_out(dvemu, tmp_path, lines, encoding):
    (tmp_path / "pins.csv").write_bytes("\r\n".join(lines).encode(encoding))
    panel = dvemu.json("import", "pins.csv")
    assert panel["pinout"] == {str(pin): name for pin, name in PINS}
    assert (panel["link"], panel["channels"], panel["bits"]) == ("lvds", 1, 8)


def test_a_pin_with_two_names_has_neither(dvemu):
    rows = [("Pin", "Name"), *PINS, (3, "VDD")]
    panel = read(dvemu, "".join(f"{pin},{name}\n" for pin, name in rows))
    assert "3" not in panel["pinout"] and "pin 3" in panel["note"]


def test_a_controllers_hdmi_socket_is_not_the_panels_connector(dvemu):
    rows = "".join(f"{pin}   {name}   TMDS, with VDD 5 V\n" for pin, name in PINS)
    panel = read(dvemu, "Resolution: 800 x 600\n" + "The kit has a socket.\n" * 20 + rows)
    assert not {"link", "supply", "pinout"} & set(panel)


def test_a_timing_table_waits_for_the_size_from_another_file(dvemu, tmp_path):
    (tmp_path / "timing.txt").write_text(
        HEADER + "Clock   fclk   60   74.25   80   MHz\n"
        "Horizontal total   Th   1000   1100   1200   clk\n")
    (tmp_path / "shop.txt").write_text("Resolution: 1920x1080\nInterface: LVDS, 2 ch\n")
    for files in (["timing.txt", "shop.txt"], ["shop.txt", "timing.txt"]):
        assert dvemu.json("import", *files)["timing"] == {"clock_mhz": [120, 148.5, 160],
                                                          "htotal": [2000, 2200, 2400]}


def test_a_supply_from_prose_counts_only_once_it_is_in_a_panel_file(dvemu):
    sheet = SHEETS / "symbol-first.txt"
    direct = dvemu.json("show", "--panel", sheet)["panel"]
    assert "supply" not in direct and "supply" not in direct["backlight"]
    assert direct["timing"]["htotal"] == [1074, 1344, 2047] and "dvemu import" in direct["note"]
    assert "JA3" not in dvemu.json("advise", "--panel", sheet)["jumpers"]
    report = dvemu("import", sheet, "-o", "panel.json").stdout
    assert "symbol-first.txt:39: VDD  Logic/LCD Input Voltage  3.0  3.3  3.6  [Volt]" in report
    assert dvemu.json("advise", "--panel", "panel.json")["jumpers"]["JA3"] == "3V3"


def write_pdf(path, text):
    commands = "".join(f"({line}) '\n" for line in
                       text.replace("(", "\\(").replace(")", "\\)").splitlines())
    page = f"BT /F 7 Tf 9 TL 20 1980 Td\n{commands}ET"
    objects = ["<< /Type /Catalog /Pages 2 0 R >>", "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
               "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 2000] /Contents 4 0 R /Resources "
               "<< /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Courier >> >> >> >>",
               f"<< /Length {len(page)} >>\nstream\n{page}\nendstream"]
    body = "".join(f"{number} 0 obj\n{item}\nendobj\n" for number, item in enumerate(objects, 1))
    path.write_text(f"%PDF-1.4\n{body}trailer\n<< /Root 1 0 R >>\n%%EOF\n")


def test_a_pdf_reads_like_its_text(dvemu, tmp_path):
    write_pdf(tmp_path / "a b;.pdf", (SHEETS / "symbol-first.txt").read_text())
    assert figures(dvemu.json("import", "a b;.pdf")) == READINGS["symbol-first"]
    assert "a b;.pdf p.1: Pixels H x V" in dvemu("import", "a b;.pdf").stdout
    assert dvemu.json("show", "--panel", "a b;.pdf")["panel"]["width"] == 1024


def test_a_pdf_that_cannot_be_read_gets_its_cause(dvemu, tmp_path):
    Image.new("RGB", (64, 64)).save(tmp_path / "scan.pdf")
    (tmp_path / "cut.pdf").write_text("%PDF-1.4\n1 0 obj")
    assert "is a scan, with no text" in dvemu("import", "scan.pdf", status=2).stderr
    assert "damaged" in dvemu("import", "cut.pdf", status=2).stderr
    without = {**os.environ, "PATH": str(tmp_path)}
    assert "poppler-utils" in dvemu("import", "scan.pdf", status=2, env=without).stderr


def test_a_real_datasheet(dvemu, outside):
    assert figures(dvemu.json("import", outside / "datasheets" / "LP097X02-SLQ1.pdf")) == {
        "name": "LP097X02", "width": 1024, "height": 768, "link": "lvds", "channels": 1, "bits": 6,
        "supply": 3.3, "supply_tolerance_percent": 9, "supply_ma": 244, "backlight": {"led_ma": 20},
        "timing": {"clock_mhz": [97, 100.03, 103], "htotal": [1960, 2084, 2223],
                   "vtotal": [776, 800, 824]},
        "connector": "20525-030E-02", "pinout": 30}
