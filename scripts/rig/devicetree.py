# SPDX-License-Identifier: GPL-2.0-only
"""Apply an overlay with parameters, as a Raspberry Pi's firmware does.

fdtoverlay ignores __overrides__, and Raspberry Pi's dtmerge is not in Debian.
This knows the kinds of parameter that epaper-overlay.dts uses.
"""

from __future__ import annotations

import re
import struct
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


class OverlayError(Exception):
    """An overlay that does not apply, or a parameter that it does not take."""


@dataclass
class Node:
    name: str
    props: dict[str, bytes] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)

    def child(self, name: str) -> Node | None:
        return next((node for node in self.children if node.name == name), None)

    def find(self, path: str) -> Node:
        """The node at a path, which may start with an alias."""
        first, *rest = path.split("/")
        node = self.find(self.find("/aliases").strings(first)[0]) if first else self
        for name in filter(None, rest):
            found = node.child(name)
            if not found:
                raise OverlayError(f"the device tree has no {path}")
            node = found
        return node

    def walk(self) -> Iterator[Node]:
        yield self
        for node in self.children:
            yield from node.walk()

    def by_phandle(self, phandle: int) -> Node:
        return next(node for node in self.walk() if node.cells("phandle") == [phandle])

    def strings(self, name: str) -> list[str]:
        return self.props.get(name, b"").decode().split("\0")[:-1]

    def cells(self, name: str) -> list[int]:
        return [cell for cell, in struct.iter_unpack(">I", self.props.get(name, b""))]

    def set_cell(self, name: str, offset: int, value: int) -> None:
        old = self.props.get(name, b"").ljust(offset + 4, b"\0")
        self.props[name] = old[:offset] + struct.pack(">I", value) + old[offset + 4:]

    def source(self) -> str:
        props = "".join(f"{name} = [{value.hex()}];\n" for name, value in self.props.items())
        nodes = "".join(node.source() for node in self.children)
        return f"{self.name or '/'} {{\n{props}{nodes}}};\n"


def dtc(data: bytes, *options: str) -> bytes:
    return subprocess.run(["dtc", "-q", *options], input=data, stdout=subprocess.PIPE,
                          check=True).stdout


def flatten(root: Node) -> bytes:
    return dtc(("/dts-v1/;\n" + root.source()).encode(), "-I", "dts", "-O", "dtb")


def parse(blob: bytes) -> Node:
    def text(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    at, names = struct.unpack_from(">II", blob, 8)
    stack = [Node("")]
    while (token := struct.unpack_from(">I", blob, at)[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            stack[-1].children.append(Node(text(at)))
            stack.append(stack[-1].children[-1])
            at += len(stack[-1].name) + 1
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from(">II", blob, at)
            stack[-1].props[text(names + name)] = blob[at + 8:at + 8 + size]
            at += 8 + size
        at += -at % 4
    return stack[0].children[0]


def switch_fragments(overlay: Node, switches: str, on: bool) -> None:
    for sign, number in re.findall(r"([-+=!])(\d+)", switches):
        enabled = {"+": True, "-": False, "=": on, "!": not on}[sign]
        overlay.find(f"/fragment@{number}").children[0].name = (
            "__overlay__" if enabled else "__dormant__")


def parameters_of(overlay: Node) -> dict[str, bytes]:
    return (overlay.child("__overrides__") or Node("")).props


def set_parameter(overlay: Node, parameter: str) -> None:
    name, has_value, value = parameter.partition("=")
    targets = parameters_of(overlay).get(name)
    if not targets:
        raise OverlayError(f"the overlay has no panel or parameter '{name}'")
    value = value if has_value else "true"
    on = value not in ("0", "n", "no", "off", "false")

    for phandle, declaration in re.findall(rb"(....)([^\0]*)\0", targets, re.S):
        if phandle == bytes(4):
            switch_fragments(overlay, declaration.decode(), on)
            continue
        node = overlay.by_phandle(int.from_bytes(phandle, "big"))
        prop, has_literal, literal = declaration.decode().partition("=")
        given = literal if has_literal else value
        prop, is_cell, offset = prop.partition(":")
        if is_cell:
            if not re.fullmatch(r"0x[0-9a-f]{1,8}|0|[1-9]\d{0,8}", given):
                raise OverlayError(f"{name} takes a number, not '{given}'")
            if prop == "reg" and "@" in node.name:
                node.name = f"{node.name.split('@')[0]}@{int(given, 0):x}"
            if prop != "reg" or prop in node.props:
                node.set_cell(prop, int(offset), int(given, 0))
        elif prop == "name":
            node.name = given
        elif not prop.endswith("?"):
            node.props[prop] = given.replace("\\0", "\0").encode() + b"\0"
        elif on:
            node.props[prop[:-1]] = b""
        else:
            node.props.pop(prop[:-1], None)


def resolve(base: Node, overlay: Node) -> None:
    """Renumber the overlay's phandles past the base's, and fill in its labels."""
    def shift(node: Node, name: str, offset: int) -> None:
        node.set_cell(name, offset, struct.unpack_from(">I", node.props[name], offset)[0] + delta)

    def shift_references(fixups: Node, node: Node) -> None:
        for name in fixups.props:
            for offset in fixups.cells(name):
                shift(node, name, offset)
        for child in fixups.children:
            shift_references(child, node.find("/" + child.name))

    delta = max(cell for node in base.walk() for cell in node.cells("phandle"))
    for node in overlay.walk():
        if "phandle" in node.props:
            shift(node, "phandle", 0)
    shift_references(overlay.child("__local_fixups__") or Node(""), overlay)
    fixups = overlay.child("__fixups__") or Node("")
    for label in fixups.props:
        phandle, = base.find(base.find("/__symbols__").strings(label)[0]).cells("phandle")
        for place in fixups.strings(label):
            path, name, offset = place.split(":")
            overlay.find(path).set_cell(name, int(offset), phandle)


def merge(target: Node, source: Node) -> None:
    target.props.update(source.props)
    for node in source.children:
        if existing := target.child(node.name):
            merge(existing, node)
        else:
            target.children.append(node)


def apply(base: Node, overlay_blob: bytes, parameters: list[str]) -> None:
    overlay = parse(overlay_blob)
    resolve(base, overlay)
    for parameter in parameters:
        set_parameter(overlay, parameter)
    for fragment in overlay.children:
        if content := fragment.child("__overlay__"):
            content.props.pop("phandle", None)
            path = fragment.strings("target-path")
            merge(base.find(path[0]) if path else base.by_phandle(fragment.cells("target")[0]),
                  content)


def apply_with_libfdt(base: Node, overlay: Path) -> Node:
    """As U-Boot does."""
    with tempfile.NamedTemporaryFile() as tree:
        Path(tree.name).write_bytes(flatten(base))
        if subprocess.run(["fdtoverlay", "-i", tree.name, "-o", tree.name, overlay],
                          capture_output=True, check=False).returncode:
            raise OverlayError(f"{overlay} does not apply")
        return parse(Path(tree.name).read_bytes())
