"""Rig files as people really save them, and input past the stated limits."""

import json
import pathlib
import resource

import pytest
from PIL import Image

CLEAN = {
    "board": "svh-1920", "supply": 24,
    "panel": {"name": "Écran 15”", "width": 1024, "height": 768, "supply": 3.3},
    "jumpers": {"SW4.4": "on", "SW4.1": "on", "JA3": "3V3"},
    "inputs": {"dvi": "mes images/café.png"},
    "steps": [{"send": "81 '4B'", "reply": "81 '4B4E'"}],
}
TEXT = json.dumps(CLEAN, indent=2, ensure_ascii=False)

HAND_TYPED = """// Bench 3
{
  "Board": " SVH-1920 ", "SUPPLY": "24 V", /* not 12 */
  "Panel": {"Name": "Écran 15”", "Width": "1024", "Height": 768.0, "Supply": "3V3",},
  "Jumpers": {"sw4.4": true, "SW4.1": 1, "ja3": "3.3V"},
  "Inputs": {"DVI": "mes images\\\\café.png"},
  "Steps": [{"Send": "0x81, “4B”", "Reply": "81 ‘4B4E’"},],
}
"""


@pytest.mark.parametrize("contents", [
    TEXT.encode("utf-8-sig"), TEXT.encode("utf-16"), TEXT.encode("utf-16-be"),
    TEXT.encode("cp1252"), TEXT.replace("\n", "\r\n").encode(), HAND_TYPED.encode(),
    HAND_TYPED.encode("cp1252"),
], ids=["bom", "utf-16", "utf-16-be", "cp1252", "crlf", "hand-typed", "hand-typed-cp1252"])
def test_it_reads_like_the_clean_file(dvemu, tmp_path, contents):
    (tmp_path / "mes images").mkdir()
    Image.new("RGB", (4, 4)).save(tmp_path / "mes images" / "café.png")
    (tmp_path / "clean.json").write_text(TEXT)
    (tmp_path / "saved.json").write_bytes(contents)
    shown = dvemu.json("show", "saved.json")
    assert shown == dvemu.json("show", "clean.json") and shown["panel"]["name"] == "Écran 15”"
    dvemu("test", "saved.json")


@pytest.mark.parametrize("text, message", [
    ('{"supply": 12,\n "Supply": 24}', "rig.json:2:"),
    ('{\n"jumpres": {}}', "rig.json:2: jumpres: unknown key 'jumpres'; did you mean 'jumpers'?"),
    ('{"version": 2, "hologram": 1}', "rig.json:1: version: this file has version 2"),
    ('{"jumpers": {\n\n"SW4.9": "on"}}', "rig.json:3: jumpers.SW4.9: SW4 on the HSP-1920v2 has"),
    ('{"supply": "3,3"}', "no comma"),
    ('{"extends": "rig.json"}', "in a circle"),
    ("[]", "must be an object"),
])
def test_what_is_ambiguous_is_named(dvemu, tmp_path, text, message):
    (tmp_path / "rig.json").write_text(text)
    assert message in dvemu("show", "rig.json", status=2).stderr


def capped(dvemu):
    """AddressSanitizer reserves terabytes of address space, so it gets the cap on time alone."""
    sanitized = b"__asan_init" in pathlib.Path(dvemu).read_bytes()

    def apply():
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
        if not sanitized:
            resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    return apply


@pytest.mark.parametrize("make, message", [
    (lambda: "[" * 1_000_000, "32"),
    (lambda: " " * 17_000_000 + "{}", "16"),
    (lambda: json.dumps({f"key{i}": 1 for i in range(200_000)}), "4096 keys"),
    (lambda: json.dumps({"settings": {f"s{i}": 1 for i in range(4096)}}), "unknown setting"),
    (lambda: json.dumps({"steps": [{"wait": "1ms"}] * 100_001}), "100"),
    (lambda: json.dumps({"steps": [{"wait": "9000h"}]}), "at most a year"),
], ids=["deep", "large", "keys", "settings", "steps", "wait"])
def test_input_past_a_limit_is_refused_under_a_cap(dvemu, tmp_path, make, message):
    text = make()
    (tmp_path / "rig.json").write_text(text)
    command, status = ("test", 1) if "steps" in text else ("show", 2)
    result = dvemu(command, "rig.json", status=status, preexec_fn=capped(dvemu))
    assert message in result.stdout + result.stderr


def test_an_endless_file_is_refused(dvemu):
    assert "16" in dvemu("show", "/dev/zero", status=2, preexec_fn=capped(dvemu)).stderr


@pytest.mark.parametrize("make, message", [
    (lambda: "x" * 5_000_000, "4 MiB"),
    (lambda: "%PDF-" + "x" * 34_000_000, "32 M"),
    (lambda: "VDD 3.3 V\n" * 30_000, "20000 lines"),
    (lambda: '/dts-v1/;\n#include "panel"\n', "nested more than 16 deep"),
    (lambda: "/dts-v1/;\n" + "a {" * 100_000, "64 deep"),
    (lambda: "/dts-v1/;\n" + "".join(f"n{i} {{ }};" for i in range(20_000)), "16384 nodes"),
    (lambda: "/dts-v1/;\n" + "".join(f"#define M{i} M{i + 1} M{i + 1}\n" for i in range(40)) + "M0",
     "macros grow"),
], ids=["text", "pdf", "lines", "includes", "depth", "nodes", "macros"])
def test_a_panel_past_a_limit_is_refused_under_a_cap(dvemu, tmp_path, make, message):
    (tmp_path / "panel").write_text(make())
    assert message in dvemu("import", "panel", status=2, preexec_fn=capped(dvemu)).stderr
