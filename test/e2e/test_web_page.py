"""The SVX-4096's browser page, over plain HTTP and in headless Chromium."""
import http.client
import io
import json
import os

import pytest
from PIL import Image
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from served import PATIENCE, eventually, serve

JSON = {"Content-Type": "application/json"}
DIM = json.dumps({"command": "brightness=1"})


@pytest.fixture
def board():
    with serve("--board", "svx-4096", "--panel", "generic-1920x1080", "--http", "0",
               "--input", "hdmi1=pattern:#2080c0@1280x720p60") as served:
        yield served


def fetch(board, path, body=None, **headers):
    connection = http.client.HTTPConnection(board.addresses["http"][0], timeout=PATIENCE)
    connection.request("POST" if body else "GET", path, body, {**JSON, **headers})
    response = connection.getresponse()
    return response.status, response.read()


def test_other_origins_and_foreign_hosts_are_refused(board):
    own = board.addresses["http"][0]
    assert own.startswith("127.0.0.1:")
    for headers in ({"Host": "example.org"}, {"Host": "localhost.example.org"},
                    {"Host": "192.0.2.1"}, {"Origin": "http://example.org"}, {"Origin": "null"},
                    {"Origin": "http://127.0.0.1:1"}, {"Sec-Fetch-Site": "cross-site"}):
        assert fetch(board, "/api/command", DIM, **headers)[0] == 403
        assert fetch(board, "/panel.png", **headers)[0] == 403
    assert fetch(board, "/api/command", DIM, **{"Content-Type": "text/plain"})[0] == 415
    assert board.step(get="settings.brightness") != 1
    assert fetch(board, "/api/command", DIM, Origin=f"http://{own}")[0] == 200
    assert board.step(get="settings.brightness") == 1


def test_bad_requests_change_nothing(board):
    with board.connect("http") as stuck:
        stuck.sendall(b"GET / HT")
        assert fetch(board, "/../README.md")[0] == 404
        assert fetch(board, "/api/command")[0] == 405
        assert fetch(board, "/api/command", "{}", **{"Content-Length": "99999999"})[0] == 413
        assert fetch(board, "/api/command", '{"command": "brightness=999"}')[0] == 400
        assert fetch(board, "/api/module", '{"dhcp": false, "dns": "x"}')[0] == 400
    assert json.loads(fetch(board, "/api/state")[1])["module"]["dhcp"] is True
    board.step(settings={"communication": "rs-232"})
    assert fetch(board, "/api/state")[0] == 503


def test_the_picture_follows_the_panel(board):
    def middle():
        picture = Image.open(io.BytesIO(fetch(board, "/panel.png")[1]))
        assert picture.size == (1280, 720)
        return picture.getpixel((640, 360))

    assert middle() == (0x20, 0x80, 0xC0)
    board.step(jumpers={"JB3": "2-3"})
    assert middle() == (0, 0, 0)


@pytest.fixture
def page(board, chromedriver):
    options = webdriver.ChromeOptions()
    for argument in ("--headless=new", "--no-sandbox", "--disable-gpu", "--window-size=1500,1500",
                     "--disable-dev-shm-usage", "--disable-background-networking",
                     "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"):
        options.add_argument(argument)
    with webdriver.Chrome(service=Service(chromedriver), options=options) as browser:
        browser.implicitly_wait(PATIENCE)
        browser.get(f"http://{board.addresses['http'][0]}/")
        yield browser


# The manual's list of functions, by their ids on the page.
FUNCTIONS = """module-firmware mac host_name dhcp ip_address subnet_mask gateway dns fan1 fan2
    fan1_limit fan2_limit light light_limit power1 power2 power1_limit power2_limit internal
    external internal_limit external_limit monitor-fan1 monitor-fan2 monitor-internal
    monitor-external
    monitor-power1 monitor-power2 monitor-light brightness contrast saturation sharpness hue power
    backlight_on backlight pwm_frequency layout input input2 input3 input4 input-status mute volume
    audio_source colour_temperature red_gain green_gain blue_gain colour_effect gamma aspect
    orientation swap pip_size pip_h pip_v osd-status osd-on osd-off osd_h osd_v osd_timeout key-menu
    key-down key-up key-minus key-plus bios width height line-rate refresh-rate reset reset_all"""


def test_the_page_in_a_browser(board, page):
    def find(name):
        return page.find_element(By.ID, name)

    def type_into(name, text):
        find(name).send_keys(Keys.CONTROL + "a" + Keys.NULL, text, Keys.ENTER)

    assert find("width").text == "1280" and find("line-rate").text == "45.0 kHz"
    present = page.execute_script("return [...document.querySelectorAll('[id]')].map(e => e.id)")
    assert set(FUNCTIONS.split()) - set(present) == set()
    eventually(lambda: find("picture").get_property("naturalWidth") == 1280)
    if "DVEMU_SCREENSHOT" in os.environ:
        page.save_screenshot(os.environ["DVEMU_SCREENSHOT"])

    find("brightness").send_keys(Keys.END)
    eventually(lambda: board.step(get="settings.brightness") == 100)
    find("pwm_frequency").send_keys(Keys.RIGHT)
    eventually(lambda: board.step(get="settings.pwm_frequency") == 180)
    Select(find("aspect")).select_by_value("4:3")
    eventually(lambda: board.step(get="settings.aspect") == "4:3")
    offered = {name: [option.text for option in Select(find(name)).options]
               for name in ("gamma", "colour_temperature", "input")}
    assert sorted(offered["gamma"]) == ["1.8", "2.0", "2.2", "2.4", "Off"]
    assert sorted(offered["colour_temperature"]) == \
        sorted("3200K/5800K/6500K/7500K/9300K/sRGB/User".split("/"))
    assert len(offered["input"]) == 6 and "SDI" not in str(offered["input"])
    Select(find("gamma")).select_by_value("off")
    eventually(lambda: board.step(get="settings.gamma") == "off")
    find("key-menu").click()
    eventually(lambda: find("osd-status").text == "On")
    find("osd-off").click()
    eventually(lambda: not board.step(get="osd.visible"))
    find("reset").click()
    page.switch_to.alert.accept()
    eventually(lambda: find("brightness").get_property("value") != "100")

    board.step(sensors={"fan1_rpm": 900})
    find("fan1").click()
    eventually(lambda: find("monitor-fan1").text == "900 rpm, ALARM")
    type_into("fan1_limit", "800")
    eventually(lambda: find("monitor-fan1").text == "900 rpm, OK")

    markup = "<b id=bold>hall</b>"
    type_into("host_name", markup)
    eventually(lambda: markup in find("title").text)
    type_into("dns", markup)
    eventually(lambda: "192.168" in find("message").text)
    assert page.execute_script("return document.getElementById('bold')") is None
