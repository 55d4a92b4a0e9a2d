"""Every command of every board, in every form, has a conformance case that expects a reply."""

import json
import re

import pytest
from conftest import ROOT

CASES = ROOT / "scenarios" / "conformance"

# Typed from the manuals' command tables. An extended command is EE and its second byte.
BUTTONS = "F7 FA FB FC FD"
HSP = """80 81 82 83 84 85 86 87 8A 8B 8C 8E 92 93 95 98 99 9D 9F A0 A1 B3 B4 B5 B6 B7 B8 B9 BA BD
         E0 E5 E6 E7 EE5C EE6B C1 C3 C4 C5 C8 C9 CB CE CF"""
MANUALS = {
    "hsp-1920": HSP,
    "sp-1920": HSP,
    "svh-1920": """80 81 82 83 84 85 86 87 8A 8B 8C 8E 90 91 92 93 95 98 99 9B 9D 9F A0 A1 A2 A3 A4
                   A5 A6 A7 A8 A9 AA AD B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 BA BB BD BF E0 E1 E2 E3 E5 E6
                   E7 E8 E9 EA EE41 EF C1 C3 C4 C5 C6 C8 C9 CA CB CE D9 F0""",
    "dt-1920": """80 81 82 8A 8C 8F 90 91 92 93 95 99 9D B3 B4 B5 B6 BB E0 E1 E5 E6 E7 EE70 EE78 C1
                  C4 C8 C9 CB CE""",
    "svx-4096": """80 81 82 83 84 85 86 87 8A 8B 8C 8E 8F 90 91 92 93 98 99 9A 9D 9F A0 A1 A4 A5 A6
                   A7 B3 B4 B5 B6 B7 B8 B9 BA BB BC BD E0 E1 E3 E5 E6 E7 ED EE5C EE62 EE6B EE71 EE73
                   EE74 EE76 C1 C3 C4 C5 C8 C9 CB CE CF""",
}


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


def opcodes(commands):
    return {command[:2 if command[0] == 0xEE else 1].hex().upper() for command in commands}


@pytest.mark.parametrize("board", MANUALS)
def test_the_board_and_its_cases_have_the_manuals_commands_and_no_others(dvemu, board):
    printed = set(f"{BUTTONS} {MANUALS[board]}".split())
    table = dvemu.json("list", "commands", "--board", board)
    assert opcodes(parse(command["command"]) for command in table) == printed
    assert opcodes(answered(board)) == printed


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
