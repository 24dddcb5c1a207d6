# SPDX-License-Identifier: GPL-2.0-only
"""The README's commands and the manual's recipes, typed into a whole Debian system.

Each test starts from a copy of the disks that an earlier step left. Those steps are
done again only when what they install changes.
"""

import fcntl
import io
import json
import math
import os
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from PIL import Image, ImageDraw

from rig.glass import BLACK, GREY, WHITE, picture
from rig.system import System
from support import (TOP, add_overlays, colours, full_lut, noise, recipe, rig_path, run,
                     waveform_file, wrong_pixels)

pytestmark = pytest.mark.system

WORK = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "epaper-drm/system/run"
SHARE = WORK / "share"
RELEASED = "95eddc0"
PRODUCT = "Makefile bindings debian drivers include lib overlays tools scripts/common.sh " \
    "scripts/deb scripts/deps scripts/install scripts/boot"
HAT, SIZE = "waveshare-2in13-v4", (250, 122)
INSTALL, REBOOT, SHOW = recipe("README.md", "sudo scripts/install").splitlines()
CONFIG = "/boot/firmware/config.txt"
RIG = "/sys/kernel/debug/rig/panel0"
WALLPAPER = (0x30, 0x60, 0xc0)
PACKAGES = "dpkg-query -W -f '${db:Status-Abbrev}${Package} ${Version}\\n' | sed -n 's/^ii //p'"
# Plymouth turns to /dev/fbN after 8 s, so the shutdown has to last longer than that.
SLOW_SHUTDOWN = """sudo systemd-run --unit slow -p DefaultDependencies=no -p RemainAfterExit=yes \
    -p Conflicts=shutdown.target -p 'Before=shutdown.target epaper.service' \
    -p ExecStop='/bin/sleep 25' true"""


def step(name, key, make):
    """Makes a folder once for each key, also when several processes want it."""
    folder = WORK / name
    WORK.mkdir(parents=True, exist_ok=True)
    with open(WORK / f"{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (folder / "key.txt").exists() or (folder / "key.txt").read_text() != key:
            shutil.rmtree(folder, ignore_errors=True)
            make()
            (folder / "key.txt").write_text(key)
    return folder


def fill_share():
    add_overlays(SHARE)
    photo = Image.linear_gradient("L").resize((1500, 732))
    ImageDraw.Draw(photo).ellipse((100, 60, 400, 360), fill=255)
    photo.save(SHARE / "photo.jpg")
    noise(SIZE).save(SHARE / "noise.png")

    # The checkout as it stands, committed or not
    repository = SHARE / "epaper-drm.git"
    run("git", "clone", "--bare", "--no-hardlinks", TOP, repository)
    git = ["git", "-C", TOP, f"--git-dir={repository}", f"--work-tree={TOP}",
           "-c", "user.name=epaper-drm", "-c", "user.email=maintainers@epaper-drm.example"]
    run(*git, "add", "--all")
    run(*git, "commit", "--allow-empty", "--message", "Under test")


@pytest.fixture(scope="module")
def key():
    """Stands for the image, and for all that the installer uses."""
    digest = run("sh", "-c", f"find {PRODUCT} -type f | sort | xargs cat | sha256sum", cwd=TOP)
    text = f"{rig_path('system-image')} {INSTALL} {digest.stdout}"
    step("share", text, fill_share)
    return text


@contextmanager
def booted(name, parent, cpus=1):
    system = System(WORK / name, parent, SHARE, cpus)
    try:
        system.boot(HAT)
        yield system
    finally:
        system.kill()


def reboot(system, panel=HAT, command="sudo reboot"):
    out = system.shut_down(command)
    glass = upright(Image.open(out / "glass.png"))
    system.boot(panel)
    return glass


def upright(glass):
    """The glass as it lies on a Pi, with the README's rotation."""
    return glass.rotate(270, expand=True)


def glass_now(system):
    inks = bytes.fromhex(system.run(f"sudo od -An -v -tx1 {RIG}/glass"))
    return upright(picture(SIZE[::-1], inks))


def refreshes(system):
    status = system.run(f"sudo cat {RIG}/status")
    return sum(map(int, re.findall(r"^(?:full|fast|partial) (\d+)", status, re.M)))


def await_desktop(system):
    """The wallpaper is on the other card."""
    system.wait_for("pgrep -u pi swaybg")
    for _ in range(60):
        screen = Image.open(system.screenshot())
        if math.dist(screen.getpixel((screen.width // 2, screen.height // 2)), WALLPAPER) < 20:
            return
        system.run("sleep 2")
    pytest.fail("the desktop never appeared")


def await_desktop_on_the_panel(system):
    """Without a GPU, labwc drives only its first card, and that is the panel."""
    # The desktop starts with whichever card comes up first, so it starts again with both.
    system.wait_for("pgrep -u pi swaybg && [ $(ls /dev/dri/card* | wc -l) = 2 ]")
    system.run("sudo udevadm settle; sudo systemctl stop lightdm")
    system.wait_for("! pgrep 'labwc|swaybg'")
    system.run("sudo systemctl start lightdm")
    system.wait_for(f"pgrep -u pi swaybg && sudo grep -q '^pictures [1-9]' {RIG}/status")
    assert "holds" in system.attempt("epaperctl clear").stdout


def edit_line(system, old, new):
    system.run(f"grep -q '{old}' {CONFIG}; sudo sed -i 's/{old}/{new}/' {CONFIG}")


def packages(system):
    return dict(line.split() for line in system.run(PACKAGES).splitlines())


def kernels(listed):
    return {name: version for name, version in listed.items() if name.startswith("linux-image")}


def module_in_initramfs(system):
    """The checksum of the one that the firmware loads, or nothing."""
    return system.run("""folder=$(mktemp -d); unmkinitramfs /boot/firmware/initramfs8 $folder
        find $folder -name 'epaper.ko*' -exec xz -dcf {} + >$folder/module
        [ ! -s $folder/module ] || md5sum <$folder/module""")


def module_on_disk(system):
    return system.run("xz -dcf $(sudo modinfo -n epaper) | md5sum")


@pytest.fixture(scope="module")
def installed(key):
    """The disks after the README's first two commands."""
    def make():
        with booted("installed", rig_path("system-image"), cpus=2) as system:
            system.run("""git config --global safe.directory '*'
                git clone -q file:///share/epaper-drm.git; cp /share/photo.jpg epaper-drm
                sudo cp /share/overlays/spi0-0cs.dtbo /boot/firmware/overlays""")
            # On a Pi, an initramfs has the supply's regulator and the other card too.
            system.run("printf 'fixed\\nvirtio_gpu\\n' | sudo tee -a /etc/initramfs-tools/modules")
            before = packages(system)
            system.run(f"cd epaper-drm; {INSTALL}")
            (system.folder / "packages.json").write_text(json.dumps([before, packages(system)]))
            system.shut_down(REBOOT)
    return step("installed", key, make)


def test_the_installer_only_adds_packages(installed):
    before, after = json.loads((installed / "packages.json").read_text())
    assert set(before) < set(after) and {"epaperctl", "epaper-drm-dkms"} < set(after)
    assert kernels(before) == kernels(after)


def test_photo_beside_the_desktop_and_through_a_reboot_and_a_poweroff(installed):
    with booted("photo", installed) as system:
        await_desktop(system)
        assert refreshes(system) == 0
        system.run(f"cd epaper-drm; {SHOW}")
        preview = system.run("epaperctl show --preview /tmp/p.png epaper-drm/photo.jpg; "
                             "od -An -v -tx1 /tmp/p.png")
        photo = Image.open(io.BytesIO(bytes.fromhex(preview)))
        assert photo.size == SIZE and wrong_pixels(glass_now(system), photo) == 0
        assert colours(photo.crop((30, 25, 50, 45))) == {WHITE: 400}
        assert system.run("epaperctl doctor").startswith("ok: ")
        assert system.run("loginctl --no-legend list-seats").split() == ["seat0"]
        await_desktop(system)
        system.run(SLOW_SHUTDOWN)
        assert wrong_pixels(reboot(system), photo) == 0

        # The greeter has a compositor of its own.
        await_desktop(system)
        system.run("pkill labwc")
        system.wait_for("pgrep -u lightdm -f ^/usr/sbin/lightdm-gtk-greeter")
        assert refreshes(system) == 0
        system.run("epaperctl show /share/noise.png; " + SLOW_SHUTDOWN)
        out = system.shut_down()
        assert wrong_pixels(upright(Image.open(out / "glass.png")), noise(SIZE)) == 0
        assert "\nfull 1\nfast 0\npartial 0\n" in (out / "status.txt").read_text()


def test_programs_have_the_framebuffer_and_the_console_after_the_splash(installed):
    with booted("framebuffer", installed) as system:
        await_desktop(system)
        system.run(f"""fb=/dev/$(ls /sys/bus/spi/devices/spi0.0/graphics)
            head -c {4 * SIZE[0] * 10} /dev/zero | tr '\\0' '\\377' >$fb; epaperctl wait""")
        assert colours(glass_now(system)) == {WHITE: 10 * SIZE[0], BLACK: 112 * SIZE[0]}
        system.run("sudo epaperctl console on; sudo chvt 2")
        system.wait_for("pgrep -t tty2 agetty && sleep 3 && epaperctl wait")
        assert 300 < colours(glass_now(system))[WHITE] < 2400


def test_a_waveform_file_after_a_kernel_upgrade(installed):
    table = full_lut(frames=41)
    (SHARE / "mine.bin").write_bytes(waveform_file("ssd1675a", (0, (-128, 127), table)))
    noise((152, 152)).save(SHARE / "square.png")
    with booted("kernel", installed) as system:
        old = system.run("uname -r")
        # Of the kind that a Pi has. This panel comes late, which hangs the other: see the manual.
        system.run("sudo plymouth-set-default-theme script")
        system.run("sudo apt-get -y install linux-image-arm64 linux-headers-arm64")
        # Whether the first initramfs has the module depends on apt's order.
        if not module_in_initramfs(system):
            system.run("sudo update-initramfs -u")
        system.run("sudo mkdir -p /lib/firmware; sudo cp /share/mine.bin /lib/firmware")
        edit_line(system, f"{HAT},rotation=270", "depg0154bns75af0,waveform=mine.bin")
        reboot(system, "depg0154bns75af0")

        assert system.run("uname -r") != old
        assert module_in_initramfs(system) == module_on_disk(system)
        await_desktop(system)
        assert refreshes(system) == 0
        system.run("epaperctl show /share/square.png")
        out = system.shut_down()
        assert wrong_pixels(Image.open(out / "glass.png"), noise((152, 152))) == 0
        assert table[:64].hex() in (out / "bus.trace").read_text()


def test_kiosk_console_and_desktop_are_a_word_away(installed):
    with booted("roles", installed) as system:
        edit_line(system, "standalone", "kiosk")
        system.run(f"""sudo tee /etc/systemd/system/kiosk.service <<'END'
{recipe("Documentation/recipes.rst", "[Unit]")}
END
            mkdir -p .config/foot
            printf '[colors]\\nbackground=ffffff\\nforeground=000000\\n' >.config/foot/foot.ini
            sudo systemctl enable kiosk""")
        assert colours(reboot(system)) == {GREY: SIZE[0] * SIZE[1]}
        await_desktop(system)
        system.wait_for(f"[ $(sudo cat {RIG}/glass | tr -dc '\\1' | wc -c) -gt 20000 ]")
        system.run("sleep 5; epaperctl wait")
        glass_now(system).save(system.folder / "kiosk.png")
        assert colours(glass_now(system))[BLACK] > 100
        assert "Stop that program" in system.attempt("epaperctl clear").stdout

        system.run("sudo systemctl disable kiosk; sudo systemctl set-default multi-user.target")
        edit_line(system, "kiosk", "standalone,console")
        reboot(system)
        system.wait_for("pgrep -t tty1 agetty && sleep 3 && epaperctl wait")
        glass_now(system).save(system.folder / "console.png")
        assert 300 < colours(glass_now(system))[WHITE] < 6000
        assert system.run("epaperctl console") == "on\n"

        system.run("sudo systemctl set-default graphical.target")
        edit_line(system, "standalone,console", "desktop")
        reboot(system)
        await_desktop_on_the_panel(system)
        assert "add standalone to" in system.run("epaperctl doctor")


def test_a_timer_updates_a_dashboard(installed):
    page = "Documentation/recipes.rst"
    with booted("timer", installed) as system:
        system.run("sudo apt-get -y --no-install-recommends install fonts-dejavu-core")
        for path, start in (("/home/pi/dashboard.py", "#!/usr/bin/python3"),
                            ("/etc/systemd/system/dashboard.service", "# dashboard.service"),
                            ("/etc/systemd/system/dashboard.timer", "# dashboard.timer")):
            system.run(f"sudo tee {path} <<'END'\n{recipe(page, start)}\nEND")
        system.run("sudo chown pi dashboard.py\n" + recipe(page, "chmod +x"))
        system.wait_for(f"sudo grep -q '^partial 2' {RIG}/status", 400)
        assert 1500 < colours(glass_now(system))[BLACK] < 9000 and refreshes(system) == 3


WAVESHARE_SCRIPT = """
import time
from PIL import Image, ImageDraw
from waveshare_epd import epd2in13_V4
epd = epd2in13_V4.EPD()
epd.init()
epd.Clear(0xFF)
image = Image.new("1", (epd.height, epd.width), 255)
ImageDraw.Draw(image).rectangle((0, 0, 99, int(time.time()) // 60 % 2 * 10 + 9), fill=0)
epd.display(epd.getbuffer(image))
epd.sleep()
"""


def test_a_timer_runs_a_script_for_waveshares_library(installed):
    service = recipe("Documentation/existing-programs.rst", "[Service]")
    with booted("stand-in", installed) as system:
        system.run("mkdir waveshare_epd; echo 'import spidev' >waveshare_epd/epd2in13_V4.py")
        for path, text in (("/home/pi/weather.py", WAVESHARE_SCRIPT),
                           ("/etc/systemd/system/dashboard.service", service),
                           ("/etc/systemd/system/dashboard.timer",
                            recipe("Documentation/recipes.rst", "# dashboard.timer"))):
            system.run(f"sudo tee {path} <<'END'\n{text}\nEND")
        system.run("sudo systemctl enable --now dashboard.timer")
        system.wait_for(f"sudo grep -q '^partial 1' {RIG}/status", 400)
        system.run("sudo systemctl stop dashboard.timer; epaperctl wait")
        shown = glass_now(system)
        assert colours(shown)[BLACK] in (1000, 2000) and shown.getpixel((99, 9)) == BLACK


def test_pimoronis_line_is_named(installed):
    with booted("pimoroni", installed) as system:
        system.run(f"echo dtoverlay=spi0-0cs | sudo tee -a {CONFIG}")
        result = system.attempt("cd epaper-drm; sudo scripts/install inky-what-v2-black")
        assert result.returncode == 1 and "'dtoverlay=spi0-0cs' in config.txt" in result.stdout
        edit_line(system, HAT, "inky-what-v2-black")
        reboot(system, "inky-what-v2-black")
        assert system.attempt("epaperctl clear").returncode == 1
        assert "'dtoverlay=spi0-0cs' in config.txt" in system.attempt("epaperctl doctor").stdout


@pytest.fixture(scope="module")
def removed(key, installed):
    def make():
        with booted("removed", installed) as system:
            system.run("sudo update-initramfs -u")
            assert module_in_initramfs(system)
            system.run("cd epaper-drm; sudo scripts/install --uninstall")
            system.shut_down()
    return step("removed", key, make)


def test_uninstall(installed, removed):
    with booted("after-removal", removed) as system:
        await_desktop(system)
        assert system.run(f"cat {CONFIG}") == (TOP / "tests/system/config.txt").read_text()
        _, before = json.loads((installed / "packages.json").read_text())
        assert set(before) - set(packages(system)) == {
            "epaperctl", "epaper-drm-dkms", "libepaper0", "libepaper-dev", "python3-epaper-drm"}
        assert not module_in_initramfs(system)
        assert system.run("""sudo find /boot /etc /usr/bin /usr/lib/udev /usr/lib/systemd /usr/src \
            /lib/modules/*/updates /var/lib/dkms -name '*epaper*' 2>/dev/null || true""") == ""


def add_the_mipi_dbi_helper(system):
    """The released driver needs it, and Raspberry Pi's kernels have it."""
    folder = SHARE / "helper"
    folder.mkdir(exist_ok=True)
    shutil.copy(rig_path("kernel-source", "6.12") / "drivers/gpu/drm/drm_mipi_dbi.c", folder)
    (folder / "Kbuild").write_text("obj-m += drm_mipi_dbi.o\n")
    kernel = rig_path("stock-kernel", "trixie", system.run("uname -r").strip())
    run(kernel / "kmake", f"M={folder}", "modules")
    system.run("""cd /lib/modules/$(uname -r)
        sudo cp /share/helper/drm_mipi_dbi.ko kernel; sudo depmod; cd build
        sudo tee -a Module.symvers </share/helper/Module.symvers
        echo CONFIG_DRM_MIPI_DBI=m | sudo tee -a .config include/config/auto.conf
        echo '#define CONFIG_DRM_MIPI_DBI_MODULE 1' | sudo tee -a include/generated/autoconf.h""")


def test_upgrade_from_the_released_packages(removed):
    with booted("upgrade", removed) as system:
        add_the_mipi_dbi_helper(system)
        system.run(f"""git clone -q file:///share/epaper-drm.git released; cd released
            git checkout -q {RELEASED}; {INSTALL}""")
        reboot(system)
        await_desktop_on_the_panel(system)
        # The newest version of this would bring a newer kernel.
        system.run("sudo update-initramfs -u; sudo dpkg --remove linux-headers-arm64")
        config, before, old = system.run(f"cat {CONFIG}"), packages(system), module_on_disk(system)
        assert module_in_initramfs(system) == old

        output = system.run(f"cd released; git checkout -q origin/HEAD; {INSTALL}")
        assert "install linux-headers-arm64, or" in output
        assert system.run(f"cat {CONFIG}") == config
        assert kernels(packages(system)) == kernels(before)
        assert module_in_initramfs(system) == module_on_disk(system) != old
        reboot(system)
        await_desktop_on_the_panel(system)
        assert "drm_mipi_dbi" in system.run("ls /sys/module")
        assert "add standalone to" in system.run("epaperctl doctor")

        edit_line(system, "rotation=270", "rotation=270,standalone")
        reboot(system)
        await_desktop(system)
        system.run("epaperctl show /share/noise.png")
        assert wrong_pixels(glass_now(system), noise(SIZE)) == 0


def test_a_32_bit_system_under_this_kernel_is_refused(vm, tmp_path):
    root = tmp_path / "armhf"
    run("cp", "-a", rig_path("rootfs", "shell", "armhf") / "root", root)
    shutil.copytree(TOP / "scripts", root / "scripts")
    guest = vm(HAT, "! chroot /share /scripts/install", "--kernel", "6.12-stock", "--bare",
               "--share", root)
    assert "this 32-bit system runs a 64-bit kernel" in guest.output
