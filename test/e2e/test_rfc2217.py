"""RFC 2217, through pyserial's client and as bytes from the RFC; and framing on a pty."""
import contextlib
import os
import termios

import pytest
import serial

from served import PATIENCE, SMALL, eventually, exchange, opened, read_exactly, run, serve

SET_75 = b"\x814B"


def port_of(board, **settings):
    return serial.serial_for_url("rfc2217://" + board.addresses["rfc2217"][0], timeout=PATIENCE,
                                 **{"baudrate": 9600, **settings})


def test_pyserial_talks_to_the_board_on_loopback():
    with serve(*SMALL, "--rfc2217", 0) as board, port_of(board) as port:
        assert board.addresses["rfc2217"][0].startswith("127.0.0.1:")
        assert (port.cts, port.dsr, port.cd, port.ri) == (True, True, True, False)
        port.dtr = False
        port.reset_input_buffer()
        port.write(SET_75 + b"\xff")
        assert port.read(5) == SET_75 + b"4B"
        assert board.step(get="traffic.2.bytes") == "FF"
        assert "warning" not in board.log()
    done = run("serve", *SMALL, "--rfc2217", 0, "--", "sh", "-c", "echo $DVEMU_RFC2217")
    assert done.stdout.startswith("127.0.0.1:")


@pytest.mark.parametrize("settings, explanation", [
    ({"parity": "E"}, "8E1"), ({"parity": "O"}, "8O1"), ({"bytesize": 7}, "7N1"),
    ({"baudrate": 19200}, "19200 baud")])
def test_wrong_framing_garbles_a_command_and_the_log_says_why(settings, explanation):
    with serve(*SMALL, "--rfc2217", 0) as board, port_of(board, **settings) as port:
        port.write(SET_75)
        assert board.step(get="settings.brightness") == 50
        assert f"set to {explanation}" in board.step(get="traffic.0.meaning")
        assert board.step(get="traffic.1.meaning").startswith("garbled")


def request(command, *value):
    return bytes([255, 250, 44, command, *value, 255, 240])


@pytest.mark.parametrize("speed", ["max", "1"])
def test_a_reply_is_garbled_alike_at_any_speed_and_errors_are_reported(speed):
    """Mark parity passes for a stop bit, so the command arrives. In the reply, 81 '?32', the start
    of 3F falls on the client's stop bit. It next starts at bit 6 of 3F, reading 0, 1, 0 and
    11001 of 33; and it finds the start of 32."""
    with serve(*SMALL, "--rfc2217", 0, speed=speed) as board, board.connect("rfc2217") as link:
        link.sendall(request(3, 4) + request(10, 8) + b"\x81?")
        expected = (bytes([255, 251, 0, 255, 253, 0]) + request(103, 4) + request(110, 8) +
                    request(106, 8) + b"\x81\x9a\x32")
        board.step(wait="settled")
        assert link.recv(100) == expected
        link.sendall(request(3, 1) + request(4, 2) + b"\x81?")
        assert read_exactly(link.fileno(), 18) == request(103, 1) + request(104, 2) + b"\x81?32"
        assert "8N2" in board.log() and "nothing is garbled" in board.log()


def test_queries_unknown_options_and_suspension():
    with serve(*SMALL, "--rfc2217", 0) as board, board.connect("rfc2217") as link:
        read_exactly(link.fileno(), 6)
        for sent, answer in [
                (bytes([255, 253, 1, 255, 251, 24, 255, 253, 0]),
                 bytes([255, 252, 1, 255, 254, 24])),
                (request(1, 0, 0, 0, 0), request(101, 0, 0, 0x25, 0x80)),
                (request(1, 0, 0, 0x25, 255, 255), request(101, 0, 0, 0x25, 255, 255)),
                (request(2, 9), request(102, 8)), (request(5, 7), request(105, 8)),
                (request(0, *b"x" * 500) + request(0), request(100, *b"dvemu")),
                (request(8) + b"\x81?", b""), (request(9), b"\x81?32")]:
            for byte in sent:
                os.write(link.fileno(), bytes([byte]))
            board.step(wait="settled")
            link.setblocking(False)
            if answer:
                assert link.recv(100) == answer
            else:
                pytest.raises(BlockingIOError, link.recv, 100)


@pytest.mark.parametrize("settings, report", [
    ({"stopbits": 2}, "8N2"), ({"parity": "O"}, "odd, mark or space")])
def test_a_pty_reports_what_linux_keeps(settings, report):
    with serve(*SMALL) as board, \
            serial.Serial(board.pty, 9600, timeout=PATIENCE, **settings) as port:
        port.write(SET_75)
        assert port.read(5) == SET_75 + b"4B"
        eventually(lambda: "brightness = 75" in board.log())
        assert report in board.log()


def test_a_pty_keeps_neither_word_length_nor_parity():
    """As docs/serial.md says. Debian's C library notices, and fails the call."""
    with serve(*SMALL) as board, opened(board.pty) as fd:
        settings = termios.tcgetattr(fd)
        before = settings[2]
        settings[2] = before & ~termios.CSIZE | termios.CS7 | termios.PARENB
        with contextlib.suppress(termios.error):
            termios.tcsetattr(fd, termios.TCSANOW, settings)
        assert termios.tcgetattr(fd)[2] == before
        assert exchange(fd, SET_75) == b"4B"
