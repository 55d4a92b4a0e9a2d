"""dvemu.html in Chromium, opened from the disk and worked as a user would."""
import base64
import contextlib
import io
import os
import pathlib

import numpy
from PIL import Image
from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

ROOT = pathlib.Path(__file__).resolve().parents[2]
PAGE = pathlib.Path(os.environ.get("DVEMU_PAGE", ROOT / "build/dvemu.html")).resolve()
PATIENCE = 120
DESKTOP, TABLET = (1440, 900), (768, 1024)


@contextlib.contextmanager
def chromium(chromedriver="/usr/bin/chromedriver"):
    options = webdriver.ChromeOptions()
    for argument in ("--headless=new", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                     "--disable-background-networking", "--host-resolver-rules="
                     "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"):
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(service=Service(chromedriver), options=options) as driver:
        driver.set_script_timeout(PATIENCE)
        yield driver


class Page:
    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads
        downloads.mkdir(exist_ok=True)
        driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                               {"behavior": "allow", "downloadPath": str(downloads)})
        self.resize(DESKTOP)

    def resize(self, size):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False})

    def visit(self, address=PAGE.as_uri()):
        self.driver.get("about:blank")
        self.driver.get(address)
        return self.settle()

    def until(self, condition):
        wait = WebDriverWait(self.driver, PATIENCE, 0.02, [StaleElementReferenceException])
        return wait.until(lambda _: condition())

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def settle(self):
        """Waits until the page shows the result of all that was asked of it."""
        self.until(lambda: not self.all("[aria-busy=true]"))
        return self

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        """An id, which may hold any character, or else a CSS selector."""
        return self.until(lambda: self.run("return document.getElementById(arguments[0]) ??"
                                           "document.querySelector(arguments[0])", selector))

    def text(self, selector):
        return self.find(selector).text

    def click(self, *selectors):
        for selector in selectors:
            element = self.find(selector)
            self.run("arguments[0].scrollIntoView({block: 'center'})", element)
            element.click()
            self.settle()

    def choose(self, selector, value):
        Select(self.find(selector)).select_by_value(value)
        self.settle()

    def type(self, selector, *keys):
        self.find(selector).send_keys(*keys)
        self.settle()

    def open(self, *files):
        self.type("chooser", "\n".join(map(str, files)))

    def drop(self, *files):
        for kind in ("dragEnter", "dragOver", "drop"):
            self.driver.execute_cdp_cmd("Input.dispatchDragEvent", {
                "type": kind, "x": 300, "y": 300,
                "data": {"items": [], "files": list(map(str, files)), "dragOperationsMask": 1}})
        self.settle()

    def paste(self, text):
        self.run("const clipboardData = new DataTransfer();"
                 "clipboardData.setData('text/plain', arguments[0]);"
                 "document.activeElement.dispatchEvent("
                 "    new ClipboardEvent('paste', {clipboardData, bubbles: true}))", text)
        self.settle()

    def download(self, selector):
        """Clicks, and gives the file that the browser then saves."""
        for old in self.downloads.iterdir():
            old.unlink()
        self.click(selector)
        return self.until(lambda: next(
            (file for file in self.downloads.iterdir()
             if file.suffix != ".crdownload" and not file.name.startswith(".")
             and file.stat().st_size), None))

    def picture(self):
        """The tap's pixels as a PNG, without the wait for a download."""
        url = self.run("return document.getElementById('picture').toDataURL()")
        return base64.b64decode(url.partition(",")[2])

    def verdict(self):
        return self.text("#verdict .badge").lower()

    def boards(self):
        return [(card.get_attribute("data-board"),
                 card.find_element(By.CLASS_NAME, "badge").text.lower())
                for card in self.all("[data-board]")]

    def value(self, selector):
        return self.find(selector).get_property("value")

    def notice(self):
        return self.until(lambda: self.text("notice"))

    def findings(self):
        return [item.get_attribute("data-code") for item in self.all("#findings [data-code]")]

    def screenshot(self, name):
        """For a person to look at."""
        folder = PAGE.parent / "page/screenshots"
        folder.mkdir(parents=True, exist_ok=True)
        self.driver.save_screenshot(str(folder / f"{name}.png"))


def pixels(png):
    """Of a 16-bit picture, the top 8 bits, which are those that the page shows."""
    return numpy.asarray(Image.open(io.BytesIO(png)).convert("RGB"))


def assert_as_native(page, dvemu, *rig, tap="glass"):
    """The page's picture, verdict and findings are the program's for that rig."""
    dvemu("render", *rig, "--tap", tap, "-o", "native.png")
    assert numpy.array_equal(pixels(page.picture()),
                             pixels((dvemu.folder / "native.png").read_bytes()))
    report = dvemu.json("check", *rig, status=None)
    assert page.verdict() == report["verdict"]
    assert page.findings() == [finding["code"] for finding in report["findings"]]
