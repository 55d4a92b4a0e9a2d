#!/usr/bin/python3
"""Times a jumper click in the page: from the click until its picture is on the canvas."""
import os
import pathlib
import statistics
import tempfile

from browser import Page, chromium

CLICKS = 21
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


def processor_ms(pid):
    """What a process and all below it have used. Other work on the machine hardly changes it."""
    process = pathlib.Path(f"/proc/{pid}")
    user, system = (process / "stat").read_text().rpartition(")")[2].split()[11:13]
    children = " ".join(each.read_text() for each in process.glob("task/*/children")).split()
    own = (int(user) + int(system)) * 1000 / os.sysconf("SC_CLK_TCK")
    return own + sum(map(processor_ms, children))


with tempfile.TemporaryDirectory() as name, chromium() as driver:
    folder = pathlib.Path(name)
    page = Page(driver, folder)
    for title, rig, switch in RIGS:
        (folder / "rig.json").write_text(rig)
        page.visit().open(folder / "rig.json")
        before = processor_ms(driver.service.process.pid)
        times = [driver.execute_async_script(CLICK, switch) for _ in range(CLICKS)]
        used = (processor_ms(driver.service.process.pid) - before) / CLICKS
        print(f"{title}: median {statistics.median(times):.0f} ms,",
              f"least {min(times):.0f}, most {max(times):.0f};",
              f"{used:.0f} ms of processor time in all of Chromium")
    print(f"load average {os.getloadavg()[0]:.1f}")
