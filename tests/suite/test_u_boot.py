# SPDX-License-Identifier: GPL-2.0-only
"""The installer and the doctor on Armbian and on Debian with U-Boot, in folders that look so."""

import re
import shutil
import subprocess

import pytest

from boards import C4, ZERO_2W, Board, applied, built_tree, compiled, debians_tree
from support import TOP, rig_path, run
from test_install import STUBS, write_stubs

HAT, PINS = "waveshare-2in13-v4", {"cs": 229, "dc": 262, "reset": 226, "busy": 228, "power": 257}
ENV = b"verbosity=1\noverlay_prefix=sun50i-h616\nrootdev=UUID=1\n"
ARMBIAN, OLD, NEW = "6.12.30-current-sunxi64", "6.12.9+deb13-arm64", "6.12.10+deb13-arm64"
FAN = '&{/} { fan { gpios = <&pio 8 1 0>; }; };'


class System:
    def __init__(self, root, release):
        self.root = root
        write_stubs(root, STUBS | {
            "uname": f'if [ "$1" = -m ]; then echo aarch64; else echo {release}; fi',
            "dpkg-query": 'case $* in *image-current-sunxi64) echo "installed 25.5.1" ;; esac',
            "apt-get": STUBS["apt-get"] + f"""
                case $* in *linux-headers-current-sunxi64=25.5.1)
                    mkdir -p "$DPKG_ROOT/lib/modules/{release}/build" ;;
                *linux-headers-{ARMBIAN} | *raspberrypi*) exit 100 ;; esac""",
            "linux-version": '[ "$1" = list ] && ls /boot/vmlinuz-* || sort -Vr'})
        self.write("sys/firmware/devicetree/base/compatible",
                   b"xunlong,orangepi-zero2w\0allwinner,sun50i-h618\0")
        self.write("sys/firmware/devicetree/base/model", b"OrangePi Zero 2W\0")
        self.environment = {"PATH": f"{root}/bin:{TOP}/build:/usr/sbin:/usr/bin", "DPKG_ROOT": root}

    def write(self, path, contents):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_bytes(contents)
        return self.root / path

    def overlay(self, path, source):
        return compiled(f"/dts-v1/; /plugin/; {source}", self.write(path, b""))

    def install(self, *arguments):
        return subprocess.run([TOP / "scripts/install", *arguments], capture_output=True, text=True,
                              env=self.environment, errors="replace", stdin=subprocess.DEVNULL)

    def files(self):
        return {path: path.read_bytes() for top in ("boot", "etc")
                for path in (self.root / top).rglob("*") if path.is_file()}

    def inside(self, *command):
        """With its files where a real system has them"""
        if run("unshare", "--map-root-user", "--mount", "true", check=False).returncode:
            pytest.skip("no user namespaces")
        for folder in ("etc", "usr"):
            (self.root / folder).mkdir(exist_ok=True)
        return run("unshare", "--map-root-user", "--mount", "sh", "-ec", """
            for top in etc usr; do mount -t overlay -o lowerdir=$PWD/$top:/$top none /$top; done
            mount --bind boot /boot; mount --bind sys/firmware /sys/firmware; exec "$@"
            """, "sh", *command, cwd=self.root, env=self.environment, check=False)

    def doctor(self):
        return self.inside("epaperctl", "doctor").stdout


@pytest.fixture(scope="module")
def symbolic():
    return built_tree(ZERO_2W)


@pytest.fixture
def armbian(tmp_path, symbolic):
    system = System(tmp_path, ARMBIAN)
    system.tree = system.write(f"boot/dtb-{ARMBIAN}/allwinner/{ZERO_2W}.dtb", symbolic)
    system.write(f"boot/dtb-{ARMBIAN}/amlogic/{C4}.dtb", debians_tree(C4).read_bytes())
    (tmp_path / "boot/dtb").symlink_to(f"dtb-{ARMBIAN}")
    system.write("boot/boot.scr", b"\x27\x05\x19\x56\0for overlay_file in ${user_overlays}; do")
    system.env = system.write("boot/armbianEnv.txt", ENV)
    return system


def armbians_board(system, *earlier):
    shutil.copy(system.root / "boot/overlay-user/epaper-drm.dtbo", system.root / "ours.dtbo")
    return Board(applied(system.tree, *earlier, system.root / "ours.dtbo"))


@pytest.mark.parametrize("extra, listed", [
    (b"", b"epaper-drm"), (b"fdtfile=allwinner/" + ZERO_2W.encode() + b".dtb", b"epaper-drm"),
    (b"user_overlays=\n", b" epaper-drm"),
    (b"# caf\xe9\r\nuser_overlays=a b\r\n", b"a b epaper-drm "),
    (b"user_overlays=a\n#user_overlays=b\nuser_overlays=c\nx=y\n", b"c epaper-drm"),
], ids=["plain", "no-last-newline", "empty-list", "crlf", "two-lists"])
def test_armbian_twice_and_undone(armbian, extra, listed):
    armbian.env.write_bytes(ENV + extra)
    before = armbian.files()
    assert armbian.install("weact-2in9,kiosk,console").returncode == 0
    options = armbian.root / "etc/modprobe.d/epaper-drm-console.conf"
    assert options.read_text() == "options epaper console=1\n"
    assert armbian.install(f"{HAT},rotation=90").returncode == 0
    assert not options.exists()
    board = armbians_board(armbian)
    assert board.numbers() == PINS and board.panel.strings("role") == ["kiosk"]
    assert re.findall(rb"^user_overlays=([^\r\n]*)", armbian.env.read_bytes(), re.M)[-1] == listed
    assert armbian.env.read_bytes().count(b"epaper") == 1
    assert (armbian.root / "boot/armbianEnv.txt.before-epaper").read_bytes() == ENV + extra
    assert all("--no-remove" in line
               for line in re.findall(".* install .*", (armbian.root / "apt.log").read_text()))
    assert armbian.install("--uninstall").returncode == 0 and armbian.files() == before


@pytest.mark.parametrize("setting, path, source, message", [
    (b"overlays=fan", "dtb/allwinner/overlay/sun50i-h616-fan", FAN, "in use by /fan"),
    (b"user_overlays=gone fan", "overlay-user/fan", FAN, "in use by /fan"),
    (b"user_overlays=old", "overlay-user/old", "&nonesuch { };", "old.dtbo does not apply"),
])
def test_armbians_other_overlays_count(armbian, setting, path, source, message):
    armbian.env.write_bytes(ENV + setting)
    armbian.overlay(f"boot/{path}.dtbo", source)
    before, result = armbian.files(), armbian.install(HAT)
    assert result.returncode == 1 and message in result.stderr and armbian.files() == before
    assert ".deb" not in (armbian.root / "apt.log").read_text()


def test_a_damaged_or_doubled_list(armbian):
    armbian.env.write_bytes(ENV + bytes(9))
    assert "has zero bytes" in armbian.install(HAT).stderr
    armbian.env.write_bytes(ENV + b"user_overlays=epaper-drm a epaper-drm epaper-drm\n")
    assert armbian.install(HAT).returncode == 0
    assert armbian.env.read_bytes() == ENV + b"user_overlays=a epaper-drm\n"
    armbian.write("boot/boot.scr", b"booti")
    assert armbian.install("--uninstall").returncode == 0
    assert armbian.env.read_bytes() == ENV + b"user_overlays=a\n"


def test_a_tree_that_is_missing_or_one_of_two(armbian):
    armbian.write("boot/dtb/allwinner/twin.dtb", debians_tree(ZERO_2W).read_bytes())
    assert "may boot from any of" in armbian.install(HAT).stderr
    armbian.write("sys/firmware/devicetree/base/compatible", b"acme,board\0")
    assert "no device tree of this board (acme,board)" in armbian.install(HAT).stderr
    assert armbian.env.read_bytes() == ENV


def test_doctor_on_armbian(armbian):
    assert "scripts/install PANEL" in armbian.doctor()
    armbian.install(HAT)
    assert "Armbian dropped them all" in armbian.doctor()
    for lost in (armbian.env.read_bytes() + b"user_overlays=fan\n", ENV):
        armbian.env.write_bytes(lost)
        assert "has lost epaper-drm" in armbian.doctor()
        assert armbian.install().returncode == 0
        assert "Armbian dropped them all" in armbian.doctor()


def test_an_unknown_system_is_told_the_last_step(armbian):
    armbian.write("boot/boot.scr", b"booti")
    before, result = armbian.files(), armbian.install(f"{HAT},dc_pin=my line")
    assert result.returncode == 0 and armbian.files() == before
    assert f"epaperctl overlay {HAT},dc_pin=my\\ line,standalone >" in result.stderr
    assert ".deb" in (armbian.root / "apt.log").read_text()


class Debian(System):
    """With the real u-boot-menu"""

    def __init__(self, root, suite, own_partition):
        super().__init__(root, OLD)
        shutil.copytree(rig_path("unpack", "u-boot-menu", suite), root, dirs_exist_ok=True)
        shutil.copytree(TOP / "tools/boot", root / "usr/lib/epaper-drm")
        (root / "lib/modules" / OLD / "build").mkdir(parents=True)
        device = b'"$3"' if own_partition else b"1"
        self.write("bin/stat", b"#!/bin/sh\necho " + device).chmod(0o755)
        self.write("etc/default/u-boot", b"U_BOOT_ROOT=root=/dev/a\n" + own_partition
                   * b"U_BOOT_FDT_DIR=/dtbs/\nU_BOOT_FDT_OVERLAYS_DIR=/dtbo\n")
        self.mount = root / "boot" if own_partition else root
        self.trees = "boot/dtbs/" if own_partition else "usr/lib/linux-image-"
        self.add_kernel(OLD, debians_tree(ZERO_2W).read_bytes())

    def add_kernel(self, release, tree):
        self.write(f"boot/vmlinuz-{release}", b"")
        self.write(f"{self.trees}{release}/allwinner/{ZERO_2W}.dtb", tree)
        result = self.inside("/etc/kernel/postinst.d/zz-u-boot-menu", release)
        assert result.returncode == 0, result.stderr
        return result.stderr

    def entries(self):
        """The panel's lines in each, once U-Boot has applied its overlays"""
        found = []
        for entry in (self.root / "boot/extlinux/extlinux.conf").read_text().split("\nlabel ")[1:]:
            tree = f"{self.mount}{re.search(r'fdtdir (.*)', entry)[1]}allwinner/{ZERO_2W}.dtb"
            overlays = [shutil.copy(f"{self.mount}{path}", self.root / f"{index}.dtbo")
                        for index, path in enumerate(re.findall(r"\S+\.dtbo", entry))]
            result = overlays and applied(tree, *overlays)
            found.append(Board(result).numbers() if "epaper" in entry else None)
        return found


@pytest.mark.parametrize("suite, own_partition", [("bookworm", False), ("trixie", False),
                                                  ("trixie", True)])
def test_each_of_debians_kernels_gets_its_own_overlay(tmp_path, suite, own_partition):
    debian = Debian(tmp_path, suite, own_partition)
    debian.overlay("boot/dtbo/lamp.dtbo", "&{/} { lamp: lamp { }; };")
    debian.add_kernel(OLD, debians_tree(ZERO_2W).read_bytes())
    before = debian.files()
    assert debian.install(HAT).returncode == 0 and debian.entries() == [PINS, None]
    assert debian.install("--uninstall").returncode == 0 and debian.files() == before

    debian.install(HAT)
    debian.add_kernel(NEW, built_tree(ZERO_2W, symbols=False))
    assert debian.entries() == [PINS, None, PINS, None]
    assert "lists it, so reboot" in debian.doctor()
    (tmp_path / f"boot/vmlinuz-{OLD}").unlink()
    debian.inside("/usr/sbin/u-boot-update")
    assert debian.entries() == [PINS, None] and len(list(tmp_path.glob("boot/epaper-drm/*"))) == 1
    menu = (tmp_path / "boot/extlinux/extlinux.conf").read_text()
    assert menu.count("lamp.dtbo") == 1


def test_a_kernel_whose_tree_takes_a_line_boots_without_the_panel(tmp_path):
    debian = Debian(tmp_path, "trixie", False)
    debian.install(HAT)
    said = debian.add_kernel(NEW, built_tree(ZERO_2W, FAN, symbols=False))
    assert "in use by /fan" in said and debian.entries() == [None, None, PINS, None]
    before, result = debian.files(), debian.install(HAT)
    assert result.returncode == 1 and debian.files() == before
    assert debian.install(f"{HAT},no_power").returncode == 0
    assert "power" not in debian.entries()[0]


def test_a_menu_that_the_user_has_taken_over(tmp_path):
    debian = Debian(tmp_path, "trixie", False)
    menu = tmp_path / "boot/extlinux/extlinux.conf"
    text = menu.read_bytes().rstrip()
    menu.write_bytes(text.replace(b"\n", b"\r\n"))
    assert "DOS line ends" in debian.install(HAT).stderr
    menu.write_bytes(text)
    debian.write("boot/armbianEnv.txt", ENV)
    assert debian.install(HAT).returncode == 0 and debian.entries() == [PINS, None]
    assert menu.read_bytes().splitlines()[-1] == text.splitlines()[-1]
    assert "extlinux.conf lists it" in debian.doctor()
    debian.write("etc/default/u-boot", b'U_BOOT_UPDATE="false"\n')
    assert debian.install("--uninstall").returncode == 0 and menu.read_bytes() == text
    assert not [path for path in debian.files() if "epaper" in str(path.relative_to(tmp_path))]


def test_a_menu_without_a_tree_is_left_alone(tmp_path):
    debian = Debian(tmp_path, "trixie", False)
    shutil.rmtree(tmp_path / f"usr/lib/linux-image-{OLD}")
    debian.inside("/usr/sbin/u-boot-update")
    before, result = debian.files(), debian.install(HAT)
    assert "names no device tree" in result.stderr and debian.files() == before
