"""Pictures and videos as people have them, through dvemu render and dvemu test."""
import io
import json
import os
import pathlib
import resource
import struct
import subprocess
import zlib

import numpy
import pytest
from PIL import Image, ImageOps

SMALL = ("--panel", "generic-640x480")


def picture(width=96, height=64):
    x, y = numpy.meshgrid(numpy.linspace(0, 255, width), numpy.linspace(0, 255, height))
    return Image.fromarray(numpy.dstack([x, y, 255 - x / 2]).astype(numpy.uint8))


def ffmpeg(*words):
    subprocess.run(["ffmpeg", "-v", "error", "-y", *map(str, words)], check=True)


@pytest.fixture
def sent(dvemu, tmp_path):
    """What the source sends, cut to the picture's size."""
    def render(source, size, **options):
        dvemu("render", *SMALL, "--input", f"hdmi1={source}@640x480p60", "--set",
              "inputs.hdmi1.fit=center", "--tap", "input", "-o", "sent.png", **options)
        left, top = (640 - size[0]) // 2, (480 - size[1]) // 2
        return numpy.asarray(Image.open(tmp_path / "sent.png").crop(
            (left, top, left + size[0], top + size[1])), int)
    return render


def distance(pixels, image):
    return abs(pixels - numpy.asarray(image.convert("RGB"), int)).max()


@pytest.mark.parametrize("name, mode, options", [
    ("plain.jpg", "RGB", {}), ("progressive.jpg", "RGB", {"progressive": True}),
    ("grey.jpg", "L", {}), ("inks.jpg", "CMYK", {}), ("really-jpeg.png", "RGB", {"format": "JPEG"}),
    ("really-png.mp4", "RGB", {"format": "PNG"}), ("palette.png", "P", {}), ("a.bmp", "RGB", {}),
    ("a.tiff", "RGB", {}), ("a.gif", "P", {}), ("Ünï cödé@2x.png", "RGB", {}),
])
def test_a_picture_reads_as_pillow_reads_it(sent, tmp_path, name, mode, options):
    picture().convert(mode).save(tmp_path / name, **options)
    assert distance(sent(name, (96, 64)), Image.open(tmp_path / name)) <= (mode == "CMYK")


@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_turns_a_jpeg_upright(sent, tmp_path, orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    picture().save(tmp_path / "a.jpg", exif=exif)
    upright = ImageOps.exif_transpose(Image.open(tmp_path / "a.jpg"))
    assert distance(sent("a.jpg", upright.size), upright) == 0


def test_transparency_shows_black(sent, tmp_path):
    Image.new("RGBA", (8, 8), (200, 100, 50, 51)).save(tmp_path / "a.png")
    assert sent("a.png", (8, 8))[0, 0].tolist() == [40, 20, 10]


def test_pngsuite_and_photographs(dvemu, sent, outside):
    files = [*outside.glob("png/*.png"), *outside.glob("photos/*.[pj][np]g")]
    assert len(files) > 100
    for path in files:
        if path.name.startswith("x"):
            dvemu("render", "--input", f"hdmi1={path}", "-o", "a.png", status=2)
            continue
        image = Image.open(path)
        size = (min(image.width, 640), min(image.height, 480))
        pixels = sent(path, size)
        # Pillow cannot reduce 16-bit grey, nor match a transparent colour at every depth.
        if image.mode == "I" or "transparency" in image.info and image.mode != "P":
            continue
        black = Image.new("RGBA", image.size, "black")
        black.alpha_composite(image.convert("RGBA"))
        left, top = (image.width - size[0]) // 2, (image.height - size[1]) // 2
        assert distance(pixels, black.crop((left, top, left + size[0], top + size[1]))) <= 2, path


def saved(kind):
    file = io.BytesIO()
    picture().save(file, kind)
    return file.getvalue()


def png_claiming(width, height):
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    whole = saved("PNG")
    return whole[:12] + header + struct.pack(">I", zlib.crc32(header)) + whole[33:]


def cap_memory():
    resource.setrlimit(resource.RLIMIT_DATA, (200 << 20, 200 << 20))


@pytest.mark.parametrize("contents, message", [
    (b"", "empty"), (b"not a picture at all", "any known kind"),
    (saved("PNG")[:-60], "cut short"), (saved("JPEG")[:-200], "cut short"),
    (png_claiming(100000, 1), "limit of 16384"), (png_claiming(16000, 16000), "67 million"),
    (b"YUV4MPEG2 W16000 H16000 F30:1\nFRAME\n", "35 million"),
    (b"YUV4MPEG2 W4 H4 F30:1\n", "no frames"), (b"YUV4MPEG2 W4 H4 F30:1\nFRAME\nab", "cut short"),
    (b"YUV4MPEG2 " + b"X" * 2000, "limit of 1024"),
    (b"ffconcat version 1.0\nfile other.png\n", "any known kind"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_bad_file_is_refused_with_its_cause(dvemu, tmp_path, contents, message):
    (tmp_path / "bad.png").write_bytes(contents)
    picture().save(tmp_path / "other.png")
    capped = "limit" in message or "million" in message
    sanitized = b"__asan_init" in pathlib.Path(dvemu).read_bytes()
    done = dvemu("render", "--input", "hdmi1=bad.png", "-o", "a.png", status=2,
                 preexec_fn=cap_memory if capped and not sanitized else None)
    assert "bad.png" in done.stderr and message in done.stderr


@pytest.mark.parametrize("given, message", [
    ("hdmi1=test-card", "pattern:test-card"), ("hdmi1=pattern:chequer", "checker"),
    ("hdmi1=pattern:red@fast", "fast"), ("hdmi9=pattern:red", "hdmi1"),
    ("hdmi1=/dev/null", "neither a file nor a pipe"), ("usb=.", "no MP4"),
])
def test_a_bad_input_option_says_what_to_write(dvemu, given, message):
    assert message in dvemu("render", "--input", given, "-o", "a.png", status=2).stderr


def test_a_video_without_ffmpeg_says_what_to_install(dvemu, tmp_path):
    picture().save(tmp_path / "a.bmp")
    done = dvemu("render", "--input", "hdmi1=a.bmp", "-o", "a.png", status=2, env={"PATH": "/none"})
    assert "Install the ffmpeg package" in done.stderr


@pytest.mark.parametrize("size, mode", [((1280, 720), "1280x720p60"), ((1280, 721), "640x480p60")])
def test_a_picture_is_sent_at_its_own_size_or_the_edids(dvemu, tmp_path, size, mode):
    picture(*size).save(tmp_path / "a.png")
    rig = json.loads(dvemu("show", *SMALL, "--input", "hdmi1=a.png", "--json").stdout)
    assert rig["inputs"]["hdmi1"]["mode"] == mode


def run_steps(dvemu, *steps, **keys):
    return dvemu.scenario(steps, panel=SMALL[1], **keys).stdout


def test_the_source_reads_the_edid_again_at_power_on(dvemu, tmp_path):
    switches = dvemu.json("advise", "--panel", "generic-1024x768")["jumpers"]
    run_steps(dvemu, {"jumpers": {"SW3": switches["SW3"]}}, {"wait": "settled"},
              {"capture": "before.png", "tap": "input"}, {"power": "cycle"}, {"wait": "settled"},
              {"capture": "after.png", "tap": "input"})
    assert Image.open(tmp_path / "before.png").size == (640, 480)
    assert Image.open(tmp_path / "after.png").size == (1024, 768)


@pytest.mark.parametrize("name, options", [
    ("a.y4m", "-pix_fmt yuv420p"), ("a.y4m", "-pix_fmt yuv411p"), ("a.y4m", "-pix_fmt yuvj444p"),
    ("a.y4m", "-pix_fmt yuv422p10le -strict -1"), ("a.y4m", "-pix_fmt yuv444p16le -strict -1"),
    ("a.mkv", "-c:v ffv1 -pix_fmt bgr0"), ("a.mp4", "-c:v mpeg4 -q:v 1"),
    ("a.mkv", "-c:v ffv1 -pix_fmt yuv420p10le"),
    ("a.mkv", "-c:v ffv1 -pix_fmt yuv444p -vf scale=out_color_matrix=bt709 -colorspace bt709"),
])
def test_a_video_has_the_colours_of_its_original(sent, tmp_path, name, options):
    # ffmpeg 5.1 itself writes these two wrongly at an odd width.
    even = name == "a.y4m" and ("411" in options or "p10" in options)
    original = picture(100 if even else 99, 65)
    original.save(tmp_path / "a.png")
    ffmpeg("-loop", 1, "-i", tmp_path / "a.png", "-frames:v", 3, *options.split(), tmp_path / name)
    assert abs(sent(name, original.size) - numpy.asarray(original)).mean() < 2.5


def counting_video(frames, rate=10):
    header = f"YUV4MPEG2 W16 H16 F{rate}:1 Cmono XCOLORRANGE=FULL\n".encode()
    return header + b"".join(b"FRAME\n" + bytes([n % 256]) * 256 for n in range(frames))


@pytest.mark.parametrize("name", ["a.y4m", "a.mkv"])
def test_frames_follow_virtual_time_and_loop(dvemu, tmp_path, name):
    (tmp_path / "a.y4m").write_bytes(counting_video(100))
    ffmpeg("-i", tmp_path / "a.y4m", "-c:v", "ffv1", tmp_path / "a.mkv")
    steps = [{"inputs": {"hdmi1": name + "@640x480p60"}}]
    for wait in ("4250ms", "1s", "24h", "6s"):
        steps += [{"wait": wait}, {"capture": f"{wait}.png", "tap": "input"}]
    run_steps(dvemu, *steps)
    assert [Image.open(tmp_path / f"{wait}.png").getpixel((320, 240))[1]
            for wait in ("4250ms", "1s", "24h", "6s")] == [42, 52, 52, 12]


def test_y4m_comes_through_a_pipe(sent):
    ours, theirs = os.pipe()
    os.write(theirs, counting_video(8))
    os.close(theirs)
    assert sent("/dev/stdin", (16, 16), stdin=ours)[0, 0].tolist() == [7, 7, 7]
    os.close(ours)


@pytest.mark.parametrize("name", ["a.y4m", "a.mkv"])
def test_a_video_that_breaks_gives_a_message_and_a_lost_signal(dvemu, tmp_path, name):
    (tmp_path / "a.y4m").write_bytes(counting_video(200))
    ffmpeg("-i", tmp_path / "a.y4m", "-c:v", "ffv1", tmp_path / "a.mkv")
    os.truncate(tmp_path / name, (tmp_path / name).stat().st_size * 2 // 3)
    shown = run_steps(dvemu, {"send": "B7", "reply": "B7 '280'"}, {"wait": "20s"},
                      {"send": "B7", "reply": "B7 '000'"}, inputs={"hdmi1": name})
    assert "hdmi1 has lost its signal" in shown and name in shown


def test_memory_stays_flat_however_long_a_video_plays(dvemu, tmp_path):
    ffmpeg("-f", "lavfi", "-i", "testsrc=s=320x240:r=25:d=20", "-pix_fmt", "yuv420p",
           tmp_path / "a.y4m")

    def peak(pictures):
        steps = [{"wait": "130ms"}, {"capture": "a.png", "region": [0, 0, 8, 8]}] * pictures
        (tmp_path / "a.json").write_text(json.dumps(
            {"panel": SMALL[1], "inputs": {"hdmi1": "a.y4m@480i60"}, "steps": steps}))
        environment = {**os.environ, "ASAN_OPTIONS": "quarantine_size_mb=0"}
        child = subprocess.Popen([dvemu, "test", tmp_path / "a.json"], env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        assert status == 0
        return usage.ru_maxrss

    assert peak(100) < peak(10) + 4000


def test_the_usb_stick_plays_its_first_mp4_on_failover(dvemu, tmp_path):
    (tmp_path / "stick").mkdir()
    (tmp_path / "stick/._a.mp4").write_text("what macOS leaves")
    for name, colour in (("b.MP4", "lime"), ("C.mp4", "red")):
        ffmpeg("-f", "lavfi", "-i", f"color={colour}:s=64x48:d=1", "-c:v", "mpeg4", "-f", "mp4",
               tmp_path / "stick" / name)
    run_steps(dvemu, {"inputs": {"hdmi1": "none"}}, {"wait": "15s"}, {"capture": "a.png"},
              inputs={"hdmi1": "pattern:blue", "usb": "stick"}, settings={"failover": "on"})
    red, green, blue = Image.open(tmp_path / "a.png").getpixel((320, 240))
    assert green > 230 and red < 10 and blue < 10
