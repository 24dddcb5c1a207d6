# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl detect, on an EEPROM's bytes and on an emulated I2C bus."""

import pytest

from support import PANELS, epaperctl, inky_eeprom

# Pimoroni's numbers, the size that its library has, and what follows "inky-"
VARIANTS = [
    ((4,), (212, 104), "phat-v1-black,rotation=90"),
    ((1,), (212, 104), "phat-v1-red,rotation=90"),
    ((5,), (212, 104), "phat-v1-yellow,rotation=90"),
    ((3,), (400, 300), "what-v1-black"),
    ((6, 7, 8), (400, 300), "what-v1-red"),
    ((2,), (400, 300), "what-v1-yellow"),
    ((10,), (250, 122), "phat-v2-black,rotation=90"),
    ((11,), (250, 122), "phat-v2-red,rotation=90"),
    ((12,), (250, 122), "phat-v2-yellow,rotation=90"),
    ((17,), (400, 300), "what-v2-black"),
    ((18,), (400, 300), "what-v2-red"),
    ((19,), (400, 300), "what-v2-yellow"),
    ((14,), (600, 448), "impression-5in7-uc8159"),
    ((15, 16), (640, 400), "impression-4in0-uc8159"),
    ((20,), (800, 480), "impression-7in3-ac073tc1a"),
    ((22, 26), (800, 480), "impression-7in3-e673"),
    ((21, 27), (1600, 1200), "impression-13in3-el133uf1,rotation=90"),
    ((23,), (250, 122), "phat-jd79661,rotation=90"),
    ((24,), (400, 300), "what-jd79668"),
    ((25,), (600, 400), "impression-4in0-e640,rotation=90"),
]


def test_each_variant(tmp_path):
    for numbers, size, line in VARIANTS:
        for number in numbers:
            (tmp_path / "eeprom").write_bytes(inky_eeprom(number, size))
            assert epaperctl("detect", tmp_path / "eeprom").stdout == f"inky-{line}\n"
    assert {"inky-" + line.split(",")[0] for _, _, line in VARIANTS} == {
        name for name in PANELS if name.startswith("inky-")}


@pytest.mark.parametrize("content, message", [
    (None, "I2C is off; run 'sudo raspi-config"),
    (b"", "no EEPROM answers"),
    (b"\xff" * 4096, "is not an Inky's"),
    (bytes.fromhex("00ffffffffffff00").ljust(256, b"\1"), "is not an Inky's"),
    (inky_eeprom(13, (400, 300)), "variant 13 (400x300), which is unknown; update"),
    (inky_eeprom(99, (1024, 576)), "variant 99 (1024x576)"),
    (inky_eeprom(22, (400, 300)), "does not fit"),
], ids=["off", "none", "blank", "edid", "unused", "newer", "contradictory"])
def test_each_failure_gets_its_cure(tmp_path, content, message):
    if content is not None:
        (tmp_path / "i2c-1").write_bytes(content)
    result = epaperctl("detect", tmp_path / "i2c-1", check=False)
    assert (result.returncode, result.stdout) == (1, "") and message in result.stderr


def test_on_a_bus_it_only_reads_wherever_the_eeprom_was_left(vm):
    content = ",".join(map(str, inky_eeprom(22, (800, 480))))
    guest = vm("waveshare-2in13-v4", f"""
        ! epaperctl detect
        modprobe i2c-dev; modprobe rig_eeprom content={content}
        cd /sys/module/rig_eeprom/parameters; ! epaperctl detect
        for size in 256 4096 32768; do
            for pointer in 0 5 29; do
                echo $size >size; echo $pointer >pointer; epaperctl detect
            done
        done
        cat writes; i2cget -y 1 0x50 0 >/dev/null; cat writes""",
               "--kernel", "6.12-stock", "--bare")
    off, none, *names, writes, with_an_address = guest.output.splitlines()
    assert "I2C is off" in off and "no EEPROM answers" in none
    assert names == ["inky-impression-7in3-e673"] * 9 and (writes, with_an_address) == ("0", "1")
