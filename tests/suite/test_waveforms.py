# SPDX-License-Identifier: GPL-2.0-only
"""Waveform files: from a pasted table, through the driver, to the chip."""

import re
import shutil

import pytest

from support import (PANELS, TOP, add_firmware, epaperctl, full_lut, lut, noise, partial_lut,
                     recipe, waveform_file, wrong_pixels)

PANEL = "gdem0154e97lt"
ANY = (-128, 127)
LUT = full_lut()
FILE = waveform_file("ssd1675a", (0, ANY, LUT))
HEX = [f"0x{byte:02X}" for byte in LUT]
C_ARRAY = ("#include <stdint.h>\n/* 70 bytes, 25 °C */\nconst uint8_t LUT_DATA[70] PROGMEM = {\n"
           + ", ".join(HEX[:35]) + ", // VS 0~7 {黑}\n\t" + ",".join(HEX[35:]) + ",\n};\n")
PASTES = {
    "c": C_ARRAY.encode(),
    "crlf": C_ARRAY.replace("\n", "\r\n").encode(),
    "cr": C_ARRAY.replace("\n", "\r").encode(),
    "bom": C_ARRAY.encode("utf-8-sig"),
    "utf16": C_ARRAY.encode("utf-16"),
    "utf16be": ("\ufeff" + C_ARRAY).encode("utf-16-be"),
    "utf16-no-bom": C_ARRAY.encode("utf-16-le"),
    "gbk": C_ARRAY.encode("gbk"),
    "from-a-web-page": C_ARRAY.replace(" ", "\xa0").encode(),
    "python": f"    lut_1 = [  # full\n{', '.join(HEX)}\n]".encode(),
    "python-decimal": f"LUT = bytes({list(LUT)})".encode(),
    "python-binary": f"LUT = ({', '.join(map(bin, LUT))})".encode(),
    "without-braces": ", ".join(HEX).encode(),
    "bare": LUT.hex(" ").encode(),
    "bare-run": LUT.hex().upper().encode() + b"\n",
    "datasheet": " ".join(f"{byte:02X}h" for byte in LUT).encode(),
    "with-voltages": (LUT + bytes.fromhex("17410032110d")).hex(" ").encode(),
}
# Laid out as Pimoroni's inky.py is, with made-up tables
INKY = {"black": full_lut(100), "red": full_lut(101), "red_ht": full_lut(102),
        "yellow": lut(7, (0x90, 0x60, 0, 0xc0), (103, 103))[:28] + b"\xc0" + full_lut(103)[29:]}
LIBRARY = '''"""Inky's driver."""
SIZES = {(400, 300): (400, 300, 0)}
def __init__(self, colour="black"):
    if colour not in ("red", "black", "yellow"):
        self.lut = "red_ht"
    """An example: [0b01001000, 0x10]  <-- Timings"""
    self._luts = {
''' + "".join(f'"{name}": [  # {name}\n{", ".join(map(bin, table))},\n],\n'
              for name, table in INKY.items()) + "}\nsend(0x32, self._luts[self.lut], 400 // 8)\n"


def groups(*phases):
    """An UltraChip's table with a group for each level and number of frames."""
    return b"".join(bytes([level << 6, frames, 0, 0, 0, 1]) for level, frames in phases)


# Made-up tables for 0x20 to 0x24
DOWN, UP, RED = 1, 2, 3
WHITEN, BLACKEN = groups((DOWN, 60), (UP, 60)), groups((UP, 60), (DOWN, 60))
UC_FULL = [groups((0, 120)), WHITEN, WHITEN, BLACKEN, BLACKEN]
UC_PARTIAL = [groups((level, 25)) for level in (0, 0, UP, DOWN, 0)]
UC_GREY = [groups((0, 120)), *(groups((UP, n), (DOWN, 40), (UP, 40), (DOWN, n))
                               for n in (0, 9, 3, 30))]
UC_RED = [groups((0, 200)), groups((UP, 60), (RED, 200)), WHITEN, BLACKEN]
NAMES = ["lut_vcom", "lut_ww", "lut_bw", "lut_bb", "lut_wb"]
SEVERAL = {
    "c": "".join(f"const unsigned char {name}[42] PROGMEM =\r\n{{ // R2{at}H\r\n"
                 f"{', '.join(map(hex, table))},\r\n}};\r\n"
                 for at, (name, table) in enumerate(zip(NAMES, UC_FULL))),
    "python": "".join(f"    {name} = {list(table.ljust(42 + 2 * (name == NAMES[0]), bytes(1)))}\n"
                      for name, table in zip(NAMES, UC_FULL)),
    "with-a-border": "".join(f"{name} = {list(table)}\n"
                             for name, table in zip([*NAMES, "lut_bd"], [*UC_FULL, WHITEN])),
    "bare": "\n" + "\n \n".join(table.hex(" ", 6).replace(" ", "\n") for table in UC_FULL) + "\n\n",
}


def several(tables):
    return "\n\n".join(table.hex() for table in tables)


def convert(tmp_path, text, *options, panel=PANEL, check=True):
    (tmp_path / "table.txt").write_bytes(text)
    return epaperctl("waveform", "-p", panel, "-o", tmp_path / "out.bin", *options,
                     tmp_path / "table.txt", check=check, errors="replace")


@pytest.mark.parametrize("form", PASTES)
def test_pasted_table(tmp_path, form):
    assert convert(tmp_path, PASTES[form]).stderr == ""
    assert (tmp_path / "out.bin").read_bytes() == FILE


@pytest.mark.parametrize("text, options, message", [
    (LUT[:69].hex(), "", "has 69 bytes, but the ssd1675a takes 70, or 76"),
    ("00" * 5000, "", "has 5000 bytes"),
    ("", "", "holds no numbers"),
    (C_ARRAY[:200], "", "line 3: the list never closes"),
    (C_ARRAY * 2, "", "more follows the table"),
    ("{\n0x80, T1 }", "", "line 2: 'T1' is not a number"),
    ("{ 0x80, 010 }", "", "could be decimal or hex"),
    ("0x80 40", "", "could be decimal or hex"),
    ("{ 0x100 }", "", "more than a byte"),
    ("{ 0x0x10 }", "", "is not a number"),
    ("128 64", "", "put a decimal list in [ ]"),
    (" " * 300000, "", "over the limit of 256 KiB"),
    (LUT.hex(), "--registers vsh1=50", "VSH1 is outside the ssd1675a's range"),
    (LUT.hex(), "--registers volts=1", "has no 'volts'"),
    (LUT.hex(), "-p ssd1675a", "--registers vgh=HEX,vsh1=HEX,vsh2=HEX,vsl=HEX,dummy=HEX,gate=HEX"),
    (LUT.hex(), "-p ssd1675a --registers vgh=17,vsl=32 --registers vsh1=41,vsh2=0",
     "--registers dummy=HEX,gate=HEX\n"),
    (LUT.hex(), "--registers vsh1=07", "VSH1 is outside"),
    (LUT.hex(), "--table red", "is not that"),
    (LIBRARY, "", "are for its v1 boards"),
    (LIBRARY, "-p inky-what-v1-red --table yellow", "not for the inks of"),
    (LIBRARY, "-p inky-what-v1-red --table redder", "has no table 'redder'"),
    (LIBRARY.replace("red_ht", "x"), "-p inky-what-v1-red", "0.0.5 or later"),
    (LUT.hex(), "-p waveshare-7in5", "runs only the waveform stored in the panel"),
    (LUT.hex(), "--band 9:1", "--band takes MIN:MAX"),
    ("00" * 70, "", "lasts 0 ms"),
    (LUT.hex(), "--registers rate=3c", "has no register 'rate'"),
    (several(UC_FULL[:4]), "-p gdew042t2", "0x20 to 0x24, and this file has 4"),
    (SEVERAL["python"] * 3, "-p gdew042t2", "this file has 15; paste those of one waveform"),
    (several(UC_FULL), "-p gdew0102t4", "0x23 to 0x24, and this file has 5"),
    (several([*UC_FULL[:4], WHITEN[:-1]]), "-p gdew042t2", "0x24 has 11 bytes"),
    (several([*UC_FULL[:4], WHITEN * 4]), "-p gdew042t2", "48 bytes, but takes up to 42"),
    (several([UC_FULL[0] + b"\1\0", *UC_FULL[1:]]), "-p gdew042t2", "in its last two bytes"),
    (SEVERAL["c"].replace("0x78", "T1"), "-p gdew042t2", "line 3: 'T1' is not a number"),
    (several(UC_FULL), "-p uc8176", "--registers vgh=HEX,vsh1=HEX,vsl=HEX,rate=HEX\n"),
    (several(UC_RED), "-p gdew042z15", "vsh1=HEX,vsh2=HEX,"),
    (several(UC_FULL), "-p gdew042t2 --registers vsh1=3f", "VSH1 is outside the uc8176's range"),
    (several(UC_FULL), "-p gdew042t2 --grey", "do not end in four tones"),
    (several(UC_GREY), "-p gdew042t2 --registers tones=0113 --grey", "one table two tones"),
    (several(UC_GREY), "-p gdew042t2 --registers tones=1234 --grey", "as in tones=0123"),
    (several(UC_FULL), "-p gdey037t03", "runs only the waveform stored in the panel"),
], ids=lambda value: value[:20])
def test_wrong_table_keeps_the_old_file(tmp_path, text, options, message):
    (tmp_path / "out.bin").write_bytes(b"old")
    result = convert(tmp_path, text.encode(), *options.split(), check=False)
    assert result.returncode and message in result.stderr
    assert (tmp_path / "out.bin").read_bytes() == b"old"


@pytest.mark.parametrize("form", SEVERAL)
def test_an_ultrachips_tables(tmp_path, form):
    output = convert(tmp_path, SEVERAL[form].encode(), panel="waveshare-4in2").stdout
    assert (tmp_path / "out.bin").read_bytes() == waveform_file(
        "uc8176", (0, ANY, b"".join(table.ljust(60, b"\0") for table in UC_FULL)),
        drive="002b002b12003c00", version=2)
    assert ("table 4 to 0x23" if form == "bare" else "lut_bb to 0x23") in output
    assert "2.40 s\n  VGH 16.0 V, VSH1 11.0 V, VSH2 0.0 V, VSL -11.0 V, VCOM -1.000 V" in output


def ssd1683(*tables, size):
    """From each table's levels and frames, at 50 Hz and with its voltages."""
    return b"".join(
        b"".join(bytes([1, level << 6 | frames, 0, 0, 0, 1, 0]) for level, frames in table)
        .ljust(size, b"\0") for table in tables).ljust(224, b"\0").hex() + "020000221741a83230"


SSD1683_GREY = ssd1683([], *([(UP, n), (DOWN, 40), (UP, 40), (DOWN, n)] for n in (0, 3, 9, 30)),
                       size=42)
SSD1683_RED = ssd1683([], [(UP, 60), (RED, 60)], [(DOWN, 60), (UP, 60)], [(UP, 60), (DOWN, 60)],
                      size=56)
SSD1683_PARTIAL = ssd1683([], [], [(DOWN, 20)], [(UP, 20)], [], size=42)
ALL_THREE = {"full": several(UC_FULL), "partial": several(UC_PARTIAL), "grey": several(UC_GREY)}
RED_REGISTERS = "vgh=0,vsh1=2b,vsl=2b,vsh2=9,rate=3c"


@pytest.mark.parametrize("panel, tables, registers", [
    pytest.param("waveshare-2in9d", ALL_THREE, "", marks=pytest.mark.kasan),
    ("waveshare-1in02", {"partial": several(UC_PARTIAL[2:4])}, ""),
    ("waveshare-2in9bc", {"full": several(UC_RED)}, RED_REGISTERS),
    ("inky-what-v2-black", {"grey": SSD1683_GREY, "partial": SSD1683_PARTIAL}, ""),
    *(pytest.param(*case, marks=pytest.mark.boards) for case in (
        ("waveshare-2in7", ALL_THREE, ""), ("waveshare-4in2", ALL_THREE, ""),
        ("waveshare-7in5-v2-old", ALL_THREE, ""), ("waveshare-7in5-v2", ALL_THREE,
                                                   "vgh=17,vsh1=3f,vsl=3f,rate=6"),
        ("gdew0371w7", ALL_THREE, "vgh=7,vsh1=3f,vsl=3f,rate=4"),
        ("waveshare-7in5b-v2", {"full": several(UC_RED)}, "vgh=7,vsh1=3f,vsl=3f,vsh2=9,rate=6"),
        ("waveshare-4in2b-v2", {"full": SSD1683_RED}, ""),
        ("waveshare-5in79", {"grey": SSD1683_GREY}, "")))
], ids=lambda value: value if value in list(PANELS) else "")
def test_a_file_gives_a_panel_its_refreshes(vm, share, panel, tables, registers):
    for kind, text in tables.items():
        (share / kind).write_text(text)
    epaperctl("waveform", "-p", panel, "-o", add_firmware(share), "--registers", registers,
              *(f"--{kind}={share / kind}" for kind in tables))
    vm(f"{panel},waveform=w.bin", f"""{PANELS[panel].environment()}
        REFRESHES=$REFRESHES,{','.join(tables)} OWN_FULL={int("full" not in tables)} \
            UPDATES=12 panel_test -T random_updates_with_one_switch_on -T the_border_takes_each_ink
        """, "--emulate", f"blank_otp={int(tables is ALL_THREE and 'v2' not in panel)}")


@pytest.mark.parametrize("controller, table, drive", [
    ("ssd1675b", full_lut(groups=10) + bytes.fromhex("1541a8325511 0d"), "1541a83255110d00"),
    ("ssd1677", full_lut(groups=10) + bytes.fromhex("2222222222 1741a83230 0000"),
     "1741a83230000000"),
    ("ssd1680", bytes(60) + b"\x20" + bytes(83) + bytes.fromhex("222222222222000000 221741a83236"),
     "1741a83236000022"),
], ids=lambda value: str(value)[:8])
def test_trailers(tmp_path, controller, table, drive):
    convert(tmp_path, table.hex().encode(), panel=controller)
    size = {"ssd1675b": 100, "ssd1677": 105, "ssd1680": 153}[controller]
    assert (tmp_path / "out.bin").read_bytes() == waveform_file(
        controller, (0, ANY, table[:size]), drive=drive)


@pytest.mark.parametrize("panel, table, drive", [
    ("phat-v1-black", "black", "1741ac323c070400"), ("phat-v1-red", "red", "1741ac323c070400"),
    ("phat-v1-yellow", "yellow", "1707ac323c070400"),
    ("what-v1-black", "black", "1741ac323c070400"),
    ("what-v1-red", "red", "1730ac223c070400"), ("what-v1-red", "red_ht", "1730ac223c070400"),
    ("what-v1-yellow", "yellow", "1707ac323c070400")])
@pytest.mark.parametrize("text", [LIBRARY, LIBRARY.replace('"', "'").replace("\n", "\r\n")],
                         ids=["new", "old"])
def test_pimoronis_library(tmp_path, text, panel, table, drive):
    options = ["--table", table] * (table == "red_ht")
    output = convert(tmp_path, text.encode(), *options, panel=f"inky-{panel}").stdout
    assert (tmp_path / "out.bin").read_bytes() == waveform_file(
        "ssd1675a" if "phat" in panel else "ssd1619a", (0, ANY, INKY[table]), drive=drive)
    assert "vcom=3c,dummy=07,gate=04" in output
    assert (f"the table '{table}'" in output) != bool(options)
    assert "full refresh" in epaperctl("waveform", tmp_path / "out.bin").stdout


def test_the_inky_recipe_of_the_manual(vm, share):
    folder = share / ".virtualenvs/pimoroni/lib/python3.13/site-packages/inky"
    folder.mkdir(parents=True)
    (folder / "inky.py").write_text(LIBRARY)
    command = recipe("Documentation/waveforms.rst", "sudo epaperctl waveform -p inky")
    guest = vm("inky-what-v1-red,waveform=inky.bin", f"""{command.removeprefix("sudo ")}
        echo spi0.0 >/sys/bus/spi/drivers/epaper/bind; epaperctl clear""",
               "--emulate", "blank_otp=1")
    assert {"32" + INKY["red"].hex(), "0430ac22", "3a07", "3b04"} <= set(guest.commands())


def test_bands_and_description(tmp_path):
    tables = {"cold": full_lut(90), "warm": LUT, "part": lut(7, (0, 0x80, 0, 0), (20,))}
    for name, table in tables.items():
        (tmp_path / name).write_text(table.hex())
    epaperctl(*f"waveform -p {PANEL} -o out.bin --band=-20:9 --full cold --band 10:50 --full warm "
              "--partial part".split(), cwd=tmp_path)
    assert (tmp_path / "out.bin").read_bytes() == waveform_file(
        "ssd1675a", (0, (-20, 9), tables["cold"]), (0, (10, 50), LUT),
        (1, (10, 50), tables["part"]))

    result = epaperctl("waveform", "-p", PANEL, tmp_path / "out.bin")
    assert "Waveform 1: full refresh, -20 to 9 C, 3.59 s" in result.stdout
    assert "VGH 20.0 V, VSH1 15.0 V, VSH2 0.0 V, VSL -15.0 V, VCOM -2.050 V" in result.stdout
    assert re.search(r"0B +90 +1 +VSH1 +VSL +VSH1 +VSL +0\n", result.stdout)
    assert "LUT0 +0.00 LUT1 -5.98 LUT2 +0.00" in result.stdout
    assert re.findall(r"(\d) is out of DC balance by (\S+)", result.stderr) == [("3", "5.98")]


def test_format_version_1_still_opens():
    """This file is never written again: users have others like it."""
    result = epaperctl("waveform", TOP / "tests/suite/waveform-v1.bin")
    assert re.findall(r"Waveform \d: (\w+) refresh, (\S+) to (\d+) C", result.stdout) == [
        ("full", "-20", "9"), ("full", "10", "50"), ("partial", "10", "50")]


def test_format_version_2_still_opens():
    """Nor is this one."""
    output = epaperctl("waveform", TOP / "tests/suite/waveform-v2.bin").stdout
    assert re.findall(r"Waveform \d: (\w+) refresh", output) == ["full", "partial", "grey"]
    assert "White is LUT3, light grey LUT2, dark grey LUT1 and black LUT0" in output


@pytest.mark.kasan
def test_driver_runs_the_file_by_temperature(vm, share):
    tables = LUT, partial_lut(), full_lut(90)
    shutil.copy(TOP / "tests/suite/waveform-v1.bin", add_firmware(share))
    picture = noise((152, 152))
    picture.save(share / "picture.png")
    guest = vm(f"{PANEL},waveform=w.bin,thermal_zone=rig", """
        epaperctl get wear_interval
        epaperctl clear
        epaperctl testcard
        echo celsius=-5 >/sys/kernel/debug/rig/panel0/control; sleep 11
        epaperctl show picture.png""", "--emulate", "blank_otp=1")
    assert [c for c in guest.commands() if c[:2] == "32"] == ["32" + t.hex() for t in tables]
    assert {"2c52", "0317", "04410032", "3a11", "3b0d"} <= set(guest.commands())
    assert guest.output == "0\n" and wrong_pixels(guest.glass(), picture) == 0


@pytest.mark.kasan
def test_driver_refuses_wrong_files(vm, share):
    files = {
        "cut": (FILE[:100], "cut short: 100 bytes instead of 204"),
        "damaged": (FILE[:-1] + b"\1", "wrong checksum"),
        "empty": (b"", "cannot be loaded"),
        "future": (FILE[:8] + b"\3" + FILE[9:], "format version 3 is unknown"),
        "hot": (waveform_file("ssd1675a", (0, ANY, LUT), drive="1841003252110d00"),
                "VGH is outside"),
        "huge": (FILE + bytes(1 << 20), "1 to 10016 bytes"),
        "other": (waveform_file("ssd1675b", (0, ANY, LUT)), "made for the ssd1675b"),
        "text": (C_ARRAY.encode(), "not a waveform file"),
    }
    for name, (data, _) in files.items():
        (share / name).write_bytes(data)
    guest = vm(f"{PANEL},waveform=w.bin", """
        ! epaperctl doctor
        for file in *; do
            cp $file /lib/firmware/w.bin
            if echo spi0.0 2>/dev/null >/sys/bus/spi/drivers/epaper/bind; then exit 1; fi
        done
        ! epaperctl doctor""")
    reasons = re.findall(r"waveform file w.bin: (.*)", guest.log)
    assert len(reasons) == len(files) + 1 and guest.commands() == []
    for reason, (_, expected) in zip(reasons[1:], files.values()):
        assert expected in reason
    assert re.search("/lib/firmware/w.bin is missing.*not a waveform file", guest.output, re.S)
