"""probe, against boards that differ from their model: altered dvemus, and one written here."""
import concurrent.futures
import contextlib
import json
import os
import pty
import re
import signal
import subprocess
import threading
import tty

import pytest

from served import DVEMU, PATIENCE, ROOT, SMALL, run, serve

TINY = str(ROOT / "test/data/sixth-board.json")
QUICK = ("--timeout", "500")
# Away from the defaults, so that a probe which left the defaults behind would show.
OWNERS_SETTINGS = ("--send", "81 '55'", "--send", "9D '2'", "--send", "8C '9'")

ALTERED = {
    "hsp-1920": {
        "firmware": "V2.03.01",
        "serial": {"baud": 19200, "refresh_unit_hz": 0.1},
        "settings": {
            "brightness": {"range": [10, 200], "default": 120},
            "contrast": {"forms": "+-r?io"},
            "sharpness": {"range": [0, 15], "default": 3},
            "h_position": {"digits": 3, "range": [0, 1000]},
            "gamma": {"default": "2.4"},
            "hotkey*": {"each": {"1": {}, "2": {"default": "volume"}}},
            "backlight_min": {"command": None},
        },
        "commands": {"version": {"reply": "V2.03.01"}, "auto_gain": None},
    },
    "svh-1920": {
        "settings": {
            "sharpness": {"range": [-7, 9], "default": -2},
            "osd_h": {"digits": 2, "default": 16},
            "*_offset": {"command": None},
        },
        "commands": {"pcba": None},
    },
    "dt-1920": {
        "settings": {"contrast": {"range": [0, 64], "default": 32}},
        "commands": {"available": None, "version": {"reply": "01.07"}},
    },
    "svx-4096": {
        "settings": {
            "*_gain": {"each": {"red": {}, "green": {"range": [0, 200]}, "blue": {}}},
            "timing_*": {"each": {"t1": {"digits": 5}}},
            "pip_size": {"range": [1, 12], "default": 7},
        },
        "commands": {"revision": {"reply": "B2"}},
    },
}


def write_board(path, board):
    path.write_text(json.dumps(board))
    return path


def probe(port, *words):
    done = run("probe", "--port", port, "--json", *QUICK, *words)
    assert done.returncode in (0, 1), done.stderr
    report = json.loads(done.stdout)
    assert done.returncode == bool(report["differences"])
    return report


def described(board):
    return [json.loads(run("list", table, "--board", board, "--json").stdout)
            for table in ("settings", "commands")]


def probe_twice(folder, name):
    altered = write_board(folder / f"{name}.json", {"version": 1, "extends": name, **ALTERED[name]})
    saved = folder / f"saved-{name}.json"
    baud = ALTERED[name].get("serial", {}).get("baud")
    with serve("--board", altered, *SMALL, *OWNERS_SETTINGS) as board:
        if name == "svx-4096":
            board.step(settings={"gamma": "off"})  # The line reports it as 2.2.
        before = board.step(get="settings")
        first = probe(board.pty, "--board", name, "--ranges", "--save", saved,
                      *(["--baud", baud] if baud else []))
        assert board.step(get="settings") == before
        return altered, saved, first, probe(board.pty, "--board", saved, "--ranges")


def probe_unaltered(name):
    with serve("--board", name, *SMALL, *OWNERS_SETTINGS) as board:
        before = board.step(get="settings"), board.step(get="counters.eeprom_writes")
        report = probe(board.pty, "--board", name)
        assert (board.step(get="settings"), board.step(get="counters.eeprom_writes")) == before
        return report


@pytest.fixture(scope="module")
def probed(tmp_path_factory):
    """Probes mostly wait for the line to fall quiet, so these run side by side."""
    folder = tmp_path_factory.mktemp("probed")
    with concurrent.futures.ThreadPoolExecutor(2 * len(ALTERED)) as pool:
        yield {**{name: pool.submit(probe_twice, folder, name) for name in ALTERED},
               **{f"unaltered {name}": pool.submit(probe_unaltered, name) for name in ALTERED}}


@pytest.mark.parametrize("name", ALTERED)
def test_a_board_like_its_model_shows_no_difference_and_does_not_change(probed, name):
    report = probed[f"unaltered {name}"].result()
    assert report["differences"] == [] and report["queries"] > 50


@pytest.mark.parametrize("name", ALTERED)
def test_the_saved_file_recovers_each_change_and_a_second_probe_finds_none(probed, name):
    altered, saved, first, second = probed[name].result()
    assert described(saved) == described(altered) != described(name)
    assert first["differences"] and first["not_saved"] == []
    assert second["differences"] == []


def test_each_change_is_reported_and_saved_as_what_it_is(probed):
    _, saved, first, _ = probed["hsp-1920"].result()
    assert {(item["command"], item["difference"]) for item in first["differences"]} == {
        ("brightness", "another value"), ("brightness", "another default"),
        ("contrast", "no reply"), ("sharpness", "another range"), ("sharpness", "another default"),
        ("h_position", "another length"), ("h_position", "another range"),
        ("gamma", "another default"), ("hotkey2", "another default"), ("backlight_min", "no reply"),
        ("refresh_rate", "another unit"), ("available", "another value")}
    assert first["measured"]["sharpness"] == {"range": [0, 15], "default": 3}
    board = json.loads(saved.read_text())
    assert board["serial"] == ALTERED["hsp-1920"]["serial"] and board["firmware"] == "V2.03.01"
    answers = run("serve", "--board", saved, "--speed", "max", "--quiet", "--", DVEMU, "send",
                  "--board", saved, "version", "refresh_rate").stdout
    assert "CB '0V2.03.01'" in answers and "BA '258p'" in answers


class Switching:
    """The owner of a board with a source on HDMI, during `probe --modes`."""
    FIRST, SECOND = "640x480p60", "800x600p60"

    def __init__(self, board, process):
        self.board, self.process = board, process

    def show(self, mode):
        self.board.step(inputs={"hdmi1": f"pattern:smpte-bars@{mode}" if mode else "none"})
        self.board.step(wait="settled")

    def is_asked(self, words):
        assert words in self.process.stderr.readline()

    def answers(self, words, mode):
        self.is_asked(words)
        self.show(mode)
        print(file=self.process.stdin, flush=True)

    def settings_in_both_modes(self):
        found = []
        for mode in self.SECOND, self.FIRST:
            self.show(mode)
            found.append(self.board.step(get="settings"))
        return found


def small_board(folder, name, **keeping):
    """Few commands make for a quick probe."""
    settings = {role: {"range": [0, 100], "default": 50, "per": per, "command": f"{0x81 + i:X}"}
                for i, (role, per) in enumerate(keeping.items())}
    return write_board(folder / f"{name}.json", {
        "version": 1, "extends": TINY,
        "ports": {"hdmi1": {"modes": [Switching.FIRST, Switching.SECOND]}},
        "settings": {"glow": {"role": "none"}, **settings},
        "commands": {"available": None, "width": {"command": "B7", "do": "width"},
                     "input_status": {"command": "C9", "do": "input_status"}}})


@contextlib.contextmanager
def switching(tmp_path, **keeping):
    """The model keeps its phase for each mode, and nothing else."""
    model = small_board(tmp_path, "model", brightness="input", contrast="board", phase="mode")
    real = small_board(tmp_path, "real", **keeping)
    with serve("--board", real, *SMALL, "--input", f"hdmi1=pattern:smpte-bars@{Switching.FIRST}",
               "--send", "81 '64'", "--send", "82 '07'") as board:
        before = Switching(board, None).settings_in_both_modes()
        command = [DVEMU, "probe", "--port", board.pty, "--board", model, "--modes", "--json",
                   "--save", tmp_path / "saved.json"]
        with subprocess.Popen(command, text=True, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as process:
            try:
                owner = Switching(board, process)
                yield owner
                process.wait(PATIENCE)
            finally:
                process.kill()
        assert owner.settings_in_both_modes() == before


def saved_keeping(tmp_path):
    saved = json.loads((tmp_path / "saved.json").read_text())
    return {name: keys["per"] for name, keys in saved["settings"].items()}


def test_modes_finds_settings_that_are_kept_for_each_mode(tmp_path):
    with switching(tmp_path, brightness="mode", contrast="board", phase="mode") as owner:
        owner.answers("another resolution", owner.FIRST)
        owner.answers("the same resolution as before", None)
        owner.answers("no signal", owner.SECOND)
        owner.answers("back to the first", owner.FIRST)
        owner.answers("the second resolution once more", owner.SECOND)
        report = json.load(owner.process.stdout)
    assert [(item["command"], item["board"]) for item in report["differences"]] == [
        ("brightness", "a value for each mode")]
    assert report["not_saved"] == []
    assert saved_keeping(tmp_path) == {"brightness": "mode", "contrast": "board", "phase": "mode"}


def test_modes_finds_settings_that_all_modes_share(tmp_path):
    with switching(tmp_path, brightness="input", contrast="board", phase="input") as owner:
        owner.answers("another resolution", owner.SECOND)
        owner.answers("back to the first", owner.FIRST)
    assert owner.process.returncode == 1
    assert saved_keeping(tmp_path) == {"brightness": "input", "contrast": "board", "phase": "input"}


def test_an_interrupted_probe_puts_the_settings_back(tmp_path):
    with switching(tmp_path, brightness="input", contrast="mode", phase="mode") as owner:
        owner.answers("another resolution", owner.SECOND)
        owner.is_asked("back to the first")
        assert owner.board.step(get="settings.brightness") == 99
        owner.process.send_signal(signal.SIGINT)
        assert owner.process.stderr.read() == "dvemu: the probe was interrupted\n"
    assert owner.process.returncode == 2 and not (tmp_path / "saved.json").exists()


def test_what_cannot_be_put_back_comes_with_the_command_that_does_it(tmp_path):
    with switching(tmp_path, brightness="input", contrast="board", phase="mode") as owner:
        owner.answers("another resolution", owner.SECOND)
        owner.answers("back to the first", owner.FIRST)
        owner.is_asked("once more")
        owner.process.stdin.close()
        reason, cure = owner.process.stderr.read().split("run: ")
        assert "with the source at the second resolution" in reason
        owner.show(owner.SECOND)
        subprocess.run(cure.replace("dvemu", DVEMU, 1), shell=True, check=True)


class OtherFirmware:
    """A board with one setting, 81, that owes nothing to dvemu's firmware."""

    def __init__(self):
        self.value, self.received = 0x21, []

    def set(self, value):
        self.value = min(max(value, 0x10), 0x40)

    def reset(self):
        self.value = 0x30

    def answer(self, command):
        if command == b"\x81r":
            self.reset()
        elif command != b"\x81?":
            self.set(int(command[1:], 16))
        return command + b"%02X" % self.value

    def serve(self, fd):
        pending = b""
        with contextlib.suppress(OSError):
            while data := os.read(fd, 64):
                pending += data
                if whole := re.search(rb"\x81([?r]|[0-9A-F]{2})", pending):
                    pending = pending[whole.end():]
                    self.received.append(whole[0])
                    os.write(fd, self.answer(whole[0]))

    def probe(self, folder, *words, forms="r?"):
        settings = {"input": {"command": None}, "power": {"command": None}, "*_gain": None,
                    "language": None,
                    "glow": {"range": [0, 100], "default": 50, "command": "81", "digits": 2,
                             "forms": forms}}
        model = write_board(folder / "model.json", {
            "version": 1, "extends": TINY, "commands": None, "menu": {"items": ["glow"]},
            "strings": None, "settings": settings})
        master, slave = pty.openpty()
        tty.setraw(slave)
        thread = threading.Thread(target=self.serve, args=[master])
        thread.start()
        try:
            return run("probe", "--port", os.ttyname(slave), "--board", model, *QUICK, *words,
                       cwd=folder)
        finally:
            os.close(slave)
            thread.join()
            os.close(master)


def test_without_ranges_or_modes_only_queries_are_sent(tmp_path):
    board = OtherFirmware()
    assert board.probe(tmp_path, "--save", "saved.json").returncode == 0
    assert board.received == [b"\x81?"]


def test_ranges_of_other_firmware_and_a_saved_file_that_moves_with_its_base(tmp_path):
    board = OtherFirmware()
    done = board.probe(tmp_path, "--ranges", "--save", "saved.json")
    assert "glow: 16 to 64, default 48\n" in done.stdout and board.value == 0x21
    assert "glow: another range\n    board  16 to 64\n    model  0 to 100\n" in done.stdout
    assert json.loads((tmp_path / "saved.json").read_text())["extends"] == "./model.json"


def test_nothing_is_learnt_from_commands_that_the_board_ignores(tmp_path):
    class Ignoring(OtherFirmware):
        def set(self, value):
            self.value = value if value <= 0x40 else self.value

        def reset(self):
            pass

    board = Ignoring()
    assert json.loads(board.probe(tmp_path, "--ranges", "--json").stdout)["measured"] == {}
    assert b"\x81FF" in board.received and board.value == 0x21


def test_nothing_is_written_over_a_line_that_garbles(tmp_path):
    class Garbled(OtherFirmware):
        def answer(self, command):
            return super().answer(command) if len(self.received) > 1 else b"\x81?2"

    board = Garbled()
    done = board.probe(tmp_path, "--ranges")
    assert done.returncode == 2 and "lost or garbled" in done.stderr
    assert set(board.received) == {b"\x81?"}


def test_a_board_that_dies_while_changed_is_named_with_its_cure(tmp_path):
    class Dying(OtherFirmware):
        def answer(self, command):
            return command + b"--" if b"\x81FF" in self.received else super().answer(command)

    done = Dying().probe(tmp_path, "--ranges", "--save", "saved.json")
    assert done.returncode == 2 and done.stderr.endswith(" \"81 '21'\"\n")
    assert not (tmp_path / "saved.json").exists()


def test_a_board_that_falls_silent_does_not_lose_its_commands(tmp_path):
    class Unplugged(OtherFirmware):
        def answer(self, command):
            return b"" if len(self.received) > 1 else super().answer(command)

    done = Unplugged().probe(tmp_path, "--timeout", "200", "--save", "saved.json", forms="?m")
    assert done.returncode == 2 and "stopped answering" in done.stderr
    assert not (tmp_path / "saved.json").exists()


def test_what_a_board_file_cannot_hold_is_named_and_left_out(tmp_path):
    class LowerCase(OtherFirmware):
        def answer(self, command):
            return command + b"3a"

    done = LowerCase().probe(tmp_path, "--save", "saved.json")
    assert done.stdout.endswith("saved saved.json\n    but not glow: lower-case digits\n")


@pytest.mark.parametrize("path, cause", [
    ("model.json", "--save: model.json"), ("nowhere/saved.json", "no such folder"),
    ("saved", "end it in .json"), ("./", "not a file")])
def test_a_bad_place_to_save_is_refused_before_anything_is_sent(tmp_path, path, cause):
    board = OtherFirmware()
    done = board.probe(tmp_path, "--save", path)
    assert done.returncode == 2 and cause in done.stderr and board.received == []
