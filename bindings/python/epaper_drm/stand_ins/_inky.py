# SPDX-License-Identifier: LGPL-2.1-or-later
"""Pimoroni's classes. They differ in their inks, and in what set_image() does."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any

from PIL import Image

import epaper_drm

from ._buffers import NO_DITHER, ROTATE_270
from ._glass import PURE, Glass, choose, not_served, painted, unrotated_size, warn
from ._inky_eeprom import VARIANTS, read_eeprom

if TYPE_CHECKING:
    from numpy import uint8
    from numpy.typing import NDArray

FLOYD_STEINBERG = 3
BORDERS = {"k": "black", "w": "white", "r": "red", "y": "yellow", "g": "green", "b": "blue",
           "o": "orange"}


def dithered(image: Image.Image, palette: list[int], dither: Any = FLOYD_STEINBERG) -> Image.Image:
    holder = Image.new("P", (1, 1))
    holder.putpalette(palette)
    return image.convert("RGB").quantize(palette=holder, dither=dither)


def colours_in(image: Image.Image) -> int:
    return len(image.palette.colors) if image.palette else 0


class Base:
    # What the names of the panels that it drives have in them
    _panels: str
    _resolutions: list[tuple[int, int]]
    _colours: tuple[str, ...]
    # A letter for each value in buf
    _inks: str
    _has_border = False
    # Rows of buf that the glass lacks, above and below
    _hidden = (0, 0)
    WHITE: int

    def __init__(self, resolution: tuple[int, int] | None = None, colour: str | None = None,
                 cs_pin: int = 8, dc_pin: int = 22, reset_pin: int = 27, busy_pin: int = 17,
                 h_flip: bool = False, v_flip: bool = False, spi_bus: object = None,
                 i2c_bus: object = None, gpio: object = None) -> None:
        import numpy

        self.eeprom = read_eeprom()
        attached = self.eeprom and (self.eeprom.width, self.eeprom.height)
        usual = attached if attached and attached in self._resolutions else self._resolutions[0]
        self.resolution = tuple(resolution or usual)
        self.colour = colour or self._colours[0]
        if self.resolution not in self._resolutions:
            raise ValueError(f"{type(self).__module__} has no resolution {self.resolution}")
        if self.colour not in self._colours:
            raise ValueError(f"colour is one of {', '.join(self._colours)}, not {colour!r}")
        self.width, self.height = self.WIDTH, self.HEIGHT = self.resolution
        self.cols, self.rows, self.rotation = self.width, self.height + sum(self._hidden), 0
        if self.width < 400 and "*" in self._inks:
            self.cols, self.rows, self.rotation = self.rows, self.cols, -90
        self._usual_rotation = self.rotation
        self.cs_pin, self.dc_pin = cs_pin, dc_pin
        self.reset_pin, self.busy_pin, self.lut = reset_pin, busy_pin, self.colour
        self.h_flip, self.v_flip = h_flip, v_flip
        self.border_colour = self.WHITE
        self.buf: NDArray[uint8] = numpy.zeros((self.height + sum(self._hidden), self.width),
                                               numpy.uint8)

    @functools.cached_property
    def _glass(self) -> Glass:
        mine = {name: size for name, (_, size, _) in VARIANTS.items()
                if self._panels in name and sorted(size) == sorted(self.resolution)}
        # Scripts often name no colour, or the wrong one. The glass shows what it has.
        names = sorted(mine, key=lambda name: not name.endswith(self.colour))
        user = next(cls for cls in type(self).__mro__ if cls.__module__.startswith("inky."))
        return Glass.of(choose(f"{user.__module__}.{user.__name__}", names, mine[names[0]],
                               2 if "*" in self._inks else len({*self._inks})))

    def _take(self, indices: Image.Image) -> None:
        import numpy

        canvas = Image.new("P", (self.width, self.height))
        canvas.paste(indices, (0, 0))
        self.buf = numpy.pad(numpy.array(canvas, numpy.uint8), (self._hidden, (0, 0)))

    def _set_border(self, inks: str) -> None:
        panel = self._glass.panel
        wanted = BORDERS[inks[self.border_colour]]
        try:
            if panel.get("border") != wanted:
                panel.set("border", wanted)
        except (epaper_drm.AccessError, epaper_drm.UnsupportedError) as error:
            warn(f"the border stays as it is: {error}")

    def _send_command(self, *arguments: object, **keywords: object) -> None:
        not_served("_send_command")

    _send_data = _spi_write = _update = _send_command

    def _busy_wait(self, timeout: float = 0) -> None:
        self._glass.panel.wait("shown-or-waiting")

    def setup(self) -> None:
        self._glass

    def set_pixel(self, x: int, y: int, v: int) -> None:
        if len(self._inks) > 4:
            self.buf[y][x] = v & 7
        elif 0 <= v < len(self._inks):
            self.buf[y][x] = v

    def set_border(self, colour: int) -> None:
        if colour in range(len(self._inks)):
            self.border_colour = colour

    def show(self, busy_wait: bool = True) -> None:
        glass = self._glass
        inks = self._inks.replace("*", (glass.panel.inks + "w")[2])
        # The names of the two flips are the other way round than one would think.
        rows = self.buf[::-1 if self.h_flip else 1, ::-1 if self.v_flip else 1]
        if (self.rotation - self._usual_rotation) % 180:
            raise ValueError("rotation can only be changed by 180; turn the image instead")
        if (self.rotation - self._usual_rotation) % 360:
            rows = rows[::-1, ::-1]
        rows = rows[self._hidden[0]:self._hidden[0] + self.height]
        picture = painted(Image.frombytes("P", (self.width, self.height),
                                          rows.astype("uint8").tobytes()), inks)
        if picture.size != unrotated_size(glass.panel):
            picture = picture.transpose(ROTATE_270)
        if self._has_border:
            self._set_border(inks)
        glass.show(picture, wait=busy_wait)


class ThreeInks(Base):
    _colours = ("black", "red", "yellow")
    _inks = "wk*"
    _has_border = True
    _resizes = True
    WHITE, BLACK, RED, YELLOW = 0, 1, 2, 2

    def set_image(self, image: Image.Image) -> None:
        """An image of mode P or L is taken by its indices, whatever its palette."""
        if self._resizes:
            image = image.resize((self.width, self.height))
        third = PURE[{"red": "r", "yellow": "y"}.get(self.colour, "k")]
        self._take(image if image.mode in ("P", "L") else
                   dithered(image, [*PURE["w"], *PURE["k"], *third] + [0] * 3 * 252))


class Colours(Base):
    _colours: tuple[str, ...] = ("multi",)
    # How many of the palettes' entries are inks
    _count: int
    DESATURATED_PALETTE: list[list[int]]
    SATURATED_PALETTE: list[list[int]]
    BLACK, WHITE = 0, 1

    def _palette_blend(self, saturation: float, dtype: str = "uint8") -> list[int]:
        share = float(saturation)
        blend = [[int(full * share + pale * (1 - share)) for full, pale in zip(*pair)]
                 for pair in zip(self.SATURATED_PALETTE[:self._count], self.DESATURATED_PALETTE)]
        blend += [[255] * 3] * (self._count == 7)
        if dtype == "uint24":
            return [int.from_bytes(rgb, "big") for rgb in blend]
        return sum(blend, [])

    def _indices(self, image: Image.Image, saturation: float) -> Image.Image:
        """An image of mode P goes by its colours, or by the class's indices if it has none."""
        if image.mode != "P":
            return dithered(image, self._palette_blend(saturation))
        palette = [channel for rgb in self.DESATURATED_PALETTE for channel in rgb]
        if not colours_in(image):
            image = image.copy()
            image.putpalette(palette)
        return dithered(image, palette,
                        NO_DITHER if colours_in(image) == self._count else FLOYD_STEINBERG)

    def set_image(self, image: Image.Image, saturation: float = 0.5) -> None:
        if image.size != self.resolution:
            raise ValueError(f"the image is {image.width}x{image.height}, and has to be "
                             f"{self.width}x{self.height}")
        self._take(self._indices(image, saturation))


class FourInks(Colours):
    _colours = ("red/yellow", "red", "yellow")
    _inks, _count = "kwyr", 4
    YELLOW, RED = 2, 3
    DESATURATED_PALETTE = [list(PURE[ink]) for ink in _inks]
    SATURATED_PALETTE = [[13, 13, 13], [71, 71, 71], [81, 62, 10], [42, 13, 10]]


class Spectra(Colours):
    # In buf, blue is 5 and green 6. The 4 that the class calls blue is no ink of the chip's.
    _inks, _count = "kwyrbbg", 6
    YELLOW, RED, BLUE, GREEN = 2, 3, 4, 5
    DESATURATED_PALETTE = [list(PURE[ink]) for ink in "kwyrbgw"]
    SATURATED_PALETTE = [[0, 0, 0], [161, 164, 165], [208, 190, 71], [156, 72, 75], [61, 59, 94],
                         [58, 91, 70], [255, 255, 255]]

    def _indices(self, image: Image.Image, saturation: float) -> Image.Image:
        return super()._indices(image, saturation).point([0, 1, 2, 3, 5, 6] + [1] * 250)


class TwoSelects(Spectra):
    def __init__(self, resolution: tuple[int, int] | None = None, colour: str = "multi",
                 cs_pin_0: int = 26, cs_pin_1: int = 16, *others: Any, **keywords: Any) -> None:
        super().__init__(resolution, colour, cs_pin_0, *others, **keywords)


class SevenInks(Colours):
    _inks, _count = "kwgbryow", 7
    GREEN, BLUE, RED, YELLOW, ORANGE, CLEAN = range(2, 8)
    DESATURATED_PALETTE = [[255, 140, 0] if ink == "o" else list(PURE[ink]) for ink in _inks]

    def _indices(self, image: Image.Image, saturation: float) -> Image.Image:
        """An image of mode P or L is taken by its indices, whatever its palette."""
        return image if image.mode in ("P", "L") else dithered(
            image, self._palette_blend(saturation) + [0] * 3 * 248)
