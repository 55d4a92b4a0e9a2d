"""The commands that the manual and the help print are run as printed."""

import os
import pathlib
import re
import shutil
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
COMMANDS = ["run", "serve", "render", "check", "advise", "gallery", "trace", "edid", "test", "send",
            "probe", "list", "show", "bench"]


def shell_blocks(page):
    return re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [page for page in PAGES if shell_blocks(page)],
                         ids=lambda page: page.name)
def test_each_shell_block_runs(dvemu, tmp_path, page):
    shutil.copytree(ROOT / "scenarios", tmp_path / "scenarios")
    path = f"{os.path.dirname(dvemu.path)}:/usr/bin:{os.environ['PATH']}"
    for block in shell_blocks(page):
        result = subprocess.run(["bash", "-e", "-c", block], cwd=tmp_path, timeout=300, text=True,
                                env={**os.environ, "PATH": path}, capture_output=True)
        assert result.returncode == 0, (block, result.stdout, result.stderr)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("command", COMMANDS)
def test_each_commands_help_has_an_example(dvemu, command):
    assert f"\n  {command} " in dvemu("--help").stdout
    example = dvemu(command, "--help").stdout.split("\nExample:\n")[1]
    assert f"dvemu {command}" in example
