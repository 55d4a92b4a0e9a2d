"""Commands without a window neither load SDL nor need it."""
import os
import pathlib
import subprocess

import pytest


@pytest.fixture
def without_them(tmp_path):
    """An environment in which the loader finds each of these first, and cannot load it."""
    for name in "libSDL2-2.0.so.0", "libSDL2_ttf-2.0.so.0", "libmicrohttpd.so.12":
        (tmp_path / name).write_text("")
    return {**os.environ, "LD_LIBRARY_PATH": str(tmp_path), "DISPLAY": ":none",
            "XDG_STATE_HOME": str(tmp_path)}


def test_the_program_starts_with_few_libraries(dvemu):
    if b"san_init" in pathlib.Path(dvemu).read_bytes():
        pytest.skip("a sanitizer brings libraries of its own")
    assert len(subprocess.check_output(["ldd", dvemu]).splitlines()) <= 15


def test_headless_commands_run_without_sdl(dvemu, without_them):
    dvemu("render", "--panel", "generic-640x480", "-o", "a.png", env=without_them)
    dvemu("serve", "--speed", "max", "--", "true", env=without_them)


@pytest.mark.parametrize("command, package", [
    (["run"], "libsdl2-2.0-0"),
    (["serve", "--board", "svx-4096", "--http", "0", "--", "true"], "libmicrohttpd12"),
])
def test_a_command_that_needs_one_names_its_package(dvemu, without_them, command, package):
    assert f"from the package {package}" in dvemu(*command, env=without_them, status=2).stderr
