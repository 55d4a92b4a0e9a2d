"""A picture from a file to the glass, and the messages for what goes wrong on the way."""

import json
import subprocess

import numpy
import pytest
from PIL import Image

BOARDS = ["sp-1920", "hsp-1920", "svh-1920", "dt-1920", "svx-4096"]


def pixels(path):
    return numpy.asarray(Image.open(path).convert("RGB"))


@pytest.fixture
def noise(tmp_path):
    picture = numpy.random.default_rng(1).integers(0, 256, (1080, 1920, 3), dtype=numpy.uint8)
    Image.fromarray(picture).save(tmp_path / "noise.png", compress_level=0)
    return picture


@pytest.mark.parametrize("board", BOARDS)
def test_a_native_picture_passes_bit_for_bit_at_6500k(dvemu, noise, tmp_path, board):
    port = "hdmi1" if board == "dt-1920" else "dvi"
    dvemu("render", "--board", board, "--panel", "generic-1920x1080", "--input",
          f"{port}=noise.png", "--set", "settings.colour_temperature=6500K", "-o", "out.png")
    assert (pixels(tmp_path / "out.png") == noise).all()


def test_the_wrong_mapping_rotates_each_colours_bits(dvemu, noise, tmp_path):
    # JEIDA sends bits 2 to 7 where VESA reads 0 to 5, and bits 0 and 1 where it reads 6 and 7.
    result = dvemu("render", "--input", "hdmi=noise.png", "--send", "B3 '2'", "--jumper",
                   "SW4.4=off", "-o", "out.png")
    assert (pixels(tmp_path / "out.png") == (noise >> 2 | noise << 6)).all()
    assert "SW4.4=on" in result.stderr and result.stdout == ""


def test_a_photograph_fills_the_panel(dvemu, outside, tmp_path):
    photo = outside / "photos" / "coffee.png"
    dvemu("render", "--input", f"hdmi1={photo}", "--set", "inputs.hdmi1.fit=stretch", "--send",
          "B3 '2'", "-o", "out.png")
    expected = numpy.asarray(Image.open(photo).convert("RGB").resize((1920, 1080), Image.BICUBIC))
    assert numpy.abs(pixels(tmp_path / "out.png").astype(int) - expected).mean() < 1.5


@pytest.mark.parametrize("board", BOARDS)
def test_the_shown_rig_is_a_rig_file_for_the_same_rig(dvemu, tmp_path, board):
    options = ["--board", board, "--panel", "generic-1024x768", "--jumper", "JB3=2-3"]
    shown = dvemu.json("show", *options)
    (tmp_path / "rig.json").write_text(json.dumps(shown))
    assert dvemu.json("show", "rig.json") == shown
    assert dvemu.state("all", "rig.json") == dvemu.state("all", *options)


def test_options_override_the_file(dvemu, tmp_path):
    (tmp_path / "rigs").mkdir()
    Image.new("RGB", (8, 8)).save(tmp_path / "rigs" / "dot.png")
    (tmp_path / "rigs" / "base.json").write_text('{"supply": 24, "jumpers": {"SW4.4": "off"}}')
    (tmp_path / "rigs" / "rig.json").write_text(
        '{"extends": "base.json", "inputs": {"dvi": "dot.png@800x600p60", "hdmi1": "dot.png"}}')
    shown = dvemu.json("show", "rigs/rig.json", "--jumper", "sw4.4=on", "--input", "HDMI=none",
                       "--set", "inputs.dvi.fit=center", "--set", "panel.mapping=jeida")
    assert shown["supply"] == 24 and shown["jumpers"]["SW4"][3] == "1"
    assert shown["panel"]["mapping"] == "jeida" and shown["panel"]["width"] == 1920
    assert shown["inputs"]["dvi"]["source"] == str(tmp_path / "rigs" / "dot.png")
    assert shown["inputs"]["dvi"]["fit"] == "center" and shown["settings"]["input"] == "dvi"
    assert shown["inputs"].get("hdmi1", "none") == "none"


@pytest.mark.parametrize("arguments, message", [
    ("rendr", "did you mean 'render'"),
    ("render", "-o FILE is missing"),
    ("render -o", "--output needs a value"),
    ("render -o x.png --tapp glass", "did you mean '--tap'"),
    ("render -o x.png --tap wire", "use input, board, panel or glass"),
    ("render -o x.png --board hsp1920", "did you mean 'hsp-1920'"),
    ("render -o x.png --board nothing.json", "nothing.json"),
    ("render -o x.png --jumper SW4.9=on", "SW4 on the HSP-1920v2 has positions 1 to 6"),
    ("render -o x.png --jumper JA3", "has no '='"),
    ("render -o x.png --jumper JA3=7V", "JA3 has no position '7V'"),
    ("render -o x.png --supply lots", "must be a number"),
    ("render -o x.png --input dp=x.png", "unknown port 'dp'"),
    ("render -o x.png --input hdmi=missing.png", "missing.png"),
    ("render -o x.png --send 8", "--send"),
    ("render -o x.png --set suply=12", "did you mean 'supply'"),
    ("render -o x.png --set settings.contrast=101", "takes 0 to 100"),
    ("render -o x.png --set accessories=ie-2000", "does not take"),
    ("render -o x.png --set =1", "name is missing"),
    ("render -o x.png missing.json", "missing.json"),
    ("render -o x.png a.json b.json", "one argument too many"),
    ("render -o nowhere/x.png", "nowhere/x.png"),
    ("show --json=yes", "takes no value"),
    ("show --state osd.visibel", "did you mean 'visible'"),
    ("list", "use boards, panels"),
    ("edid --port composite -o x.png", "has no EDID"),
])
def test_bad_usage_gets_one_message_and_status_2(dvemu, tmp_path, arguments, message):
    result = dvemu(*arguments.split(), status=2)
    assert message in result.stderr and result.stderr.count("\n") == 1
    assert result.stdout == "" and not (tmp_path / "x.png").exists()


def test_control_bytes_from_a_file_do_not_reach_the_terminal(dvemu, tmp_path):
    name = "a\x1b[2J\x9b\x07b"
    (tmp_path / "rig.json").write_text(json.dumps({"board": name}))
    (tmp_path / "board.json").write_text(json.dumps({"extends": "dt-1920", "title": name}))
    board = ["list", "boards", "--board", "board.json"]
    said = dvemu("show", "rig.json", status=2).stderr + dvemu(*board).stdout
    assert said.count("\\x1B[2J") == 2 and not set(said) & set("\x1b\x9b\x07")
    assert dvemu.json(*board)[0]["title"] == name


def test_the_quick_list_of_boards_says_what_their_whole_files_do(dvemu):
    lines = [line.split(None, 2) for line in dvemu("list", "boards").stdout.splitlines()]
    assert lines == [[board["name"], board["title"], board["summary"]]
                     for board in dvemu.json("list", "boards")]


def test_output_that_cannot_be_written_is_an_error(dvemu):
    with open("/dev/full", "w") as full:
        result = subprocess.run([dvemu.path, "list", "panels"], stdout=full, stderr=subprocess.PIPE)
    assert result.returncode == 2 and b"No space left" in result.stderr


def test_a_rig_can_start_in_standby_and_then_boots_as_usual(dvemu):
    dvemu.scenario([{"expect": {"power": "standby"}}, {"power": "cycle"}, {"wait": "settled"},
                    {"expect": {"power": "on"}}], settings={"power": "off"})
