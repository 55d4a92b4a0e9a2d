"""The pty, with the host software that people really use."""
import contextlib
import fcntl
import json
import os
import re
import select
import signal
import struct
import subprocess
import sys
import termios

import pytest
import serial
from PIL import Image, ImageStat

from served import (DVEMU, PATIENCE, ROOT, SMALL, eventually, exchange, opened, read_exactly, run,
                    serve)

SET_75, ASK = b"\x814B", b"\x81?"


@pytest.fixture
def board():
    with serve(*SMALL) as served:
        yield served


def unread(fd):
    return struct.unpack("i", fcntl.ioctl(fd, termios.FIONREAD, b"...."))[0]


def test_pyserial_sets_the_brightness_and_the_picture_changes(board, tmp_path):
    def mean():
        board.step(capture=str(tmp_path / "glass.png"))
        return ImageStat.Stat(Image.open(tmp_path / "glass.png").convert("L")).mean[0]

    before = mean()
    with serial.Serial(board.pty, 9600, timeout=PATIENCE) as port:
        port.write(SET_75)
        assert port.read(5) == SET_75 + b"4B"
        port.write(ASK)
        assert port.read(4) == ASK + b"4B"
    assert mean() > before
    assert "brightness = 75" in board.log()


def test_picocom(board):
    done = subprocess.run(["picocom", "-q", "-b", "9600", "--exit-after", "1000", "--initstring",
                           SET_75, board.pty], capture_output=True, stdin=subprocess.DEVNULL,
                          timeout=PATIENCE)
    assert done.stdout == SET_75 + b"4B"


def test_socat(board):
    with subprocess.Popen(["socat", "-t0", "-", f"{board.pty},rawer,b9600"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, bufsize=0) as socat:
        socat.stdin.write(SET_75)
        assert read_exactly(socat.stdout.fileno(), 5) == SET_75 + b"4B"


def test_a_libserialport_program_works_unmodified_under_serve(tmp_path):
    client = tmp_path / "client"
    subprocess.run(["cc", ROOT / "test/programs/serial_client.c", "-lserialport", "-o", client],
                   check=True)
    by_variable = ("--", "sh", "-c", '"$0" "$DVEMU_PORT"', client)
    assert run("serve", *SMALL, *by_variable).stdout == "81 4B4B cts\n"
    link = tmp_path / "lcd"
    assert run("serve", *SMALL, "--pty", link, "--", client, link).stdout == "81 4B4B cts\n"
    assert run("serve", *SMALL, "--no-preload", *by_variable).returncode == 1
    with serve(*SMALL, "--preload", tmp_path / "lines.so") as board:
        done = subprocess.run([client, board.pty], capture_output=True, timeout=PATIENCE,
                              env={"LD_PRELOAD": str(tmp_path / "lines.so")})
    assert done.stdout == b"81 4B4B cts\n"


def test_modem_lines_read_back_under_serve():
    script = """import fcntl, os, serial, struct, termios
port = serial.Serial(os.environ["DVEMU_PORT"], 9600)
port.dtr = False
lines = struct.unpack("i", fcntl.ioctl(port.fd, termios.TIOCMGET, b"...."))[0]
print(port.cts, port.dsr, bool(lines & termios.TIOCM_DTR), bool(lines & termios.TIOCM_RTS))"""
    done = run("serve", *SMALL, "--", sys.executable, "-c", script)
    assert done.stdout == "True True False True\n"


def test_a_thousand_clients_in_turn_lose_nothing(board):
    for i in range(1000):
        with opened(board.pty) as fd:
            value = b"%02X" % (i % 100)
            assert exchange(fd, b"\x81" + value) == value


def test_a_command_may_be_split_anywhere_even_between_clients(board):
    for byte in b"\x814":
        with opened(board.pty) as fd:
            os.write(fd, bytes([byte]))
        board.step(wait="5ms")
    with opened(board.pty) as fd:
        os.write(fd, b"B")
        assert read_exactly(fd, 5) == SET_75 + b"4B"


def test_a_380_byte_burst_is_answered_in_full(board):
    with opened(board.pty) as fd:
        assert exchange(fd, SET_75) == b"4B"
        os.write(fd, ASK * 190)
        assert read_exactly(fd, 4 * 190) == (ASK + b"4B") * 190


def test_more_replies_at_once_than_the_kernel_holds_are_not_lost():
    dump = b"\xeetV"
    with serve("--board", "svx-4096") as board, opened(board.pty) as fd:
        parts = board.step(send="EE 'tV'").split("'")[1::2]
        reply = b"".join(b"\xee" + part.encode() for part in parts)
        os.write(fd, dump * 126)
        assert len(reply) > 90 and read_exactly(fd, 126 * len(reply)) == reply * 126


def test_a_flood_overruns_the_buffer_and_the_log_says_so(board):
    with opened(board.pty) as fd:
        os.write(fd, ASK * 1000)
        eventually(lambda: "buffer" in board.log())


@pytest.mark.parametrize("pause", [True, False])
def test_no_stale_bytes_wait_for_the_next_client(board, pause):
    with opened(board.pty) as fd:
        os.write(fd, SET_75)
        eventually(lambda: unread(fd) == 5)
    if pause:
        board.step(wait="20ms")
    with opened(board.pty) as fd:
        board.step(wait="1ms")
        assert unread(fd) == 0
        assert exchange(fd, ASK) == b"4B"


def test_a_reader_keeps_its_bytes_while_writers_come_and_go(board):
    with opened(board.pty) as reader:
        for _ in range(20):
            with opened(board.pty) as writer:
                os.write(writer, SET_75)
        assert read_exactly(reader, 100) == (SET_75 + b"4B") * 20


def test_two_opens_that_the_server_hears_of_at_once_count_as_two(board):
    @contextlib.contextmanager
    def server_stopped():
        board.process.send_signal(signal.SIGSTOP)
        os.waitid(os.P_PID, board.process.pid, os.WSTOPPED)
        try:
            yield
        finally:
            board.process.send_signal(signal.SIGCONT)

    def open_pty():
        return os.open(board.pty, os.O_RDWR | os.O_NOCTTY)

    with server_stopped():
        reader, writer = open_pty(), open_pty()
    try:
        os.write(writer, SET_75)
        eventually(lambda: select.select([reader], [], [], 0)[0])
        with server_stopped():
            os.close(writer)
            writer = open_pty()
        os.write(writer, SET_75)
        board.step(wait="50ms")
        assert read_exactly(reader, 10) == (SET_75 + b"4B") * 2
    finally:
        os.close(reader)
        os.close(writer)


def test_a_client_that_never_reads_stalls_nothing(board):
    with opened(board.pty) as fd:
        while "does not read" not in board.log():
            os.write(fd, ASK * 100)
            board.step(wait="settled")
    board.step(wait="20ms")
    with opened(board.pty) as fd:
        assert exchange(fd, SET_75) == b"4B"


def test_the_wrong_rate_gives_garbage_and_the_log_names_both(board):
    before = board.step(get="settings.brightness")
    with serial.Serial(board.pty, 2400) as port:
        port.write(SET_75)
        eventually(lambda: re.search("2400 baud.*9600", board.log()))
        assert board.step(get="settings.brightness") == before != 75


def test_any_baud_lets_it_pass():
    with serve(*SMALL, "--any-baud") as board, serial.Serial(board.pty, 115200) as port:
        assert exchange(port.fd, SET_75) == b"4B"


def test_the_log_explains_dropped_bytes_and_prints_none_raw(board):
    with opened(board.pty) as fd:
        os.write(fd, b"\x1b[2J\xfe\x81")
        assert exchange(fd, SET_75) == b"4B"
    dropped = [line for line in board.log().splitlines() if " x " in line]
    assert len(dropped) == 3 and "1B" in dropped[0] and "\x1b" not in board.log()


def test_the_second_port_answers_on_its_own(tmp_path):
    with serve("--board", "svx-4096", "--second-pty", tmp_path / "cn1") as board:
        with opened(board.pty) as first, opened(tmp_path / "cn1") as second:
            assert exchange(second, SET_75) == b"4B"
            assert exchange(first, ASK) == b"4B"
    assert "no second RS-232 port" in run("serve", "--second-pty", tmp_path / "cn1").stderr


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT, signal.SIGHUP])
def test_a_signal_removes_the_link_and_keeps_the_settings(tmp_path, ending):
    link, nvram = tmp_path / "lcd", tmp_path / "nvram"
    with serve(*SMALL, "--pty", link, "--nvram", nvram,
               preexec_fn=lambda: signal.signal(ending, signal.SIG_DFL)) as board:
        with opened(link) as fd:
            exchange(fd, SET_75)
        board.process.send_signal(ending)
        assert board.process.wait(PATIENCE) == 0
        assert not os.path.lexists(link) and not os.path.exists(board.addresses["control"][0])
    with serve(*SMALL, "--nvram", nvram) as board:
        assert board.step(get="settings.brightness") == 75


def test_a_stale_link_is_replaced_and_anything_else_is_left(tmp_path):
    link = tmp_path / "lcd"
    with serve(*SMALL, "--pty", link) as killed:
        assert "in use" in run("serve", "--pty", link).stderr
        killed.process.kill()
        killed.process.wait()
    with serve(*SMALL, "--pty", link), opened(link) as fd:
        assert exchange(fd, SET_75) == b"4B"

    (tmp_path / "notes").write_text("mine")
    link.symlink_to("notes")
    for path in (link, tmp_path / "notes"):
        assert run("serve", "--pty", path).returncode == 2
        assert path.read_text() == "mine"


def test_a_client_that_dies_in_exclusive_mode_locks_nobody_out(tmp_path):
    """Root is never locked out, so under root the privilege is dropped."""
    plain = ["setpriv", "--bounding-set=-sys_admin"] if os.geteuid() == 0 else []
    script = """import fcntl, os, sys, termios, time
fd = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)
fcntl.ioctl(fd, termios.TIOCEXCL)
os.close(fd)
for attempt in range(3000):
    try:
        fd = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)
        break
    except OSError:
        time.sleep(0.01)
os.write(fd, b"\\x814B")
print(os.read(fd, 1).hex())"""
    link = tmp_path / "lcd"
    done = subprocess.run([*plain, DVEMU, "serve", *SMALL, "--pty", link, "--", sys.executable,
                           "-c", script, link], capture_output=True, text=True,
                          timeout=2 * PATIENCE)
    assert done.stdout == "81\n", done.stderr


def test_a_command_gives_its_exit_status_and_its_last_bytes_count(tmp_path):
    nvram = tmp_path / "nvram"
    write = r'''printf '\2014B' > "$DVEMU_PORT"; exit 7'''
    assert run("serve", *SMALL, "--nvram", nvram, "--", "sh", "-c", write).returncode == 7
    assert "75" in run("serve", *SMALL, "--nvram", nvram, "--", DVEMU, "send", "brightness?").stdout
    assert run("serve", *SMALL, "--", "sh", "-c", "kill -9 $$").returncode == 137
    assert run("serve", *SMALL, "--", "no-such-program").returncode == 127


def test_sigterm_is_passed_on_to_the_command():
    with subprocess.Popen([DVEMU, "serve", *SMALL, "--", "sh", "-c", "echo up; exec sleep 100"],
                          stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"up\n"
        process.terminate()
        assert process.wait(PATIENCE) == 128 + signal.SIGTERM


def test_a_full_disk_ends_it_with_a_message(tmp_path):
    with serve(*SMALL, "--log", "/dev/full", "--pty", tmp_path / "lcd") as board:
        with opened(board.pty) as fd:
            os.write(fd, ASK)
            assert board.process.wait(PATIENCE) == 2
        assert "No space left" in board.log() and not os.path.lexists(tmp_path / "lcd")


def test_a_log_that_nobody_reads_stalls_nothing_and_a_closed_one_ends_it(tmp_path):
    link = tmp_path / "lcd"
    with subprocess.Popen([DVEMU, "serve", *SMALL, "--speed", "max", "--pty", link],
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        try:
            eventually(link.exists)
            with opened(link) as fd:
                for _ in range(1500):
                    exchange(fd, ASK)
                process.stderr.close()
                os.write(fd, ASK)
                assert process.wait(PATIENCE) == 0
        finally:
            process.kill()
    assert not os.path.lexists(link)


def test_a_wall_of_a_hundred_boards(tmp_path):
    rig = tmp_path / "tile.json"
    rig.write_text(json.dumps({"panel": "generic-640x480"}))
    with serve(*[rig] * 100, "--pty", tmp_path / "tile{n}") as wall:
        assert len(set(wall.addresses["pty"])) == 100
        for command in (None, ASK):
            for n in range(1, 101):
                with opened(tmp_path / f"tile{n}") as fd:
                    assert exchange(fd, command or b"\x81%02X" % n) == b"%02X" % n


def test_faults_act_on_a_live_client(board):
    with opened(board.pty) as fd:
        board.step(fault="mute")
        os.write(fd, SET_75)
        eventually(lambda: "mute" in board.log())
        assert not select.select([fd], [], [], 0)[0]
        board.step(fault={"mute": False, "delay": "50ms"})
        assert exchange(fd, ASK) == b"4B"
