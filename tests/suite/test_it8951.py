# SPDX-License-Identifier: GPL-2.0-only
"""Sixteen greys behind an IT8951: its emulator, the driver, and what users do with it."""

import gzip
import re

import pytest
from PIL import Image, ImageFilter, ImageOps, ImageStat

from rig import glass
from support import INKS, IT8951, RIG, TOP, colours, noise, recipe, run, wrong_pixels
from test_desktop import HELPERS
from test_makers import TRACES, needs_traces

SIX, TEN = "waveshare-6in0", "waveshare-10in3"
# Small glass, whose rows end in the middle of a byte of the driver's planes
SMALL, SMALL_SIZE = ("--emulate", "width=324,height=243"), (324, 243)
SMALL_ENVIRONMENT = "export CHIP=it8951 REFRESHES=full,partial WIDTH_MM=54 ALWAYS_POWERED=1"


def frames(script):
    """From words: a code with its arguments after colons, or a raw frame after '=' or '!'."""
    lines = ["0 wait"]
    for word in script.split():
        code, *arguments = word.split(":")
        parts = [word[1:]] if word[0] in "=!" else [
            f"6000{code:0>4}", *(f"0000{argument:0>4}" for argument in arguments)]
        for part in parts:
            lines += ["0 wait"] * (word[0] != "!") + ["0 select 0", f"0 out {part}", "0 select 1"]
    return "\n".join(lines) + "\n"


READY = "11:20a:12 11:208:36e0 39:1:5f0 34:0:0:20:8:0"
GREYS = f"{READY} 21:120:0:0:4:1:1234 22"
DU, GC16, A2 = (f"34:0:0:4:1:{mode}" for mode in "124")


@pytest.mark.parametrize("settings, script, expected", [
    ("", f"{GREYS} {GC16} 21:120:0:0:4:1:f0f0 22 {DU} {A2} 3", ""),
    ("", "1 !60000302", "busy"), ("", "=600003", "command"), ("", "=70000001", "command"),
    ("", "99", "command"), ("", "=10000000", "command"), ("", "11:4 1", "command"),
    ("", "=60000011 =000000040001 1", ""),
    ("one_argument=1", "=60000011 =000000040001 1", "command"),
    ("", "39:2:5f0", "otp"), ("vcom=1530", READY, "voltage"),
    ("ignores_vcom=1", READY, "voltage"), ("stored_vcom=1520", "34:0:0:4:1:0", ""),
    ("needs_run=1", READY, "asleep"), ("needs_run=1", f"1 {READY}", ""),
    ("", f"{READY} 3 {GC16}", "asleep"),
    ("", f"{READY} 21:120:0:0:8:1:1234 22", "window"),
    ("", f"{READY} 21:120:0:0:4:1:1234:1234", "window"),
    ("", f"{READY} 21:120:2:0:4:1:1234 22", "window"), ("", f"{READY} 34:0:258:4:1:2", "window"),
    ("", f"{READY} 11:208:0 {GC16}", "window"), ("", f"{READY} 11:113a:4 {GC16}", "window"),
    ("", f"{GREYS} {DU}", "transition"),
    ("", f"{GREYS} {GC16} 21:120:0:0:4:1:0 22 {A2}", "transition"),
    ("", f"{READY} 34:0:0:4:1:6", "no-waveform"),
    ("few_modes=1", f"{READY} 34:0:0:4:1:3", "no-waveform"),
    ("no_0037=1", f"{READY} 37", "command"),
    ("early_hrdy=1", f"{READY} {GC16}", "overlap"), ("early_hrdy=1", GREYS, "overlap"),
    ("early_hrdy=1", f"{READY} 11:113a:4", "overlap"),
    ("early_hrdy=1", f"{READY} 3", "interrupted"), ("hz=25000000", "1", "clock"),
])
def test_the_emulators_rules(replay, settings, script, expected):
    assert replay(f"{SIX} {settings}", frames(script))[1] == set(expected.split())


def test_the_emulators_glass(replay):
    def row(settings, script):
        picture, _ = replay(f"{SIX} {settings}", frames(script))
        return [picture.getpixel((x, 0))[0] for x in (0, 1, 2, 3, 16)]
    assert row("", f"{GREYS} {GC16}") == [17, 34, 51, 68, 255]
    assert row("", f"{READY} 21:20:0:0:4:1:1234 22 {GC16}") == [68, 51, 34, 17, 255]
    assert row("area_multiple=32", f"{READY} 21:120:10:0:4:1:1234 22 {GC16}")[0] == 17
    # With no INIT, the chip's record of the glass is wrong.
    assert row("", f"{GREYS.replace('34:0:0:20:8:0', '')} {GC16}") == [glass.GREY[0]] * 5


@needs_traces
@pytest.mark.traces
@pytest.mark.parametrize("switches", ["", "early_hrdy=1", "one_argument=1"])
@pytest.mark.parametrize("name, board", [("ws_6in", f"{SIX} vcom=1950"), ("gm_10in3", TEN)])
def test_the_traces_of_working_drivers(replay, name, board, switches):
    trace = gzip.decompress((TRACES / f"it8951/{name}.trace.gz").read_bytes()).decode()
    picture, broken = replay(f"{board} {switches}", trace)
    assert not broken and wrong_pixels(picture, Image.open(TRACES / f"it8951/{name}.png")) == 0


@pytest.mark.parametrize("name, rotation", [
    pytest.param(name, 90 * index % 360, marks=[] if name == SIX else pytest.mark.boards)
    for index, name in enumerate(IT8951, 1)])
def test_each_board(vm, name, rotation):
    vm(f"{name},vcom=1520,rotation={rotation}", f"""{IT8951[name].environment(rotation)}
        it8951_test -t greys_are_exact_and_the_size_is_known""")


def test_refreshes_and_faults(vm):
    vm("it8951,vcom=1520", f"{SMALL_ENVIRONMENT}; it8951_test", *SMALL)


@pytest.mark.kasan
def test_a_switched_supply_and_the_lifecycle(vm):
    vm("it8951,vcom=1520,power_pin=18", f"""{SMALL_ENVIRONMENT} WIDTH_MM=17
        it8951_test -t a_hang_in_a_refresh_ends_with_a_reset
        lifecycle_test -t unbind -t suspend_and_resume -t files_outlive_an_unbind""",
       "--emulate", "width=100,height=64,power=18", "--board", "sleepy_gpios=1")


def test_the_tool_is_exact_and_its_report_replays(vm, share, replay):
    picture = noise(SMALL_SIZE, "grey16")
    picture.save(share / "a.png")
    guest = vm("it8951,vcom=2130", """mkdir /results; epaperctl report /results/r.txt
        epaperctl show --grey a.png; ! epaperctl set mode grey 2>&1""",
               SMALL[0], f"{SMALL[1]},vcom=2130")
    settings = SMALL[1].split(",")
    assert "sixteen greys in every mode" in guest.output
    assert wrong_pixels(guest.glass(), picture) == 0
    again, broken = replay(" ".join(["it8951", "vcom=2130", *settings]), guest.trace())
    assert not broken and wrong_pixels(again, picture) == 0
    assert re.search(r"^# gc16 .* idle +430 to 827", (guest.out / "r.txt").read_text(), re.M)
    assert run(TOP / "scripts/replay", guest.out / "r.txt", "glass=it8951", *settings
               ).stdout.split()[::2] == ["init", "full", "partial"]


def test_nothing_is_refreshed_without_vcom(vm):
    guest = vm(SIX, "! epaperctl testcard 2>&1; sleep 600; cat /sys/bus/spi/devices/*/epaper/error")
    assert guest.status("starts") == 0 and guest.output.endswith("no-vcom\n")
    assert "flat cable" in guest.output and guest.log.count("vcom=1520") == 1


@pytest.mark.parametrize("line, emulate, message", [
    (f"{SIX},vcom=152", "", "for -1.52 on the glass's flat cable"),
    (f"{SIX},vcom=1520,no_busy", "", "needs its HRDY"),
    ("it8951,vcom=1520", "miso=1", "no IT8951 answers, so its size")])
def test_refusals(vm, line, emulate, message):
    guest = vm(line, "test ! -e /dev/dri/card0", "--emulate", emulate)
    assert message in guest.log and guest.status("starts") == 0


def test_a_board_that_is_not_the_named_one(vm, share):
    """These two differ only in the name of their waveforms, and in being mirrored."""
    Image.new("L", (8, 8), 0x44).save(share / "a.png")
    guest = vm("waveshare-7in8,vcom=1520", """epaperctl show -f none --margin 0,1864,1396,0 a.png
        cat /sys/bus/spi/devices/*/epaper/panel""", "--emulate", f"glass={TEN},tracing=0")
    assert re.search(f"is no waveshare-7in8.*name {TEN} instead", guest.log)
    assert guest.output == f"{TEN}\n"
    assert ImageOps.invert(guest.glass()).getbbox() == (0, 0, 8, 8)


@pytest.mark.parametrize("dither", ["auto", "diffuse", "ordered", "none"])
def test_rendering(preview, dither):
    exact = noise((800, 600), "grey16")
    assert wrong_pixels(preview(SIX, exact, "-d", dither), exact) == 0
    ramp = Image.linear_gradient("L").resize((800, 600))
    shown = preview(SIX, ramp, "-d", dither)
    assert set(colours(shown)) == set(INKS["grey16"])
    means = [image.convert("L").resize((1, 150), Image.BOX).getdata() for image in (shown, ramp)]
    assert max(abs(a - b) for a, b in zip(*means)) <= (8 if dither == "none" else 2)
    red = preview(SIX, Image.new("RGB", (800, 600), "red"), "-d", dither)
    assert ImageStat.Stat(red).mean[0] == pytest.approx(127, abs=8.5 if dither == "none" else 1)


def test_a_small_change_stays_small(preview):
    photo = noise((800, 600), "bwrygb").filter(ImageFilter.GaussianBlur(3))
    changed = photo.copy()
    changed.paste("black", (100, 100, 110, 110))
    assert wrong_pixels(preview(SIX, photo), preview(SIX, changed)) == 100


def test_the_console_has_greys_and_leaves_room_for_a_client(vm):
    guest = vm(f"{TEN},vcom=1520,light", f"""epaperctl wait; mkdir /results
        flashes() {{ grep ^flashes {RIG}/status; }}
        flashes; for key in u n a m e; do printf $key >/dev/tty1; sleep 0.4; done
        epaperctl wait; flashes
        printf ' \\033[32mgreen \\033[1;34mblue \\033[0;33;42mon a ground\\033[0m' >/dev/tty1
        epaperctl wait; cp {RIG}/glass /results; grep CmaTotal /proc/meminfo
        (sleep 8) | modetest -M epaper -s SPI-1:1872x1404 -v >/dev/null 2>&1 && echo flipped""",
               "--console", "--emulate", "tracing=0", fbcon=True)
    before, after, cma, flipped = guest.output.splitlines()
    assert before == after and "65536" in cma and flipped == "flipped"
    shown = glass.picture((1872, 1404), (guest.out / "glass").read_bytes())
    assert len(colours(shown)) == 4


@pytest.mark.boards
def test_foot_under_labwc(vm, share):
    unit = recipe("Documentation/recipes.rst", "[Unit]").replace("\\\n", "").replace("$$", "$")
    (share / "foot").mkdir()
    (share / "foot/foot.ini").write_text(recipe("Documentation/it8951.rst", "font="))
    guest = vm(f"{SIX},vcom=1520,kiosk", HELPERS + f"""
        mkdir -m 700 /run/kiosk
        {" ".join(re.findall("^Environment=(.*)", unit, re.M))} \\
            {re.search("^ExecStart=(.*)", unit, re.M)[1]} >log 2>&1 &
        await '[ $(tr -dc "\\1" <$RIG/glass | wc -c) -gt 400000 ] && pidof foot >/dev/null &&
               [ $(tr -d "\\0\\1" <$RIG/glass | wc -c) -gt 50 ]'""", "--desktop",
               "--emulate", "tracing=0", fbcon=True)
    assert len(colours(guest.glass())) > 10
