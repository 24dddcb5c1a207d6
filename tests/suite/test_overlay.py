# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl overlay, on the trees of Debian's kernel package and in the rig."""

import os
import random
import re
import shutil

import pytest

from boards import (C4, ZERO_2W, ZERO_3W, Board, applied, built_tree, compiled, debians_tree,
                    with_panel)
from rig import devicetree
from support import ALL_PANELS, TOP, epaperctl, noise, recipe, rig_path, run, wrong_pixels
from test_devicetree import CONTROLLERS, PARAMETERS, SIZE, describe

HAT = "waveshare-2in13-v4"
# Each pin of a Raspberry Pi's header, and its GPIO there
PI = dict(zip((3, 5, 7, 8, 10, 11, 12, 13, 15, 16, 18, 19, 21, 22, 23, 24, 26, 27, 28, 29, 31, 32,
               33, 35, 36, 37, 38, 40),
              (2, 3, 4, 14, 15, 17, 18, 27, 22, 23, 24, 10, 9, 25, 11, 8, 7, 0, 1, 5, 6, 12, 13,
               19, 16, 26, 20, 21)))
# The lines on those pins, as in Orange Pi's wiringOP and Libre Computer's wiring tool
NUMBERS = {
    ZERO_2W: (264, 263, 269, 224, 225, 226, 257, 227, 261, 270, 228, 231, 232, 262, 230, 229, 233,
              266, 265, 256, 271, 267, 268, 258, 76, 272, 260, 259),
    "sun50i-h5-orangepi-pc2": (12, 11, 6, 69, 70, 1, 110, 0, 3, 68, 71, 15, 16, 2, 14, 13, 21, 19,
                               18, 7, 8, 200, 9, 10, 201, 107, 198, 199),
    "sun50i-h5-libretech-all-h3-cc": (12, 11, 2, 198, 199, 1, 203, 0, 3, 201, 200, 64, 65, 14, 66,
                                      67, 17, 19, 18, 20, 21, 13, 6, 202, 15, 16, 205, 204),
    "rk3566-orangepi-3b-v2.1": (140, 141, 147, 25, 24, 118, 119, 128, 130, 131, 129, 138, 136, 132,
                                139, 134, 126, 32, 33, 133, 124, 144, 127, 120, 125, 123, 122, 121),
    "rk3588-orangepi-5-plus": (16, 15, 62, 33, 32, 36, 97, 39, 40, 109, 110, 42, 41, 34, 43, 44, 45,
                               47, 46, 63, 96, 35, 114, 98, 101, 113, 100, 99),
}
# Each board's bus and its group of pins, by their labels in Linux's source
BUSES = {
    ZERO_2W: ("spi1", "spi1_pins"), "sun50i-h5-orangepi-pc2": ("spi1", "spi1_pins"),
    "sun50i-h5-libretech-all-h3-cc": ("spi0", "spi0_pins"),
    "rk3566-orangepi-3b-v2.1": ("spi3", "spi3m0_pins"),
    "rk3588-orangepi-5-plus": ("spi0", "spi0m2_pins"), ZERO_3W: ("spi3", "spi3m1_pins"),
    **dict.fromkeys((C4, "meson-g12b-odroid-n2-plus", "meson-sm1-bananapi-m5"),
                    ("spicc0", "spicc0_x_pins")),
}


def refusal(words, tree):
    result = epaperctl("overlay", words, "--dtb", tree, check=False)
    assert result.returncode in (1, 2) and not result.stdout
    return result.stderr


@pytest.mark.parametrize("name", BUSES)
def test_a_hat_gets_the_pins_of_the_boards_documents(name, tmp_path):
    tree = debians_tree(name)
    board = Board(with_panel(tree, HAT, tmp_path / "hat"))
    header = dict(zip(PI, NUMBERS[name])) if name in NUMBERS else board.named_pins()
    assert board.numbers() == {"cs": header[24], "dc": header[22], "reset": header[11],
                               "busy": header[18], "power": header[12]}
    assert board.bus.strings("status") == ["okay"]

    # Linux's own group for those pins, which Debian's tree may lack
    (tmp_path / "linux.dtb").write_bytes(built_tree(name))
    bus, group = BUSES[name]
    own = Board(with_panel(tmp_path / "linux.dtb", f"{HAT},spi={bus},spi_pins={group},select=0",
                           tmp_path / "own"))
    function, pins = board.bus_pins()
    assert own.bus.name == board.bus.name and own.bus_pins()[0] == function
    assert set(pins) <= set(own.bus_pins()[1])
    assert name.startswith("meson") or pins == [header[19], header[21], header[23]]

    free = 0
    for pin, gpio in PI.items():
        words = f"{HAT},no_power,no_dc,no_busy,reset_pin={gpio}"
        if pin not in header:
            assert f"pin {pin}, which is no GPIO" in refusal(words, tree)
        elif not epaperctl("overlay", words, "--dtb", tree, check=False).returncode:
            board = Board(with_panel(tree, words, tmp_path / "one"))
            assert board.numbers()["reset"] == header[pin]
            free += 1
    assert free >= 16


@pytest.fixture(scope="module")
def validate(tmp_path_factory):
    """With Linux's bindings for all that an overlay touches"""
    work = tmp_path_factory.mktemp("schema")
    run(TOP / "scripts/lint", "bindings", env=os.environ | {"WORK": work})
    bindings = rig_path("kernel-source", "6.12") / "Documentation/devicetree/bindings"
    for pattern in ("pinctrl/pin*.yaml", "pinctrl/allwinner*", "pinctrl/rockchip,pinctrl.yaml",
                    "pinctrl/amlogic,meson-pinctrl-*", "gpio/rockchip,gpio-bank.yaml",
                    "regulator/regulator.yaml", "regulator/fixed-regulator.yaml",
                    "spi/spi-controller.yaml", "spi/spi-rockchip.yaml", "spi/allwinner,sun6i*",
                    "spi/amlogic,meson-gx-spicc.yaml"):
        for path in bindings.glob(pattern):
            (work / "schemas" / path.parent.name).mkdir(exist_ok=True)
            shutil.copy(path, work / "schemas" / path.parent.name)
    run("/usr/bin/dt-mk-schema", "-j", "-o", work / "schema.json", work / "schemas")

    def complaints(*trees):
        text = run("/usr/bin/dt-validate", "-s", work / "schema.json", *trees).stderr
        # Debian 12's dt-schema says these of each of Rockchip's and Amlogic's own groups too.
        text = re.sub(r".*: pinctrl(: .*'phandle' was unexpected|@\w+: Unevaluated).*", "", text)
        return [set(re.findall(rf"^{re.escape(str(tree))}(?::0:0)?: (.*)", text, re.M))
                for tree in trees]
    return complaints


@pytest.mark.parametrize("name", [
    pytest.param(name, marks=[] if name in (ZERO_2W, ZERO_3W, C4) else pytest.mark.boards)
    for name in BUSES])
def test_the_result_satisfies_the_bindings(validate, name, tmp_path):
    tree = debians_tree(name)
    before, after, wrong = validate(tree, with_panel(tree, HAT, tmp_path / "hat"),
                                    with_panel(tree, f"{HAT},fbdev_depth=8", tmp_path / "wrong"))
    assert after - before == set() and len(wrong - before) == 1


def test_the_pis_overlay_says_the_same(tmp_path):
    gpios = dict(zip(NUMBERS[ZERO_2W], PI.values()))
    lines = [name + ",vcom=1520" * (panel.inks == "grey16") for name, panel in ALL_PANELS.items()]
    lines += ["it8951,vcom=1520", *(f"{chip},{SIZE}" for chip in CONTROLLERS)]
    lines += [f"ssd1680,{SIZE},{word}" for word in PARAMETERS
              if not re.match("spi1|spi0-1|vcom|console", word)]
    for line in lines:
        board = Board(with_panel(debians_tree(ZERO_2W), line, tmp_path / "a"))
        expected = describe(line)
        found = {f"{name}-gpios".replace("power-gpios", "supply"): [gpios[number], flags]
                 for name, (number, flags) in board.signals().items() if name != "cs"}
        for name in set(board.panel.props) - set(found) - {"vcc-supply"}:
            texts = expected[name] and isinstance(expected[name][0], str)
            found[name] = board.panel.strings(name) if texts else board.panel.cells(name)
        assert found | {"node": "0.0"} == expected, line
        assert gpios[board.numbers()["cs"]] == (26 if "el133" in line else 8)


@pytest.mark.parametrize("name", [ZERO_2W, ZERO_3W, "rk3566-radxa-zero-3e", C4])
def test_on_another_kernels_tree_it_fails_or_is_right(name, tmp_path):
    expected = Board(with_panel(debians_tree(name), HAT, tmp_path / "old")).numbers()
    (tmp_path / "new.dtb").write_bytes(built_tree(name, symbols=False))
    stale = applied(tmp_path / "new.dtb", tmp_path / "old.dtbo", check=False)
    # Only the 3W's overlay has no number in it.
    assert Board(stale).numbers() == expected if name == ZERO_3W else not stale
    assert Board(with_panel(tmp_path / "new.dtb", HAT, tmp_path / "again")).numbers() == expected


def test_two_chips_that_swap_their_phandles_are_noticed(tmp_path):
    (tmp_path / "a.dtb").write_bytes(built_tree(ZERO_3W, symbols=False))
    board = Board(with_panel(tmp_path / "a.dtb", HAT, tmp_path / "old"))
    for bank, other in ((3, 4), (4, 3)):
        run("fdtput", tmp_path / "a.dtb", f"/pinctrl/{board.banks[bank].name}", "phandle",
            str(board.banks[other].cells("phandle")[0]))
    assert not applied(tmp_path / "a.dtb", tmp_path / "old.dtbo", check=False)


def test_with_symbols_it_outlasts_the_phandles(tmp_path):
    (tmp_path / "old.dtb").write_bytes(built_tree(ZERO_2W))
    (tmp_path / "new.dtb").write_bytes(built_tree(
        ZERO_2W, "/ { more = <&spi1 &r_pio>; };"))
    old = Board(with_panel(tmp_path / "old.dtb", HAT, tmp_path / "hat"))
    new = Board(applied(tmp_path / "new.dtb", tmp_path / "hat.dtbo"))
    assert old.signals() == new.signals()
    assert old.panel.cells("dc-gpios") != new.panel.cells("dc-gpios")


def changed_tree(tmp_path, name, more):
    (tmp_path / "board.dtb").write_bytes(built_tree(name, more))
    return tmp_path / "board.dtb"


SPI1 = '&spi1 {{ status = "okay"; pinctrl-0 = <&spi1_pins {}>; {} }};'


@pytest.mark.parametrize("name, more, message", [
    (ZERO_2W, "/ { leds { fan { gpios = <&pio 8 1 0>; }; }; };",
     r"power \(PI1, pin 12\) is in use by /leds/fan; .*no_power"),
    (ZERO_2W, '&spdif { status = "okay"; pinctrl-0 = <&spdif_tx_pin>; };', "busy .* /soc/spdif@"),
    (ZERO_2W, "&pio { a-hog { gpio-hog; gpios = <0 1 0>, <8 6 0>; }; };", "dc .*/a-hog"),
    (ZERO_2W, "/ { key { interrupt-parent = <&pio>; interrupts = <7 2 1>; }; };", "reset .*/key"),
    (ZERO_2W, "/ { key { interrupts-extended = <&gic 0 1 4>, <&pio 7 5 1>; }; };", "cs .*/key"),
    (ZERO_2W, "/ { vbus { gpio = <&pio 7 6 0>; }; };", "a pin of the bus is in use by /vbus"),
    (ZERO_2W, SPI1.format("&spi1_cs0_pin", "radio@0 { reg = <0>; };"), "one of the bus's own"),
    (ZERO_2W, SPI1.format("", "cs-gpios = <&pio 7 5 1>; radio@0 { reg = <0>; };"), "cs .*/radio@0"),
    (ZERO_3W, '&i2s3_2ch { status = "okay"; pinctrl-0 = <&i2s3m0_sclk>; };',
     r"power \(GPIO3_A3, pin 12\) .*/i2s@"),
    (ZERO_3W, '&spi3 { status = "okay"; flash@0 { reg = <0>; }; };', "other pins, .*/flash@0"),
    (C4, '&pwm_ef { status = "okay"; pinctrl-0 = <&pwm_e_pins>; };', "power .*/pwm@"),
    (C4, '&i2c1 { status = "okay"; pinctrl-0 = <&i2c1_sck_x_pins>; };', "pin of the bus .*/i2c@"),
], ids="led group hog interrupt extended bus-pin native select i2s flash pwm i2c".split())
def test_a_line_in_use_is_refused_by_its_users_name(tmp_path, name, more, message):
    assert re.search(message, refusal(HAT, changed_tree(tmp_path, name, more)))


ROCK_PI = f"{HAT},spi=spi1,dc_pin=GPIO4_D5,reset_pin=GPIO4_C2,busy_pin=GPIO4_D4"


@pytest.mark.parametrize("more", ["", '&spi1 { flash@0 { status = "disabled"; }; };'])
def test_a_flash_is_never_selected_with_the_panel(tmp_path, more):
    """A colour panel's 06 and 60 are a flash's "write enable" and "erase chip"."""
    tree = changed_tree(tmp_path, "rk3399-rock-pi-4b", more)
    assert "flash@0, which the panel's commands could erase" in refusal(ROCK_PI, tree)
    assert "asserts along with any cs_pin" in refusal(f"{ROCK_PI},cs_pin=GPIO4_C6", tree)
    assert Board(with_panel(tree, f"{ROCK_PI},select=1", tmp_path / "hat"), 1).numbers()


def test_the_user_can_say_that_there_is_no_flash(tmp_path):
    tree = changed_tree(tmp_path, "rk3399-rock-pi-4b", '&spi1 { flash@0 { status = "fail"; }; };')
    assert "add no_flash" in refusal(ROCK_PI, tree)
    assert Board(with_panel(tree, f"{ROCK_PI},no_flash", tmp_path / "hat")).numbers()

    # One that Linux drives is there.
    said = refusal(f"{ROCK_PI},no_flash", debians_tree("rk3399-rock-pi-4b"))
    assert "could erase" in said and "no_flash" not in said

    tree = changed_tree(tmp_path, ZERO_2W, '&spi1 { compatible = "acme,qspi"; };')
    assert "add no_flash" in refusal(HAT, tree)
    assert Board(with_panel(tree, f"{HAT},no_flash", tmp_path / "hat")).numbers()["cs"] == 229


def test_other_pins_for_the_headers_bus_leave_the_hat_its_select(tmp_path):
    words, tree = f"{HAT},spi_pins=spi1:PH7:PH8:PH6", debians_tree(ZERO_2W)
    assert Board(with_panel(tree, words, tmp_path / "hat")).numbers()["cs"] == 229
    assert "give select=0" in refusal(f"{words}:PH5", tree)


def test_naming_the_headers_bus_changes_nothing(tmp_path):
    tree = debians_tree(ZERO_3W)
    assert (with_panel(tree, f"{HAT},spi=spi3", tmp_path / "named").read_bytes() ==
            with_panel(tree, HAT, tmp_path / "hat").read_bytes())
    said = epaperctl("overlay", f"{HAT},select=1", "--dtb", tree)
    assert "reg = <1>" in said.stdout and "cs-gpios" not in said.stdout
    assert re.search(r"pins \(.*spi3m0.*\) are those that are wired, and that its sel", said.stderr)


def test_the_manuals_example(tmp_path):
    words = recipe("Documentation/other-boards.rst", "epaperctl overlay weact").replace("\\\n", "")
    tree = debians_tree("sun50i-h618-orangepi-zero3")
    board = Board(with_panel(tree, words.split()[2], tmp_path / "a"))
    assert board.numbers() == {"cs": 233, "dc": 71, "reset": 70, "busy": 75}


def test_what_is_disabled_uses_no_line(tmp_path):
    tree = changed_tree(tmp_path, ZERO_2W, """
        / { off { status = "disabled"; lamp { gpios = <&pio 8 1 0>; }; }; };
        &spdif { pinctrl-0 = <&spdif_tx_pin>; };""")
    assert Board(with_panel(tree, HAT, tmp_path / "hat")).numbers()["power"] == 257


@pytest.mark.parametrize("words, left", [("", []), (",spi=spi1,select=1", ["dev@0"])])
def test_spidev_gives_way(tmp_path, words, left):
    tree = changed_tree(tmp_path, ZERO_2W, SPI1.format("&spi1_cs0_pin", """
        dev@0 { compatible = "armbian,spi-dev"; reg = <0>; }; spidev@1 { reg = <1>; };"""))
    board = Board(with_panel(tree, HAT + words, tmp_path / "hat"), len(left))
    assert [node.name for node in board.bus.children
            if node != board.panel and node.strings("status") != ["disabled"]] == left


@pytest.mark.parametrize("name", [ZERO_2W, ZERO_3W])
def test_a_second_panel_leaves_the_first_its_lines(tmp_path, name):
    first = with_panel(debians_tree(name), HAT, tmp_path / "first")
    assert re.search("in use by .*epaper.* --dtb", refusal(HAT, first))
    both = with_panel(first, "weact-2in9,cs_pin=5,dc_pin=6,reset_pin=26,busy_pin=13",
                      tmp_path / "both")
    header = dict(zip(PI, NUMBERS[name])) if name in NUMBERS else Board(first).named_pins()
    assert Board(both).signals() == Board(first).signals()
    assert Board(both, 1).numbers() == {"cs": header[29], "dc": header[31], "reset": header[37],
                                        "busy": header[33]}


def test_rockchip_gets_busys_bias_from_a_pin_group(tmp_path):
    board = Board(with_panel(debians_tree(ZERO_3W), "inky-impression-7in3-e673", tmp_path / "a"))
    bank, pin, function, bias = board.tree.by_phandle(*board.panel.cells("pinctrl-0")).cells(
        "rockchip,pins")
    assert (32 * bank + pin, function) == (board.numbers()["busy"], 0)
    assert "bias-pull-up" in board.tree.by_phandle(bias).props


@pytest.mark.parametrize("name, words, expected", [
    ("sun50i-h618-orangepi-zero3", "spi=spi@5011000,spi_pins=spi1:PH7:PH8:PH6,cs_pin=PH9,"
     "dc_pin=pc7,reset_pin=pinctrl@300b000:70,busy_pin=/soc/pinctrl@300b000:75",
     {"cs": 233, "dc": 71, "reset": 70, "busy": 75}),
    ("rk3399-rock-pi-4b", "spi=spi@ff1e0000,dc_pin=GPIO4_D5,reset_pin=gpio4:18,busy_pin=GPIO4_D4",
     {"dc": 157, "reset": 146, "busy": 156}),
    (ZERO_3W, "dc_pin=pin-29,reset_pin=pin-31 [GPIO3_B4],no_power",
     {"cs": 150, "dc": 107, "reset": 108, "busy": 106}),
    ("meson-g12b-radxa-zero2", "spi=spi@15000,spi_pins=spicc1,cs_pin=PIN_24,dc_pin=PIN_15,"
     "reset_pin=PIN_11,busy_pin=GPIOZ_6", {"cs": 22, "dc": 5, "reset": 3, "busy": 6}),
])
def test_lines_by_their_names_on_any_board(tmp_path, name, words, expected):
    board = Board(with_panel(debians_tree(name), f"{HAT},{words}", tmp_path / "hat"))
    assert board.numbers() == expected
    assert all(map(board.tree.by_phandle, board.bus.cells("pinctrl-0") or [-1]))


UNKNOWN = "sun50i-h618-orangepi-zero3"


@pytest.mark.parametrize("name, words, message", [
    (UNKNOWN, HAT, "(OrangePi Zero3) is not known, so name its bus"),
    (UNKNOWN, f"{HAT},spi=spi9", "one of its buses:\n  spi@5010000\n  spi@5011000\n"),
    (UNKNOWN, f"{HAT},spi=spi@5011000", "give dc_pin= a line"),
    (UNKNOWN, f"{HAT},spi=spi@5011000,no_dc,no_busy,reset_pin=PC7", "spi_pins=spi1:PH7:PH8:PH6"),
    (C4, f"{HAT},spi_pins=spi0:GPIOX_8:GPIOX_9:GPIOX_11", "groups:\n  spicc0-x\n"),
    (ZERO_3W, f"{HAT},spi_pins=gpio1", "no pin group"),
    (ZERO_2W, f"{HAT},reset_ms=9000", "to 2000"),
    (ZERO_2W, f"{HAT},spi_pins=spi1:PH7", "MOSI and its clock"),
    (ZERO_3W, f"{HAT},spi=spi@fe300000", "looks like a flash's controller"),
    (UNKNOWN, f"{HAT},spi=spi@5010000,no_dc,no_busy,reset_pin=PC7", "in use by /soc/spi@5010000/f"),
    (ZERO_2W, f"{HAT},dc_pin=262", "0 to 27"), (ZERO_2W, f"{HAT},dc_pin=17", "line of dc too"),
    (ZERO_2W, f"{HAT},dc_pin=PIN_22", "chips:\n  pinctrl@300b000\n"),
    (ZERO_2W, f"{HAT},dc_pin=gpiochip0:5", "from boot to boot"),
    (ZERO_2W, f"{HAT},dc_pin=10", "the bus's own pins"),
    (ZERO_3W, f"{HAT},dc_pin=gpio3:32", "has 32"),
    (ZERO_3W, f"{HAT},spi_pins=spi3:GPIO4_C3", "a number on Rockchip"),
    (ZERO_3W, "waveshare-13in3e", "pin 26, which is no GPIO"),
    (ZERO_2W, "waveshare-2in13v4", "near it are"), (ZERO_2W, f"{HAT},rotate=90", "rotation"),
    (ZERO_2W, f"{HAT},weact-2in9", "a second panel"), (ZERO_2W, f"{HAT},speed=4M", "1 to 20000000"),
    (ZERO_2W, "waveshare-6in0", "needs the VCOM"), (ZERO_2W, f"{HAT},vcom=1520", "only a board"),
    (ZERO_2W, "ssd1680", "needs width"), (ZERO_2W, f"{HAT},width=8", "is fixed"),
    (ZERO_2W, f"{HAT},spi1-0", "name the bus with spi="), (ZERO_2W, f"{HAT},waveform", "a value"),
])
def test_wrong_words_get_their_cure(name, words, message):
    assert message in refusal(words, debians_tree(name))


def test_text_stays_text(tmp_path):
    text = 'a"; status = "disabled"; }; */ \n/include/ "/etc/passwd" \u00e9\\'
    board = Board(with_panel(debians_tree(C4), f"{HAT},waveform={text}", tmp_path / "hat"))
    assert board.panel.strings("firmware-name") == [text]


def test_wrong_and_damaged_trees(tmp_path):
    whole, generator = debians_tree(ZERO_2W).read_bytes(), random.Random(1)
    with_panel(debians_tree(ZERO_2W), HAT, tmp_path / "hat")
    assert "is an overlay" in refusal(HAT, tmp_path / "hat.dtbo")
    for path in (TOP / "overlays/epaper-overlay.dts", "/dev/zero", "/dev/null", TOP):
        assert "no compiled device tree" in refusal(HAT, path)
    for _ in range(100):
        damaged = bytearray(whole)
        for _ in range(3):
            damaged[generator.randrange(len(whole))] = generator.randrange(256)
        (tmp_path / "a.dtb").write_bytes(damaged)
        assert epaperctl("overlay", HAT, "--dtb", tmp_path / "a.dtb", check=False,
                         text=False).returncode in (0, 1)


def test_the_rig_boots_from_what_it_wrote(vm, share, tmp_path):
    """On the running board, and then for the same tree without its symbols"""
    words = f"{HAT},spi=spi0,dc_pin=rig:25,reset_pin=rig:17,busy_pin=rig:24,power_pin=rig:18"
    empty = compiled("/dts-v1/; /plugin/; &{/} { };", tmp_path / "empty.dtbo")
    guest = vm(HAT, f"""mkdir /results; cp /sys/firmware/fdt /results; ! epaperctl doctor
        epaperctl overlay {words} >/results/running.dts""", "--overlay", empty)
    assert "epaperctl overlay PANEL" in guest.output
    tree = devicetree.parse((guest.out / "fdt").read_bytes())
    tree.children.remove(tree.child("__symbols__"))
    (tmp_path / "bare.dtb").write_bytes(devicetree.flatten(tree))
    sources = [(guest.out / "running.dts").read_text(),
               epaperctl("overlay", words, "--dtb", tmp_path / "bare.dtb").stdout]
    assert ["phandles" in source for source in sources] == [False, True]

    picture = noise((122, 250), "bw")
    picture.save(share / "a.png")
    for source in sources:
        guest = vm(HAT, "epaperctl show a.png; epaperctl doctor; ls /sys/bus/spi/devices",
                   "--overlay", compiled(source, tmp_path / "epaper.dtbo"))
        assert wrong_pixels(guest.glass(), picture) == 0 and guest.output.startswith("ok:")
