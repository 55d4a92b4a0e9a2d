"""dvemu import on what programs write, the merging of files, and the catalogue's search."""

import csv
import json
import re
import shutil
import subprocess

import pytest

# The VESA timing for 1024x768 at 60 Hz.
XGA = {"clock_mhz": 65, "htotal": 1344, "vtotal": 806}
TIMING = """clock-frequency = <65000000>; hactive = <1024>; vactive = <768>;
    hfront-porch = <24>; hsync-len = <136>; hback-porch = <160>;
    vfront-porch = <3>; vsync-len = <6>; vback-porch = <29>;"""
SVGA = TIMING.replace("1024", "800").replace("768", "600")
LVDS8 = {"link": "lvds", "bits": 8}


def figures(panel):
    return {key: value for key, value in panel.items()
            if key not in ("version", "name", "source", "note")}


def xga(**more):
    return {"width": 1024, "height": 768, "timing": XGA, **more}


TREES = {
    "conditions": (f"""
#define SIZE 2
#define PICK(n) (SIZE == n)
#if 0
#  if 1
#    error never
#  endif
#elif PICK(1) || defined(SMALL)
/ {{ p {{ panel-timing {{ {SVGA} }}; }}; }};
#elif PICK(2) && !defined SMALL
/ {{ p {{ panel-timing {{ {TIMING} }}; }}; }};
#else
/ {{ p {{ panel-timing {{ {SVGA} }}; }}; }};
#endif""", xga()),
    "macros": (f"""
#define MHZ(n) ((n) * 1000 * \\
                1000)
#define W_XGA 1024
#define WIDTH(kind) W_ ## kind
/ {{ #address-cells = <1>; p {{ t: panel-timing {{ {SVGA} }}; }}; }};
&t {{ clock-frequency = <MHZ(60 + 5)>; /* }} */
      hactive = <WIDTH(XGA)>; vactive = <(3 << 8)>; }};""", xga()),
    "overrides": (f"""
/ {{ a: first {{ panel-timing {{ {SVGA} }}; }};
     b: c: second {{ status = "disabled"; compatible = "panel-lvds"; data-mapping = "vesa-24";
                    data-mirror; panel-timing {{ {TIMING} }}; }};
     d: third {{ panel-timing {{ {SVGA} }}; }}; }};
/delete-node/ &a;
&c {{ status = "okay"; /delete-property/ data-mirror; }};
&{{/second}} {{ data-mapping = "jeida-24"; }};
/ {{ third {{ status = "disabled"; }}; }};""", xga(**LVDS8, mapping="jeida")),
    "native-mode": (f"""
/ {{ lcd {{ bus-format = <0x1011>; display-timings {{ native-mode = <&big>;
     small {{ {SVGA} }}; big: large {{ {TIMING} }}; }}; }}; }};""", xga(**LVDS8, mapping="vesa")),
    "bridge": (f"""
/ {{ ldb {{ fsl,dual-channel; lvds-channel@0 {{ fsl,data-width = <24>; fsl,data-mapping = "jeida";
             port {{ out: endpoint {{ }}; }}; }}; }};
     p {{ panel-timing {{ {TIMING} }};
          port {{ endpoint {{ remote-endpoint = <&out>; }}; }}; }}; }};""",
               xga(**LVDS8, mapping="jeida", channels=2)),
    "include": (f"""
#include "common.dtsi"
&shared {{ panel-timing {{ {TIMING} }}; }};""", xga(link="lvds", bits=6, mapping="jeida")),
}


@pytest.mark.parametrize("name", TREES)
def test_a_device_tree_reads_as_cpp_and_dtc_build_it(dvemu, tmp_path, name):
    source, right = TREES[name]
    (tmp_path / "common.dtsi").write_text('/ { shared: p { data-mapping = "jeida-18"; }; };\n')
    (tmp_path / "board.dts").write_text("/dts-v1/;" + source + "\n")
    assert figures(dvemu.json("import", "board.dts")) == right
    if not shutil.which("dtc"):
        pytest.skip("dtc is not installed")
    subprocess.run("cpp -nostdinc -undef -x assembler-with-cpp board.dts | dtc -q -o board.dtb && "
                   "dtc -q -o again.dts board.dtb", shell=True, check=True, cwd=tmp_path)
    assert figures(dvemu.json("import", "board.dtb")) == right
    assert figures(dvemu.json("show", "--panel", "again.dts")["panel"]) == right
    (tmp_path / "cut.dtb").write_bytes((tmp_path / "board.dtb").read_bytes()[:90])
    assert "damaged or cut off" in dvemu("import", "cut.dtb", status=2).stderr


def test_an_unknown_macro_does_not_hide_the_override_after_it(dvemu):
    tree = """#include "absent.h"
        / { lcd: panel { compatible = "panel-lvds"; data-mapping = "vesa-24";
            panel-timing { clock-frequency = <40000000>; hactive = <800>; vactive = <600>; }; }; };
        BOARD_PINS(&gpio, 3)
        &lcd { data-mapping = "jeida-24"; };"""
    assert dvemu.json("import", "-", input=tree)["mapping"] == "jeida"


def test_a_figure_names_the_included_file_that_it_came_from(dvemu, tmp_path):
    (tmp_path / "panel.dtsi").write_text(f"\n\n/ {{ p {{ panel-timing {{\n{TIMING} }}; }}; }};")
    (tmp_path / "board.dts").write_text('#include "panel.dtsi"\n/ { };')
    assert re.search(r"width +1024 pixels +panel.dtsi:4: ", dvemu("import", "board.dts").stdout)
    (tmp_path / "panel.dtsi").unlink()
    assert "panel.dtsi, which was not found" in dvemu("import", "board.dts", status=2).stderr


@pytest.mark.parametrize("text", [
    "LVDS-1 connected\n  800x600 (0x47) 40.000MHz *current\n"
    "    h: width 800 start 840 end 968 total 1056\n    v: height 600 start 601 end 605 total 628\n"
    "  1024x768 (0x48) 65.000MHz -HSync +preferred\n"
    "    h: width 1024 start 1048 end 1184 total 1344\n"
    "    v: height 768 start 771 end 777 total 806\n",
    "  DTD 1:  1024x768  60.004 Hz  4:3  48.363 kHz  65.000000 MHz\n"
    "    Hfront 24 Hsync 136 Hback 160 Hpol N\n    Vfront 3 Vsync 6 Vback 29 Vpol N\n",
    "Detailed mode: Clock 65.000 MHz, 304 mm x 228 mm\n  1024 1048 1184 1344 hborder 0\n"
    "   768  771  777  806 vborder 0\n",
    "#dpi_timings=800 0 40 128 88 600 0 1 4 23 0 0 0 60 0 40000000 1\n"
    "dpi_timings=1024 0 24 136 160 768 0 3 6 29 0 0 0 60 0 65000000 1\n",
    'Section "Monitor"\n Modeline "a" 40 800 840 968 1056 600 601 605 628\n'
    ' Modeline "b" 65 1024 1048 1184 1344 768 771 777 806\n'
    ' Option "PreferredMode" "b"\nEndSection\n',
    "Modeline xga 65 1024 1048 1184 1344 768 771 777 806".replace(" ", "\N{NO-BREAK SPACE}"),
], ids=["xrandr", "edid-decode", "old-edid-decode", "pi", "xorg", "from-a-web-page"])
def test_a_printed_mode(dvemu, text):
    assert figures(dvemu.json("import", "-", input=text, encoding="utf-8")) == xga()


def edid_of_xga(dvemu, tmp_path):
    dvemu("edid", "--panel", "generic-1024x768", "--port", "vga", "-o", "xga.bin")
    return bytearray((tmp_path / "xga.bin").read_bytes()[:128])


def test_a_registry_export_reads_like_its_edid(dvemu, tmp_path):
    edid = edid_of_xga(dvemu, tmp_path)
    rows = ",\\\r\n  ".join(edid[at:at + 25].hex(",") for at in range(0, 128, 25))
    (tmp_path / "a.reg").write_bytes(
        f'Windows Registry Editor Version 5.00\r\n\r\n[KEY]\r\n'
        f'"EDID"=hex:{rows}\r\n'.encode("utf-16"))
    (tmp_path / "query.txt").write_text(f"KEY\n    EDID    REG_BINARY    {edid.hex().upper()}\n")
    panel = dvemu.json("import", "a.reg")
    assert panel["timing"].items() >= XGA.items()
    assert panel == dvemu.json("import", "query.txt") == dvemu.json("import", "xga.bin")


def test_an_edids_short_blanking_stays_with_the_panel(dvemu, tmp_path):
    edid = edid_of_xga(dvemu, tmp_path)
    edid[62] = 200  # The front porch: with 136 of sync, 16 more than the 320 of blanking.
    edid[127] = -sum(edid[:127]) % 256
    (tmp_path / "short.bin").write_bytes(edid)
    panel = dvemu.json("show", "--panel", "short.bin", "--set", "panel.supply=5")["panel"]
    assert panel["timing"]["short_blanking"] is True and "16 pixels shorter" in panel["note"]
    assert "short_blanking" not in dvemu.json("import", "xga.bin")["timing"]


def test_files_merge_and_a_disagreement_is_shown_and_not_taken(dvemu, tmp_path):
    (tmp_path / "a.txt").write_text("Supply voltage: 3.3 V\nInterface: LVDS, 1 ch\n")
    (tmp_path / "b.txt").write_text("\nSupply voltage: 5 V\nColours: 16.7M\n")
    (tmp_path / "mode").write_text("65.0 1024 1048 1184 1344 768 771 777 806")
    report = dvemu("import", "a.txt", "b.txt", "mode", "-o", "panel.json").stdout
    disputed, unknown = report.split("Not taken")[1].split("Still unknown")
    assert "a.txt:1: Supply voltage: 3.3 V" in disputed
    assert "b.txt:2: Supply voltage: 5 V" in disputed
    assert "mapping\n      See the LVDS data format" in unknown
    assert figures(json.loads((tmp_path / "panel.json").read_text())) == xga(**LVDS8, channels=1)
    assert "3.3 V in a.txt:1" in dvemu("import", "a.txt", "b.txt", "--json").stderr


def test_a_panel_file_can_be_built_up_a_file_at_a_time(dvemu, tmp_path):
    (tmp_path / "pins.csv").write_text("Pin,Name\n1,VSS\n2,VDD\n8,RXIN0N\n")
    assert "until it has a width and height" in dvemu("import", "pins.csv", "-o", "p.json").stdout
    refusal = dvemu("show", "--panel", "pins.csv", status=2).stderr
    assert "does not settle the panel's size" in refusal
    dvemu("import", "p.json", "G101ICE-L01", "-o", "p.json")
    panel = dvemu.json("show", "--panel", "p.json", "--set", "panel.connector=X-30")["panel"]
    assert panel["pinout"] == {"1": "VSS", "2": "VDD", "8": "RXIN0N"}
    assert (panel["width"], panel["connector"]) == (1280, "X-30")


def test_a_panel_files_option_pins_are_kept(dvemu):
    options = {"4": {"low": "vesa", "high": "jeida"}}
    panel = {"width": 1024, "height": 768, "pinout": {"4": "SEL"}, "options": options}
    assert dvemu.json("import", "-", input=json.dumps(panel))["options"] == options


def test_nothing_is_lost_to_a_slip(dvemu, tmp_path):
    (tmp_path / "sheet.txt").write_text("Resolution: 800x600")
    (tmp_path / "panel.json").write_text("old")
    refusal = dvemu("import", "sheet.txt", "-o", "./sheet.txt", status=2).stderr
    assert "one of the files to read" in refusal
    dvemu("import", "sheet.txt", "absent.txt", "-o", "panel.json", status=2)
    assert (tmp_path / "sheet.txt").read_text() == "Resolution: 800x600"
    assert (tmp_path / "panel.json").read_text() == "old"
    assert "did you mean 'Innolux G101ICE-L01'" in dvemu("import", "G101ICE-L10", status=2).stderr


@pytest.mark.parametrize("contents, message", [
    (b"\x89PNG\r\n\x1a\n", "PNG picture"),
    (b"PK\x03\x04", "office document"),
    (b"<!doctype html><html>", "web page's source"),
    (b"[lcd0_para]\nlcd_dclk_freq = 51\n", "Allwinner"),
    (b"Screen 0: minimum 8 x 8, current 800 x 600\n", "xrandr --verbose"),
    (b"Windows Registry Editor Version 5.00\n", "holds no EDID"),
    (b"hdmi_timings=1024 0 24\n", "file:1: hdmi_timings"),
    (b'/ { panel { compatible = "acme,q7"; }; };', "does not have 'acme q7'"),
    (b"12 eggs, or compatible\n2 litres of milk\n", "no figure of a panel"),
])
def test_a_refusal_fits_the_file(dvemu, tmp_path, contents, message):
    (tmp_path / "file").write_bytes(contents)
    for command in (["import"], ["show", "--panel"]):
        refusal = dvemu(*command, "file", status=2).stderr
        assert message in refusal and "modeline" not in refusal


def test_the_catalogue_can_be_searched(dvemu):
    everything = dvemu.json("list", "panels")

    def found(*words):
        return dvemu.json("list", "panels", *words)

    assert [panel["name"] for panel in found("g101ice")] == ["Innolux G101ICE-L01"]
    wanted = [panel for panel in everything if panel["name"].startswith("AUO")
              and (panel["width"], panel["height"], panel.get("link")) == (1920, 1080, "lvds")]
    assert wanted and found("auo", "--size", "1920x1080", "--link", "LVDS") == wanted
    assert found("AUO", "1920x1080", "lvds") == wanted
    assert "'Innolux G101ICE-L01'" in dvemu("list", "panels", "G101ICE-L10").stderr
    assert "1024x768" in dvemu("list", "panels", "--size", "15", status=2).stderr
    dvemu("list", "boards", "hsp", status=2)


def test_the_panels_that_linux_binds_with_two_ports_have_two_channels(dvemu):
    dual = {panel["name"].split()[1] for panel in dvemu.json("list", "panels")
            if "Linux" in panel["source"] and panel.get("channels") == 2}
    assert dual == set("G133HAN01 G156HAN04 G185HAN01 G190EAN01 TX26D202VM0BWA LCD185-101CT "
                       "MF-103HIEB0GA0 NL192108AC18-02D T215HVN01 G156HCE-L01".split())


@pytest.mark.parametrize("name, width", [
    ("LQ121S1DG11/41", 800), ("Sharp LQ121S1DG11/41", 800), ("CHI MEI N154I4-L01", 1280),
    ("Samsung LTA320W2-L01 / LTA230W1-L02", 1366),
    ("NEC NL12876BC26-21 / Samsung LTM170W1-L01", 1280),
    ("AU Optronics P645HW03 V0 (1920x1080)", 1920), ("AUO T215HVN01.0 (Tested)", 1920),
    ("Samsung LTA700HH-LH1 (2nd trial testing)", 1920), ("Innolux M280DGJ-L30*", 3840),
    ("AU Optronics M190PW01 ⁽¹⁾", 1440),
])
def test_a_panel_is_found_as_a_manual_spells_it(dvemu, name, width):
    assert dvemu.json("show", "--panel", name)["panel"]["width"] == width


def test_a_missing_file_is_not_taken_for_the_panel_that_it_is_named_after(dvemu):
    for path in ("panels/G101ICE-L01", "G101ICE-L01.json", "G101ICE-L01 (1).json"):
        assert "No such file" in dvemu("show", "--panel", path, status=2).stderr


def test_other_peoples_files_read_as_their_index_says(dvemu, outside):
    folder = outside / "panel-files"
    rows = list(csv.DictReader((folder / "index.tsv").read_text().splitlines(), delimiter="\t"))
    assert len(rows) > 20
    for row in rows:
        if (row["also"] or "").startswith("Refused"):
            assert "modeline" not in dvemu("import", folder / row["file"], status=2).stderr
            continue
        panel = dvemu.json("import", folder / row["file"])
        for key in ("width", "height", "clock_mhz", "htotal", "vtotal"):
            value = {**panel, **panel.get("timing", {})}.get(key)
            typical = value[1] if isinstance(value, list) else value
            if row[key] != "-" or "catalogue" not in row["also"]:
                assert typical == (None if row[key] == "-" else float(row[key])), (row["file"], key)
