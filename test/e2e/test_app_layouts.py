"""The app's shortcuts on other keyboard layouts. Keys are pressed by their X key codes."""
import subprocess

import pytest

from desktop import app, screen_fixture
from served import SMALL, eventually

SHIFT, CONTROL, ALT_GR = 50, 37, 108
# Where each layout has the sign, from xkeyboard-config's symbols files.
LAYOUTS = {
    "de": {"1": [10], "[": [ALT_GR, 17], "]": [ALT_GR, 18], "+": [35], "-": [61], ".": [60],
           "?": [SHIFT, 20], "m": [58], "z": [29]},
    "fr": {"1": [SHIFT, 10], "[": [ALT_GR, 14], "]": [ALT_GR, 20], "+": [SHIFT, 21], "-": [15],
           ".": [SHIFT, 59], "?": [SHIFT, 58], "m": [47], "z": [25]},
    # It has no Latin letters or brackets, so those are where a US keyboard has them.
    "ru": {"1": [10], "[": [34], "]": [35], "+": [SHIFT, 21], "-": [20], ".": [61],
           "?": [SHIFT, 16], "m": [58], "z": [52]},
}
display = screen_fixture()


@pytest.mark.parametrize("layout", LAYOUTS)
def test_shortcuts_follow_the_layout(display, tmp_path, layout):
    subprocess.run(["setxkbmap", "-display", display, layout], check=True)
    places = LAYOUTS[layout]
    with app(display, tmp_path, *SMALL) as window:
        def hold(codes):
            window.xdotool(*[word for code in codes for word in ("keydown", code)])

        def let_go(codes):
            window.xdotool(*[word for code in codes for word in ("keyup", code)])

        def press(codes):
            hold(codes)
            let_go(codes)

        for sign, key in {"[": "dimmer", "]": "brighter", "+": "plus", "-": "minus",
                          "m": "menu"}.items():
            hold(places[sign])
            window.reads(f"key.{key}", "down")
            let_go(places[sign])
            window.reads(f"key.{key}", "up")
        press(places["1"])
        window.reads("picture", "input")
        press([11])
        window.reads("picture", "board")
        window.click("SW4.4")
        window.reads("SW4.4", "off")
        press([CONTROL, *places["z"]])
        window.reads("SW4.4", "on")
        press(places["."])
        window.reads("status", "Paused")
        height = window.box("help")[3]
        press([CONTROL, *places["+"]])
        eventually(lambda: window.box("help")[3] > height)
        press(places["?"])
        window.reads("dialog", "Help")
