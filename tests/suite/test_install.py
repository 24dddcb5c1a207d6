# SPDX-License-Identifier: GPL-2.0-only
"""The packages, DKMS, and the install script."""

import hashlib
import os
import re
import shutil
import subprocess

import pytest

from support import TOP, add_overlays, inky_eeprom, noise, rig_path, run, wrong_pixels

CONFIG = b"dtparam=audio=on\n[pi4]\narm_boost=1\n"
RELEASE = "6.18.29+rpt-rpi-v8"
STUBS = {
    "id": "echo 0", "chown": "", "make": "", "modprobe": "",
    "modinfo": 'test -z "$NO_MODULE"',
    "uname": f'if [ "$1" = -m ]; then echo aarch64; else echo {RELEASE}; fi',
    "dpkg": 'echo "${ARCHITECTURE:-arm64}"',
    "dpkg-query": 'case $* in *linux-image-rpi-v8) echo "installed 1:6.18.29-1+rpt1" ;; esac',
    "apt-get": 'echo "$*" >>"$DPKG_ROOT/apt.log"; [ "$1" != -s ] || echo "$SIMULATION"',
}


def write_stubs(folder, stubs):
    (folder / "bin").mkdir()
    for name, body in stubs.items():
        (folder / "bin" / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / "bin" / name).chmod(0o755)


def dkms(tmp_path, root, kernel, action="build"):
    release = (kernel / "include/config/kernel.release").read_text().strip()
    (tmp_path / "dkms").mkdir(exist_ok=True)
    version = next(root.glob("usr/src/epaper-drm-*")).name.split("-")[-1]
    module = [f"epaper-drm/{version}"] * (action == "build")
    return run("fakeroot", "/usr/sbin/dkms", action, *module, "-k", release,
               "-a", "arm64", "--kernelsourcedir", kernel, "--sourcetree", root / "usr/src",
               "--dkmstree", tmp_path / "dkms", "--directive", "STRIP=no", check=False,
               env=os.environ | {"ARCH": "arm64", "CROSS_COMPILE": "aarch64-linux-gnu-"})


def test_packages(vm, share, tmp_path):
    run("make", "-C", TOP, "deb")
    packages = sorted((TOP / "build").glob("*.deb"))
    result = run("lintian", "--fail-on", "error,warning", "--allow-root", *packages)
    assert result.stdout == ""
    root = tmp_path / "root"
    for package in packages:
        run("dpkg-deb", "-x", package, root)
    assert "epaperctl" in run(root / "usr/bin/epaperctl", "--version").stdout
    assert list(root.glob("**/udev/rules.d/60-epaper.rules"))
    assert list(root.glob("**/udev/rules.d/72-epaper-seat.rules"))
    assert {path.name for path in root.glob("**/lib/systemd/system/*")} == {
        "epaper.service", "epaper-seat.service"}
    assert str(root) in run(root / "usr/bin/epaperctl", "run", "/usr/bin/python3", "-Bc",
                            "import epaper_drm; print(epaper_drm.__file__)").stdout
    assert {"libepaper.so.0", "libepaper.so", "decoders.so", "epaper.h", "libepaper.pc"} <= {
        path.name for path in root.rglob("*")}

    (root / "boot/firmware/overlays").mkdir(parents=True)
    run(root / "etc/kernel/postinst.d/zzz-epaper-drm", env=os.environ | {"DPKG_ROOT": root})
    assert ((root / "boot/firmware/overlays/epaper.dtbo").read_bytes()
            == (TOP / "build/epaper.dtbo").read_bytes())

    # 77 is what DKMS takes for a skip, not a failure.
    kernel, unfit = rig_path("kernel", "6.12-arm64"), tmp_path / "unfit"
    (unfit / "include/config").mkdir(parents=True)
    (unfit / "include/config/kernel.release").write_text("5.15.0")
    (unfit / ".config").write_text("CONFIG_PM=y\n")
    result = dkms(tmp_path, root, unfit)
    assert result.returncode == 77
    assert "skipping kernel 5.15.0: it lacks CONFIG_DRM_GEM_DMA_HELPER" in result.stderr
    # This is what a kernel's package runs, and what would fail apt.
    result = dkms(tmp_path, root, unfit, "autoinstall")
    assert result.returncode == 0 and "skipping kernel" in result.stderr

    result = dkms(tmp_path, root, kernel)
    assert result.returncode == 0, result.stdout + result.stderr
    module, = (tmp_path / "dkms").glob("epaper-drm/[0-9]*/*/*/module/epaper.ko")
    modules = share.parent / "usr/lib/modules" / module.parts[-4] / "extra"
    modules.mkdir(parents=True)
    shutil.copy(module, modules)
    picture = noise((152, 296), "bwr")
    picture.save(share / "picture.png")
    guest = vm("depg0266rws800f34",
               "epaperctl show picture.png; md5sum $(find /lib/ -name epaper.ko)",
               "--kernel", "6.12-arm64")
    assert guest.output.split()[::2] == [hashlib.md5(module.read_bytes()).hexdigest()]
    assert wrong_pixels(guest.glass(), picture) == 0


def test_the_package_builds_for_every_kernel_and_renews_the_initramfs(tmp_path):
    """With this host's DKMS scripts, on the kernels of a Pi 5 that has an upgrade pending."""
    if run("unshare", "--map-root-user", "--mount", "true", check=False).returncode:
        pytest.skip("no user namespaces")
    kernels = [f"6.12.{step}+rpt-rpi-{model}" for step in (9, 10) for model in ("2712", "v8")]
    write_stubs(tmp_path, {
        "dkms": f"""echo "$*" >>log; f=/var/lib/dkms/epaper-drm/1; mkdir -p $f; ln -sfn . $f/source
            cp '{TOP}/debian/epaper-drm-dkms.dkms' $f/dkms.conf""",
        "update-initramfs": 'echo "$*" >>log',
        "uname": f'[ "$1" = -r ] && echo {kernels[0]} || echo Linux',
        "lsinitramfs": 'cat "$1"'})
    script = (TOP / "debian/epaper-drm-dkms.postinst").read_text().replace(
        "#DEBHELPER#", "/usr/lib/dkms/common.postinst epaper-drm 1 /none ''")
    (tmp_path / "usr/lib/epaper-drm").mkdir(parents=True)
    shutil.copy(TOP / "debian/refresh-initramfs", tmp_path / "usr/lib/epaper-drm")
    (tmp_path / "boot").mkdir()
    for kernel in kernels:
        (tmp_path / "lib/modules" / kernel / "build/include").mkdir(parents=True)
        (tmp_path / "boot" / f"config-{kernel}").touch()
        (tmp_path / "boot" / f"vmlinuz-{kernel}").touch()
        (tmp_path / "boot" / f"initrd.img-{kernel}").write_text("/epaper.ko" * ("2712" in kernel))
    run("unshare", "--map-root-user", "--mount", "sh", "-ec", """
        mount -t overlay -o lowerdir=$PWD/lib:/usr/lib none /usr/lib
        mount --bind lib/modules /usr/lib/modules; mount --bind boot /boot
        mount -t tmpfs none /usr/src; mkdir /usr/src/epaper-drm-1
        mount -t tmpfs none /var/lib
        sh -ec "$0" postinst configure""", script, cwd=tmp_path,
        env={"PATH": f"{tmp_path}/bin:/usr/bin", "DPKG_ROOT": tmp_path,
             "DEBIAN_HAS_FRONTEND": "1"})
    log = (tmp_path / "log").read_text()
    assert set(re.findall(r"^build .*-k (\S+)", log, re.M)) == set(kernels)
    assert re.findall(r"^-u -k (.*)", log, re.M) == kernels[::2]


@pytest.fixture
def pi(tmp_path):
    """Runs the install script on a folder that looks like a Pi, with apt stubbed out."""
    write_stubs(tmp_path, STUBS)
    (tmp_path / "lib/modules" / RELEASE / "build").mkdir(parents=True)
    (tmp_path / "boot/firmware").mkdir(parents=True)
    (tmp_path / "boot/config.txt").write_text("DO NOT EDIT THIS FILE\n")
    (tmp_path / "boot/firmware/config.txt").write_bytes(CONFIG)

    def install(*arguments, answer="", **environment):
        return subprocess.run(
            [TOP / "scripts/install", *arguments], capture_output=True, text=True, input=answer,
            errors="replace",
            env={"PATH": f"{tmp_path}/bin:/usr/bin:/bin", "DPKG_ROOT": tmp_path, "HOME": tmp_path,
                 **environment})
    return install


@pytest.mark.parametrize("original", [CONFIG, CONFIG.replace(b"\n", b"\r\n"), CONFIG.rstrip(), b"",
                                      b"\xef\xbb\xbf# caf\xe9\n\n\n"],
                         ids=["plain", "crlf", "no-last-newline", "empty", "bom"])
def test_install_twice_and_undo(pi, tmp_path, original):
    config = tmp_path / "boot/firmware/config.txt"
    config.write_bytes(original)
    assert pi("waveshare-2in13-v4").returncode == 0
    assert pi("depg0420r01,rotation=90").returncode == 0
    lines = config.read_bytes().splitlines()
    assert lines == [*original.splitlines(), b"# epaper-drm: begin", b"[all]",
                     b"dtoverlay=epaper,depg0420r01,rotation=90,standalone", b"# epaper-drm: end"]
    assert config.read_bytes().endswith(b"\r\n") == (b"\r" in original)
    assert (config.parent / "config.txt.before-epaper").read_bytes() == original
    installs = re.findall(".* install .*", (tmp_path / "apt.log").read_text())
    assert all("--no-remove" in line for line in installs)
    assert set(re.findall(r"linux-\S*", " ".join(installs))) == {
        "linux-headers-rpi-v8=1:6.18.29-1+rpt1"}

    assert pi("--uninstall").returncode == 0
    assert config.read_bytes() == original and list(config.parent.iterdir()) == [config]
    assert "purge epaper-drm-dkms" in (tmp_path / "apt.log").read_text()


@pytest.mark.parametrize("vcom", ["-1.52", "\u22121.52V", "-1,52", "1520"])
def test_vcom_as_on_the_cable(pi, tmp_path, vcom):
    assert pi(f"waveshare-10in3,vcom={vcom},kiosk").returncode == 0
    assert "=epaper,waveshare-10in3,vcom=1520,kiosk\n" in (
        tmp_path / "boot/firmware/config.txt").read_text()


def test_undo_keeps_later_edits_in_the_old_boot_folder(pi, tmp_path):
    config = tmp_path / "boot/config.txt"
    (tmp_path / "boot/firmware/config.txt").replace(config)
    pi("ssd1680,width=128,height=296,width_mm=29,height_mm=67,source_offset=8,inks=bwr,rotation=90,"
       "flip_x,console")
    assert max(map(len, config.read_text().splitlines())) <= 98
    assert "\ndtparam=rotation=90,flip_x,console,standalone\n" in config.read_text()
    config.write_text(config.read_text() + "gpu_mem=16\n")
    pi("--uninstall")
    assert config.read_bytes() == CONFIG + b"gpu_mem=16\n"


@pytest.mark.parametrize("argument, extra, environment, message", [
    ("waveshare-9in9", b"", {}, "no panel 'waveshare-9in9'"),
    ("waveshare-2in13-v5", b"", {}, "such as\n  waveshare-2in13-v2\n"),
    ("epd4in2b_V2", b"", {}, "such as\n  waveshare-4in2b-v2\n  waveshare-4in2b-v2-old\n"),
    ("DEPG0213BNS800F41", b"", {}, "such as\n  depg0213bn\n"),
    ("depg0420r01,rotate=90", b"", {}, "no parameter 'rotate=90'"),
    ("depg0420r01", b"dtoverlay=epaper,weact-2in9\n", {}, "has a dtoverlay=epaper line already"),
    ("waveshare-10in3", b"", {}, "printed on its glass's flat cable"),
    ("it8951,vcom=-15.2", b"", {}, "from -0.2 to -4.99"),
    ("it8951,vcom=152", b"", {}, "from -0.2 to -4.99"),
    ("depg0420r01,vcom=1520", b"", {}, "only a board with an IT8951"),
    ("depg0420r01", b"", {"NO_MODULE": "1"}, "was not built for kernel"),
    ("inky-what-v2-red", b"[all]\ndtoverlay=spi0-0cs\n", {}, "'dtoverlay=spi0-0cs' in config.txt"),
])
def test_refusal_changes_nothing(pi, tmp_path, argument, extra, environment, message):
    config = tmp_path / "boot/firmware/config.txt"
    config.write_bytes(CONFIG + extra)
    result = pi(argument, **environment)
    assert result.returncode == 1 and message in result.stderr
    assert config.read_bytes() == CONFIG + extra and list(config.parent.iterdir()) == [config]


@pytest.mark.parametrize("arguments", [["inky-what-v2-red"], []])
def test_the_cure_for_pimoronis_line_is_offered_and_undone(pi, tmp_path, arguments):
    config = tmp_path / "boot/firmware/config.txt"
    if not arguments:
        pi("inky-what-v2-red")
    config.write_bytes(config.read_bytes() + b"[all]\n  dtoverlay=spi0-0cs # caf\xe9\n")
    before = config.read_bytes()
    assert "Turn it off" in pi(*arguments, answer="n\n").stderr and config.read_bytes() == before
    assert pi(*arguments, answer="y\n").returncode == 0
    assert b"\n# epaper-drm: off:   dtoverlay=spi0-0cs" in config.read_bytes()
    assert "Turn it off" not in pi("inky-what-v2-red").stderr
    pi("--uninstall")
    assert config.read_bytes() == CONFIG + b"[all]\n  dtoverlay=spi0-0cs # caf\xe9\n"


def test_a_conflict_is_found_before_the_packages_are_installed(pi, tmp_path):
    add_overlays(tmp_path / "boot/firmware")
    (tmp_path / "boot/firmware/config.txt").write_text("dtoverlay=spi1-1cs\n")
    assert "'dtoverlay=spi1-1cs' in config.txt takes GPIO 18" in pi("depg0420r01").stderr
    assert ".deb" not in (tmp_path / "apt.log").read_text()
    assert pi("depg0420r01,no_power").returncode == 0


@pytest.mark.parametrize("before, argument, after", [
    ("dtoverlay=epaper,weact-2in9", "weact-2in9", "weact-2in9"),
    ("dtoverlay=epaper,weact-2in9,kiosk\r", "weact-4in2,flip_x", "weact-4in2,flip_x,kiosk"),
    ("dtoverlay=epaper,weact-2in9\ndtparam=desktop", "weact-2in9", "weact-2in9,desktop"),
    ("dtoverlay=epaper,weact-2in9 # not,standalone", "weact-2in9", "weact-2in9"),
    ("dtoverlay=epaper,weact-2in9,standalone", "weact-2in9,kiosk", "weact-2in9,kiosk"),
    (None, "weact-2in9,desktop,flip_x", "weact-2in9,desktop,flip_x"),
    (None, "weact-2in9,waveform=kiosk", "weact-2in9,waveform=kiosk,standalone"),
])
def test_an_upgrade_keeps_the_role(pi, tmp_path, before, argument, after):
    config = tmp_path / "boot/firmware/config.txt"
    if before:
        config.write_text(f"# epaper-drm: begin\n[all]\n{before}\n# epaper-drm: end\n")
    original = config.read_bytes()
    assert pi().returncode == 0 and config.read_bytes() == original
    assert pi(argument).returncode == 0
    assert config.read_text().splitlines()[-2] == f"dtoverlay=epaper,{after}"


@pytest.mark.parametrize("name, caution", [
    ("waveshare-2in13-v2", "uploads a waveform for the ssd1675a"), ("uc8179", "its own glass"),
    ("waveshare-7in5-v2,rotation=90", "its own glass"), ("waveshare-2in13-v4", None)])
def test_a_name_that_is_risky_on_another_board_gets_a_caution(pi, name, caution):
    result = pi(name)
    assert result.returncode == 0
    assert caution in result.stderr if caution else "caution" not in result.stderr


def test_auto_takes_the_board_from_its_eeprom(pi, tmp_path):
    config = tmp_path / "boot/firmware/config.txt"
    result = pi("auto")
    assert result.returncode == 1 and "I2C is off" in result.stderr
    assert config.read_bytes() == CONFIG and ".deb" not in (tmp_path / "apt.log").read_text()

    (tmp_path / "dev").mkdir()
    (tmp_path / "dev/i2c-1").write_bytes(inky_eeprom(27, (1600, 1200)))
    assert pi("auto,kiosk").returncode == 0
    assert "=epaper,inky-impression-13in3-el133uf1,rotation=90,kiosk\n" in config.read_text()


def test_a_32_bit_system_with_a_64_bit_kernel_is_refused_before_apt(pi, tmp_path):
    result = pi("depg0420r01", ARCHITECTURE="armhf")
    assert result.returncode == 1 and "64-bit image" in result.stderr
    assert not (tmp_path / "apt.log").exists()


def test_undo_removes_no_other_package(pi, tmp_path):
    pi("depg0420r01")
    result = pi("--uninstall", SIMULATION="Purg my-frame [1]\nPurg epaperctl [0.2.0]")
    assert result.returncode == 1 and "other packages need epaper-drm: my-frame;" in result.stderr
    assert "depg0420r01" in (tmp_path / "boot/firmware/config.txt").read_text()
