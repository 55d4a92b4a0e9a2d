"""Rigs as files and links, and input that is bad or only looks like markup."""
import base64
import functools
import http.server
import json
import subprocess
import threading
import zlib

import numpy
import pytest
from PIL import Image

from browser import PAGE, assert_as_native, pixels

MARKUP = '<img src=x onerror="alert(1)"></script><b id=injected>&lt;'


def link_to(contents):
    packed = base64.urlsafe_b64encode(zlib.compress(contents)).decode().rstrip("=")
    return f"{PAGE.as_uri()}#rig={packed}"


def test_the_file_is_small():
    assert PAGE.stat().st_size < 3_000_000


def test_a_static_host_is_asked_for_the_one_file(page):
    asked = []

    class Host(http.server.SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path)

    handler = functools.partial(Host, directory=PAGE.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            page.visit(f"http://127.0.0.1:{server.server_port}/{PAGE.name}")
            page.click("SW4.4", "tab-cable", "tab-board")
        finally:
            server.shutdown()
    assert page.verdict() == "faulty" and asked == [f"/{PAGE.name}"]


def test_the_address_opens_the_same_rig(page, dvemu):
    page.choose("pattern", "pattern:smpte-bars")
    page.choose("port", "dvi")
    page.choose("mode", "1024x768p60")
    page.click("SW4.4", "copy-link")
    assert "link" in page.notice()
    address = page.driver.current_url
    rig = ("--jumper", "SW4.4=off", "--input", "dvi=pattern:smpte-bars@1024x768p60")
    assert_as_native(page.visit(address), dvemu, *rig)

    page.visit().paste("file:///C:/elsewhere/dvemu.html#" + address.partition("#")[2])
    page.until(lambda: page.verdict() == "faulty")
    page.click("cure-0")
    page.until(lambda: page.driver.current_url != address)
    assert page.visit(page.driver.current_url).verdict() == "ok"


GOOD_LINK = link_to(b'{"board": "dt-1920", "panel": "generic-1024x768"}')


@pytest.mark.parametrize("address, cause", [
    (GOOD_LINK[:-9], "damaged"),
    (GOOD_LINK[:-20] + GOOD_LINK[-20:].swapcase(), "damaged"),
    (GOOD_LINK + "%%", "damaged"),
    (link_to(b"[1]"), "damaged"),
    (link_to(b"{" + b" " * 2_000_000 + b"}"), "damaged"),
    (link_to(b'{"version": 99}'), "version"),
    (link_to(json.dumps({"jumpers": {MARKUP: "on"}}).encode()), "<img src=x"),
], ids=["cut", "altered", "trailing", "no-rig", "huge", "newer", "markup"])
def test_a_bad_link_gets_a_message_and_a_working_page(page, address, cause):
    assert cause in page.visit(address).notice()
    assert page.verdict() == "ok" and page.driver.current_url == address


def test_text_stays_text(page):
    panel = {"extends": "generic-640x480", "name": MARKUP, "note": MARKUP, "connector": MARKUP}
    page.visit(link_to(json.dumps({"panel": panel}).encode()))
    assert MARKUP in page.text("verdict") and MARKUP in page.driver.title
    page.click("tab-board", "tab-cable", "tab-panel", "edit-panel", "tab-sheet")
    assert not page.all("#injected, img[src=x]")
    page.driver.switch_to.frame(page.find("sheet"))
    assert MARKUP in page.text("body") and not page.all("#injected, img[src=x]")
    page.driver.switch_to.default_content()


@pytest.mark.parametrize("name, contents, cause", [
    ("sheet.pdf", b"%PDF-1.4\n", "paste"),
    ("panel.dtb", bytes.fromhex("d00dfeed") + bytes(60), "damaged"),
    ("bare.dtb", bytes.fromhex("d00dfeed 0000002c 00000028 0000002c 00000000 00000011")
     + bytes(16) + bytes.fromhex("00000009"), "damaged"),
    ("photo.png", b"\x89PNG\r\n\x1a\n", "photo.png"),
    ("letter.txt", b"Dear colleague,\n", "letter.txt"),
    ("rig.json", b'{"board": "hsp-1920",\n"jumpers": {"SW4.9": "on"}}', "rig.json:2"),
    ("cut.json", b'{"board": "hsp-1920",\n"jump', "cut.json:2"),
])
def test_a_bad_file_gets_a_message_and_loses_nothing(page, tmp_path, name, contents, cause):
    page.click("SW4.4")
    (tmp_path / name).write_bytes(contents)
    page.open(tmp_path / name)
    assert cause in page.notice()
    assert page.findings() == ["link-mapping"]


def test_a_rig_waits_for_the_files_that_it_names(page, dvemu, tmp_path):
    rig = {"panel": "parts/mine.json", "inputs": {"hdmi1": "parts/red.png"}}
    (tmp_path / "rig.json").write_text(json.dumps(rig, indent=1), "utf-16", newline="\r\n")
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/mine.json").write_text('{"width": 800, "height": 600, "supply": 3.3}')
    Image.new("RGB", (800, 600), "red").save(tmp_path / "parts/red.png")
    page.open(tmp_path / "rig.json")
    for name in ("mine.json", "red.png"):
        assert f"needs {name}" in page.notice()
        page.open(tmp_path / "parts" / name)
    assert_as_native(page, dvemu, "rig.json")

    red = pixels(page.picture())
    page.click("copy-link")
    assert "in place of your picture" in page.notice()
    page.visit(page.driver.current_url)
    assert not page.text("notice") and red.shape == pixels(page.picture()).shape
    assert not numpy.array_equal(red, pixels(page.picture()))


def test_a_compiled_device_tree_is_read_as_libfdt_reads_it(page, dvemu, tmp_path):
    source = """/dts-v1/; / { model = "x"; soc { }; panel { compatible = "panel-lvds";
        data-mapping = "jeida-24"; panel-timing { clock-frequency = <51200000>;
        hactive = <1024>; vactive = <600>; }; }; };"""
    subprocess.run(["dtc", "-q", "-o", tmp_path / "board.dtb"], input=source.encode(), check=True)
    native = dvemu.json("import", "board.dtb")
    page.open(tmp_path / "board.dtb")
    assert [page.value(f"figure-{key}") for key in ("width", "height", "mapping")] == [
        str(native[key]) for key in ("width", "height", "mapping")] == ["1024", "600", "jeida"]
