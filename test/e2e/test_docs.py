"""The commands that the manual and the help print are run as printed."""

import os
import pathlib
import re
import shutil
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PROGRAM = os.environ.get("DVEMU", ROOT / "build" / "dvemu")
HELP = subprocess.check_output([PROGRAM, "--help"], text=True)
COMMANDS = re.findall(r"^  ([a-z]+) +[A-Z]", HELP, re.MULTILINE)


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


def test_the_help_lists_the_commands_that_scripts_rely_on():
    assert {"run", "serve", "render", "check", "advise", "gallery", "trace", "edid", "test", "send",
            "probe", "list", "show", "bench"} <= set(COMMANDS)


def lay_out_what_examples_name(folder):
    (folder / "scenarios").mkdir()
    (folder / "scenarios" / "vga.json").write_text('{"steps": [{"expect": {"power": "on"}}]}')


def run_until_ready(words, **options):
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True, **options) as board:
        lines = list(iter(lambda: board.stdout.readline() or "ready\n", "ready\n"))
        assert board.poll() is None and any(line.startswith("pty ") for line in lines), lines
        board.terminate()
    assert board.returncode == 0


@pytest.mark.parametrize("command", COMMANDS)
def test_each_commands_examples_run(dvemu, tmp_path, command):
    """An emulated board stands in for the real port that an example names."""
    lay_out_what_examples_name(tmp_path)
    examples = dvemu(command, "--help").stdout.split("\nExample:\n")[1].strip().splitlines()
    assert any(f"dvemu {command}" in line for line in examples)
    environment = {"PATH": f"{os.path.dirname(dvemu.path)}:/usr/bin:/bin", "HOME": str(tmp_path)}
    for line in examples:
        line = re.sub(r"/dev/tty\w+", '"$DVEMU_PORT"', line).replace("/tmp/", f"{tmp_path}/")
        line = line.replace("| man -l -", "| groff -man -Tascii")
        assert "/dev/" not in line
        if command in ("run", "serve") and " -- " not in line:
            run_until_ready(["bash", "-c", f"exec {line}"], cwd=tmp_path, env=environment)
            continue
        board = re.findall(r"--board [a-z]+-\d+", line) or ["--board hsp-1920"]
        result = dvemu("serve", *board[0].split(), "--speed", "max", "--control", "board.sock",
                       "--", "bash", "-o", "pipefail", "-c", line, env=environment, status=None)
        shows_a_fault = command == "check" and "damage:" in result.stdout
        assert result.returncode == shows_a_fault, (line, result.stdout, result.stderr)
