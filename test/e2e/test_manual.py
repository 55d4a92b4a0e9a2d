"""The man page and bash completion, held against --help."""
import re
import subprocess

import pytest


def test_the_man_page_is_clean_roff_with_every_command_and_option(dvemu):
    done = subprocess.run(["groff", "-man", "-Tascii", "-ww", "-P-cbou", "-rLL=200n"], text=True,
                          input=dvemu("manual").stdout, capture_output=True, check=True)
    assert done.stderr == ""
    commands = re.findall(r"^  ([a-z]+) +[A-Z]", dvemu("--help").stdout, re.MULTILINE)
    assert "render" in commands
    for command in commands:
        assert f"dvemu {command}" in done.stdout
        for option in re.findall(r"^  (?:-., )?(--[a-z-]+)", dvemu(command, "--help").stdout, re.M):
            assert option in done.stdout


@pytest.mark.parametrize("typed, offered", [
    ("ren", ["render"]), ("test --j", ["--junit", "--jobs"]), ("render --tap p", ["panel"]),
    ("render --board sv", ["svh-1920", "svx-4096"]), ("check --board d", ["dt-1920"]),
    ("show --panel generic-640", ["generic-640x480"]), ("list pa", ["panels", "patterns"]),
    ("test --junit --", []),
])
def test_bash_completes(dvemu, typed, offered):
    script = dvemu("completion").stdout + """
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _dvemu "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        echo "${COMPREPLY[@]}"
    """
    done = subprocess.run(["bash", "-c", script, "bash", dvemu, *typed.split()], text=True,
                          capture_output=True, check=True)
    assert [word for word in done.stdout.split() if not word.endswith("-ttl")] == offered
