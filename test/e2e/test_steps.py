"""Steps in scenarios: what they refuse, and when they pass."""
import json

import pytest

from served import SMALL, serve

RIG = {"panel": "generic-640x480"}

CANNOT_FAIL = [
    ("power", "of"), ("power", None), ("power", ["on"]), ("power", {}), ("power", {"min": 1}),
    ("power", {"contains": "of f"}), ("board", "hsp-192"), ("osd.visible", "shown"),
    ("osd.screen", "menus"), ("osd.selected", "Brigtness"), ("osd.setting", "brigtness"),
    ("osd.items", {"contains": "Pictur"}), ("osd", {"visble": True}), ("leds", {"contains": "rde"}),
    ("settings.brightness", 101), ("settings.brightness", "high"), ("settings.aspect", "4x3"),
    ("settings", {"aspect": "4x3"}), ("settings", {"aspekt": "4:3"}), ("supply", "high"),
    ("supply", {"contains": "1"}), ("jumpers.JA3", "9V"), ("jumpers.SW4.4", "up"),
    ("inputs.selected", "hdmi7"), ("inputs.state", "lockd"), ("inputs.mode", "1920x1080q60"),
    ("inputs.windows", {"contains": {"state": "lockd"}}), ("audio.source", "analogue"),
    ("accessories", {"contains": "audoi"}), ("pins.supply", "unsett"), ("verdict", "fauly"),
    ("pins.link", {"mapping": "jedia"}), ("panel.seen", {"mised": []}),
    ("findings", {"contains": {"code": "panel-volts"}}),
    ("findings", {"contains": "panel-voltage"}),
    ("findings", {"contains": {"cod": "panel-voltage"}}), ("findings", "panel-voltage"),
    ("findings", {"contains": {"severity": "damaged"}}),
    ("findings", {"contains": {"fix": {"SW4.9": "on"}}}),
    ("traffic", {"contains": {"direction": "droped"}}), ("traffic", {"contains": {"bytes": "8"}}),
]


def test_what_could_never_fail_is_refused():
    with serve(*SMALL) as board, board.control() as client, client.makefile("rw") as stream:
        for path, value in CANNOT_FAIL:
            print(json.dumps({"expect": {path: {"not": value}}}), file=stream, flush=True)
            answer = json.loads(stream.readline())
            assert "could never fail" in answer.get("error", ""), (path, value)


@pytest.mark.parametrize("path, value", [
    ("settings.colour_temperature", 7500), ("jumpers.JA3", "3.3V"), ("inputs.selected", "hdmi"),
    ("inputs.mode", "640x480@60")])
def test_another_spelling_does_not_pass_for_another_value(dvemu, path, value):
    rig = {"panel": {"width": 640, "height": 480, "supply": 3.3}}
    assert "differs" in dvemu.scenario([{"expect": {path: {"not": value}}}], status=1, **rig).stdout
    dvemu.scenario([{"expect": {path: value}}], **rig)


def leaves(node, path=()):
    if isinstance(node, (dict, list)):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(child, (*path, key))
    else:
        yield path, node


def expecting(path, value):
    for key in reversed(path):
        value = {"contains": value} if isinstance(key, int) else {key: value}
    return value


@pytest.mark.parametrize("name", ["hsp-1920", "sp-1920", "svh-1920", "dt-1920", "svx-4096"])
def test_whatever_the_state_has_held_may_be_denied_once_it_is_gone(name):
    """This keeps emu/steps/vocabulary.c in step with the state."""
    seen = {}
    with serve("--board", name) as board:
        port = board.step(get="inputs.selected")
        jumpers = board.step(get="jumpers")
        bank = "SW4" if "SW4" in jumpers else "SW2"
        for step in [{"send": "brightness+"}, {"press": "menu"}, {"press": "down"},
                     {"inputs": {port: "pattern:moving@1920x1080i60"}}, {"inputs": {port: "none"}},
                     {"jumpers": {bank: "1" * len(jumpers[bank])}}, {"power": "cycle"},
                     {"supply": 24}, {"fault": "mute"}, {"send": "menu"}, {"power": "off"}]:
            board.step(**step)
            board.step(wait="settled")
            state = {**board.step(get=""), "traffic": board.step(get="traffic")}
            seen.update({json.dumps(expecting(*leaf)): leaf for leaf in leaves(state)})
        with board.control() as client, client.makefile("rw") as stream:
            for path, value in seen.values():
                denial = {"expect": {path[0]: {"not": expecting(path[1:], value)}}}
                print(json.dumps(denial), file=stream, flush=True)
                answer = json.loads(stream.readline())
                assert answer["ok"] or "the state differs" in answer["error"], answer


def test_within_ends_at_the_moment_that_it_holds(dvemu):
    """Three bytes take 3.125 ms at 9600 baud, and the manual gives 2.2 s for a digital port."""
    start = dvemu.state("time_ms", *SMALL)
    dvemu.scenario([
        {"write": "brightness=75"}, {"expect": {"settings.brightness": 75}, "within": "1s"},
        {"expect": {"time_ms": start + 3.125}},
        {"expect": {"time_ms": {"min": start + 50}}, "within": "1s"},
        {"expect": {"time_ms": {"max": start + 51}}},
        {"power": "cycle"}, {"expect": {"pins.link.width": 640}, "within": "1min"}], **RIG)
    late = [{"send": "input=dvi"}, {"expect": {"inputs.locked": True}, "within": "2.1s"}]
    rig = {**RIG, "inputs": {"hdmi1": "pattern:test-card", "dvi": "pattern:test-card"}}
    assert "when the time is up" in dvemu.scenario(late, status=1, **rig).stdout
    late[1]["within"] = "2.2s"
    dvemu.scenario(late, **rig)


@pytest.mark.parametrize("steps, message", [
    ([{"expect": {"pins.link.widht": 1}, "within": "8000h"}], "did you mean 'width'"),
    ([{"send": "brigtness=75"}], "did you mean 'brightness'"), ([{"speed": -1}], "a speed is"),
    ([{"rewind": "a"}], "nothing has been marked"), ([{"reset": False}], "must be true"),
    ([{"mark": "first"}, {"rewind": "frist"}], "did you mean 'first'"), ([{"mark": ""}], "name"),
    ([{"mark": str(i)} for i in [*range(256), 0, 256]], "steps[257].mark: there are 256"),
    ([{"send": "81 4B", "reply": "81 '4B4B'"}], "did you mean 81 '4B'?")])
def test_slips(dvemu, steps, message):
    assert message in dvemu.scenario(steps, status=1, **RIG).stdout


@pytest.mark.parametrize("raw, meant", [("81 4B", "81 '4B'"), ("81 32", "81 '32'"),
                                        ("B4 C8", "B4 'C8'"), ("8C 01", "8C '1'")])
def test_a_raw_value_gets_a_hint_wherever_it_is_sent(dvemu, raw, meant):
    hint = f"did you mean {meant}?"
    assert hint in dvemu.scenario([{"send": raw}], **RIG).stdout
    if raw != "B4 C8":  # C8 is a command of its own.
        assert hint in dvemu("show", *SMALL, "--send", raw).stderr
    assert hint in dvemu("serve", *SMALL, "--quiet", "--", dvemu, "send", "--timeout", 50, raw,
                         status=1).stderr


def test_send_takes_a_name_on_the_command_line(dvemu):
    assert dvemu.state("settings.brightness", *SMALL, "--send", "brightness=75") == 75


def test_a_scenario_without_its_extension_is_named(dvemu, tmp_path):
    for name in "a.json", "b", "c.json.txt", "a.json.orig":
        (tmp_path / name).write_text(json.dumps({**RIG, "steps": [{"wait": "1s"}]}))
    (tmp_path / "notes").write_text("steps")
    warnings = dvemu("test", ".").stderr.splitlines()
    assert [line.split()[1] for line in warnings] == ["b", "c.json.txt"]
    assert dvemu("test", ".", "b", "c.json.txt").stderr == ""


def test_a_name_cannot_forge_a_line(dvemu, tmp_path):
    forged = "x\nok   forged\x1b[2J"
    scenario = {**RIG, "name": forged, "steps": [{"expect": {"power": "off"}}]}
    (tmp_path / f"{forged}.json").write_text(json.dumps(scenario))
    for words in ("test", "."), ("test", ".", "--list"), ("check", forged), \
            ("ctl", "--control", forged, "get="):
        done = dvemu(*words, status=None)
        output = done.stdout + done.stderr
        assert r"x\x0Aok   forged\x1B[2J" in output
        assert "\x1b" not in output
        assert not any(line.strip().startswith("ok") for line in output.split("\n"))


def test_a_video_goes_back_with_the_rig(dvemu, tmp_path):
    """Thirty frames, each of its own grey."""
    frames = (b"FRAME\n" + bytes([16 + 7 * i]) * 256 + b"\x80" * 512 for i in range(30))
    (tmp_path / "clip.y4m").write_bytes(b"YUV4MPEG2 W16 H16 F10:1 Ip C444\n" + b"".join(frames))
    dvemu.scenario([{"mark": "a"}, {"capture": "first.png"}, {"wait": "1s"},
                    {"capture": "later.png"}, {"inputs": {"hdmi1": "none"}}, {"rewind": "a"},
                    {"golden": "first.png"}, {"wait": "1s"}, {"golden": "later.png"}],
                   panel="generic-640x480", inputs={"hdmi1": "clip.y4m"})
    assert (tmp_path / "first.png").read_bytes() != (tmp_path / "later.png").read_bytes()
