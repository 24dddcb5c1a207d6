# SPDX-License-Identifier: GPL-2.0-only
"""doctor names the lines of config.txt that are in a panel's way, and no others."""

import random
import re

import pytest

from support import TOP, add_overlays, epaperctl

HAT, INKY = "dtoverlay=epaper,waveshare-2in13-v4", "dtoverlay=epaper,inky-what-v2-black"
SECOND = "dtoverlay=epaper,waveshare-2in66b,spi0-1,dc_pin=5,reset_pin=6"


@pytest.fixture
def doctor(tmp_path):
    add_overlays(tmp_path)

    def check(text):
        (tmp_path / "config.txt").write_bytes(text if isinstance(text, bytes) else text.encode())
        result = epaperctl("doctor", tmp_path / "config.txt", TOP / "build/epaper.dtbo",
                           check=False)
        assert result.returncode == bool(result.stdout), result.stderr
        return result.stdout
    return check


@pytest.mark.parametrize("panel, line, fault", [
    (INKY, "dtoverlay=spi0-0cs", "without chip select 0.*Pimoroni"),
    (HAT, "dtoverlay=button", "GPIO 17"),
    (INKY, "dtoverlay=button,button_at=22", "GPIO 22"),
    (HAT, "dtoverlay=button:button_at=4,lamp", "GPIO 24"),
    (HAT, "dtoverlay=button,button_at=8", "GPIO 8"),
    (HAT, "dtoverlay=button,button_at=0xb", "GPIO 11"),
    (HAT, "dtoverlay=spi1-1cs", "GPIO 18.*no_power"),
    (HAT, "dtoverlay=radio", "chip select, spi0-0"),
    (HAT + ",spi0-1", "dtoverlay=radio,ce1", "chip select, spi0-1"),
    (HAT, "dtoverlay=radio,ce1,interrupt=25", "GPIO 25"),
    (HAT + ",no_power,spi1-1", "dtoverlay=spi1-1cs", "SPI1 without chip select 1"),
    (HAT, SECOND, "GPIO 24"),
    (HAT + ",spi0-1", "dtoverlay=spi0-1cs", "without chip select 1"),
    ("dtoverlay=epaper,waveshare-13in3e", "dtoverlay=button,button_at=7", "GPIO 7"),
    ("dtoverlay=epaper,inky-impression-13in3-el133uf1", "dtoverlay=button,button_at=26", "GPIO 26"),
    ("dtoverlay=epaper,waveshare-13in3e", "dtoverlay=radio,ce1", "two selects"),
    (HAT, "dtoverlay=elsewhere,gpiopin=17", "GPIO 17"),
])
def test_conflict_is_named(doctor, panel, line, fault):
    assert re.fullmatch(rf"problem: the line '{line}' in config.txt .*{fault}.*\n",
                        doctor(f"{panel}\n{line}\n"))


@pytest.mark.parametrize("line, near", [
    (HAT + ",rotate=270", "rotation"), (HAT + ",stand_alone", "standalone"),
    (HAT + ",nobusy", "no_busy"), (HAT + ",spi0.1", "spi0-1"), (HAT + ",rotation=45", "270, not"),
    ("dtoverlay=epaper,it8951,vcom=-1.52", "as vcom=1520"), (HAT + ",reset_ms=0x7d1", "to 2000"),
    ("dtoverlay=epaper,it8951,vcom=01520", "as vcom=1520"),
    ("dtoverlay=epaper:waveshare-2in13v4", "waveshare-2in13-v4")])
def test_a_misspelt_word_is_named(doctor, line, near):
    assert near in doctor(line + "\ndtparam=audio=on\n").split("does nothing")[1]


@pytest.mark.parametrize("lines", [
    (TOP / "tests/system/config.txt").read_text(), "#dtoverlay=spi0-0cs",
    "[none]\ndtoverlay=button",
    "dtoverlay=spi0-0cs\ndtoverlay=spi0-2cs", "dtoverlay=button,button_at=4",
    "dtoverlay=button\ndtparam=audio=on\ndtparam=button_at=4", "dtoverlay=button,button=off",
    "dtoverlay=button,button_at=4,lamp,lamp_at=12", "dtoverlay=button,button_at=4,lamp=off",
    "dtoverlay=spi1-1cs,cs0_pin=16", "dtoverlay=radio,ce1", "dtoverlay=radio,spi1",
    SECOND + ",busy_pin=13", "include config.txt.missing",
], ids=lambda lines: lines.splitlines()[-1])
def test_harmless_lines_pass(doctor, lines):
    assert doctor(f"{lines}\n[all]\n{HAT}\n") == ""


def test_a_missing_vcom_is_named(doctor):
    assert "lacks the VCOM" in doctor("dtoverlay=epaper,waveshare-6in0\n")
    assert doctor("dtoverlay=epaper,waveshare-6in0\ndtparam=vcom=1520\n") == ""


def test_a_free_power_pin_is_no_conflict(doctor):
    assert doctor(f"dtoverlay=spi1-1cs\n{HAT}\ndtparam=no_power\n") == ""


@pytest.mark.parametrize("line", [
    b"\xef\xbb\xbfdtoverlay=spi0-0cs\r\n", b"  dtoverlay=spi0-0cs \t# caf\xe9\n",
    b"[none]\n[all]\ndtoverlay=spi0-0cs\n", b"include more.txt\n"])
def test_files_as_people_save_them(doctor, tmp_path, line):
    (tmp_path / "more.txt").write_text("dtoverlay=spi0-0cs\ninclude nonesuch.txt")
    file = "more.txt" if line.startswith(b"include") else "config.txt"
    assert f"'dtoverlay=spi0-0cs' in {file} leaves" in doctor(line + INKY.encode())


def test_damaged_overlays_and_endless_includes_do_no_harm(doctor, tmp_path):
    whole, generator = (tmp_path / "overlays/radio.dtbo").read_bytes(), random.Random(1)
    for _ in range(100):
        damaged = bytearray(whole)
        damaged[generator.randrange(len(whole))] = generator.randrange(256)
        (tmp_path / "overlays/radio.dtbo").write_bytes(damaged)
        assert "spi0-0cs" in doctor(f"dtoverlay=radio,spi1,ce1\ndtoverlay=spi0-0cs\n{HAT}\n")
    assert doctor("include config.txt\n" * 3) == ""


@pytest.mark.parametrize("group", ["brcm,pins = <18 19>;", 'clock { pins = "gpio18"; };'],
                         ids=["pi4", "pi5"])
def test_doctor_on_a_board(vm, share, tmp_path, group):
    """The pins of the board's own devices, the model's filters, and a dead chip select."""
    boot = share.parent / "boot/firmware"
    add_overlays(boot)
    (boot / "config.txt").write_text(
        "dtparam=spi=on,i2s=off\n[pi5]\ndtoverlay=button\n[pi0]\ndtoverlay=dac\ndtparam=i2s=on\n"
        f"dtoverlay=spi0-0cs\n[all]\n{HAT}\n")
    (tmp_path / "board.dts").write_text(
        '/ { model = "Raspberry Pi Zero 2 W Rev 1.0"; i2s: i2s { pinctrl-0 = <&i2s_pins>; }; };'
        f"&gpio {{ cs-gpios; i2s_pins: i2s {{ {group} }}; }};")
    guest = vm("waveshare-2in13-v4", "! epaperctl doctor", "--dts", tmp_path / "board.dts")
    assert re.findall("the line '(.*)' in", guest.output) == [
        "dtoverlay=spi0-0cs", "dtoverlay=dac", "dtparam=i2s=on"]
    assert "ok:" not in guest.output and guest.commands() == []
