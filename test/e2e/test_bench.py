"""`dvemu bench` reports what ran. How fast that was is for `make bench` to say."""

import pytest

SMALL = ["--panel", "generic-800x480", "--frames", 3]
NEUTRAL = ["--set", "settings.colour_temperature=6500K"]


def test_stages_add_up_to_the_frame(dvemu):
    result = dvemu.json("bench", *SMALL, "--threads", 2, "--input", "hdmi1=pattern:moving@720p60")
    assert (result["width"], result["height"], result["bits"]) == (800, 480, 8)
    assert (result["frames"], result["threads"]) == (3, 2)
    assert {"decode", "scale", "gamma", "dither", "pack", "unpack"} <= set(result["stages_ms"])
    assert sum(result["stages_ms"].values()) == pytest.approx(result["processor_ms"], abs=0.01)


def test_a_neutral_stage_is_not_listed(dvemu):
    lines = dvemu("bench", "--frames", 1, *NEUTRAL).stdout.splitlines()
    stages = {line.split()[0] for line in lines if line.endswith("%")}
    assert {"decode", "pack", "unpack"} <= stages
    assert not stages & {"scale", "gamma", "overdrive"}


@pytest.mark.parametrize("options, message", [
    (["--frames", "0"], "--frames"),
    (["--threads", "17"], "--threads"),
    (["--panel", "generic-1920x1080-edp"], "dvemu check"),
])
def test_what_cannot_be_timed_is_refused(dvemu, options, message):
    assert message in dvemu("bench", *options, status=2).stderr
