"""Every setting that should show does: each choice, or each end of its range, is a new picture.

A setting counts unless it is listed here as having no picture, so a new one cannot be forgotten.
"""

import fnmatch
import json
import re

import pytest

NO_PICTURE = """
    volume mute audio_source acknowledge communication runtime key_lock hotkey? pin_* timing_*
    auto_seek seek_* failover auto_power_off default_power pip_auto_off osd_timeout info_box
    dimming pwm_frequency light_*
""".split()

# A shape that is none of the aspect modes.
PANEL = {"width": 640, "height": 384, "backlight": {"enable": "high", "dimming": "either"}}

CARD = "pattern:test-card@640x480p60"
DIGITAL = {"sp-1920": "hdmi1", "hsp-1920": "hdmi1", "svh-1920": "dvi", "dt-1920": "hdmi1",
           "svx-4096": "hdmi1"}
MENU = [{"press": "menu"}]
TEXT = [{"send": "F0 'S' '01' 'Hello' 0A"}]

# Choices that are meant to look like another.
ALIKE = {
    "colour_temperature": {"user", "srgb"},
    "colour_effect": {"user"},
    "gamma": {"user", "off"},
    "video_system": {"ntsc", "ntsc-n", "ntsc-n-4.43", "pal", "pal-m", "pal-n", "pal-60", "secam"},
}


def matches(name, patterns):
    return any(fnmatch.fnmatch(name, pattern) for pattern in patterns)


def conditions(board, name):
    """The inputs, settings and first steps under which the manual gives a setting its effect."""
    digital = {DIGITAL[board]: CARD}
    video = {"composite1": "pattern:test-card@ntsc"}
    fields = {"composite1": "pattern:moving@ntsc"}
    svh, svx = board == "svh-1920", board == "svx-4096"
    two = {**digital, "vga": "pattern:colour-bars@640x480p60"}
    pip = {"layout": "small" if svh else "pip", "input2": "vga"}
    table = [
        ("phase clock ?_position adc_*", {"vga": CARD}, {}, []),
        ("wide_mode", {"vga": "pattern:test-card@1366x768p60"}, {}, []),
        ("hue saturation sharpness", digital if svx or board == "dt-1920" else video, {}, []),
        ("video_system", video, {}, []),
        ("overscan", {"hdmi1": {"source": CARD, "encoding": "ycbcr444"}} if svx else video,
         {"h_size": 100} if svh else {}, []),
        ("aspect", {DIGITAL[board]: "pattern:test-card@1280x1024p60"}, {}, []),
        ("?_size", video, {"overscan": "custom"}, []),
        ("?_pan", video, {"overscan": "custom", "h_size": 240, "v_size": 240}, []),
        ("zoom_?", digital, {"zoom": 100}, []),
        ("afm", {"composite1": "pattern:film@ntsc"}, {}, []),
        ("madi ladi", fields, {}, []),
        ("tnr", {"composite1": "pattern:noise@ntsc"}, {}, []),
        ("overdrive* freeze", {DIGITAL[board]: "pattern:moving@640x480p60"},
         {"overdrive": "on"} if svx else {}, []),
        ("red_gain green_gain blue_gain", digital, {"colour_temperature": "user"}, []),
        ("*_hue *_saturation", digital, {"colour_effect": "user"}, []),
        ("input", digital if board == "dt-1920" else two, {}, []),
        ("layout pip_* input2", two, pip, []),
        ("border_*", two, {**pip, "border_width": 4}, []),
        ("input3 input4", two, {"layout": "quad"}, []),
        ("backlight_min", digital, {"backlight": 0}, []),
        ("backlight_invert", digital, {"backlight": 10}, []),
        ("osd_* language", digital, {}, MENU),
        ("text_*", digital, {}, TEXT),
    ]
    for patterns, inputs, settings, steps in table:
        if matches(name, patterns.split()):
            return inputs, settings, steps
    return digital, {}, []


def values_to_try(board, setting):
    name = setting["name"]
    if name == "phase":  # It goes round, so its ends meet.
        return [0, 25, 50]
    if "choices" not in setting:
        return sorted({setting["min"], setting["default"], setting["max"]})
    choices = [choice["name"] for choice in setting["choices"]]
    if name.startswith("input") and len(choices) > 1:
        return ["vga", "composite1" if board == "svh-1920" else "dvi"]
    return [choice for choice in choices if choice not in ALIKE.get(name, ())]


def scenario_for(board, name, value, picture):
    """Each value has a rig of its own and the same moment, so nothing else can make a change."""
    inputs, settings, first_steps = conditions(board, name)
    steps = [{"settings": {key: other}} for key, other in [*settings.items(), (name, value)]]
    steps += [{"wait": "7.3s"}, *first_steps, {"capture": picture}]
    return {"board": board, "panel": PANEL, "custom_timing": True, "inputs": inputs,
            "settings": {"auto_seek": "off", "input": next(iter(inputs))}, "steps": steps}


@pytest.mark.parametrize("board", DIGITAL)
def test_each_picture_setting_changes_the_picture(dvemu, board):
    tried = {setting["name"]: values_to_try(board, setting)
             for setting in dvemu.json("list", "settings", "--board", board)
             if not matches(setting["name"], NO_PICTURE)}
    assert {"brightness", "contrast", "aspect", "gamma"} <= set(tried)
    for name, values in tried.items():
        for index, value in enumerate(values):
            scenario = scenario_for(board, name, value, f"{name}-{index}.png")
            (dvemu.folder / f"{name}-{index}.json").write_text(json.dumps(scenario))
    result = dvemu("test", dvemu.folder, status=None)
    assert result.returncode == 0, re.sub(r"(?m)^ok .*\n", "", result.stdout) + result.stderr

    alike = []
    for name, values in tried.items():
        seen = {}
        for index, value in enumerate(values):
            earlier = seen.setdefault((dvemu.folder / f"{name}-{index}.png").read_bytes(), value)
            if earlier != value:
                alike.append(f"{name}: {earlier} and {value}")
    assert not alike


def test_every_board_is_covered(dvemu):
    assert {board["name"] for board in dvemu.json("list", "boards")} == set(DIGITAL)
