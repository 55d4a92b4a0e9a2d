"""A file that is not Unicode is read as Windows-1252, and says so where that may matter."""
import pytest

PANEL = '{"width": 1024, "height": 768,\n "name": "%s"}'


def test_a_name_from_another_code_page_is_shown_as_it_was_read(dvemu, tmp_path):
    (tmp_path / "panel.json").write_bytes((PANEL % "Панель").encode("cp1251"))
    misread = "Панель".encode("cp1251").decode("cp1252")
    warning = dvemu("show", "--panel", "panel.json").stderr
    assert "panel.json:2: the file is not Unicode" in warning and f'"{misread}"' in warning


def test_a_file_that_is_not_found_under_its_guessed_name_says_why(dvemu, tmp_path):
    (tmp_path / "łódź.json").write_text(PANEL % "A")
    (tmp_path / "rig.json").write_bytes('{"panel": "łódź.json"}'.encode("cp1250"))
    assert "save it as UTF-8" in dvemu("check", "rig.json", status=2).stderr


@pytest.mark.parametrize("text, encoding", [
    (PANEL % "Панель", "utf-8"), (PANEL % "Панель", "utf-16"),
    ('// "Панель"\n' + PANEL % "A", "cp1251"),
    ('{"comment": "Панель", "width": 1024, "height": 768}', "cp1251"),
])
def test_nothing_is_said_where_no_name_was_guessed(dvemu, tmp_path, text, encoding):
    (tmp_path / "panel.json").write_bytes(text.encode(encoding))
    assert dvemu("show", "--panel", "panel.json").stderr == ""


def test_scenarios_and_imports_say_so_too(dvemu, tmp_path):
    scenario = '{"name": "Меню", "steps": [{"wait": "1s"}]}'
    (tmp_path / "a.json").write_bytes(scenario.encode("cp1251"))
    (tmp_path / "panel.json").write_bytes((PANEL % "Панель").encode("cp1251"))
    assert "a.json:1: the file is not Unicode" in dvemu("test", "a.json").stdout
    assert "panel.json:2: the file is not Unicode" in dvemu("import", "panel.json").stderr
