"""An integrator's job, from a datasheet to the printed sheet."""
import base64
import json
import subprocess

import numpy
from selenium.webdriver import ActionChains, Keys

from browser import TABLET, assert_as_native, pixels

PINS = """VDD VDD GND GND RXIN0- RXIN0+ GND RXIN1- RXIN1+ GND
          RXIN2- RXIN2+ GND CLKIN- CLKIN+ GND RXIN3- RXIN3+ GND GND""".split()
DATASHEET = """Product specification: a made-up panel

General description
Resolution          1024 x 768
Interface           1 channel LVDS
Display colors      16.7M (8 bit)

Absolute maximum ratings
Item                    Symbol  Min   Max  Unit
Power supply voltage    VDD     -0.3  4.0  V

Electrical characteristics
Item                    Symbol  Min  Typ  Max  Unit
Power supply voltage    VDD     3.0  3.3  3.6  V

Pin assignment
Pin  Symbol
""" + "".join(f"{pin}    {name}\n" for pin, name in enumerate(PINS, 1))


def test_from_a_datasheet_to_the_printed_sheet(page, dvemu, tmp_path):
    page.click("tab-panel")
    page.screenshot("panel")
    page.paste(DATASHEET)
    assert page.value("figure-supply") == "3.3"
    assert "3.0 3.3 3.6 V" in " ".join(page.text("[data-path=supply] blockquote").split())
    page.type("figure-name", Keys.CONTROL, "a", Keys.NULL, "Acme X1")
    page.screenshot("form")
    page.click("use-panel")
    assert len(page.boards()) == 5
    page.click("take-dt-1920")
    assert page.text("rig").split() == "Acme X1 on the DT-1920-HDMI".split()

    assert page.verdict() == "unchecked", "the sheet does not give the mapping"
    page.click("#findings button")
    assert page.driver.switch_to.active_element.get_attribute("id").startswith("figure-")
    page.choose("figure-mapping", "vesa")
    page.click("use-panel", "take-dt-1920")
    right = pixels(page.picture())

    page.click("tab-cable", "wire-5", "socket-5", "wire-6", "socket-4")
    assert page.verdict() == "faulty" and "harness" in page.findings()
    assert not numpy.array_equal(pixels(page.picture()), right)
    page.screenshot("cable")
    rig = page.download("save").rename(tmp_path / "crossed.json")
    assert sorted(json.loads(rig.read_text())["harness"]) == ["5", "6"]
    assert_as_native(page, dvemu, rig)
    dvemu("harness", rig, "-o", "cable.csv", status=1)
    assert page.download("save-csv").read_bytes() == (tmp_path / "cable.csv").read_bytes()
    page.click("rewire")
    assert numpy.array_equal(pixels(page.picture()), right)

    page.click("tab-sheet")
    page.screenshot("sheet")
    page.run("const sheet = document.getElementById('sheet').contentWindow;"
             "sheet.addEventListener('beforeprint', () => window.printed = sheet.document.title)")
    page.click("print")
    assert "Acme X1" in page.until(lambda: page.run("return window.printed"))
    dvemu("sheet", page.download("save"), "-o", "native.html")
    sheet = page.download("save-sheet")
    assert sheet.read_text() == (tmp_path / "native.html").read_text()
    page.driver.get(sheet.as_uri())
    paper = subprocess.run(["pdftotext", "-", "-"], capture_output=True, check=True,
                           input=base64.b64decode(page.driver.print_page())).stdout.decode()
    assert "Acme X1" in paper and "SW1" in paper and "RXIN3+" in paper


def test_the_form_starts_unknown_and_names_a_figure_s_fault(page, dvemu):
    page.click("tab-panel", "new-panel", "use-panel")
    assert "width" in page.text("form-fault")
    page.type("figure-width", "1024")
    page.type("figure-height", "768")
    page.type("figure-timing.clock_mhz-min", "50", Keys.TAB, "65", Keys.TAB, "-")
    page.type("figure-supply", "lots", Keys.TAB)
    assert page.find("figure-supply").get_attribute("aria-invalid") == "true"
    assert page.text("[data-path=supply] .fault")
    page.type("figure-supply", Keys.CONTROL, "a", Keys.NULL, "3.3 V")
    assert json.loads(page.download("save-panel").read_text()) == {
        "version": 1, "name": "New panel", "width": 1024, "height": 768, "supply": 3.3,
        "timing": {"clock_mhz": [50, 65, None]}}


def test_an_open_form_takes_a_pasted_sheet_and_option_pins(page):
    page.click("tab-panel", "new-panel")
    assert page.driver.switch_to.active_element == page.find("figure-name")
    page.paste(DATASHEET.replace("20    GND", "20    SELLVDS"))
    page.type("figure-options", "20 low=vesa, high=jeida")
    page.choose("figure-backlight.inverted", page.all("[id$=inverted] option")[-1].text)
    panel = json.loads(page.download("save-panel").read_text())
    assert panel["options"] == {"20": {"low": "vesa", "high": "jeida"}}
    assert panel["pinout"]["5"] == "RXIN0-" and panel["backlight"]["inverted"] is True
    page.click("use-panel", "tab-panel", "edit-panel")
    assert page.value("figure-options") == "20 low=vesa high=jeida"
    assert json.loads(page.download("save-panel").read_text()) == panel


def test_files_that_disagree_leave_the_figure_to_the_user(page, dvemu, tmp_path):
    dvemu("edid", "--panel", "generic-1024x768", "--port", "dvi", "-o", "edid.bin")
    (tmp_path / "a.txt").write_text(DATASHEET, encoding="utf-16")
    (tmp_path / "b.json").write_text('{"width": 1024, "height": 768, "supply": 5}')
    page.open(tmp_path / "edid.bin", tmp_path / "a.txt", tmp_path / "b.json")
    assert page.value("figure-timing.clock_mhz-typical") == "65"
    assert page.value("figure-supply") == ""
    page.click("[data-path=supply] blockquote:last-child button")
    assert page.value("figure-supply") == "5"


def test_a_jumper_changes_the_verdict_and_can_be_undone_or_fixed(page, dvemu):
    page.click("JA3=12V")
    assert "Damage" in page.text("findings")
    assert_as_native(page, dvemu, "--jumper", "JA3=12V")
    page.screenshot("damage")
    page.click("undo", "SW4.4")
    assert_as_native(page, dvemu, "--jumper", "SW4.4=off")
    page.screenshot("mapping")
    page.click("cure-0")
    assert_as_native(page, dvemu)
    page.click("SW3.1", "SW4.2", "use-advice")
    assert_as_native(page, dvemu)


def test_the_keypad_and_serial_commands_work_the_board(page, dvemu):
    page.click("key-menu", "key-down")
    dvemu.scenario([{"press": "menu"}, {"press": "down"}, {"capture": "menu.png"}])
    menu, = dvemu.folder.rglob("menu.png")
    assert numpy.array_equal(pixels(page.picture()), pixels(menu.read_bytes()))

    page.click("tab-serial")
    page.type("command", "81 '4B'", Keys.ENTER)
    sent, reply = (row.text for row in page.all("#traffic tr"))
    assert "75" in sent and "81 '4B4B'" in reply
    page.type("command", "brightnes?", Keys.ENTER)
    assert "brightness" in page.text("#traffic .warning")
    page.type("command", "81 4B", Keys.ENTER)
    assert "did you mean 81 '4B'" in page.text("traffic")
    page.screenshot("serial")
    page.click("tab-jumpers", "SW4.4")
    assert dvemu.state("settings.brightness", page.download("save")) == 75


def test_the_gallery_and_the_walk(page, dvemu):
    page.click("tab-panel")
    page.type("search", "generic-640x480")
    page.click("#catalogue button", "tab-trouble")
    told = dvemu("gallery", page.download("save"), "-o", "gallery.png").stdout
    key = told.partition("\n\n")[0].splitlines()
    tiles = [tile.get_property("textContent") for tile in page.all("#gallery figcaption")]
    assert len(tiles) == max(int(line.split()[0]) for line in key) > 5
    for line in key:
        number, *words = line.split()
        assert " ".join(words) in tiles[int(number) - 1]
    while not page.all("#causes"):
        page.click("#walk > li:last-child button")
    assert page.text("#causes li")
    page.screenshot("trouble")
    assert page.verdict() == "ok", "the trials were made on a copy"


def test_the_keyboard_alone_reaches_everything(page):
    def tab_to(name):
        for _ in range(40):
            if page.run("return document.activeElement.id") == name:
                return
            press(Keys.TAB)
        raise AssertionError(f"Tab does not reach {name}")

    def press(*keys):
        ActionChains(page.driver).send_keys(*keys).perform()
        page.settle()

    tab_to("window")
    press("+", "+")
    assert page.text("zoom-fit") == "2×" and "RGB" in page.text("readout")
    tab_to("key-menu")
    press(Keys.ENTER)
    assert page.find("menu-words").get_property("textContent")
    tab_to("tab-jumpers")
    press(Keys.LEFT)
    assert len(page.boards()) == 5
    press(Keys.RIGHT)
    tab_to("SW4.4")
    press(Keys.SPACE)
    assert page.verdict() == "faulty"
    press(Keys.SPACE)
    assert page.verdict() == "ok", "the focus stayed on the switch"


def test_every_pane_fits_a_tablet(page):
    page.click("tab-panel")
    page.type("search", "generic-640x480")
    page.click("#catalogue button", "tab-jumpers", "SW4.4")
    page.resize(TABLET)
    for tab in [tab.get_attribute("id") for tab in page.all("[role=tab]")]:
        page.click(tab)
        assert page.run("""return [...document.querySelectorAll('html, #tabs, .pane, main > *')]
            .filter(box => box.scrollWidth > box.clientWidth).map(box => box.id)""") == []
        page.screenshot(f"tablet-{tab[4:]}")


def test_controls_answer_while_4k_frames_are_drawn(page, tmp_path):
    """It counts pictures, not time: the window's own thread must never be the one that draws."""
    (tmp_path / "rig.json").write_text('{"board": "svx-4096", "inputs": {"dp": "pattern:moving"}}')
    page.open(tmp_path / "rig.json")
    turns, pictures = page.driver.execute_async_script("""
        const done = arguments[0], readout = document.getElementById('readout');
        let turns = 0, pictures = 0;
        new MutationObserver(() => pictures++).observe(readout, {childList: true});
        const channel = new MessageChannel();
        channel.port1.onmessage = () =>
            pictures < 2 ? channel.port2.postMessage(turns++) : done([turns, pictures]);
        channel.port2.postMessage(0);""")
    assert turns > 20 * pictures
    page.click("SW4.2")
    assert page.verdict() == "faulty"
