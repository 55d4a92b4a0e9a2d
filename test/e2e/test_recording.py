"""What `serve --record` saves replays, wherever it is moved to."""
import json

from served import SMALL, run, serve


def test_a_recording_moves_with_its_pictures(tmp_path):
    project = tmp_path / "project"
    (project / "tests").mkdir(parents=True)
    (project / "tests-media").mkdir()
    for name in "tests-media/first.png", "tests/none.png":
        assert run("render", *SMALL, "-o", project / name).returncode == 0
    (project / "tests/none.png").rename(project / "tests/none")
    (project / "tests/mine").write_text('{"extends": "hsp-1920"}')
    with serve(*SMALL, "--board", "tests/mine", "--input", "dvi=tests-media/first.png", "--record",
               "tests/session.json", cwd=project) as board:
        board.step(inputs={"dvi": "tests/none"})
    moved = project.rename(tmp_path / "moved")
    saved = json.loads((moved / "tests/session.json").read_text())
    assert saved["board"] == "./mine"
    assert saved["inputs"]["dvi"]["source"] == "../tests-media/first.png"
    assert str(tmp_path) not in json.dumps(saved)
    done = run("test", moved)
    assert done.returncode == 0, done.stdout
