"""A video's matrix and range, whatever it is tagged with and however it is turned."""
import subprocess

import pytest
from PIL import Image

GREEN = (40, 200, 40)


def ffmpeg(folder, words):
    subprocess.run(["ffmpeg", "-v", "error", "-y", *words.split()], check=True, cwd=folder)


def flat_clip(folder, size, options):
    Image.new("RGB", size, GREEN).save(folder / "flat.png")
    ffmpeg(folder, f"-loop 1 -i flat.png -frames:v 3 {options}")


def assert_green(dvemu, name):
    dvemu("render", "--panel", "generic-640x480", "--input", f"hdmi1={name}@640x480p60",
          "--tap", "input", "-o", "seen.png")
    assert Image.open(dvemu.folder / "seen.png").getpixel((320, 240)) == pytest.approx(GREEN, abs=3)


@pytest.mark.parametrize("size, matrix", [((854, 480), "bt601"), ((480, 854), "bt709")])
def test_an_untagged_video_has_the_matrix_of_its_stored_height(dvemu, tmp_path, size, matrix):
    flat_clip(tmp_path, size, f"-vf scale=out_color_matrix={matrix} -pix_fmt yuv420p "
                              "-c:v mpeg4 -q:v 1 flat.mp4")
    ffmpeg(tmp_path, "-i flat.mp4 -c copy -metadata:s:v rotate=90 turned.mp4")
    assert_green(dvemu, "turned.mp4")
    upright = Image.open(tmp_path / "seen.png").getpixel((20, 240)) == (0, 0, 0)
    assert upright == (size[0] > size[1]), "the clip was not turned"


@pytest.mark.parametrize("layout", ["yuv420p", "yuv444p", "yuv440p", "yuv420p10le", "yuv444p10le",
                                    "yuv422p12le", "yuva420p"])
@pytest.mark.parametrize("levels", ["tv", "pc"])
def test_a_video_keeps_its_range(dvemu, tmp_path, layout, levels):
    flat_clip(tmp_path, (64, 48), f"-vf scale=out_range={levels},format={layout} "
                                  f"-color_range {levels} -c:v ffv1 flat.mkv")
    assert_green(dvemu, "flat.mkv")


@pytest.mark.parametrize("layout", ["yuvj420p", "yuvj422p", "yuvj444p"])
def test_motion_jpeg_is_full_range(dvemu, tmp_path, layout):
    flat_clip(tmp_path, (64, 48), f"-c:v mjpeg -q:v 1 -pix_fmt {layout} flat.avi")
    assert_green(dvemu, "flat.avi")
