"""`dvemu trace`: lane words against worked vectors, and waveforms read back by other means."""
import csv
import re
import subprocess

import pytest
from PIL import Image

from served import SMALL, run

SVX = ("--board", "svx-4096")
NEUTRAL = ("--set", "settings.colour_temperature=6500K")
COLOUR = ("--input", "hdmi1=pattern:#12A76C", *NEUTRAL)


def trace(path, *words):
    done = run("trace", "-o", path, *words)
    assert done.returncode == 0, done.stderr
    return path


def table(path, *words):
    return list(csv.reader(trace(path / "line.csv", *words).open()))


class Dump:
    """Each signal's changes, as (picoseconds, value)."""

    def __init__(self, path):
        head, body = path.read_text().split("$enddefinitions $end")
        count, unit = re.search(r"\$timescale (\d+) (\w+)", head).groups()
        tick = int(count) * 1000 ** ["ps", "ns", "us"].index(unit)
        names = dict(re.findall(r"\$var \w+ \d+ (\S+) (\S+)", head))
        self.changes = {name: [] for name in names.values()}
        for line in body.strip().splitlines():
            if line[0] == "#":
                now = int(line[1:]) * tick
            else:
                value, code = line[1:].split() if " " in line else (line[0], line[1:])
                self.changes[names[code]].append((now, value))

    def edges(self, name, level):
        return [time for time, value in self.changes[name][1:] if value == level]

    def bits(self, name, rate):
        changes = self.changes[name]
        return "".join(value * round((end - start) * rate / 1e12)
                       for (start, value), (end, _) in zip(changes, changes[1:]))


@pytest.mark.parametrize("switch, words", [("on", ["0x52", "0x13", "0x4B", "0x18"]),
                                           ("off", ["0x44", "0x74", "0x46", "0x0E"])])
def test_lvds_words_are_the_worked_ones(tmp_path, switch, words):
    header, *rows = table(tmp_path, *COLOUR, "--jumper", f"SW4.4={switch}", "--line", 1079)
    assert header == [f"c{channel}l{lane}" for channel in range(2) for lane in range(4)]
    assert rows == [words * 2] * 960


def test_pixels_are_dealt_to_the_channels_in_turn(tmp_path):
    picture = Image.new("RGB", (1920, 1080))
    for x in range(4):
        picture.putpixel((x, 7), (x + 1, 0, 0))
    picture.save(tmp_path / "dots.png")
    rows = table(tmp_path, "--input", f"hdmi1={tmp_path}/dots.png", *NEUTRAL, "--line", 7)
    assert [(row[0], row[4]) for row in rows[1:3]] == [("0x01", "0x02"), ("0x03", "0x04")]


@pytest.mark.parametrize("panel, lanes, clocks, words", [
    ("generic-1920x1080-vbyone", 2, 960, ["0x12A76C"]),
    ("generic-3840x2160", 8, 480, ["0x12A76C24"]),
    ("generic-1920x1080-edp", 2, 960, ["0x12A76C"]),
    # 0001001000 1010011110 0110110001, four times over.
    ("generic-3840x2160-edp", 4, 960, ["0x1229E6", "0xC448A79B", "0x11229E6C", "0x448A79B1"]),
])
def test_serial_lanes_give_their_bytes(tmp_path, panel, lanes, clocks, words):
    header, *rows = table(tmp_path, *SVX, "--panel", panel, *COLOUR,
                          "--set", f"custom_timing={'1080' in panel}")
    assert header == [f"l{lane}" for lane in range(lanes)]
    assert rows == [[word] * lanes for word in words] * (clocks // len(words))


def test_ttl_gives_each_colours_bus(tmp_path):
    rows = table(tmp_path, "--board", "svh-1920", "--panel", "generic-800x600-ttl",
                 "--input", "dvi=pattern:#12A76C")
    assert rows == [["c0l0", "c0l1", "c0l2"]] + [["0x12", "0xA7", "0x6C"]] * 800


@pytest.mark.parametrize("signals, downsample", [((), 1000000), (("--signals", "power,uart"), 1)])
def test_sigrok_decodes_the_command_and_its_reply(tmp_path, signals, downsample):
    path = trace(tmp_path / "uart.vcd", *SMALL, "--send", "81 '4B'", "--send", "81 '?'", *signals)
    for wire, expected in [("rx", b"\x814B\x81?"), ("tx", b"\x814B4B\x81?4B")]:
        decoded = subprocess.run(
            ["sigrok-cli", "-i", path, "-I", f"vcd:downsample={downsample}",
             "-P", f"uart:rx={wire}:baudrate=9600", "-B", "uart=rx"],
            capture_output=True, check=True).stdout
        assert decoded == expected


def test_the_power_sequence_rises_and_falls_in_order(tmp_path):
    dump = Dump(trace(tmp_path / "power.vcd", *SMALL, "--signals", "power"))
    order = ["panel_supply", "link_running", "backlight_enable"]
    times = [dump.edges(name, "1")[-1] for name in order]
    times += [dump.edges(name, "0")[-1] for name in reversed(order)]
    assert times == sorted(set(times))


def test_pwm_has_the_duty_cycle_that_was_set(tmp_path):
    dump = Dump(trace(tmp_path / "pwm.vcd", *SMALL, "--signals", "power", "--jumper", "JB5=5-6",
                      "--set", "settings.dimming=pwm", "--set", "settings.backlight=25"))
    first, second = dump.edges("backlight_pwm", "1")[2:4]
    fall = next(time for time in dump.edges("backlight_pwm", "0") if time > first)
    assert (fall - first) / (second - first) == pytest.approx(0.25, abs=0.01)


def test_vbyone_trains_after_its_receiver_wakes(tmp_path):
    dump = Dump(trace(tmp_path / "train.vcd", *SVX, "--signals", "power"))
    assert dump.edges("panel_supply", "1")[0] < dump.edges("htpdn", "0")[0]
    assert dump.edges("link_running", "1")[0] < dump.edges("lockn", "0")[0]


def test_lvds_pairs_carry_the_words_bit_by_bit(tmp_path):
    dump = Dump(trace(tmp_path / "lanes.vcd", *COLOUR, "--signals", "lanes,syncs,values"))
    rate = 519.75e6
    assert dump.bits("c1clk", rate) == "1100011" * 1100
    assert dump.bits("c0l0", rate) == "1010010" * 960 + "0000000" * 140
    assert dump.bits("c0l2", rate).endswith("0000000" * 44 + "0010000" * 22 + "0000000" * 74)
    assert dump.changes["c0l0_word"][0][1] == "1010010"
    assert len(dump.edges("hs", "1")) == 1125
    assert len(dump.edges("de", "0")) == 1080


def test_a_vbyone_lane_is_scrambled_8b10b(tmp_path):
    # Scrambled by FF 17 C0, these bytes become D0.0, D10.2 and D10.2.
    dump = Dump(trace(tmp_path / "lanes.vcd", *SVX, "--input", "hdmi1=pattern:#FF5D8A",
                      "--panel", "generic-3840x2160-8bit", "--signals", "lanes"))
    bits = dump.bits("l7", 2227.5e6)
    assert bits.startswith("1001110100" "0101010101" "0101010101")
    assert len(bits) == 550 * 30
    assert abs(2 * bits.count("1") - len(bits)) <= 2


@pytest.mark.parametrize("name, words, complaint", [
    ("line.csv", ("--line", 480), "lines 0 to 479"),
    ("line.vcd", ("--line", 525), "lines 0 to 524"),
    ("line.txt", (), ".csv or .vcd"),
    ("line.vcd", ("--signals", "power,lanse"), "lanes"),
    ("line.csv", ("--signals", "uart"), "for a VCD"),
    ("line.csv", ("--supply", 5), "the link is idle"),
    ("missing/line.csv", (), "No such file"),
])
def test_a_bad_request_is_refused(tmp_path, name, words, complaint):
    done = run("trace", *SMALL, "-o", tmp_path / name, *words)
    assert done.returncode == 2 and complaint in done.stderr
    assert not list(tmp_path.iterdir())
