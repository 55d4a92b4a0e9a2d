"""send, --against and --serial. The "real" board is a second dvemu, or a pty made here."""
import json
import os
import pty
import select
import subprocess

import pytest

from served import DVEMU, PATIENCE, SMALL, eventually, exchange, run, serve

# Under `serve --` a pty passes for a serial port, so these go through libserialport's own calls.
TRACED = {**os.environ, "LIBSERIALPORT_DEBUG": "1"}


def against_a_board(*words, board="hsp-1920", **options):
    return run("serve", "--board", board, "--speed", "max", "--quiet", "--", DVEMU, *words,
               **options)


def test_send_by_name_and_by_bytes_through_libserialport():
    done = against_a_board("send", "--json", "brightness=75", "Brightness+", "81", "'?'",
                           "brightness=default", "input=dvi", "input?", "menu", env=TRACED)
    assert "sp_nonblocking_write" in done.stderr
    replies = json.loads(done.stdout)
    assert [reply["reply"] for reply in replies[:3]] == ["81 '4B4B'", "81 '+4C'", "81 '?4C'"]
    assert replies[0]["meaning"] == "brightness = 75" and replies[5]["meaning"] == "input = dvi"
    assert replies[6]["reply"] == "F7"


@pytest.mark.parametrize("words, cause", [
    ("brighness=5", "brightness"), ("brightness=101", "100"), ("input=scart", "scart"),
    ("menu?", "not a setting"), ("81 '4", "closing"), ("", "empty")])
def test_send_refuses_a_bad_command_before_it_opens_the_port(words, cause):
    done = run("send", "--port", "no-such-port", "brightness=1", words)
    assert done.returncode == 2 and cause in done.stderr


def test_send_reaches_a_bare_pty_and_tcp_and_reports_silence(tmp_path):
    with serve(*SMALL, "--tcp", "0") as board:
        assert "= 75" in run("send", "--port", board.pty, "brightness=75").stdout
        tcp = "tcp:" + board.addresses["tcp"][0]
        assert "= 75" in run("send", "--port", tcp, "brightness?").stdout
        board.step(fault="mute")
        silent = run("send", "--port", board.pty, "--timeout", "50", "brightness?")
        assert silent.returncode == 1 and "no reply" in silent.stdout
        assert "nothing answers" in run("probe", "--port", board.pty, "--timeout", "20").stderr
    (tmp_path / "file").touch()
    assert "not a serial port" in run("send", "--port", tmp_path / "file", "menu").stderr


def test_a_scenario_runs_against_a_port_and_skips_what_it_cannot(tmp_path):
    def outcome(reply):
        steps = [{"send": "81 '4B'", "reply": reply}, {"golden": "none.png"},
                 {"write": "brightness?"}, {"wait": "300ms"}, {"read": "81 '?4B'"},
                 {"send": "FE", "reply": ""}]
        (tmp_path / "s.json").write_text(json.dumps({"board": "hsp-1920", "steps": steps}))
        return run("serve", *SMALL, "--quiet", "--", "sh", "-c",
                   '"$0" test s.json --against "$DVEMU_PORT"', DVEMU, cwd=tmp_path, env=TRACED)

    good, bad = outcome("81 '4B4B'"), outcome("81 '4B4C'")
    assert good.returncode == 0 and "skipped" in good.stdout and "sp_open" in good.stderr
    assert bad.returncode == 1 and "81 '4B4B'" in bad.stdout and "81 '4B4C'" in bad.stdout


def test_serial_survives_its_adapter_being_unplugged(tmp_path):
    adapter, log = tmp_path / "adapter", tmp_path / "log"

    def plug():
        master, slave = pty.openpty()
        adapter.symlink_to(os.ttyname(slave))
        return master, slave

    def unplug(*ends):
        adapter.unlink()
        for fd in ends:
            os.close(fd)

    ends = plug()
    command = [DVEMU, "serve", *SMALL, "--quiet", "--", DVEMU, "serve", *SMALL, "--speed", "max",
               "--serial", adapter, "--log", log]
    with (tmp_path / "trace").open("w") as trace, subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=trace, env=TRACED) as process:
        try:
            while process.stdout.readline() != b"ready\n":
                assert process.poll() is None
            assert exchange(ends[0], b"\x814B") == b"4B"
            unplug(*ends)
            eventually(lambda: "has gone" in log.read_text())
            ends = plug()
            eventually(lambda: "is back" in log.read_text())
            assert not select.select([ends[0]], [], [], 0)[0]
            assert exchange(ends[0], b"\x81?") == b"4B"
            unplug(*ends)
        finally:
            process.terminate()
        assert process.wait(PATIENCE) == 0
    assert "sp_nonblocking_read" in (tmp_path / "trace").read_text()
