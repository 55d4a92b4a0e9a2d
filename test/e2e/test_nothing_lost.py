"""Saving files: what a kill leaves behind, and places that cannot be saved in."""
import fcntl
import os
import subprocess

import pytest


def dead_process():
    child = subprocess.Popen(["true"])
    child.wait()
    return child.pid


def test_a_save_clears_what_dead_processes_left_and_nothing_else(dvemu, tmp_path):
    dead = dead_process()
    kept = [f".dvemu-{os.getpid()}-0.tmp", f".dvemu-{dead}-1.tmp", f".dvemu-{dead}-notes.tmp",
            f".dvemu-{dead}-0.tmp.txt"]
    for name in [f".dvemu-{dead}-0.tmp", *kept]:
        (tmp_path / name).write_text("half")
    with open(tmp_path / kept[1]) as in_another_container:
        fcntl.flock(in_another_container, fcntl.LOCK_EX)
        dvemu("show", "--nvram", "saved.json", "--send", "81 '4B'")
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted([*kept, "saved.json"])


@pytest.mark.parametrize("command", [["check"], ["render", "-o", "a.png"], ["serve", "--", "true"]])
@pytest.mark.parametrize("path", ["missing/saved.json", "a-file/saved.json"])
def test_settings_with_no_folder_to_go_in_are_refused_at_the_start(dvemu, tmp_path, command, path):
    (tmp_path / "a-file").write_text("")
    result = dvemu(command[0], "--nvram", path, *command[1:], status=2)
    assert f"there is no folder {os.path.dirname(path)}" in result.stderr
    assert result.stdout == "" and not (tmp_path / "a.png").exists()
