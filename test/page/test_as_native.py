"""The page's pixels and verdicts are the native program's."""
import json

import numpy
import pytest
from PIL import Image

from browser import assert_as_native, pixels

# Every board with every kind of link that it has. Most inputs differ in size from their panel.
RIGS = {
    "sp-lvds": ("sp-1920", "generic-1024x768-6bit", {"vga": "pattern:test-card@800x600p60"}, {}),
    "hsp-lvds": ("hsp-1920", "generic-1920x1080-10bit", {"dvi": "pattern:diagnostic@1024x768p60"},
                 {"SW4.4": "off"}),
    "dt-lvds": ("dt-1920", "generic-1280x800",
                {"hdmi1": {"source": "pattern:smpte-bars", "mode": "1920x1080p60",
                           "encoding": "ycbcr422"}}, {}),
    "svh-lvds": ("svh-1920", "generic-1280x1024", {"dvi": "pattern:test-card@1280x720p60"},
                 {"JA3": "12V"}),
    "svh-ttl": ("svh-1920", "generic-800x600-ttl", {"svideo1": "pattern:smpte-bars@pal"}, {}),
    "svx-lvds": ("svx-4096", "generic-1920x1080", {"hdmi1": "pattern:test-card@1280x720p60"}, {}),
    "svx-vbyone": ("svx-4096", "generic-3840x2160-2div",
                   {"hdmi1": "pattern:test-card@1920x1080p60"}, {}),
    "svx-edp": ("svx-4096", "generic-3840x2160-edp", {"dp": "pattern:test-card"}, {}),
}


def test_the_rigs_cover_every_board_and_link(dvemu):
    assert set(RIGS) == {f"{board['name'].split('-')[0]}-{link}"
                         for board in dvemu.json("list", "boards") for link in board["links"]}


@pytest.mark.parametrize("name", RIGS)
def test_a_rig_file(page, dvemu, tmp_path, name):
    board, panel, inputs, jumpers = RIGS[name]
    rig = tmp_path / "rig.json"
    rig.write_text(json.dumps(dict(board=board, panel=panel, inputs=inputs, jumpers=jumpers)))
    page.open(rig)
    page.choose("tap", "board")
    assert pixels(page.picture()).std() > 20, "a blank picture would prove little"
    assert_as_native(page, dvemu, rig, tap="board")
    page.choose("tap", "glass")
    assert_as_native(page, dvemu, rig)


def test_it_opens_on_a_working_board_with_a_test_card(page, dvemu):
    assert "HSP-1920v2" in page.text("rig") and page.verdict() == "ok"
    assert_as_native(page, dvemu, "--input", "hdmi1=pattern:test-card")
    page.screenshot("opening")


def test_a_dropped_picture_is_the_source_and_zooms_to_single_pixels(page, dvemu, tmp_path):
    noise = numpy.random.default_rng(1).integers(0, 256, (480, 640, 3), dtype=numpy.uint8)
    Image.fromarray(noise).save(tmp_path / "my noise@2x.png")
    page.drop(tmp_path / "my noise@2x.png")
    page.until(lambda: page.value("pattern") == "my noise@2x.png")
    page.settle()
    assert_as_native(page, dvemu, page.download("save").rename(tmp_path / "rig.json"))

    page.choose("tap", "input")
    assert numpy.array_equal(pixels(page.download("save-picture").read_bytes()), noise)
    page.click("glass", "zoom-in", "zoom-in")
    assert page.text("zoom-fit") == "32×"
    assert page.find("picture").rect["width"] == 640 * 32
    _, x, _, y, _, *colour = page.text("readout").split()
    assert list(map(int, colour)) == list(noise[int(y), int(x)])
    page.screenshot("zoomed")


def test_the_catalogue_and_the_boards_are_the_program_s(page, dvemu):
    page.click("tab-panel")
    assert page.run("return [...document.querySelectorAll('#catalogue b')].map(b => b.textContent)"
                    ) == [panel["name"] for panel in dvemu.json("list", "panels")]
    page.type("search", "800x600 ttl generic")
    page.click("#catalogue button")
    advice = dvemu.json("advise", "--board", "all", "--panel", "generic-800x600-ttl", status=None)
    assert page.boards() == [(each["board"], each["verdict"]) for each in advice["boards"]]
    assert page.boards()[0] == ("svh-1920", "ok"), "only its manual has a TTL connector"
    page.screenshot("boards")
    page.click("take-svh-1920")
    assert_as_native(page, dvemu, "--board", "svh-1920", "--panel", "generic-800x600-ttl")
