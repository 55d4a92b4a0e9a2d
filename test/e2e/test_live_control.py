"""Steering a live board while a host talks to it."""
import fcntl
import json
import os
import pathlib
import select
import signal
import subprocess
import sys
import termios

import pytest

from served import DVEMU, PATIENCE, SMALL, eventually, exchange, opened, run, serve

SET_75, ASK = b"\x814B", b"\x81?"


class Control:
    """One connection, so that nothing slows a step on its way."""

    def __init__(self, board):
        self.stream = board.control().makefile("rw")

    def tell(self, **step):
        print(json.dumps(step), file=self.stream, flush=True)

    def answer(self):
        return json.loads(self.stream.readline())

    def __call__(self, **step):
        self.tell(**step)
        return self.answer()


def waiting(fd):
    data = b""
    while select.select([fd], [], [], 0)[0]:
        data += os.read(fd, 4096)
    return data


@pytest.mark.parametrize("speed", ["max", "1"])
@pytest.mark.parametrize("way", ["pty", "tcp", "rfc2217"])
def test_a_step_comes_after_what_the_host_has_written(way, speed):
    with serve(*SMALL, "--tcp", 0, "--rfc2217", 0, speed=speed) as board, opened(board.pty) as pty:
        control = Control(board)
        link = None if way == "pty" else board.connect(way)
        fd = link.fileno() if link else pty
        for value in range(100 if speed == "max" else 10):
            for byte in b"\x81%02X" % value:
                os.write(fd, bytes([byte]))
            assert control(get="settings.brightness")["value"] == value
            assert waiting(fd).endswith(b"\x81%02X%02X" % (value, value))
        os.write(fd, b"\x81")
        assert control(wait="settled")["ok"], "half a command holds nothing up"


def test_a_host_that_never_stops_writing_does_not_starve_a_step():
    with serve(*SMALL, "--quiet") as board, opened(board.pty) as fd, \
            subprocess.Popen(["yes", ""], stdout=fd) as flood:
        try:
            eventually(lambda: board.step(get="counters.bytes_dropped"))
            assert board.step(get="power") == "on"
        finally:
            flood.kill()


def test_each_reply_goes_to_whoever_asked():
    with serve(*SMALL) as board, opened(board.pty) as fd:
        control = Control(board)
        assert control(send="brightness=75")["value"] == "81 '4B4B'"
        control(write="contrast?")
        control(wait="settled")
        assert waiting(fd) == b""
        control(fault={"delay": "1h"})
        os.write(fd, ASK)
        control(speed=0)
        assert control(send="brightness=16")["value"] == "81 '1010'"
        assert waiting(fd) == ASK + b"4B"


def test_the_traffic_is_data_and_explains_a_raw_value():
    with serve(*SMALL) as board, opened(board.pty) as fd:
        os.write(fd, SET_75 + b"\x81\x4B")
        traffic = board.step(get="traffic")
        assert [(entry["direction"], entry["bytes"]) for entry in traffic] == [
            ("to_board", "81 '4B'"), ("to_host", "81 '4B4B'"), ("dropped", "81 'K'")]
        assert set(traffic[0]) == {"time_ms", "direction", "bytes", "meaning"}
        assert board.step(get="traffic.0.meaning") == "set brightness to 75"
        assert "did you mean 81 '4B'?" in traffic[2]["meaning"]
        assert "did you mean 81 '4B'?" in Control(board)(send="81 4B")["hint"]
        for _ in range(120):
            board.step(send="81 '?' " * 90)
        assert len(board.step(get="traffic")) == 10000
        for _ in range(3):
            os.write(fd, b"\x00" * 10)
        assert board.step(get="traffic")[-1]["bytes"] == " ".join(["00"] * 30)


def test_within_waits_for_the_host():
    with serve(*SMALL) as board, opened(board.pty) as fd:
        control = Control(board)
        control.tell(expect={"settings.brightness": 75}, within="1h")
        assert board.step(get="settings.brightness") == 50
        os.write(fd, SET_75)
        assert control.answer() == {"ok": True}
        assert "time is up" in control(expect={"power": "off"}, within="20ms")["error"]


def test_a_stopped_clock_moves_only_by_steps():
    with serve(*SMALL, "--tcp", 0) as board, opened(board.pty) as fd:
        board.step(speed=0)
        start = board.step(get="time_ms")
        os.write(fd, SET_75)
        board.step(skip="3ms")
        assert board.step(get="settings.brightness") == 50
        board.step(skip="0.126ms")
        assert board.step(get="settings.brightness") == 75
        board.step(press="menu")
        assert waiting(fd) == SET_75 + b"4B"
        with board.connect() as link:
            link.sendall(b"\x81+" * 20)
            board.step(skip="2h")
            assert board.step(get="settings.brightness") == 95
        assert board.step(get="time_ms") == pytest.approx(start + 7200103.126, abs=1e-4)
        board.step(speed=10000)
        board.step(wait="10s")
        assert board.step(get="time_ms") >= start + 7210103


def test_rewind_and_reset_keep_the_port_and_replay_from_a_recording(tmp_path):
    words = (*SMALL, "--input", "hdmi1=pattern:moving", "--send", "contrast=16")
    with serve(*words, "--record", tmp_path / "r.json") as board, opened(board.pty) as fd:
        assert exchange(fd, SET_75) == b"4B"
        board.step(speed=0)
        board.step(mark="a")
        marked = board.step(get="")
        board.step(speed="max")
        assert exchange(fd, b"\x8110") == b"10"
        board.step(skip="1h")
        bystander = Control(board)
        bystander.tell(wait="1h")
        board.step(press="menu")
        board.step(speed=0)
        board.step(rewind="a")
        assert "taken back" in bystander.answer()["error"]
        assert board.step(get="") == marked
        board.step(speed="max")
        assert exchange(fd, ASK) == b"4B"
        board.step(reset=True)
        assert (exchange(fd, ASK), exchange(fd, b"\x82a?")) == (b"32", b"10")
    done = run("test", tmp_path / "r.json")
    assert done.returncode == 0, done.stdout


def test_reset_selects_the_network_again():
    with serve("--board", "svx-4096", "--tcp", 0) as board, board.connect() as link:
        board.step(reset=True)
        assert exchange(link.fileno(), SET_75) == b"4B"


def test_reset_keeps_saved_settings_as_a_new_start_does_and_rewind_takes_them_back(tmp_path):
    words = (*SMALL, "--nvram", tmp_path / "nvram.json")

    def fresh_state():
        return json.loads(run("show", *words, "--state", "all").stdout)

    with serve(*words) as board:
        board.step(speed=0)
        board.step(send="brightness=75")
        board.step(mark="a")
        for step in {"send": "brightness=16"}, {"supply": 24}, {"reset": True}:
            board.step(**step)
        assert board.step(get="") == fresh_state()
        assert board.step(get="settings.brightness") == 16
        board.step(rewind="a")
        assert fresh_state()["settings"]["brightness"] == 75


def test_a_removed_port_goes_and_comes_back_under_its_link(tmp_path):
    link = tmp_path / "lcd"
    with serve(*SMALL, "--pty", link, "--tcp", 0) as board, opened(link) as old, \
            board.connect() as network:
        assert exchange(old, SET_75) == b"4B"
        board.step(fault="removed")
        assert not os.path.lexists(link) and not os.path.exists(board.pty)
        with pytest.raises(OSError):
            os.write(old, ASK)
        assert network.recv(1) == b""
        board.step(fault="none")
        with opened(link) as new:
            assert exchange(new, ASK) == b"4B"


def test_a_removed_port_without_a_link_waits_for_its_number():
    with serve(*SMALL) as board:
        with opened(board.pty):
            board.step(fault="removed")
            board.step(fault="none")
            assert "once the host has closed it" in board.log()
        eventually(lambda: os.path.exists(board.pty))
        board.step(wait="settled")
        if "another program's" in board.log():
            pytest.skip("another program took the pty's number")
        with opened(board.pty) as fd:
            assert exchange(fd, ASK) == b"32"


@pytest.mark.parametrize("talks, options", [(True, ["--no-preload"]), (False, [])])
def test_a_port_left_in_exclusive_mode_opens_again_at_once(talks, options):
    plain = ["setpriv", "--bounding-set=-sys_admin"] if os.geteuid() == 0 else []
    script = f"""import fcntl, os, termios
for attempt in range(200):
    fd = os.open(os.environ["DVEMU_PORT"], os.O_RDWR | os.O_NOCTTY)
    fcntl.ioctl(fd, termios.TIOCEXCL)
    if {talks}:
        os.write(fd, b"\\x81?")
        reply = b""
        while len(reply) < 4:
            reply += os.read(fd, 4)
    os.close(fd)"""
    done = subprocess.run([*plain, DVEMU, "serve", *SMALL, "--speed", "max", *options, "--",
                           sys.executable, "-c", script], capture_output=True, timeout=PATIENCE)
    assert done.returncode == 0, done.stderr


def test_the_log_names_a_client_that_left_the_port_locked():
    with serve(*SMALL) as board:
        board.process.send_signal(signal.SIGSTOP)
        os.waitpid(board.process.pid, os.WUNTRACED)
        with opened(board.pty) as fd:
            fcntl.ioctl(fd, termios.TIOCEXCL)
        assert "exclusive mode" not in board.log()
        board.process.send_signal(signal.SIGCONT)
        eventually(lambda: "closed the port in exclusive mode" in board.log())


def test_live_goldens_are_updated_and_failures_kept(tmp_path):
    with serve(*SMALL, "--update", cwd=tmp_path) as board:
        assert Control(board)(golden="card.png") == {"ok": True, "hint": "updated card.png"}
    with serve(*SMALL, "--out", "failed", cwd=tmp_path) as board:
        board.step(golden="card.png")
        board.step(press="menu")
        error = Control(board)(golden="card.png")["error"]
    for kind in "expected", "actual", "difference":
        assert f"\n  {kind}: failed/card-{kind}.png" in error
        assert (tmp_path / f"failed/card-{kind}.png").read_bytes().startswith(b"\x89PNG")


def test_replies_do_not_wait_for_a_capture_which_shows_its_own_moment(tmp_path):
    """The picture is larger than a pipe, so its capture lasts until the test reads it."""
    os.mkfifo(pipe := tmp_path / "pipe.png")
    with serve(*SMALL) as board, opened(board.pty) as fd:
        control = Control(board)
        control(capture=str(tmp_path / "before.png"), frames=25)
        control.tell(capture=str(pipe), frames=25)
        with open(os.open(pipe, os.O_RDONLY), "rb") as picture:
            assert exchange(fd, SET_75) == b"4B"
            board.step(reset=True)
            data = picture.read()
        assert control.answer() == {"ok": True}
    assert len(data) > 65536 and data == (tmp_path / "before.png").read_bytes()


def test_ctl_names_files_from_its_own_folder(tmp_path):
    with serve(*SMALL) as board:
        words = ("ctl", "--control", board.addresses["control"][0])
        assert run(*words, "capture=here.png", cwd=tmp_path).returncode == 0
        assert run(*words, "press=x", cwd=tmp_path).stderr.startswith("control:1: press")
    assert (tmp_path / "here.png").exists()


def heed_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def is_running(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().rsplit(")")[-1].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT, signal.SIGKILL])
def test_the_end_of_serve_is_the_end_of_all_that_its_command_started(ending):
    """A child, an orphan, and an orphan in a session of its own."""
    script = "sleep 99 & echo $!; (sleep 99 & echo $!); (setsid sleep 99 & echo $!); echo $$; wait"
    with subprocess.Popen([DVEMU, "serve", *SMALL, "--", "sh", "-c", script], text=True,
                          stdout=subprocess.PIPE,
                          preexec_fn=heed_ctrl_c) as process:
        pids = [int(process.stdout.readline()) for _ in range(4)]
        assert all(map(is_running, pids))
        process.send_signal(ending)
        status = process.wait(PATIENCE)
        if ending == signal.SIGKILL:
            eventually(lambda: not any(map(is_running, pids)))
        else:
            assert status == 128 + ending and not any(map(is_running, pids))


def test_a_command_keeps_the_terminal_and_what_ignores_ctrl_c_is_ended():
    master, terminal = os.openpty()
    script = '(trap "" INT; sleep 99 & echo $!); read -r word; echo "got $word"; exec sleep 99'
    with subprocess.Popen(["setsid", "--ctty", DVEMU, "serve", *SMALL, "--", "sh", "-c", script],
                          stdin=terminal, stdout=subprocess.PIPE, text=True,
                          preexec_fn=heed_ctrl_c) as process:
        job = int(process.stdout.readline())
        os.write(master, b"this\n")
        assert process.stdout.readline() == "got this\n"
        os.write(master, b"\x03")
        assert process.wait(PATIENCE) == 128 + signal.SIGINT and not is_running(job)
    os.close(master)
    os.close(terminal)
