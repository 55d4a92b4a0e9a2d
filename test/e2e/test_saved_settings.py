"""--nvram: what lasts, and that nothing can cost a user the file."""

import json
import pathlib
import resource
import subprocess
import time

import pytest

NVRAM = ["--nvram", "saved.json"]
DATA = pathlib.Path(__file__).resolve().parents[1] / "data"


def settings(dvemu, *options):
    return dvemu.state("settings", *NVRAM, *options)


def test_nothing_is_saved_without_the_option_or_without_a_change(dvemu, tmp_path):
    dvemu("show", "--send", "81 '4B'")
    dvemu("show", *NVRAM, "--send", "81 '?'")
    assert list(tmp_path.iterdir()) == []


def test_settings_are_kept_for_each_input_and_mode(dvemu):
    xga = ["--input", "vga=pattern:ramps@1024x768p60"]
    dvemu("show", *NVRAM, *xga, "--send", "81 '4B' 86 '0020' 81 'iF110' 80 'a07'")
    kept = settings(dvemu, *xga)
    assert (kept["brightness"], kept["h_position"], kept["volume"]) == (75, 32, 7)
    other_mode = settings(dvemu, "--input", "vga=pattern:ramps@800x600p60")
    assert (other_mode["brightness"], other_mode["h_position"]) == (75, 50)
    assert settings(dvemu, "--input", "dvi=pattern:ramps")["brightness"] == 16


def test_the_stored_timing_lasts_only_once_it_is_written(dvemu):
    svx = ["--board", "svx-4096"]
    dvemu("show", *svx, *NVRAM, "--send", "EE 74 37 '1280' 81 '10'")
    assert settings(dvemu, *svx)["timing_width"] == 1920
    dvemu("show", *svx, *NVRAM, "--send", "EE 74 37 '1280' EE 74 'W'")
    assert settings(dvemu, *svx)["timing_width"] == 1280


def test_the_user_gamma_curve_lasts(dvemu):
    dvemu("show", "--board", "svh-1920", *NVRAM, "--send", "BF '801C0'")
    dvemu.scenario([{"send": "BF '801?'", "reply": "BF '801?C0'"},
                    {"send": "BF '800?'", "reply": "BF '800?80'"}],
                   board="svh-1920", nvram="saved.json")


def test_a_version_1_file_opens_whole(dvemu, tmp_path):
    (tmp_path / "saved.json").write_bytes((DATA / "saved-settings-v1.json").read_bytes())
    rig = ["--board", "svh-1920", "--input", "vga=pattern:ramps@1024x768p60"]
    kept = settings(dvemu, *rig)
    assert [kept[name] for name in ("input", "brightness", "clock", "red_gain", "language")] == [
        "vga", 100, 52, 200, "chinese"]
    assert dvemu.state("counters.eeprom_writes", *NVRAM, *rig) == 6


@pytest.mark.parametrize("contents, cause", [
    ("", "empty"),
    ('{"version": 1, "board": "hsp-1920", "eeprom_wri', "saved.json:1"),
    ('{"version": 1, "board": "dt-1920", "eeprom_writes": 0, "settings": {}}', "'dt-1920'"),
    ('{"version": 2, "board": "hsp-1920"}', "newer"),
    ('{"version": 1, "board": "hsp-1920", "eeprom_writes": 0, "settings": {"volume": 900}}',
     "0 to 100"),
    ('{"version": 1, "board": "hsp-1920"}', "missing"),
])
def test_a_bad_file_is_reported_and_kept(dvemu, tmp_path, contents, cause):
    (tmp_path / "saved.json").write_text(contents)
    result = dvemu("show", *NVRAM, "--send", "81 '4B'", status=2)
    assert cause in result.stderr and "left as they are" in result.stderr
    assert (tmp_path / "saved.json").read_text() == contents


def test_a_full_disk_leaves_the_old_settings(dvemu, tmp_path):
    dvemu("show", *NVRAM, "--send", "80 'a07'")
    result = dvemu("show", *NVRAM, "--send", "80 'a08'", status=None,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40, 40)))
    assert "the settings were not saved" in result.stderr
    assert settings(dvemu)["volume"] == 7
    assert [path.name for path in tmp_path.iterdir()] == ["saved.json"]


def test_two_writers_and_kill_9_leave_a_whole_file(dvemu, tmp_path):
    saved = tmp_path / "saved.json"
    dvemu("show", *NVRAM, "--send", "80 'a01'")
    for round_number in range(4):
        writers = [subprocess.Popen([dvemu.path, "show", *NVRAM, *["--send", f"80 'a0{n}'"] * 5000],
                                    cwd=tmp_path, stdout=subprocess.DEVNULL,
                                    stderr=subprocess.DEVNULL) for n in (2, 3)]
        seen = set()
        deadline = time.monotonic() + 60
        while not {2, 3} <= seen and time.monotonic() < deadline:
            seen.add(json.loads(saved.read_text())["settings"]["volume"])
        for writer in writers:
            writer.kill()
            writer.wait()
        assert settings(dvemu)["volume"] in (2, 3)


def test_a_host_that_would_wear_the_eeprom_out_is_warned(dvemu):
    # 1,000,000 writes in three years is one in 94.6 s.
    def writes(pause):
        return [{"send": "81 '40'"}, {"wait": pause}] * 1000

    dvemu.scenario([*writes("95s"), {"expect": {"counters.eeprom_wearing": False,
                                                "counters.eeprom_writes": 1000}}], board="dt-1920")
    dvemu.scenario([*writes("60s"), {"expect": {"counters.eeprom_wearing": True}}], board="dt-1920")
    assert "EEPROM" in dvemu("show", *["--send", "81 '40'"] * 300).stderr
