"""Fixtures for the end-to-end tests, which run the program as a user does."""

import json
import os
import pathlib
import shutil
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]


class Dvemu:
    """Runs the program in the test's own folder, and checks its exit status."""

    def __init__(self, folder):
        self.path = os.environ.get("DVEMU", str(ROOT / "build" / "dvemu"))
        self.folder = folder

    def __fspath__(self):
        return self.path

    def __str__(self):
        return self.path

    def __call__(self, *arguments, status=0, **options):
        """With status=None any exit status will do."""
        options = {"cwd": self.folder, "timeout": 120, "text": True, **options}
        result = subprocess.run([self.path, *map(str, arguments)], capture_output=True, **options)
        assert status is None or result.returncode == status, (result.stdout, result.stderr)
        return result

    def json(self, *arguments, **options):
        return json.loads(self(*arguments, "--json", **options).stdout)

    def state(self, path, *arguments):
        return json.loads(self("show", "--state", path, *arguments).stdout)

    def scenario(self, steps, status=0, **rig):
        """Runs these steps on a rig with these keys."""
        path = self.folder / "scenario.json"
        path.write_text(json.dumps({**rig, "steps": steps}, indent=1))
        return self("test", path, status=status)


@pytest.fixture
def dvemu(tmp_path):
    return Dvemu(tmp_path)


@pytest.fixture
def outside():
    """A folder of other people's real files, which is no part of the project."""
    folder = os.environ.get("DVEMU_OUTSIDE")
    if not folder:
        pytest.skip("DVEMU_OUTSIDE is not set")
    return pathlib.Path(folder).resolve()


@pytest.fixture(scope="session")
def chromedriver():
    """Its path. On Ubuntu there is none, or a stub that asks for a snap to be installed."""
    path = shutil.which("chromedriver")
    if not path or subprocess.run([path, "--version"], capture_output=True).returncode != 0:
        pytest.skip("the browser tests need Chromium and chromedriver, a snap on Ubuntu")
    return path
