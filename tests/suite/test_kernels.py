# SPDX-License-Identifier: GPL-2.0-only
"""The driver on other kernels and other architectures, and inside a kernel tree."""

import re
import shutil

import pytest

from support import PANELS, TOP, rig_path, run


@pytest.mark.parametrize("kernel", [
    "6.12-armv6", *(pytest.param(name, marks=pytest.mark.kernels) for name in (
        "6.1-arm64", "6.12-arm64", "6.18-arm64", "newest-arm64", "6.12-armv7", "6.1-stock",
        "6.12-stock"))])
def test_compiles_without_a_warning(kernel):
    assert "warning" not in run(TOP / "scripts/rig/compile", kernel).stderr


@pytest.mark.kernels
@pytest.mark.parametrize("kernel", ["6.12-arm64", "6.18-arm64", "newest-arm64", "6.12-armv7",
                                    "6.12-armv6"])
@pytest.mark.parametrize("panel", ["depg0154bns75af0", "depg0750rhu590f1"])
def test_boots_and_shows_pictures(vm, kernel, panel):
    vm(panel, f"""{PANELS[panel].environment()}
        console_test
        epaperctl console off
        epaperctl testcard
        modprobe epaper_kunit; cat /sys/kernel/debug/kunit/*/results
        UPDATES=10 panel_test""", "--kernel", kernel, "--console", fbcon=True)


@pytest.mark.kernels
def test_compiles_with_the_changes_that_follow_the_newest_kernel(tmp_path):
    """Mainline has moved one header, and is dropping .reset and its helpers."""
    tree, kernel = tmp_path / "linux", rig_path("kernel", "--headers", "newest-arm64")
    run("cp", "-rs", rig_path("kernel-source", "newest"), tree)
    drm = tree / "include/drm"
    if (drm / "drm_fb_helper.h").exists():
        (drm / "drm_fb_helper.h").rename(drm / "clients/drm_fbdev_helper.h")
    for name in ("plane", "crtc", "connector", "atomic_state_helper", "gem_atomic_helper"):
        text = (drm / f"drm_{name}.h").read_text()
        text = text.replace("__drm_gem_reset_shadow_plane", "__drm_gem_shadow_plane_state_init")
        (drm / f"drm_{name}.h").unlink()
        text = re.sub(r"void (\(\*reset\)|\w+_reset)\([^;]*;", "", text)
        (drm / f"drm_{name}.h").write_text(text)
    shutil.copytree(TOP / "drivers/gpu/drm/epaper", tmp_path / "module")
    assert run("make", "-s", "-j2", "-C", tree, f"O={kernel}", f"M={tmp_path}/module", "W=1",
               "ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-", "epaper.o").stderr == ""
    assert "drm_fbdev_helper.h" in (tmp_path / "module/.epaper_fbdev.o.cmd").read_text()


def test_the_pi_zeros_instructions_do_what_the_plain_c_does(tmp_path):
    """KUnit checks the rest on arm64, which saves building a third kernel."""
    run(TOP / "scripts/deps", "arm")
    options = ["-O2", "-Wall", "-Werror", "-isystem", TOP / "lib/kernel",
               f"-I{TOP}/drivers/gpu/drm/epaper", TOP / "tests/suite/bytes_test.c", "-o"]
    run("gcc", *options, tmp_path / "plain")
    run("arm-linux-gnueabihf-gcc", "-static", "-marm", "-march=armv6k+fp", *options,
        tmp_path / "armv6")
    assert "uhsub8" in run("arm-linux-gnueabihf-objdump", "-d", tmp_path / "armv6").stdout
    assert run("qemu-arm", tmp_path / "armv6").stdout == run(tmp_path / "plain").stdout != ""


@pytest.mark.parametrize("kernel", ["6.12-debug", "6.12-stock"])
def test_the_mipi_dbi_helper_is_used_where_there_is_one(kernel):
    module = rig_path("payload", kernel) / "modules/drivers/gpu/drm/epaper/epaper.ko"
    needs = run("/usr/sbin/modinfo", "-F", "depends", module).stdout
    assert ("drm_mipi_dbi" in needs) == (kernel == "6.12-debug")


@pytest.mark.parametrize("kernel", [
    "6.12-stock", pytest.param("6.1-stock", marks=pytest.mark.kernels)])
@pytest.mark.parametrize("panel, parameters, options", [
    ("depg0154bns75af0", "", ""),
    ("depg0154bns75af0", ",no_dc", "--board wide_words=1 --emulate dc=-1"),
    ("depg0750rhu590f1", "", "--board wide_words=1"),
    pytest.param("waveshare-10in85g", "", "", marks=pytest.mark.kernels),
], ids=["ssd16xx", "three-wire", "uc8159", "two-selects"])
def test_debians_own_kernel(vm, kernel, panel, parameters, options):
    vm(panel + parameters, f"""{PANELS[panel].environment()}
        UPDATES=8 panel_test -T random_updates_with_one_switch_on
        fault_test -t short_transfers -t spi_error_in_a_frame""",
       "--kernel", kernel, *options.split())


@pytest.mark.kernels
def test_make_builds_for_kdir():
    run("make", "-C", TOP, f"KDIR={rig_path('kernel', '6.12-arm64')}", "ARCH=arm64",
        "CROSS_COMPILE=aarch64-linux-gnu-")
    assert "spi:depg0420r01" in run("/usr/sbin/modinfo", TOP / "build/epaper.ko").stdout


@pytest.mark.kernels
def test_builds_inside_a_kernel_tree(tmp_path):
    tree = tmp_path / "linux"
    run("cp", "-rs", rig_path("kernel-source", "6.12"), tree)
    shutil.copytree(TOP / "drivers/gpu/drm/epaper", tree / "drivers/gpu/drm/epaper")
    for name, line in (("Kconfig", 'source "drivers/gpu/drm/epaper/Kconfig"'),
                       ("Makefile", "obj-$(CONFIG_DRM_EPAPER) += epaper/")):
        path = tree / "drivers/gpu/drm" / name
        text = path.read_text()
        path.unlink()
        path.write_text(f"{text}{line}\n")
    make = ["make", "-s", "-C", tree, f"O={tmp_path}/out", "ARCH=arm64",
            "CROSS_COMPILE=aarch64-linux-gnu-"]
    run(*make, f"KCONFIG_ALLCONFIG={tree}/drivers/gpu/drm/epaper/tests/.kunitconfig", "allnoconfig")
    assert "CONFIG_DRM_MIPI_DBI=y" in (tmp_path / "out/.config").read_text()
    assert run(*make, "-j2", "drivers/gpu/drm/epaper/").stderr == ""
    built = tmp_path / "out/drivers/gpu/drm/epaper"
    assert (built / "pixels/epaper_rows_neon.o").exists()
    assert (built / "tests/epaper_blit_test.o").exists()
