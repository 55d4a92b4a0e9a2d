"""dvemu test, as a team uses it."""
import json
import os
import pty
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest
from PIL import Image
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

SMALL = {"panel": "generic-640x480", "inputs": {"hdmi1": "pattern:grey-steps"},
         "settings": {"colour_temperature": "6500K"}}
MARKUP = '<script>document.title="run"</script> & "quoted" ]]>'


@pytest.fixture
def suite(tmp_path):
    def write(file, *steps, **keys):
        path = tmp_path / "suite" / f"{file}.json"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps({**SMALL, **keys, "steps": steps}, indent=1))
        return path.parent
    return write


def nudge(path, *places, by=3):
    with Image.open(path) as image:
        for place in places:
            red, green, blue = image.getpixel(place)
            image.putpixel(place, (red + by, green, blue))
        image.save(path)


def last_line(done):
    return done.stdout.splitlines()[-1]


def test_a_missing_golden_fails_until_it_is_written_and_is_then_left_alone(dvemu, suite):
    golden = suite("a", {"golden": "new/a.png"}) / "new/a.png"
    assert "a.png is missing" in dvemu("test", "suite", status=1).stdout
    assert not golden.exists()
    assert "updated suite/new/a.png" in dvemu("test", "suite", "--update").stdout
    with Image.open(golden) as image:
        image.verify()
    Image.open(golden).convert("P", palette=Image.ADAPTIVE).save(golden)
    recoded = golden.read_bytes()
    assert "updated" not in dvemu("test", "suite", "--update").stdout
    assert golden.read_bytes() == recoded
    assert last_line(dvemu("test", "suite")) == "1 passed, 0 failed"


def test_one_changed_pixel_fails_with_its_place_and_three_pictures(dvemu, suite, tmp_path):
    suite("b", {"wait": "1s"})
    folder = suite("a", {"wait": "1s"}, {"golden": "a.png"})
    dvemu("test", "suite", "--update")
    nudge(folder / "a.png", (50, 12), by=1)
    done = dvemu("test", "suite", "--out", "out", status=1)
    for part in ("suite/a.json:", "steps[1]", "1 of 307200 pixels differs", "1x1 at (50, 12)",
                 "expected RGB 18 17 17, got 17 17 17"):
        assert part in done.stdout
    assert last_line(done) == "1 passed, 1 failed"
    pixels = {path.stem.split("-")[-1]: Image.open(path).getpixel((50, 12))
              for path in (tmp_path / "out").glob("*.png")}
    assert pixels == {"expected": (18, 17, 17), "actual": (17, 17, 17), "difference": (255, 0, 255)}
    dvemu("test", "suite", "--update", "--out", "out")
    assert not list((tmp_path / "out").glob("*.png"))


def test_a_ten_bit_tap_is_compared_at_ten_bits(dvemu, suite):
    def ramp(colour):
        suite("a", {"golden": "a.png", "tap": "input", "region": [colour, 0, 1, 1]},
              board="svx-4096", panel=None,
              inputs={"hdmi1": {"source": "pattern:ramps@1024x768p60", "bits": 10}})
    ramp(400)
    dvemu("test", "suite", "--update")
    ramp(401)
    assert "by up to 1 of 1023 codes" in dvemu("test", "suite", status=1).stdout


@pytest.mark.parametrize("keys, passes", [
    ({"tolerance": {"codes": 3}}, True),
    ({"tolerance": {"codes": 2}}, False),
    ({"tolerance": {"pixels": 2}}, True),
    ({"tolerance": {"pixels": 1}}, False),
    ({"tolerance": {"percent": 0.001}}, True),
    ({"ignore": [{"x": 10, "y": 10, "width": 1, "height": 1}, [300, 200, "1px", 1]]}, True),
    ({"ignore": [10, 10, 290, 191]}, False),
    ({"ignore": {"width": "50%"}}, True),
    ({"region": {"x": 11, "height": 200}}, True),
    ({"region": {"x": 11, "height": 201}}, False),
    ({"region": {"x": 100, "y": 100}, "ignore": [300, 200, 1, 1]}, True),
])
def test_leeway_is_exactly_what_was_asked_for(dvemu, suite, keys, passes):
    folder = suite("a", {"golden": "a.png"})
    dvemu("test", "suite", "--update")
    nudge(folder / "a.png", (10, 10), (300, 200))
    suite("a", {"golden": "a.png", **keys})
    done = dvemu("test", "suite", status=0 if passes else 1)
    assert passes or "differ" in done.stdout


def test_frames_are_stacked_and_follow_the_motion(dvemu, suite, tmp_path):
    suite("a", {"capture": "a.png", "frames": 3, "region": [0, 410, 640, 1]},
          inputs={"hdmi1": "pattern:moving"})
    dvemu("test", "suite")
    image = Image.open(tmp_path / "suite/a.png")
    assert image.size == (640, 3)
    lefts = [next(x for x in range(640)
                  if image.getpixel((x, y))[0] == 255 != image.getpixel((x - 1, y))[0])
             for y in range(3)]
    assert [(b - a) % 640 in (5, 6) for a, b in zip(lefts, lefts[1:])] == [True, True]


@pytest.mark.parametrize("document, message", [
    ({"steps": [{"goldn": "a.png"}]}, "golden"),
    ({"steps": [{"golden": "a.png", "tolerence": {}}]}, "tolerance"),
    ({"steps": [{"golden": "a.png", "tolerance": 2}]}, "names its unit"),
    ({"steps": [{"golden": "a.png", "region": [600, 0, 41, 1]}]}, "not a part of the 640x480"),
    ({"steps": [{"golden": "a.png", "frames": 100}]}, "smaller \"region\""),
    ({"steps": [{"golden": "bad.json"}]}, "ends in .png"),
    ({"stpes": []}, "steps"),
    ({"script": [{"wait": "1s"}]}, "script"),
    ({"steps": [], "bord": "hsp-1920"}, "board"),
    ({"steps": [], "matrix": {"mode": ["720p60"]}}, "write {mode}"),
    ({"steps": [], "matrix": {"board": []}}, "nothing to run"),
    ({"steps": [], "matrix": {key: list(range(11)) for key in "abc"}}, "limit of 1000"),
    ({"steps": [{"golden": "{bord}.png"}], "matrix": {"board": ["sp-1920"]}}, "in braces"),
    ({"steps": [{"send": "81 '4B'", "reply": "81 '4B4C'"}]}, "76"),
    (None, "bad.json:1"),
])
def test_a_bad_scenario_fails_and_the_others_run(dvemu, suite, document, message):
    folder = suite("good", {"wait": "1s"})
    (folder / "bad.json").write_text(json.dumps({**SMALL, **document}) if document else "{")
    done = dvemu("test", "suite", "--update", status=1)
    assert message in done.stdout
    assert last_line(done) == "1 passed, 1 failed"


@pytest.mark.parametrize("words", [
    (), ("nowhere",), ("empty",), ("suite", "--filter", "nothing"), ("suite", "--shard", "0/2"),
    ("suite", "--shard", "3/2"), ("suite", "--jobs", "0"), ("suite", "--junit", "suite/a.json/x"),
])
def test_a_run_that_cannot_do_its_job_exits_with_2(dvemu, suite, tmp_path, words):
    suite("a", {"wait": "1s"})
    (tmp_path / "empty").mkdir()
    (tmp_path / "empty/rig.json").write_text(json.dumps(SMALL))
    assert dvemu("test", *words, status=2).stderr


def test_a_matrix_runs_over_a_rig_that_it_extends(dvemu, tmp_path):
    folder = tmp_path / "suite"
    (folder / "rigs").mkdir(parents=True)
    (folder / "rigs/base.json").write_text(json.dumps({**SMALL, "inputs": {"dvi": "pattern:red"}}))
    (folder / "wide.json").write_text(json.dumps({"name": "wide", "width": 800, "height": 480}))
    (folder / "a.json").write_text(json.dumps({
        "extends": "rigs/base.json",
        "matrix": {"panel": ["generic-640x480", "wide.json"], "tap": ["input", "panel"]},
        "steps": [{"golden": "{panel}-{tap}.png", "tap": "{tap}"}]}))
    assert dvemu("test", "suite", "--list").stdout.splitlines() == [
        f"suite/a.json [panel={panel}, tap={tap}]"
        for panel in ("generic-640x480", "wide.json") for tap in ("input", "panel")]
    assert last_line(dvemu("test", "suite", "--update")) == "4 passed, 0 failed"
    assert Image.open(folder / "wide.json-panel.png").size == (800, 480)
    assert Image.open(folder / "generic-640x480-panel.png").getpixel((9, 9)) == (255, 0, 0)
    assert "unused" not in dvemu("test", "suite", "--filter", "WIDE*input").stdout


def test_update_refuses_two_pictures_for_one_file(dvemu, suite):
    suite("a", {"golden": "a.png"}, inputs={"hdmi1": "pattern:{colour}"},
          matrix=[{"colour": "red"}, {"colour": "blue"}])
    done = dvemu("test", "suite", "--update", status=1)
    assert "two steps want different pictures" in done.stdout


def test_prune_removes_unused_goldens_and_nothing_else(dvemu, suite):
    folder = suite("a", {"golden": "a.png"}, {"golden": "old.png"}, {"golden": "input@2x.png"})
    suite("b", {"golden": "b.png"})
    dvemu("test", "suite", "--update")
    suite("a", {"golden": "./a.png"}, inputs={"hdmi1": "input@2x.png@640x480p60"})
    Image.new("RGB", (4, 4)).save(folder / "holiday.png")
    done = dvemu("test", "suite", "--filter", "a.json")
    assert [line.split(":")[0] for line in done.stdout.splitlines() if "unused" in line] == [
        "unused suite/holiday.png", "unused suite/old.png"]
    dvemu("test", "suite", "--strict", status=1)
    (folder / "broken.json").write_text('{"steps": [{"golden": "old.png"}')
    dvemu("test", "suite", "--prune", status=1)
    assert (folder / "old.png").exists()
    (folder / "broken.json").unlink()
    dvemu("test", "suite", "--prune", "--strict", "--shard", "1/2")
    assert sorted(path.name for path in folder.glob("*.png")) == [
        "a.png", "b.png", "holiday.png", "input@2x.png"]


def test_jobs_and_shards_change_no_result(dvemu, suite):
    for number in range(7):
        suite(f"{number % 2}/{number}", {"expect": {"settings.brightness": 1}} if number == 3 else
              {"golden": f"{number}.png"}, inputs={"hdmi1": f"pattern:#0000{number}0"})
    dvemu("test", "suite", "--update", "--jobs", "4", status=1)
    whole = dvemu("test", "suite", "suite/1", "--jobs", "1", status=1).stdout
    assert dvemu("test", "suite", "--jobs", "5", status=1).stdout == whole
    shards = [dvemu("test", "suite", "--shard", f"{i}/3", status=None).stdout.splitlines()[:-1]
              for i in (1, 2, 3)]
    assert sorted(sum(shards, [])) == sorted(whole.splitlines()[:-1])


def test_a_terminal_gets_progress_and_no_controls_from_the_scenario(dvemu, suite):
    folder = suite("a", {"golden": "a.png"}, name="red\x1b[31m")
    ours, theirs = pty.openpty()
    subprocess.run([dvemu, "test", folder], stdout=theirs, env={"TERM": "xterm"})
    os.close(theirs)
    shown = b""
    while b"passed" not in shown:
        shown += os.read(ours, 65536)
    os.close(ours)
    assert b"] 1/1, 1 failed" in shown and b"\x1b[31m" not in shown


@pytest.fixture
def reported(dvemu, suite):
    folder = suite("a", {"send": "81 '?'"}, {"golden": "a.png"}, name=MARKUP + "\x01",
                   description=MARKUP)
    suite("<b>", {"wait": "1s"})
    dvemu("test", "suite", "--update")
    nudge(folder / "a.png", (50, 12))
    dvemu("test", "suite", "--junit", "new/junit.xml", "--html", "report.html", status=1)


def test_junit_is_well_formed_and_keeps_names_as_text(reported, tmp_path):
    tests = ElementTree.parse(tmp_path / "new/junit.xml").getroot().find("testsuite")
    assert (tests.get("tests"), tests.get("failures")) == ("2", "1")
    passed, failed = tests.findall("testcase")
    assert passed.get("name") == "suite/<b>.json" and passed.find("failure") is None
    assert failed.get("name") == MARKUP + "\\x01"
    assert "1x1 at (50, 12)" in failed.find("failure").get("message")
    assert "81 '?'" in failed.find("system-out").text


def test_the_html_report_works_in_a_browser(reported, tmp_path, chromedriver):
    shutil.rmtree(tmp_path / "suite")
    options = webdriver.ChromeOptions()
    for option in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage",
                   "--disable-background-networking", "--window-size=1200,900"):
        options.add_argument(option)
    service = Service(chromedriver)
    with webdriver.Chrome(service=service, options=options) as browser:
        def find(selector):
            return browser.find_element(By.CSS_SELECTOR, selector)

        def shown():
            return {image.get_attribute("alt"): image.rect["x"]
                    for image in browser.find_elements(By.TAG_NAME, "img")
                    if image.is_displayed() and image.get_property("naturalWidth") == 640}

        browser.get((tmp_path / "report.html").as_uri())
        assert browser.title == "dvemu test report"
        assert find("h1").text == "1 passed, 1 failed"
        assert find(".failed p").text == MARKUP
        assert "brightness" in find(".transcript").text
        assert list(shown()) == ["expected", "actual"] and shown()["expected"] < shown()["actual"]
        find("label[for^=slider]").click()
        assert shown()["expected"] == shown()["actual"]
        find("[type=range]").send_keys(Keys.ARROW_LEFT)
        assert "49%" in find(".actual img").value_of_css_property("clip-path")
        find("label[for^=difference]").click()
        assert list(shown()) == ["difference"]
        find("#search").send_keys("<b>")
        assert find(".passed").is_displayed() and not find(".failed").is_displayed()
