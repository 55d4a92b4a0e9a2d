"""`dvemu bench` reports what ran. How fast that was is for `make bench` to say."""

import resource

import pytest

NEUTRAL = ["--set", "settings.colour_temperature=6500K"]


def processor_ms_of_children():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (usage.ru_utime + usage.ru_stime)


def test_the_stages_account_for_the_time_that_the_kernel_charged(dvemu):
    """The timed frames are two thirds of those drawn, and starting up costs something too."""
    before = processor_ms_of_children()
    result = dvemu.json("bench", "--panel", "generic-800x480", "--frames", 60, "--threads", 2,
                        "--input", "hdmi1=pattern:moving@1080p60")
    charged = processor_ms_of_children() - before
    assert (result["width"], result["height"], result["bits"]) == (800, 480, 8)
    assert (result["frames"], result["threads"]) == (60, 2)
    assert {"decode", "scale", "gamma", "dither", "pack", "unpack"} <= set(result["stages_ms"])
    assert charged / 5 < 60 * sum(result["stages_ms"].values()) < charged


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
