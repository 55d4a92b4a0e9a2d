"""The Python package as its users meet it: installed by pip, and loaded by pytest on its own."""
import os
import pathlib
import shutil
import subprocess
import sys
import textwrap
import tomllib

import pytest
from PIL import Image

from served import DVEMU, PATIENCE, ROOT, eventually, run

PACKAGE = ROOT / "emu/python"
ENV = {**{name: value for name, value in os.environ.items()
          if not name.startswith(("PIP_", "PYTEST_", "PYTHON"))},
       "DVEMU": DVEMU, "PIP_CONFIG_FILE": os.devnull}
LITTER = shutil.ignore_patterns("__pycache__", "build", "*.egg-info", "dvemu-out", ".*_cache")


def call(*words, status=0, env=(), **options):
    done = subprocess.run(list(map(str, words)), env={**ENV, **dict(env)}, text=True,
                          capture_output=True, timeout=4 * PATIENCE, **options)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def pip_install(python, *words):
    call(python, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-cache-dir",
         "--ignore-installed", *words)


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A copy, since pip builds in the source."""
    folder = tmp_path_factory.mktemp("repository")
    shutil.copy(ROOT / "pyproject.toml", folder)
    shutil.copytree(PACKAGE, folder / "emu/python", ignore=LITTER)
    for words in ["init"], ["add", "."], ["commit", "-m", "The package"]:
        call("git", "-c", "user.name=test", "-c", "user.email=test@example.org", *words, cwd=folder,
             env={"GIT_CONFIG_GLOBAL": os.devnull})
    return folder


@pytest.fixture(scope="module")
def python(tmp_path_factory, repository):
    """A virtual environment, with the system's pip and pytest, and the package from a git URL."""
    folder = tmp_path_factory.mktemp("venv")
    call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", folder)
    pip_install(folder / "bin/python", f"git+file://{repository}")
    return folder / "bin/python"


@pytest.fixture
def suite(python, tmp_path):
    """Runs pytest in the test's folder, after writing tests/test_it.py if its text is given."""
    def run_suite(text, *words, **options):
        if text:
            (tmp_path / "tests").mkdir(exist_ok=True)
            (tmp_path / "tests/test_it.py").write_text(textwrap.dedent(text))
        return call(python, "-m", "pytest", "-p", "no:cacheprovider", *words, cwd=tmp_path,
                    **options)
    return run_suite


def processes_naming(folder):
    found = []
    for path in pathlib.Path("/proc").glob("[0-9]*/cmdline"):
        try:
            found += [path] * (bytes(folder) in path.read_bytes())
        except OSError:
            pass
    return found


@pytest.fixture
def scratch(tmp_path_factory):
    """For TMPDIR, where boards keep their sockets; a test's own folder has too long a name."""
    return tmp_path_factory.mktemp("t")


def test_pip_installs_it_from_its_own_folder_too(python, repository, tmp_path):
    pip_install(python, "--target", tmp_path, f"git+file://{repository}#subdirectory=emu/python")
    modules = {path.name for path in (PACKAGE / "dvemu").glob("*.py")}
    assert {path.name for path in (tmp_path / "dvemu").iterdir()} >= {"py.typed", *modules}
    assert sorted(path.name.split("-")[0] for path in tmp_path.iterdir()) == ["dvemu", "dvemu"]


def test_both_project_files_describe_this_version():
    top, own = (tomllib.loads((folder / "pyproject.toml").read_text())["project"]
                for folder in (ROOT, PACKAGE))
    assert top == own and run("--version").stdout.split() == ["dvemu", own["version"]]


def test_the_example_passes_under_xdist_and_leaves_nothing(suite, tmp_path, scratch):
    shutil.copytree(PACKAGE / "example", tmp_path / "example", ignore=LITTER)
    assert " 10 passed" in suite(None, "-n", "2", "example", env={"TMPDIR": str(scratch)})
    assert processes_naming(scratch) == [] and list(scratch.glob("dvemu-*")) == []
    assert not (tmp_path / "dvemu-out").exists()


def test_the_client(suite, tmp_path):
    shutil.copy(ROOT / "test/python/client_cases.py", tmp_path / "test_client.py")
    suite(None, "-W", "error::UserWarning")


def test_the_manuals_first_test_and_its_golden_image(suite, tmp_path):
    text = (ROOT / "docs/python.md").read_text().split("```python\n")[1].split("```")[0]
    assert "--dvemu-update" in suite(text, status=1)
    assert f"{tmp_path}/tests/menu.png" in suite(None, "--dvemu-update", "-n", "1", "-W", "error")
    assert Image.open(tmp_path / "tests/menu.png").size == (1024, 768)
    report = suite(text + '    board.press("down")\n    board.golden("menu.png")\n', status=1)
    assert "test_it.py:" + str(text.count("\n") + 2) in report and "pixels differ" in report
    difference = report.split("difference: ")[1].split()[0]
    assert pathlib.Path(difference).is_relative_to(tmp_path / "dvemu-out")
    assert Image.open(difference).size == (1024, 768)


def test_a_failed_test_shows_traffic_and_findings_and_keeps_the_picture(suite, tmp_path):
    report = suite("""
        import pytest, serial

        def test_miswired(dvemu):
            board = dvemu(panel="generic-640x480", jumpers={"SW4.4": "off"})
            with serial.Serial(board.port, 9600) as port:
                port.write(b"\\x81" b"4B\\r")
                board.expect({"settings.brightness": 76})

        def test_closed(dvemu):
            dvemu(board="dt-1920", panel="generic-800x600")
            with dvemu(panel="generic-1024x768") as board:
                assert board.send("contrast=7") == b""

        def test_misspelt(dvemu):
            dvemu(pannel="generic-640x480")

        def test_without_a_board():
            assert False
        """, "-n", "1", "--dvemu-out", "kept", status=1)
    for words in ["> 81 '4B'            set brightness to 75", "x 0D ", "[link-mapping]",
                  "HSP-1920v2 (board 2): serial traffic", "contrast = 7", "'panel'", " 4 failed"]:
        assert words in report
    assert "/dvemu/board.py" not in report and "/dvemu/server.py" not in report
    pictures = sorted((tmp_path / "kept").glob("*/board-*.png"))
    assert [Image.open(path).size for path in pictures] == [(800, 600), (1024, 768), (640, 480)]
    assert all(str(path) in report for path in pictures)


def test_a_fixture_of_the_same_name_in_a_conftest_wins(suite, tmp_path):
    (tmp_path / "conftest.py").write_text("import pytest\n@pytest.fixture\ndef dvemu(): return 5\n")
    assert "assert 5 == 6" in suite("def test_it(dvemu): assert dvemu == 6", status=1)


def test_no_board_outlives_a_killed_python_which_needs_no_pytest(python, scratch):
    script = ("import sys, dvemu; board = dvemu.Board(panel='generic-640x480'); "
              "print('pytest' in sys.modules, flush=True); input()")
    with subprocess.Popen([python, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          env={**ENV, "TMPDIR": str(scratch)}, cwd=scratch) as process:
        assert process.stdout.readline() == b"False\n" and processes_naming(scratch)
        process.kill()
    eventually(lambda: not processes_naming(scratch) and not any(scratch.iterdir()))
