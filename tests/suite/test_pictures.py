# SPDX-License-Identifier: GPL-2.0-only
"""Pictures end to end: on the five core panels, on unlisted ones, and across a shutdown."""

import pytest
from PIL import Image

from rig.glass import BLACK, GREY, RED, WHITE
from support import CORE, FAMILIES, PANELS, TOP, colours, epaperctl, noise, run, wrong_pixels

GLASS = "/sys/kernel/debug/rig/panel0/glass"


@pytest.mark.parametrize("name", CORE)
def test_modetest_and_a_png(vm, share, name):
    panel = PANELS[name]
    width, height = panel.size
    picture = noise(panel.size, panel.inks)
    picture.save(share / "picture.png")
    guest = vm(name, f"""
        connector=$(cat /sys/class/drm/card0-SPI-1/connector_id)
        echo | modetest -M epaper -s $connector:{width}x{height} -F smpte
        epaperctl wait
        od -An -v -w{width} -tu1 -j{width * 10} -N{width} {GLASS}
        epaperctl show picture.png""")

    # SMPTE bars: grey, yellow, cyan, green, magenta, red, blue; all at three quarters
    row = guest.output.splitlines()[-1].split()
    bars = [int(row[width * (2 * bar + 1) // 14]) for bar in range(7)]
    assert bars == [1, 1, 1, 0, 0, 2 if panel.inks == "bwr" else 0, 0]
    assert wrong_pixels(guest.glass(), picture) == 0


@pytest.mark.parametrize("parameter, append, kernel, block", [
    (",fbdev_depth=16", "", "6.12-arm64", 500), ("", "video=SPI-1:250x122-16", "6.12-arm64", 100),
    (",fbdev_depth=16", "", "6.12-arm64", 61000),
    *(pytest.param(",fbdev_depth=16", "", kernel, 500, marks=pytest.mark.kernels)
      for kernel in ("6.1-stock", "6.18-arm64", "newest-arm64"))])
def test_a_frame_buffer_of_16_bits(vm, share, parameter, append, kernel, block):
    """Written a line at a time, in pieces of one, or whole."""
    picture = noise((250, 122), "bwr")
    (share / "raw").write_bytes(b"".join(
        (red >> 3 << 11 | green >> 2 << 5 | blue >> 3).to_bytes(2, "little")
        for red, green, blue in picture.getdata()))
    guest = vm(f"waveshare-2in13b-v4,rotation=270{parameter}", f"""
        cat /sys/class/graphics/fb0/bits_per_pixel /sys/class/graphics/fb0/stride
        dd if=raw of=/dev/fb0 bs={block} status=none; sleep 1""", "--kernel", kernel, append=append)
    assert guest.output == "16\n500\n"
    assert wrong_pixels(guest.glass(), picture.rotate(90, expand=True)) == 0


def test_make_demo(tmp_path):
    picture = noise((152, 152))
    picture.save(tmp_path / "café au lait.png")
    run("make", "-C", TOP, "demo", f"PANEL={CORE[0]}", f"IMAGE={tmp_path}/café au lait.png")
    assert wrong_pixels(Image.open(TOP / f"build/demo/{CORE[0]}.png"), picture) == 0
    assert " busy 1\n" in (TOP / f"build/demo/{CORE[0]}.trace").read_text()
    result = run("make", "-C", TOP, "demo", "PANEL=nonesuch", check=False)
    assert result.returncode and "no panel 'nonesuch'" in result.stderr


@pytest.mark.parametrize("system", ["ID=ubuntu\nVERSION_ID=24.04", "ID=debian\nVERSION_ID=11"])
def test_demo_refuses_a_host_that_it_cannot_serve(tmp_path, system):
    (tmp_path / "os-release").write_text(system)
    result = run("make", "-C", TOP, "demo", check=False, env={
        "PATH": "/usr/bin", "HOME": tmp_path, "OS_RELEASE": tmp_path / "os-release"})
    assert result.returncode and "needs a Debian 12 or 13 host" in result.stderr
    assert not (tmp_path / ".cache").exists()


@pytest.mark.parametrize("parameters, glass, size, inks", [
    ("ssd1680,source_offset=16,inks=bwy,flip_x", "first_source=16,colour=2,reversed_sources=1",
     (101, 203), "bwy"),
    ("ssd1677,source_offset=8,flip_y", "first_source=8,reversed_gates=1", (880, 528), "bw"),
    ("uc8179,inks=bwr", "colour=1", (648, 480), "bwr"),
    ("uc8159", "colour=0", (600, 448), "bw"),
    ("uc8151,inks=bwy", "colour=2", (96, 252), "bwy"),
    ("jd79686", "colour=0", (640, 384), "bw"),
    *(pytest.param(f"{chip},inks={inks}", f"colour={len(inks) - 2}", size, inks,
                   marks=pytest.mark.boards) for chip, size, inks in (
        ("uc8171", (240, 500), "bwr"), ("uc8175", (64, 96), "bw"), ("uc8176", (320, 240), "bw"),
        ("uc8253", (240, 360), "bw"), ("uc8276", (400, 200), "bwr"),
        ("ek79652", (296, 128), "bwr"), ("ssd1685", (168, 300), "bwr"))),
], ids=lambda value: value.split(",")[0] if isinstance(value, str) else "")
def test_unlisted_panel(vm, share, parameters, glass, size, inks):
    picture = noise(size, inks)
    picture.save(share / "picture.png")
    dimensions = f"width={size[0]},height={size[1]}"
    guest = vm(f"{parameters},{dimensions},width_mm=30,height_mm=60",
               "epaperctl show -d none picture.png", "--emulate", f"{glass},{dimensions}")
    assert wrong_pixels(guest.glass(), picture) == 0


def test_other_pins_and_chip_select(vm):
    guest = vm(f"{CORE[0]},spi0-1,dc_pin=5,reset_pin=6,busy_pin=13,power_pin=19,speed=20000000",
               "epaperctl clear; test -e /dev/spidev0.0 -a ! -e /dev/spidev0.1",
               "--emulate", "cs=1,dc=5,reset=6,busy=13,power=19")
    assert colours(guest.glass()) == {WHITE: 152 * 152}


@pytest.mark.parametrize("named, attached", [FAMILIES, FAMILIES[::-1]])
def test_the_wrong_family_gets_no_opcode(vm, named, attached):
    guest = vm(named, "! epaperctl clear", "--emulate", f"glass={attached}")
    assert "BUSY is stuck" in guest.output and guest.commands() == []


@pytest.mark.parametrize("panel", FAMILIES)
@pytest.mark.parametrize("arguments", [
    "poweroff idle keep", "reboot refreshing keep", "poweroff refreshing white",
    pytest.param("poweroff uploading keep", marks=pytest.mark.kasan),
    *(pytest.param(f"{when} keep", marks=pytest.mark.boards)
      for when in ("poweroff refreshing", "reboot idle", "reboot uploading"))])
def test_shutdown(vm, panel, arguments):
    guest = vm(panel, f"shut_down {arguments}")
    expected = Image.new("RGB", PANELS[panel].size, WHITE)
    for y in range(0, expected.height * arguments.endswith("keep"), 8):
        expected.paste(BLACK, (0, y, expected.width, y + 4))
    assert wrong_pixels(guest.glass(), expected) == 0
    assert guest.status("asleep") and not guest.status("refreshing")


def test_two_panels_at_once(vm, share):
    pictures = noise((152, 296), "bwr"), noise((400, 300), "bwy")
    for number, picture in enumerate(pictures):
        picture.save(share / f"{number}.png")
    guest = vm("waveshare-2in66b", """
        ! epaperctl clear
        epaperctl show -n -p inky-what-v2-yellow 1.png
        epaperctl show -p spi0.0 0.png
        epaperctl wait -p /dev/dri/$(epaperctl list | grep inky | cut -d' ' -f1)""",
               "--panel", "inky-what-v2-yellow,spi0-1,busy_pin=4",
               "--emulate", "", "--emulate", "cs=1,busy=4")
    assert "2 panels match" in guest.output
    assert wrong_pixels(guest.glass(), pictures[0]) == 0
    assert wrong_pixels(guest.glass("glass2.png"), pictures[1]) == 0


@pytest.mark.kasan
def test_two_panels_with_one_power_pin(vm, share):
    pictures = noise((122, 250)), noise((152, 296), "bwr")
    for number, picture in enumerate(pictures):
        picture.save(share / f"{number}.png")
    # Each in turn is at work while the other goes to sleep.
    guest = vm("waveshare-2in13-v4", """
        epaperctl clear -p spi0.0; epaperctl show -p spi0.1 1.png
        sleep 30; epaperctl show -p spi0.0 0.png
        sleep 30; cat /sys/bus/spi/devices/*/epaper/error""",
               "--panel", "waveshare-2in66b,spi0-1,dc_pin=5,reset_pin=6,busy_pin=13",
               "--emulate", "", "--emulate", "cs=1,dc=5,reset=6,busy=13")
    assert guest.output == "none\nnone\n" and "epaper" not in guest.log
    assert wrong_pixels(guest.glass(), pictures[0]) == 0
    assert wrong_pixels(guest.glass("glass2.png"), pictures[1]) == 0
    assert not guest.status("powered")


TEXT_ON_VKMS = r"""fb=$(grep vkms /proc/fb | cut -d' ' -f1)
    test "$(head -c 200000 /dev/fb$fb | tr -d '\0' | wc -c)" -gt 200"""


def vkms(first):
    """Options and a script that bring up another card, as udev would."""
    return (("--preload", "vkms") if first else (),
            "modprobe vkms; epaperctl console sync; echo Hello >/dev/tty1; sleep 1")


@pytest.mark.parametrize("vkms_first", [True, False])
def test_console_off_leaves_the_glass_and_keeps_the_other_screen(vm, vkms_first):
    options, script = vkms(vkms_first)
    guest = vm(CORE[0], f"{script}; {TEXT_ON_VKMS}; epaperctl console", *options, fbcon=True)
    assert guest.output == "off\n" and colours(guest.glass()) == {GREY: 152 * 152}


@pytest.mark.parametrize("vkms_first", [True, False])
def test_console_on_takes_the_panel(vm, vkms_first):
    options, script = vkms(vkms_first)
    guest = vm(CORE[0], f"""{script}; epaperctl console; ! epaperctl clear; epaperctl wait
        epaperctl console off; sleep 1; {TEXT_ON_VKMS}""", "--console", *options, fbcon=True)
    assert guest.output.startswith("on\n") and "epaperctl console off" in guest.output
    assert 50 < colours(guest.glass())[WHITE] < 200


@pytest.mark.kasan
def test_console_comes_and_goes(vm, tmp_path):
    guest = vm(CORE[3], f"""
        epaperctl set wear_interval 0
        epaperctl testcard
        epaperctl console on
        printf '\\033[?25l\\033[31mHello' >/dev/tty1
        epaperctl wait
        tr -dc '\\2' <{GLASS} | wc -c
        md5sum <{GLASS}
        epaperctl console off
        sleep 30
        md5sum <{GLASS}
        epaperctl testcard
        echo More >/dev/tty1
        sleep 30""", fbcon=True)
    red, before, after = guest.output.splitlines()
    assert 50 < int(red) < 200 and before == after
    epaperctl("testcard", "-p", CORE[3], "--preview", tmp_path / "card.png")
    assert colours(guest.glass())[RED] == colours(Image.open(tmp_path / "card.png"))[RED]


@pytest.mark.parametrize("role, non_desktop, guarded", [
    ("standalone", ["1", "1", "1"], True), ("kiosk", ["1", "0", "1"], True),
    ("desktop", ["0", "0", "0"], False), ("", ["0", "0", "0"], False)])
def test_the_splash_is_kept_off(vm, role, non_desktop, guarded):
    """Plymouth takes a card that is not non-desktop, or else /dev/fbN."""
    guest = vm(f"{CORE[0]},{role}", f"""
        look() {{
            modetest -M epaper -c | grep -A3 non-desktop: | sed -n 's/.*value: //p'
            head -c $((4 * 152 * $1)) /dev/zero | tr '\\0' '\\377' >/dev/fb0
            epaperctl wait; tr -dc '\\1' <{GLASS} | wc -c
        }}
        mkdir -p /run/systemd/system; epaperctl console sync; look 20
        touch /run/epaperctl-splash-over; epaperctl console sync; look 10
        rm /run/epaperctl-splash-over; epaperctl console sync; look 30
        epaperctl doctor""", append="splash")
    lines = guest.output.splitlines()
    assert lines[0:6:2] == non_desktop and ("until the boot splash ends" in lines[6]) == guarded
    assert [int(count) // 152 for count in lines[1:6:2]] == ([0, 10, 10] if guarded else
                                                             [20, 20, 30])
