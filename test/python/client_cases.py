"""The client's own cases. test/e2e/test_python_package.py runs them with the package installed."""
import concurrent.futures
import json
import os
import pathlib
import socket
import subprocess
import sys
import tempfile
import urllib.request

import pytest
import serial
from PIL import Image

from dvemu import Board, DvemuError, StepError

HERE = pathlib.Path(__file__).parent
SMALL = "generic-640x480"


@pytest.fixture
def board(dvemu):
    return dvemu(panel=SMALL)


def test_keys_of_every_type_lie_over_a_rig_file_beside_the_test(dvemu, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    Image.new("RGB", (640, 480), (200, 0, 0)).save(HERE / "réd.png")
    (HERE / "-rig.json").write_text(json.dumps({"board": "svh-1920", "jumpers": {"JB3": "2-3"}}))
    board = dvemu("-rig.json", panel={"width": 640, "height": 480}, supply=24, custom_timing=True,
                  jumpers={"JB1": "1-2"}, inputs={"dvi": pathlib.Path("réd.png")},
                  accessories=["audio"], nvram=tmp_path / "saved.json", cable=None)
    assert (board.title, board.baud) == ("SVH-1920", 2400)
    board.expect({"supply": 24, "jumpers.JB3": "2-3", "jumpers.JB1": "1-2",
                  "accessories": ["audio"]})
    picture = board.capture("input.png", tap="input")
    assert picture == HERE / "input.png" and Image.open(picture).getpixel((9, 9)) == (200, 0, 0)
    board.plug("vga", "réd.png@640x480p60")
    board.expect({"inputs.vga.connected": True})
    board.send("volume=3")
    board.close()
    assert dvemu(board="svh-1920", nvram=tmp_path / "saved.json").get("settings.volume") == 3


def test_send_takes_bytes_notation_or_names_and_gives_bytes(board):
    assert board.send(b"\x814B") == board.send("81 '4B'") == b"\x814B4B"
    assert board.send("version") == b"\xcb0V1.10.00"
    assert board.send(b"\xfe", reply=b"") == b""
    with pytest.raises(StepError, match="81 '\\?4B'"):
        board.send("brightness?", reply=b"\x81?00")
    with pytest.warns(UserWarning, match="'4B'"):
        board.send("81 4B")


def test_traffic_gives_back_every_byte(board):
    noise = bytes(range(0x20, 0x50)) + b"\0AB CD"
    board.send(noise)
    assert b"".join(message.data for message in board.traffic("dropped")) == noise


def test_a_refused_step_names_its_cause_and_the_board_goes_on(board):
    with pytest.raises(StepError, match="brightness"):
        board.get("settings.brighness")
    with pytest.raises(StepError, match="menu"):
        board.step({"press": "mneu"})
    assert board.get()["power"] == "on"


def test_findings(board):
    board.step(jumpers={"JA3": "5V"})
    finding, = (finding for finding in board.findings() if finding.severity == "damage")
    assert (finding.code, finding.fix) == ("panel-voltage", {"JA3": "3V3"})


def test_time_passes_only_in_steps_while_paused(dvemu):
    board = dvemu(panel=SMALL, speed=0)
    began = board.get("time_ms")
    with board.paused():
        board.skip(1.5)
    board.skip("2min")
    assert board.get("time_ms") - began == pytest.approx(121_500)
    board.press("menu", "down", hold=0.05)
    with pytest.raises(StepError):
        board.expect({"osd.visible": False}, within=20)
    board.expect({"osd.visible": False}, within=20)


def test_reset_keeps_the_hosts_port(board):
    with serial.Serial(board.port, board.baud, timeout=30) as port:
        board.send("brightness=75")
        board.reset()
        port.write(b"\x81?")
        assert port.read(4) == b"\x81?32"


def test_other_ways_in(dvemu, board):
    with pytest.raises(DvemuError, match="tcp=True"):
        board.tcp
    with serial.serial_for_url(dvemu(panel=SMALL, rfc2217=True).rfc2217, 9600, timeout=30) as port:
        port.write(b"\x81?")
        assert port.read(4) == b"\x81?32"
    wired = dvemu(board="svx-4096", second_port=True)
    with serial.Serial(wired.second_port, wired.baud) as port:
        port.write(b"\x8107")
        wired.expect({"settings.brightness": 7})
    assert wired.traffic("to_board")[-1].port == "CN1"
    networked = dvemu(board="svx-4096", tcp=True, http=True)
    with socket.create_connection(networked.tcp) as connection:
        connection.sendall(b"\x8109")
        networked.expect({"settings.brightness": 9})
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    assert json.load(opener.open(networked.http + "api/state"))


def test_env_leads_a_program_to_the_board_and_gives_it_modem_lines(board):
    script = "import os, serial; assert serial.Serial(os.environ['DVEMU_PORT']).cts"
    subprocess.run([sys.executable, "-c", script], env=board.env, check=True)
    subprocess.run([os.environ["DVEMU"], "ctl", "press=menu"], env=board.env, check=True)
    assert board.get("osd.visible")


def test_threads_share_a_board(board):
    paths = ["board", "power", "supply", "settings.volume"] * 10
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(board.get, paths)) == ["hsp-1920", "on", 12, 50] * 10


@pytest.mark.parametrize("name", ["x" * 120, "a space"])
def test_any_temporary_folder_will_do(monkeypatch, tmp_path, name):
    (tmp_path / name).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / name))
    with Board(panel=SMALL) as board:
        assert board.get("power") == "on" and " " not in board.port
    board.close()
    assert board.closed and not os.path.lexists(board.port)
    with pytest.raises(DvemuError, match="closed"):
        board.get()


@pytest.mark.parametrize("script, cause", [
    (None, "DVEMU is"), ("echo broken >&2; exit 3", "broken"), ("exit 3", "status 3"),
    ("exec sleep 100", "not ready after")])
def test_a_program_that_does_not_start(monkeypatch, tmp_path, script, cause):
    program = tmp_path / "dvemu"
    if script:
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
    monkeypatch.setenv("DVEMU", str(program))
    with pytest.raises(DvemuError, match=cause):
        Board(timeout=0.1 if "sleep" in str(script) else 30)


def test_a_step_that_takes_too_long_and_a_board_that_dies(board):
    board._server._timeout = 0.1
    with pytest.raises(DvemuError, match="skip"):
        board.expect({"power": "off"}, within="1h")
    board._server._timeout = 30
    assert board.get("power") == "on"
    board._server._process.kill()
    with pytest.raises(DvemuError, match="status -9"):
        board.get("power")
