# SPDX-License-Identifier: GPL-2.0-only
"""Real boards' device trees, and what an overlay makes of them."""

import functools
import re

from rig import devicetree
from support import epaperctl, rig_path, run

ZERO_2W, ZERO_3W, C4 = "sun50i-h618-orangepi-zero2w", "rk3566-radxa-zero-3w", "meson-sm1-odroid-c4"


@functools.cache
def debians_tree(board):
    return next((rig_path("kernel", "6.12-stock") / "dtbs").glob(f"*/{board}.dtb"))


def built_tree(board, more="", symbols=True):
    """From Linux's source. As after a kernel upgrade, its phandles are others than Debian's."""
    more += "/ { first = <&{/chosen}>; };"
    linux = rig_path("kernel-source", "6.12")
    source = next(linux.glob(f"arch/arm64/boot/dts/*/{board}.dts"))
    text = run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", f"-I{linux}/include",
               f"-I{linux}/scripts/dtc/include-prefixes", source).stdout
    tree = devicetree.parse(devicetree.dtc((text + more).encode(), "-@", "-I", "dts", "-O", "dtb"))
    tree.children = [node for node in tree.children if symbols or node.name != "__symbols__"]
    return devicetree.flatten(tree)


def compiled(source, path):
    path.write_bytes(devicetree.dtc(source.encode(), "-@", "-I", "dts", "-O", "dtb"))
    return path


def applied(tree, *overlays, check=True):
    """The path of the result, or None."""
    result = overlays[-1].with_suffix(".dtb")
    failed = run("fdtoverlay", "-i", tree, "-o", result, *overlays, check=check).returncode
    return None if failed else result


def with_panel(tree, words, path):
    source = epaperctl("overlay", words, "--dtb", tree).stdout
    return applied(tree, compiled(source, path.with_suffix(".dtbo")))


class Board:
    """A tree with a panel. Its lines are numbered as the makers' libraries number them."""

    def __init__(self, path, select=0):
        self.tree = devicetree.parse(path.read_bytes())
        (self.bus, self.panel), = [
            (bus, node) for bus in self.tree.walk() for node in bus.children
            if node.name == f"epaper@{select}"]
        self.banks = sorted((node for node in self.tree.walk()
                             if node.strings("compatible") == ["rockchip,gpio-bank"]),
                            key=lambda node: node.name)

    def lines(self, node, name):
        """Each one's number and flags."""
        cells, found = node.cells(name), []
        while cells:
            if not cells[0]:
                found.append(cells.pop(0))
                continue
            chip = self.tree.by_phandle(cells.pop(0))
            assert "gpio-controller" in chip.props
            if chip.cells("#gpio-cells") == [3]:
                assert not chip.strings("compatible")[0].endswith("-r-pinctrl")
                first = 32 * cells.pop(0)
            else:
                first = (32 * self.banks.index(chip) if chip in self.banks else
                         {"bank@40": 0, "bank@14": 100}[chip.name])
            found.append((first + cells.pop(0), cells.pop(0)))
        return found

    def signals(self):
        found = {name: self.lines(self.panel, f"{name}-gpios")
                 for name in ("dc", "reset", "busy", "second-cs")}
        found["cs"] = self.lines(self.bus, "cs-gpios")[self.panel.cells("reg")[0]:][:1]
        for supply in self.panel.cells("vcc-supply"):
            found["power"] = self.lines(self.tree.by_phandle(supply), "gpio")
        return {name: lines[0] for name, lines in found.items() if lines}

    def numbers(self):
        return {name: number for name, (number, _) in self.signals().items()}

    def bus_pins(self):
        """The function of its pins, and those: numbers, or Amlogic's names."""
        group, = map(self.tree.by_phandle, self.bus.cells("pinctrl-0"))
        if cells := group.cells("rockchip,pins"):
            function, = set(cells[2::4])
            return function, [32 * bank + pin for bank, pin in zip(cells[::4], cells[1::4])]
        if mux := group.child("mux"):
            return mux.strings("function")[0], mux.strings("groups")
        return group.strings("function")[0], [
            32 * (ord(name[1]) - ord("A")) + int(name[2:]) for name in group.strings("pins")]

    def named_pins(self):
        """The header, as far as the tree's own names of its lines tell."""
        chips = [node for node in self.tree.walk() if "gpio-line-names" in node.props]
        return {int(pin[1]): offset + (32 * self.banks.index(chip) if self.banks else
                                       100 * (chip.name == "bank@14"))
                for chip in chips for offset, name in enumerate(chip.strings("gpio-line-names"))
                if (pin := re.match(r"(?:pin-|PIN_|CON1-P)(\d+)", name))}
