"""The bench sheet, as a technician uses it: each instruction is read from the page and followed."""

import base64
import html
import io
import json
import re
import shutil
import subprocess

import pytest
from PIL import Image
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

XGA = ("--panel", "generic-1024x768")
SVX = ("--board", "svx-4096")
KEYS = {"MENU": "menu", "SEL UP": "up", "SEL DN": "down", "+": "plus", "−": "minus"}


class Sheet:
    def __init__(self, dvemu, *words):
        self.stderr = dvemu("sheet", *words, "-o", "sheet.html").stderr
        self.path = dvemu.folder / "sheet.html"
        self.page = self.path.read_text()
        self.parts = dict(re.findall(r'<section id="(\w+)">(.*?)</section>', self.page, re.DOTALL))
        self.top = text_of(self.page.split("<body>")[1].split("<section")[0])
        self.verdict = re.search(r'class="verdict \w+"><b>(\w+)', self.page)[1]
        self.cards = {card.split('"')[0]: card
                      for card in self.parts.get("jumpers", "").split('id="jumper-')[1:]}
        self.jumpers = {name: re.search("<span>(.*?)</span>", card)[1]
                        for name, card in self.cards.items()}

    def rows(self, part):
        return [[text_of(cell) for cell in re.findall(r"<td[^>]*>(.*?)</td>", row)]
                for row in re.findall(r"<tr><td.*?</tr>", self.parts[part])]


def text_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def pictures_in(markup):
    return [Image.open(io.BytesIO(base64.b64decode(data)))
            for data in re.findall(r"data:image/png;base64,([^\"]*)", markup)]


@pytest.mark.parametrize("board, panel", [
    ("hsp-1920", "generic-1024x768-pwm"), ("sp-1920", "generic-1280x1024"),
    ("svh-1920", "generic-800x600-ttl"), ("dt-1920", "generic-1280x800"),
    ("svx-4096", "generic-1920x1080-edp")])
def test_the_sheet_gives_the_advice_in_the_order_of_the_work(dvemu, board, panel):
    words = ("--board", board, "--panel", panel)
    sheet, advice = Sheet(dvemu, *words), dvemu.json("advise", *words)
    assert list(sheet.parts) == ["verdict", "parts", "jumpers", "cable", "meter", "power",
                                 "settings", "cautions", "picture", "assumed", "key", "walk"]
    assert sheet.verdict == advice["verdict"]
    assert sheet.jumpers == advice["jumpers"]
    assert all("<svg" in card for card in sheet.cards.values())
    assert advice["cautions"]["static"] in text_of(sheet.parts["cautions"])
    for finding in advice["findings"]:
        assert finding["code"] != "assumed" or finding["message"] in text_of(sheet.parts["assumed"])
    assert len(sheet.page) < 600_000
    assert not re.search(r'<script|<link|url\(|(src|href)="(?!data:|#)', sheet.page)


def test_a_switch_and_a_header_are_drawn_as_they_stand(dvemu):
    sheet = Sheet(dvemu, *XGA)
    shapes = r'<rect x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)"[^>]*fill="#1b4f91"'
    sliders = re.findall(shapes, sheet.cards["SW3"])
    # The manual's row for XGA has switch 7 alone on, and ON is at the top.
    assert [i + 1 for i, slider in enumerate(sliders) if int(slider[1]) < 15] == [7]
    pins = re.findall(r'<text x="(\d+)" y="(\d+)">(\d+)', sheet.cards["JA5"])
    joined = [sorted(int(pin) for x, y, pin in pins if 0 < int(x) - int(left) < int(width)
                     and 0 < int(y) - int(top) < int(height))
              for left, top, width, height in re.findall(shapes, sheet.cards["JA5"])]
    assert joined == [[1, 3], [2, 4]]


@pytest.mark.parametrize("named", [(), ("--jumper", "JA3=5V", "--jumper", "JA5=1-3,2-4",
                                        "--jumper", "JA6=1-3,2-4")])
def test_no_voltage_jumper_is_drawn_for_an_unknown_supply(dvemu, named):
    (dvemu.folder / "panel.json").write_text('{"width": 1024, "height": 768}')
    sheet = Sheet(dvemu, "--panel", "panel.json", *named)
    assert sheet.verdict == "unchecked" and "supply voltage" in sheet.top
    for name in ("JA3", "JA5", "JA6"):
        assert sheet.jumpers[name] == "?" and "<svg" not in sheet.cards[name]
    assert "Set JA" not in sheet.page
    assert "Do not plug the panel in" in sheet.parts["meter"]
    dvemu("sheet", "--panel", "panel.json", "--strict", "-o", "strict.html", status=1)


def test_a_faulty_rig_says_so_and_is_drawn_corrected(dvemu):
    sheet = Sheet(dvemu, *XGA, "--jumper", "JA3=5V", "--jumper", "JT3=open",
                  "--set", "cable.open=c0l1")
    assert sheet.verdict == "faulty" and "Do not power" in sheet.top and "faulty" in sheet.stderr
    assert "puts 5 V on a 3.3 V panel" in text_of(sheet.parts["verdict"])
    assert sheet.jumpers["JA3"] == "3V3" and "described as 5V" in text_of(sheet.cards["JA3"])
    assert sheet.jumpers["JT3"] == "open", "what is no fault stays as the rig has it"
    assert "J3.33 LVDS_OUT1_A1-" in [row[3] for row in sheet.rows("cable")], "the pair is whole"


def test_a_panel_beyond_the_board_gets_no_instructions(dvemu):
    sheet = Sheet(dvemu, "--board", "dt-1920", "--panel", "generic-3840x2160")
    assert sheet.verdict == "faulty" and list(sheet.parts) == ["verdict"]
    assert "SVX-4096" in sheet.parts["verdict"]


def presses_in(part):
    return [{"press": KEYS[key]} for key, times in re.findall(r"<kbd>(.*?)</kbd>(?:×(\d+))?", part)
            for _ in range(int(times or 1))]


def sends_in(part):
    return [{"send": code} for code in re.findall("<code>(.*?)</code>", part)]


@pytest.mark.parametrize("board", ["hsp-1920", "svh-1920", "dt-1920", "svx-4096"])
def test_the_keys_and_the_bytes_each_make_the_settings(dvemu, board):
    panel = {"width": 1920, "height": 1080, "backlight": {"dimming": "pwm", "inverted": True}}
    rig = {"board": board, "panel": panel,
           "inputs": {"dvi" if board == "svh-1920" else "hdmi1": "pattern:grey"}}
    wanted = {"dimming": "pwm", "pwm_frequency": 220, "backlight_invert": "on", "contrast": 46}
    (dvemu.folder / "rig.json").write_text(json.dumps({**rig, "settings": wanted}))
    sheet = Sheet(dvemu, "rig.json")
    expected = {f"settings.{name}": value for name, value in wanted.items()}
    for follow in (presses_in, sends_in):
        dvemu.scenario([*follow(sheet.parts["settings"] + sheet.parts["picture"]),
                        {"power": "cycle"}, {"wait": "settled"},
                        {"expect": {**expected, "settings.colour_temperature": "6500K"}}], **rig)


def test_a_saved_timing_lights_the_panel_and_its_assumed_code_is_marked(dvemu):
    sheet = Sheet(dvemu, *SVX, *XGA)
    assert "only once the settings of part 7 are made" in sheet.top
    assert re.search(r"EE 74 57</code> <span class=\"mark\">assumed", sheet.parts["settings"])
    dvemu.scenario([{"expect": {"verdict": "faulty"}}, *sends_in(sheet.parts["settings"]),
                    {"power": "cycle"}, {"wait": "settled"},
                    {"expect": {"verdict": sheet.verdict, "panel.locked": True}}],
                   board="svx-4096", panel=XGA[1])


def test_the_meter_readings_are_the_manuals(dvemu):
    """J3 has the high rail on pins 1 to 5 and the low one on 6 to 10."""
    def readings(*words):
        return {row[2]: row[4] for row in Sheet(dvemu, *words).rows("meter")}

    low = readings("--panel", "generic-1024x768-pwm")
    assert low["J3: 6–10"] == "3.3 V (2.97 to 3.63)" and low["J3: 1–5"] == "0 V assumed"
    assert low["CNB1: 2"] == "12 V" and low["CNB1: 3"] == "5 V"
    assert low["CNB1: 4"] == "5 V ; 0 V after part 7", "this driver dims as the pulses grow"
    assert readings(*XGA, "--set", "panel.supply=12")["J3: 1–5"].startswith("12 V")


def test_the_cable_and_its_parts_are_the_harnesss(dvemu):
    pinout = ["VDD", "VDD", "GND", *(f"RXIN{lane}{sign}" for lane in range(4) for sign in "-+"),
              "RXCLK-", "RXCLK+"]
    words = (*XGA, "--set", "panel.connector=XY-13",
             "--set", "panel.pinout=" + json.dumps(dict(enumerate(pinout, 1))))
    sheet, harness = Sheet(dvemu, *words), dvemu.json("harness", *words)["harness"]
    drawn = {row[1].split()[0]: row[3].split()[0] for row in sheet.rows("cable") if row[1]}
    assert len(drawn) == len(pinout) and drawn.items() <= harness.items()
    assert ["J3: 6–10", "1–2"] in [row[2:4] for row in sheet.rows("meter")]
    for part in ("FI-RE51HL", "XHP-5", "426013800-3", "XY-13"):
        assert part in sheet.parts["parts"]


def test_the_power_budget_adds_up(dvemu):
    sheet = Sheet(dvemu, *XGA, "--set", "panel.supply_ma=800",
                  "--set", "panel.backlight.supply_ma=1500")
    # 0.8 A at 3.3 V is 0.22 A at 12 V, and the board takes 4 W.
    draws = [row[2] for row in sheet.rows("power")]
    assert draws == ["0.8 A", "1.5 A", "1.72 A", "0.333 A", "2.053 A"]
    assert [row[2] for row in Sheet(dvemu, *XGA).rows("power")][1:3] == ["unknown", "over 0.165 A"]


def test_only_the_cautions_that_apply_are_given(dvemu):
    driver = Sheet(dvemu, *SVX, "--panel", "generic-1920x1080").parts["cautions"]
    strings = Sheet(dvemu, *SVX, "--panel", "generic-1920x1080-led").parts["cautions"]
    assert "inverter" in driver and "four strings" not in driver
    assert "inverter" not in strings and "four strings" in strings


def render_card(dvemu, width, height):
    dvemu("render", "--input", f"hdmi1=pattern:diagnostic@{width}x{height}p60", "--tap", "input",
          "-o", "in.png")
    return Image.open(dvemu.folder / "in.png")


def test_the_sheet_holds_the_card_that_render_writes_and_the_board_passes_on(dvemu):
    sheet = Sheet(dvemu, "--panel", "generic-1366x768")
    card = pictures_in(sheet.parts["picture"])[0]
    card.save(dvemu.folder / "card.png")
    render_card(dvemu, 1366, 768)
    dvemu("render", "--panel", "generic-1366x768", "--input", "hdmi1=card.png", "-o", "glass.png",
          "--send", sends_in(sheet.parts["picture"])[0]["send"])
    for name in ("in.png", "glass.png"):
        assert Image.open(dvemu.folder / name).tobytes() == card.tobytes()


@pytest.mark.parametrize("size", [(64, 64), (1023, 601), (600, 1024), (5000, 300)])
def test_render_writes_the_card_at_any_size(dvemu, size):
    card = render_card(dvemu, *size)
    assert card.size == size
    assert card.getpixel((0, 0)) == card.getpixel((size[0] - 1, size[1] - 1)) == (255, 255, 255)
    assert card.getpixel((size[0] // 16, size[1] // 5)) == (130, 0, 0), "the first red dot"


def walk_in(printed):
    """{question's number: (question, {answer: next number, or the causes})}"""
    steps = {}
    for number, question, body in re.findall(r"(?m)^Q(\d+)\. (.*)\n((?:    .*\n)+)", printed):
        answers = re.findall(r"(?m)^    (\S.*):(?: go to Q(\d+))?\n((?:      - .*\n)*)", body)
        steps[number] = question, {answer: to or causes for answer, to, causes in answers}
    return steps


def answer_to(question, state):
    panel, pins = state["panel"], state["pins"]
    if "LEDs" in question:
        return ", ".join(f"{name} {colour}" for name, colour in state["leds"].items())
    if "glow" in question:
        return "Yes" if panel["backlight"]["percent"] else "No"
    if "torch" in question:
        return "The picture" if panel["locked"] else "Nothing"
    if "panel's supply" in question:
        return "More than 3.3 V" if pins["supply"] > 3.3 else f"{pins['supply']} V"
    if "backlight's supply" in question:
        return f"{pins['backlight']['supply']} V"
    if "enable" in question:
        high = pins["backlight"]["enable"] == "high"
        return f"{pins['backlight']['enable_level'] if high else 0} V"
    assert "oscilloscope" in question
    return "Yes" if pins["link"]["running"] else "No"


def test_the_walk_leads_from_what_a_dark_rig_shows_to_its_cause(dvemu):
    rig = ("--panel", "generic-640x480")
    steps = walk_in(dvemu("gallery", *rig, "-o", "gallery.png").stdout)
    for option, mistake, cause in [
            ("--jumper", "JB3=2-3", "Set JB3=1-2"), ("--jumper", "JA3=5V", "Set JA3=3V3"),
            ("--jumper", "SW4.3=off", "Set SW4.3=on"), ("--set", "cable.open=c0clk", "clock pair"),
            ("--supply", "5", "DC supply"), ("--send", "power=off", "Soft power")]:
        state = dvemu.state("", *rig, option, mistake)
        at, asked = "1", 0
        while at in steps:
            question, answers = steps[at]
            at, asked = answers[answer_to(question, state)], asked + 1
        assert cause in at and asked <= 6 and at.count("\n") <= 8


def test_a_sheet_is_not_passed_off_as_a_pdf_or_written_over_its_rig(dvemu):
    assert "HTML" in dvemu("sheet", "-o", "sheet.pdf", status=2).stderr
    (dvemu.folder / "rig.json").write_text("{}")
    dvemu("sheet", "rig.json", "-o", "rig.json", status=2)
    assert (dvemu.folder / "rig.json").read_text() == "{}"


@pytest.fixture
def browser(chromedriver):
    options = webdriver.ChromeOptions()
    for argument in ("--headless=new", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage"):
        options.add_argument(argument)
    with webdriver.Chrome(service=Service(chromedriver), options=options) as chromium:
        yield chromium


def test_chromium_shows_and_prints_it_whole(dvemu, browser):
    name = '</style><b id="x">R&D "7" \\ Größe'
    sheet = Sheet(dvemu, "--board", "svh-1920", "--panel", "generic-1280x1024",
                  *(word for key in ("name", "source", "note", "connector")
                    for word in ("--set", f"panel.{key}={name}")))
    browser.get(sheet.path.as_uri())
    assert browser.title == f"Bench sheet: {name} on the SVH-1920"
    assert browser.execute_script("return document.getElementById('x')") is None
    assert browser.execute_script("return [...document.images].every(image => image.naturalWidth)")

    # A4 is the narrower: 210 mm, less two margins of 14.
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
    assert browser.execute_script("""
        document.body.style.width = '182mm';
        return [...document.querySelectorAll('body, section, .card, .entry, td')]
            .filter(box => box.scrollWidth > box.clientWidth + 1)
            .map(box => box.innerText)""") == []

    if not shutil.which("pdftotext"):
        pytest.skip("reading the printed pages needs pdftotext")
    for width, height in ((8.27, 11.69), (8.5, 11)):
        paper = {"paperWidth": width, "paperHeight": height}
        pdf = base64.b64decode(browser.execute_cdp_cmd("Page.printToPDF", paper)["data"])
        text = subprocess.check_output(["pdftotext", "-layout", "-", "-"], input=pdf)
        pages = text.decode().split("\f")[:-1]
        assert 5 <= len(pages) <= 12 and "OK" in pages[0]
        assert all(any(jumper in page for page in pages) for jumper in sheet.jumpers)
        assert all(len(page.split()) > 40 for page in pages), "no page is nearly empty"
