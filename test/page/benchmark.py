#!/usr/bin/python3
"""Times a jumper click in the page: from the click until its picture is on the canvas."""
import pathlib
import statistics
import tempfile

from browser import Page, chromium

CLICKS = 41
RIGS = [("1080p, LVDS", "{}", "SW4.4"), ("4K, V-by-One", '{"board": "svx-4096"}', "SW4.2")]
CLICK = """
    const [name, done] = arguments, stage = document.getElementById('stage');
    const began = performance.now();
    new MutationObserver((_, observer) => {
        if (stage.ariaBusy === 'false') {
            observer.disconnect();
            done(performance.now() - began);
        }
    }).observe(stage, {attributes: true});
    document.getElementById(name).click();"""

with tempfile.TemporaryDirectory() as name, chromium() as driver:
    folder = pathlib.Path(name)
    page = Page(driver, folder)
    for title, rig, switch in RIGS:
        (folder / "rig.json").write_text(rig)
        page.visit().open(folder / "rig.json")
        times = [driver.execute_async_script(CLICK, switch) for _ in range(CLICKS)]
        print(f"{title}: median {statistics.median(times):.0f} ms,",
              f"least {min(times):.0f}, most {max(times):.0f}")
