"""What .ci/install asks apt for, with stand-ins for dpkg and apt."""
import pathlib
import subprocess

import pytest

INSTALL = pathlib.Path(__file__).resolve().parents[2] / ".ci" / "install"


@pytest.mark.parametrize("release, asks_for", [
    ("ID=debian\n", ["chromium", "chromium-driver"]),
    ("ID=ubuntu\nID_LIKE=debian\n", []),
    ('ID=linuxmint\nID_LIKE="ubuntu debian"\n', []),
])
def test_chromium_is_asked_for_only_where_it_is_a_package(tmp_path, release, asks_for):
    for name, body in {"dpkg-query": 'case "$*" in *chromium*) ;; *) echo ok installed ;; esac',
                       "apt-get": 'echo "$@"', "sudo": '"$@"'}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    (tmp_path / "os-release").write_text(release)
    asked = subprocess.check_output([INSTALL, "test"], text=True, env={
        "PATH": f"{tmp_path}:/usr/bin:/bin", "OS_RELEASE": str(tmp_path / "os-release")})
    assert [word for word in asked.split() if "chromium" in word] == asks_for
    assert bool(asked) == bool(asks_for)
