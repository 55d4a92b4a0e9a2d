"""Every command of every board, in every form, has a conformance case that expects a reply."""

import json
import re

import pytest
from conftest import ROOT

CASES = ROOT / "scenarios" / "conformance"


def parse(text):
    """The bytes of hex pairs and quoted ASCII."""
    return b"".join(bytes.fromhex(pair) if pair else quoted.encode()
                    for quoted, pair in re.findall(r"'([^']*)'|([0-9A-Fa-f]{2})", text))


def split(text):
    return re.findall(rb"[\x80-\xff][\x00-\x7f]*", parse(text))


def answered(board):
    """The commands that the board's cases send and expect to see answered."""
    commands = set()
    for path in CASES.glob("*.json"):
        scenario = json.loads(path.read_text(encoding="utf-8"))
        if board not in scenario.get("matrix", {}).get("board", [scenario.get("board")]):
            continue
        for step in scenario["steps"]:
            replies = split(step.get("reply", ""))
            commands.update(sent for sent in split(step.get("send", ""))
                            if any(reply.startswith(sent) for reply in replies))
    return commands


def arguments(command):
    """Each form that the command takes, and a pattern for what follows the opcode."""
    if "setting" not in command:
        return {"any argument": rb".*"}
    value = rb"[0-9A-Z]{%d}" % command["digits"]
    patterns = {"value": value}
    for form in command["forms"].replace("r", "rR"):
        tail = {"i": rb".." + value, "o": rb".."}.get(form, b"")
        patterns[form] = re.escape(form.encode()) + tail
    return patterns


def untested(table, cases):
    """Lists the spellings, forms and list codes that no case uses."""
    spellings = {parse(spelling) for command in table for spelling in command["spellings"]}
    used = {spelling: [] for spelling in spellings}
    for case in cases:
        # The longest wins: 99 'Y1?' is no case for 99.
        opcode = max((s for s in spellings if case.startswith(s)), key=len, default=None)
        if opcode:
            used[opcode].append(case[len(opcode):])
    missing = []
    for command in table:
        sent = [argument for s in command["spellings"] for argument in used[parse(s)]]
        missing += [s for s in command["spellings"] if not used[parse(s)]]
        missing += [f"{command['name']} {form}" for form, pattern in arguments(command).items()
                    if not any(re.fullmatch(pattern, argument, re.DOTALL) for argument in sent)]
        missing += [f"{command['name']} {choice['code']}" for choice in command.get("choices", [])
                    if choice.get("code") and choice["code"].encode() not in sent]
    return missing


def test_every_command_has_a_case_in_each_of_its_forms(dvemu):
    boards = [board["name"] for board in dvemu.json("list", "boards")]
    assert len(boards) >= 5
    missing = {board: untested(dvemu.json("list", "commands", "--board", board), answered(board))
               for board in boards}
    assert missing == dict.fromkeys(boards, [])


@pytest.mark.parametrize("case, missing", [
    (b"\x81m", "brightness m"), (b"\x8cA", "aspect A"), (b"\x99?", "auto_seek ?"),
    (b"\xb9", "B9"),
])
def test_a_missing_case_is_noticed(dvemu, case, missing):
    table = dvemu.json("list", "commands", "--board", "hsp-1920")
    assert missing in untested(table, answered("hsp-1920") - {case})
