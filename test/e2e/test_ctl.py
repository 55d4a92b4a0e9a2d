"""`dvemu ctl`, against a served board."""
import os

from served import DVEMU, SMALL, run, serve


def test_steps_are_json_or_short_and_values_are_printed():
    with serve(*SMALL) as board:
        done = run("ctl", "--control", board.addresses["control"][0], "get=osd.visible",
                   '{"press": "menu"}', "get=osd.visible", "supply=24", "get=supply", "get=board")
    assert (done.returncode, done.stdout.split()) == (0, ["false", "true", "24", "hsp-1920"])


def test_the_socket_comes_from_serve_and_the_first_failure_ends_the_run(tmp_path):
    done = run("serve", *SMALL, "--", DVEMU, "ctl", "press=menue", "get=board",
               env={**os.environ, "TMPDIR": str(tmp_path)})
    assert not list(tmp_path.iterdir())
    assert (done.returncode, done.stdout) == (1, "")
    assert "'menu'" in done.stderr


def test_bad_usage_sends_nothing(tmp_path):
    with serve(*SMALL) as board:
        for word, message in ("menu", "is no step"), ('{"press": ', "step 2:1"):
            done = run("ctl", "--control", board.addresses["control"][0], "press=menu", word)
            assert done.returncode == 2 and message in done.stderr
        assert board.step(get="osd.visible") is False
    done = run("ctl", "--control", tmp_path / "nobody", "press=menu")
    assert done.returncode == 2 and "cannot connect" in done.stderr
