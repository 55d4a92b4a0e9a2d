"""The check of includes finds what it is there to find."""
import pathlib
import subprocess

import pytest

CHECK = pathlib.Path(__file__).resolve().parents[2] / ".ci" / "check-includes"


@pytest.mark.parametrize("files, complaint", [
    ({"core/spec/a.c": '"core/base/b.h"', "core/base/b.h": "<string.h>"}, None),
    ({"core/base/a.c": '"core/spec/b.h"'}, "comes later"),
    ({"io/json/a.c": '"io/host/file.h"'}, "comes later"),
    ({"video/base/a.c": "<pthread.h>"}, "the model has no"),
    ({"video/a.c": "<string.h>"}, "in no room"),
    ({"panel/a.c": '"../io/json/json.h"'}, "from the top of the tree"),
    ({"panel/a.c": '"panel/b.h"', "panel/b.c": '"panel/c.h"', "panel/c.h": '"panel/a.h"'},
     "circle"),
    ({}, "no source files"),
])
def test_an_include_that_runs_the_wrong_way_is_found(tmp_path, files, complaint):
    for name, included in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"#include {included}\n")
    result = subprocess.run([CHECK, tmp_path], capture_output=True, text=True)
    assert result.returncode == bool(complaint)
    assert (complaint or "") in result.stderr
