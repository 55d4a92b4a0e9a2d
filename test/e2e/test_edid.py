"""Each port's EDID, as edid-decode reads it."""

import re
import subprocess

import pytest

PORTS = {
    "sp-1920": ["vga", "dvi", "hdmi1", "hdmi2"],
    "hsp-1920": ["vga", "dvi", "hdmi1", "hdmi2"],
    "svh-1920": ["vga", "dvi"],
    "dt-1920": ["hdmi1"],
    "svx-4096": ["vga", "dp", "hdmi1", "hdmi2", "hdmi3", "dvi"],
}


def decode(dvemu, *options):
    dvemu("edid", "-o", "edid.bin", *options)
    result = subprocess.run(["edid-decode", "--check", dvemu.folder / "edid.bin"],
                            capture_output=True, text=True)
    assert "EDID conformity: PASS" in result.stdout, result.stdout
    return result.stdout


def preferred_size(decoded):
    return re.search(r"DTD 1: +(\d+x\d+)", decoded).group(1)


@pytest.mark.parametrize("board, port", [(b, p) for b in PORTS for p in PORTS[b]])
def test_the_preferred_timing_follows_the_dip_switches(dvemu, board, port):
    bank = next(j for j in dvemu.json("list", "jumpers", "--board", board) if "timings" in j)
    sizes = {re.match(r"\d+x\d+", meaning).group(): position
             for position, meaning in bank["timings"].items() if meaning[0].isdigit()}
    assert len(sizes) >= 3
    for size, position in sizes.items():
        decoded = decode(dvemu, "--board", board, "--port", port, "--input", f"{port}=none",
                         "--jumper", f"{bank['name']}={position}")
        assert preferred_size(decoded) == ("1920x1200" if (port, size) == ("vga", "3840x2160")
                                           else size)


def test_a_small_panel_still_offers_the_largest_mode(dvemu):
    decoded = decode(dvemu, "--panel", "generic-1024x768", "--port", "dvi")
    assert preferred_size(decoded) == "1024x768" and "1920x1200" in decoded


def test_a_user_edid_replaces_the_ports_own_and_steers_the_source(dvemu, tmp_path):
    dvemu("edid", "--panel", "generic-1024x768", "--port", "hdmi1", "-o", "xga.bin")
    user = (tmp_path / "xga.bin").read_bytes()
    rig = ["--board", "svx-4096", "--nvram", "saved.json", "--input", "hdmi2=pattern:ramps",
           "--set", "settings.input=hdmi2"]
    dvemu("edid", *rig, "--port", "hdmi2", "-o", "read.bin",
          "--send", f"EE 76 'H2S{user[:128].hex()}'", "--send", f"EE 76 'H2E{user[128:].hex()}'")
    assert (tmp_path / "read.bin").read_bytes() == user
    assert dvemu.state("inputs.mode", *rig) == "1024x768p60"
    assert preferred_size(decode(dvemu, *rig, "--send", "EE 76 'H2R'")) == "3840x2160"
