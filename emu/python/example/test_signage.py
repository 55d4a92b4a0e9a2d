"""The suite of signage.py. With the dvemu package installed, `pytest` runs it."""
from __future__ import annotations

import subprocess
import sys
from typing import Iterator

import pytest
import serial

import signage
from dvemu import Board, Launcher
from signage import Sign, SignError


@pytest.fixture
def board(dvemu: Launcher) -> Board:
    return dvemu(board="hsp-1920", panel="generic-640x480",
                 inputs={"hdmi1": "pattern:test-card", "dvi": "pattern:smpte-bars@640x480p60"})


@pytest.fixture
def sign(board: Board) -> Iterator[Sign]:
    with Sign(board.port) as sign:
        yield sign


def test_dimming_sends_one_command(board: Board, sign: Sign) -> None:
    sign.dim(30)
    board.expect({"settings.backlight": 30})
    assert [message.data for message in board.traffic("to_board")] == [b"\xe01E"]


def test_a_step_sees_every_byte_that_was_written_before_it(board: Board) -> None:
    with serial.Serial(board.port, board.baud) as port:
        for level in range(0, 101, 5):
            port.write(signage.BACKLIGHT + b"%02X" % level)
            assert board.get("settings.backlight") == level


def test_another_input_comes_on_the_screen(board: Board, sign: Sign) -> None:
    sign.show("dvi")
    board.settle()
    assert sign.source() == "dvi"
    board.golden("bars.png")


def test_a_lost_signal_is_noticed(board: Board, sign: Sign) -> None:
    board.unplug("dvi")
    board.unplug("hdmi1")
    board.expect({"osd.screen": "no-signal"}, within="10s")
    assert sign.source() is None


def test_the_level_outlasts_a_power_cut(board: Board, sign: Sign) -> None:
    sign.dim(30)
    board.power("cycle")
    board.settle()
    assert board.send("backlight?") == b"\xe0?1E"


def test_a_menu_left_open_is_gone_by_morning(board: Board, sign: Sign) -> None:
    board.press("menu")
    sign.dim(10)
    board.skip("8h")
    board.expect({"osd.visible": False, "settings.backlight": 10})


def test_opening_undoes_whatever_the_evening_did(board: Board, sign: Sign) -> None:
    board.mark("evening")
    for command in "power=off", "backlight=0":
        board.rewind("evening")
        board.expect({"power": "on", "settings.backlight": 100})
        board.send(command)
        sign.open()
        board.settle()
        board.expect({"power": "on", "settings.backlight": 100})


def test_a_silent_sign_is_asked_three_times(board: Board) -> None:
    with Sign(board.port, timeout=0.02) as sign, board.fault("mute"), pytest.raises(SignError):
        sign.dim(30)
    assert len(board.traffic("to_board")) == 3


def test_the_adapter_may_be_pulled_out_and_put_back(board: Board, sign: Sign) -> None:
    with board.fault("removed"), pytest.raises(SignError):
        sign.dim(30)
    sign.dim(40)
    board.expect({"settings.backlight": 40})


def test_the_command_line(board: Board) -> None:
    subprocess.run([sys.executable, signage.__file__, board.port, "close"], check=True)
    board.expect({"power": "standby"})
