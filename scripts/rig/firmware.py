# SPDX-License-Identifier: GPL-2.0-only
"""Stand in for a Raspberry Pi's boot firmware: apply the boot partition's config.txt."""

from pathlib import Path

from rig import devicetree

LONGEST_LINE = 98


def overlay_lines(config: str) -> list[list[str]]:
    """Each overlay's name and parameters. The board is no model that a filter names."""
    overlays: list[list[str]] = []
    applies = True
    for line in config.splitlines():
        line = line[:LONGEST_LINE].partition("#")[0].strip()
        setting, _, value = line.partition("=")
        if line.startswith("["):
            applies = line == "[all]"
        elif applies and setting == "dtoverlay":
            overlays.append(value.split(","))
        elif applies and setting == "dtparam" and overlays:
            overlays[-1] += value.split(",")
    return overlays


def apply_config(tree: devicetree.Node, boot: Path) -> None:
    """Like the firmware, this passes over a missing overlay and an unknown parameter."""
    for name, *parameters in overlay_lines((boot / "config.txt").read_text()):
        file = boot / "overlays" / f"{name}.dtbo"
        if file.exists():
            known = devicetree.parameters_of(devicetree.parse(file.read_bytes()))
            devicetree.apply(tree, file.read_bytes(),
                             [word for word in parameters if word.partition("=")[0] in known])
