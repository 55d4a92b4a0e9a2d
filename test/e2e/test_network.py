"""TCP, the control socket and recordings."""
import contextlib
import json
import os
import socket
import stat

import pytest
from PIL import Image

from served import SMALL, eventually, exchange, opened, read_exactly, run, serve

SVX = ("--board", "svx-4096", "--panel", "generic-1920x1080")
SET_75, ASK = b"\x814B", b"\x81?"


@pytest.fixture(params=[SMALL, SVX], ids=["device-server", "ethernet"])
def board(request):
    with serve(*request.param, "--tcp", "0") as served:
        yield served


def test_a_long_stream_loses_nothing_even_once_the_client_stops_sending(board):
    assert board.addresses["tcp"][0].startswith("127.0.0.1:")
    with board.connect() as client:
        client.sendall(SET_75 + ASK * 3000)
        client.shutdown(socket.SHUT_WR)
        assert read_exactly(client.fileno(), 5 + 12000) == SET_75 + b"4B" + (ASK + b"4B") * 3000
        assert client.recv(1) == b""


def test_silent_stuck_and_flooding_clients_stall_no_other(board):
    with board.connect(), board.connect() as stuck, board.connect() as flood:
        stuck.sendall(b"\x814")
        flood.setblocking(False)
        flood.send(b"\x82?" * 20000)
        with board.connect() as client:
            for value in (b"10", b"20", b"30"):
                assert exchange(client.fileno(), b"\x81" + value) == value
        stuck.sendall(b"B")
        assert read_exactly(stuck.fileno(), 5) == SET_75 + b"4B"


def test_a_client_past_the_limit_is_turned_away(board):
    with contextlib.ExitStack() as stack:
        clients = [stack.enter_context(board.connect()) for _ in range(65)]
        assert clients[64].recv(1) == b""
        assert exchange(clients[63].fileno(), SET_75) == b"4B"


def test_communication_chooses_between_network_and_serial():
    with serve(*SVX, "--tcp", "0") as board, board.connect() as client, opened(board.pty) as fd:
        before = board.step(get="settings.brightness")
        os.write(fd, SET_75)
        eventually(lambda: "Communication" in board.log())
        assert exchange(client.fileno(), ASK) == b"%02X" % before
        board.step(settings={"communication": "rs-232"})
        client.sendall(b"\x8110")
        eventually(lambda: board.log().count("Communication") == 2)
        assert exchange(fd, ASK) == b"%02X" % before


def test_a_port_in_use_and_bad_options_are_refused(board):
    for words, cause in [(("--tcp", board.addresses["tcp"][0]), "in use"),
                         (("--control", board.addresses["control"][0]), "in use"),
                         (("--tcp", "70000"), "65535"), (("--http", "0"), "no Ethernet"),
                         (("--speed", "0"), "--speed"), (("--record", "."), "plain file"),
                         (("--record", "nowhere/r.json"), "nowhere")]:
        done = run("serve", *SMALL, *words)
        assert done.returncode == 2 and cause in done.stderr


def test_control_is_private_and_answers_each_line_in_order():
    lines = [b'{"press": "menu"}', b"", b'{"get": "osd.visible"}\r', b"{oops", b'{"pres": 1}',
             b'{"expect": {"osd.visible": false}}', b" " * (3 << 20) + b"x", b'{"wait": "1ms"}']
    with serve(*SMALL) as board, board.control() as client, board.control() as sleeper:
        assert stat.S_IMODE(os.stat(board.addresses["control"][0]).st_mode) == 0o600
        sleeper.sendall(b'{"wait": "24h"}\n')
        client.sendall(b"\n".join(lines))
        client.shutdown(socket.SHUT_WR)
        answers = [json.loads(line) for line in client.makefile()]
    assert [answer["ok"] for answer in answers] == [True, True, False, False, False, False, True]
    assert answers[1]["value"] is True
    assert "press" in answers[3]["error"] and "at most" in answers[5]["error"]


@pytest.mark.parametrize("speed", ["20", "max"])
def test_a_recording_replays_to_the_same_replies_and_pictures(tmp_path, speed):
    Image.linear_gradient("L").save(tmp_path / "ramp.png")
    (tmp_path / "out").mkdir()
    scenario = tmp_path / "out/session.json"
    with serve(*SMALL, "--record", scenario, "--input", "hdmi1=pattern:moving", "--send", "82 '10'",
               speed=speed, cwd=tmp_path) as board, opened(board.pty) as fd:
        assert exchange(fd, SET_75) == b"4B"
        with board.control() as finger:
            finger.sendall(b'{"press": "menu", "hold": "400ms"}\n')
            assert exchange(fd, ASK) == b"4B"
            finger.recv(100)
        board.step(capture="seen.png")
        board.step(fault={"corrupt_percent": 50, "direction": "to_host", "seed": 3})
        os.write(fd, ASK * 10)
        noisy = read_exactly(fd, 40)
        board.step(fault="none")
        board.step(inputs={"hdmi1": "ramp.png"})
        board.step(jumpers={"SW4.4": "off"})
        board.step(power="cycle")
        board.step(wait="settled")
        assert exchange(fd, b"\x81+") == b"4C"

    assert noisy != (ASK + b"4B") * 10
    goldens = [Image.open(path).tobytes() for path in (tmp_path / "out").glob("*.png")]
    assert Image.open(tmp_path / "seen.png").tobytes() in goldens
    done = run("test", scenario, "--out", tmp_path / "failures")
    assert done.returncode == 0, done.stdout
    scenario.write_text(scenario.read_text().replace("81 '4B'", "81 '4A'"))
    assert run("test", scenario, "--out", tmp_path / "failures").returncode == 1


@pytest.mark.parametrize("rig, steps", [
    (("--panel", "generic-1024x768"), [{"jumpers": {"SW3": "00001010"}}, {"power": "cycle"}]),
    (("--board", "svh-1920", *SMALL),
     [{"inputs": {"sdi1": "pattern:smpte-bars"}}, {"settings": {"input": "sdi1"}}])])
def test_modes_and_add_ons_follow_the_steps_in_a_replay_too(tmp_path, rig, steps):
    with serve(*rig, "--record", tmp_path / "session.json") as board:
        for step in [*steps, {"wait": "settled"}]:
            board.step(**step)
    done = run("test", tmp_path / "session.json")
    assert done.returncode == 0, done.stdout


def test_a_recording_does_not_depend_on_the_settings_file(tmp_path):
    nvram, scenario = tmp_path / "nvram", tmp_path / "session.json"
    run("serve", *SMALL, "--nvram", nvram, "--send", "81 '10'", "--", "true")
    with serve(*SMALL, "--nvram", nvram, "--record", scenario) as board, opened(board.pty) as fd:
        assert exchange(fd, b"\x81+") == b"11"
    nvram.unlink()
    done = run("test", scenario, "--out", tmp_path / "failures")
    assert done.returncode == 0, done.stdout
