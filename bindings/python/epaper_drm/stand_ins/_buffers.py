# SPDX-License-Identifier: LGPL-2.1-or-later
"""Waveshare's buffers: rows that are padded to whole bytes, the first pixel in the top bits"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from PIL import Image, ImageChops

from ._glass import PURE, painted, palette_of, warn
from ._waveshare_modules import GREYS, Packing

Size = tuple[int, int]
Buffer = Iterable[int]
# Pillow's versions differ in where these names are and in their types, but not in their numbers.
MIRROR: Any = 0
FLIP_TOP_BOTTOM: Any = 1
ROTATE_90: Any = 2
ROTATE_180: Any = 3
ROTATE_270: Any = 4
TRANSPOSE: Any = 5
NO_DITHER: Any = 0


def bits_of(inks: str) -> int:
    return 1 if len(inks) <= 2 else 2 if len(inks) <= 4 else 4


def length_of(size: Size, inks: str) -> int:
    return (size[0] * bits_of(inks) + 7) // 8 * size[1]


def filled(size: Size, inks: str, ink: str) -> bytes:
    return bytes([255 // (2 ** bits_of(inks) - 1) * inks.index(ink)]) * length_of(size, inks)


def as_bytes(buffer: Any) -> bytes:
    """Programs invert with ~, and the bus takes the low byte."""
    if hasattr(buffer, "astype"):
        return bytes(buffer.astype("uint8").tobytes())
    if isinstance(buffer, (bytes, bytearray)):
        return bytes(buffer)
    try:
        return bytes(iter(buffer))
    except ValueError:
        return bytes(value & 0xFF for value in buffer)


def unpack(buffer: Buffer, size: Size, inks: str) -> Image.Image:
    """What a buffer lacks at its end is white."""
    data = as_bytes(buffer)
    data += filled(size, inks, "w")[len(data):]
    return painted(Image.frombytes("P", size, data, "raw", f"P;{bits_of(inks)}"), inks)


def pack(image: Image.Image, inks: str, levels: list[int] | None = None) -> bytes:
    """@levels gives a pixel's value for each level of an image of mode L."""
    data = (image.point(levels) if levels else image).tobytes()
    return bytes(Image.frombytes("P", image.size, data).tobytes("raw", f"P;{bits_of(inks)}"))


def pack_black_and_white(image: Image.Image, inks: str) -> bytes:
    if inks == "kw":
        return bytes(image.tobytes())
    return pack(image.convert("L"), inks, [inks.index("k")] + [inks.index("w")] * 255)


def pack_colours(image: Image.Image, inks: str, exact: bool) -> bytes:
    """The unused value among Spectra's is black to the makers' dithering."""
    palette = Image.new("P", (1, 1))
    palette.putpalette(palette_of(inks) + [0] * 3 * (256 - len(inks)))
    image = image.convert("RGB")
    if not exact:
        return pack(image.quantize(palette=palette), inks)
    indices = image.quantize(palette=palette, dither=NO_DITHER)
    for off in ImageChops.difference(indices.convert("RGB"), image).split():
        indices.paste(inks.index("k"), mask=off.point([0] + [255] * 255))
    return pack(indices, inks)


def pack_backwards(image: Image.Image, size: Size) -> bytes:
    """Its rows go to the glass from the last. A portrait image lies one pixel further."""
    rows = Image.new("1", (-size[0] % 8 + size[0], size[1]), PURE["w"][0])
    if image.size == size:
        rows.paste(image.convert("1").transpose(MIRROR), (1, 0))
    else:
        rows.paste(image.convert("1").transpose(TRANSPOSE))
    return bytes(rows.tobytes())


def misfit(image: Image.Image, size: Size) -> bool:
    return image.size not in (size, size[::-1])


def blank(image: Image.Image, size: Size, packing: Packing) -> list[int]:
    why = (f"the image is {image.width}x{image.height}, and has to be {size[0]}x{size[1]} or "
           f"{size[1]}x{size[0]}")
    if not packing.misfit:
        raise ValueError(why)
    warn(f"{why}; the picture is blank, as with Waveshare's library")
    return list(filled(size, packing.inks, packing.misfit))


def get_buffer(packing: Packing, size: Size, image: Image.Image) -> bytearray | list[int]:
    inks, turned = packing.inks, image.size != size
    if misfit(image, size):
        return blank(image, size, packing)
    if packing.way == "backwards":
        return list(pack_backwards(image, size))
    if packing.way == "dither, turn":
        image = image.convert("1")
    if turned:
        image = image.transpose(ROTATE_90)
    if packing.upside_down:
        image = image.transpose(ROTATE_180)
    if packing.way in ("colours", "exact"):
        return list(pack_colours(image, inks, packing.way == "exact"))
    data = pack_black_and_white(image.convert("1"), inks)
    return bytearray(data) if packing.way == "turn, dither" and len(inks) == 2 else list(data)


def get_grey_buffer(size: Size, image: Image.Image, transposed: bool) -> list[int]:
    if misfit(image, size):
        return blank(image, size, Packing(GREYS, "greys"))
    image = image.convert("L")
    if image.size != size:
        image = image.transpose(TRANSPOSE if transposed else ROTATE_90)
    # The top two bits count, but for the two levels that the makers name.
    return list(pack(image, GREYS, [{0xC0: 2, 0x80: 1}.get(level, level >> 6)
                                    for level in range(256)]))
