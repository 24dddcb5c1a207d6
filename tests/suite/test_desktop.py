# SPDX-License-Identifier: GPL-2.0-only
"""Real compositors and real udev."""

import re

from PIL import Image

from rig.glass import BLACK, WHITE
from support import colours, full_lut, noise, recipe, rig_path, run, waveform_file, wrong_pixels

PANEL, SIZE = "waveshare-4in2-v2", (400, 300)
HELPERS = r"""
    export XDG_RUNTIME_DIR=/run/user WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 LANG=C.UTF-8
    export SEATD_VTBOUND=0 XDG_CONFIG_HOME=/root
    mkdir -p -m 700 $XDG_RUNTIME_DIR
    seatd -l silent &
    until [ -S /run/seatd.sock ]; do sleep 0.2; done
    RIG=/sys/kernel/debug/rig/panel0
    count() { sed -n "s/^$1 //p" /sys/kernel/debug/dri/spi0.0/counters; }
    centiseconds() { cut -d' ' -f1 /proc/uptime | tr -d .; }
    await() {
        for _ in $(seq 150); do if eval "$1"; then return; fi; sleep 1; done
        echo "never: $1"; cat /root/log; exit 1
    }
    idle_and_animated() {
        epaperctl wait; bytes=$(count bytes); sleep 3
        echo "idle $(($(count bytes) - bytes))"
        frames=$(count frames)
        weston-simple-shm >/dev/null 2>&1 & client=$!
        await '[ $(count frames) -gt $((frames + 5)) ]'
        start=$(centiseconds) frames=$(count frames)
        sleep 4
        echo "animated $(($(count frames) - frames)) $(($(centiseconds) - start))"
        kill $client
    }
"""


def check_idle_and_animated(output):
    assert int(re.search(r"idle (\d+)", output)[1]) <= 2  # the command for deep sleep
    frames, centiseconds = map(int, re.search(r"animated (\d+) (\d+)", output).groups())
    assert 0 < frames <= centiseconds / 10 + 2


def weston_showing_noise(share):
    picture = noise(SIZE)
    picture.save(share / "picture.png")
    (share / "inks").write_bytes(bytes(pixel == WHITE for pixel in picture.getdata()))
    (share / "weston.ini").write_text(
        "[core]\nrequire-input=false\nidle-time=0\n[shell]\nbackground-image=/root/picture.png\n"
        "panel-position=none\nstartup-animation=none\nclose-animation=none\n"
        "[input-method]\npath=\n")
    return picture


def test_weston(vm, share):
    picture = weston_showing_noise(share)
    guest = vm(PANEL, HELPERS + """
        weston --renderer=pixman --socket=wayland-0 >log 2>&1 & compositor=$!
        await 'cmp -s inks $RIG/glass'
        epaperctl clear || true
        idle_and_animated
        await 'cmp -s inks $RIG/glass'
        kill $compositor; wait $compositor || true""", "--desktop", fbcon=True)
    assert re.search("a compositor or another program holds.* add standalone to", guest.output)
    check_idle_and_animated(guest.output)
    assert wrong_pixels(guest.glass(), picture) == 0


def test_weston_as_a_kiosk(vm, share):
    picture = weston_showing_noise(share)
    guest = vm(f"{PANEL},kiosk", HELPERS + f"""
        LIBSEAT_BACKEND=noop {recipe("Documentation/recipes.rst", "weston")} >log 2>&1 &
        await 'cmp -s inks $RIG/glass'""", "--desktop", fbcon=True)
    assert wrong_pixels(guest.glass(), picture) == 0


def test_labwc_as_a_kiosk(vm, share):
    """The manual's service, started as systemd would."""
    unit = recipe("Documentation/recipes.rst", "[Unit]").replace("\\\n", "").replace("$$", "$")
    settings = " ".join(re.findall("^Environment=(.*)", unit, re.M))
    (share / "foot").mkdir()
    (share / "foot/foot.ini").write_text("[colors]\nbackground=ffffff\nforeground=000000\n")
    guest = vm(f"{PANEL},kiosk", HELPERS + f"""
        mkdir -m 700 /run/kiosk
        {settings} {re.search("^ExecStart=(.*)", unit, re.M)[1]} >log 2>&1 &
        white() {{ tr -dc '\\1' <$RIG/glass | wc -c; }}
        await '[ $(white) -gt 100000 -a $(white) -lt 119950 ]'""", "--desktop",
               "--kernel", "6.12-stock", fbcon=True)
    assert set(colours(guest.glass())) == {BLACK, WHITE}


def test_a_standalone_panel_beside_labwc(vm, share):
    """It is the first card, which a compositor would take for its main one."""
    picture = noise(SIZE)
    picture.save(share / "picture.png")
    guest = vm(f"{PANEL},standalone", HELPERS + """
        modprobe vkms; udevadm settle
        labwc >log 2>&1 &
        await '[ "$(cat /sys/class/drm/*-Virtual-*/enabled)" = enabled -a -S /run/user/wayland-0 ]'
        epaperctl show -p /dev/dri/epaper picture.png
        readlink /dev/dri/epaper-spi0.0
        udevadm info /dev/dri/epaper /sys/class/drm/card0-SPI-1""", "--desktop", fbcon=True)
    assert guest.output.startswith("card0\n") and "ID_SEAT=seat-epaper" in guest.output
    assert not re.search("CURRENT_TAGS=.*master-of-seat", guest.output)
    assert guest.status("pictures") == 1 and wrong_pixels(guest.glass(), picture) == 0


def test_a_waveform_file_that_comes_after_the_module(vm, share):
    """As after an initramfs: udev announces each device again from the real root."""
    (share / "late.bin").write_bytes(waveform_file("ssd1675a", (0, (-128, 127), full_lut(41))))
    guest = vm("depg0154bns75af0,waveform=late.bin", """
        test ! -e /dev/dri; cp late.bin /lib/firmware
        udevadm trigger --action=add --subsystem-match=spi; udevadm settle
        su pi -c 'epaperctl set mode full && epaperctl clear'""", "--desktop")
    assert "32" + full_lut(41).hex() in guest.commands()


def test_a_driver_of_the_kernels_own_does_not_keep_our_panel(vm, share):
    """One that is built in comes first. One that is a module is not even loaded."""
    picture = noise(SIZE)
    picture.save(share / "picture.png")
    guest = vm("gdey042t81", "! epaperctl doctor", "--preload", "ssd16xx")
    assert "own driver ssd16xx has taken spi0.0" in guest.output
    guest = vm("gdey042t81", "epaperctl show picture.png", "--preload", "ssd16xx", "--desktop")
    assert wrong_pixels(guest.glass(), picture) == 0

    root = rig_path("payload", "6.12-arm64") / "root/usr"
    modprobe = ["/usr/sbin/modprobe", "-nv", "-d", root, "-S",
                next(root.glob("lib/modules/*")).name, "rig-rival", "-C"]
    assert "ssd16xx.ko" in run(*modprobe, "/dev/null").stdout
    assert "ssd16xx.ko" not in run(*modprobe, root / "lib/modprobe.d", check=False).stdout


def test_labwc_with_foot(vm, share):
    (share / "foot").mkdir()
    (share / "foot/foot.ini").write_text(
        "font=DejaVu Sans Mono:pixelsize=40\npad=0x0\n[colors]\nbackground=ffffff\n"
        "foreground=000000\n")
    guest = vm(PANEL, HELPERS + r"""
        labwc >log 2>&1 & compositor=$!
        await '[ -S /run/user/wayland-0 ]'
        foot --fullscreen sh -c 'printf "\033[?25l███\nHello"; sleep 9999' >>log 2>&1 &
        black() { tr -dc '\0' <$RIG/glass | wc -c; }
        await '[ $(black) -gt 4000 -a $(black) -lt 8000 ]'
        epaperctl wait; cp $RIG/glass text
        idle_and_animated
        await 'cmp -s text $RIG/glass'
        kill -KILL $compositor""", "--desktop", fbcon=True)
    check_idle_and_animated(guest.output)
    glass = guest.glass()
    # Three full blocks, a line of text and the pointer under them, and nothing else
    assert set(colours(glass.crop((8, 6, 80, 54)))) == {BLACK}
    assert 700 < colours(glass.crop((0, 56, 130, 96)))[BLACK] < 2000
    glass.paste(WHITE, (0, 0, 130, 120))
    assert wrong_pixels(glass, Image.new("RGB", SIZE, WHITE)) == 0


def test_udev_lets_the_video_group_in_and_keeps_the_console_off(vm):
    guest = vm("depg0154bns75af0", """
        echo Hello >/dev/tty1; sleep 1; epaperctl wait
        grep ^full /sys/kernel/debug/rig/panel0/status
        su pi -c 'epaperctl set mode full && epaperctl clear && epaperctl refresh'
        su pi -c 'epaperctl console on' || true
        echo 'guest:x:1001:1001::/:/bin/sh' >>/etc/passwd
        su guest -c 'epaperctl clear; epaperctl set mode auto' || true""",
               "--desktop", fbcon=True)
    assert re.search("full 0\n.*needs root.*adduser \\$USER video.*join the video group",
                     guest.output, re.S)
    assert guest.status("full") == 2 and set(colours(guest.glass())) == {WHITE}
