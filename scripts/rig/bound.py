# SPDX-License-Identifier: GPL-2.0-only
"""How much further from its source the default rendering is than the plain dither.

Documentation/pictures.rst states the bound. What counts as a stroke or a solid ground here
is read off the source alone, and by other means than the tool has.
"""

import functools
import io
import subprocess
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from rig.board import TOP

# In CIELAB. With few inks, up to 17 of it are the lighter shadows of the default.
BOUND = dict.fromkeys(["bw", "grey", "bwr", "bwy"], 24) | dict.fromkeys(
    ["bwry", "bwrygb", "bwrygbo"], 16)
PATCH = 8
# The light that the glass's black gives back, as a share of its white's
BLACK = 0.08
# Glass with each set of inks
GLASS = {"bw": "waveshare-7in5-v2", "grey": "waveshare-7in5-v2 --grey",
         "bwr": "waveshare-7in5b-v2", "bwy": "waveshare-7in5c", "bwry": "waveshare-7in3g",
         "bwrygb": "waveshare-7in3e", "bwrygbo": "waveshare-7in3f"}
XYZ = np.array([[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]],
               np.float32)
LEVELS = np.arange(256, dtype=np.float32) / 255
LIGHT = np.where(LEVELS <= 0.04045, LEVELS / 12.92, ((LEVELS + 0.055) / 1.055) ** 2.4)

Mask = NDArray[np.bool_]
Levels = NDArray[np.int16]
Light = NDArray[np.float32]


def shown(picture: Image.Image, inks: str, *options: str) -> Image.Image:
    """As the glass has it, at the picture's own size"""
    picture.save(file := io.BytesIO(), "ppm")
    result = Image.open(io.BytesIO(subprocess.check_output(
        [TOP / "build/epaperctl", "show", "-p", *GLASS[inks].split(), "--fit", "none", "-r", "0",
         "--preview", "-", *options, "-"], input=file.getvalue())))
    left, top = (result.width - picture.width) // 2, (result.height - picture.height) // 2
    return result.crop((left, top, left + picture.width, top + picture.height))


@functools.cache
def light_of(ink: str, inks: str) -> Light:
    light: Light = LIGHT[np.array(shown(Image.new("RGB", (1, 1), ink), inks, "--as-seen"))]
    return light


def most_around(values: Levels, reach: int) -> Levels:
    for _ in range(2):
        padded = np.pad(values, [(reach, reach)] + [(0, 0)] * (values.ndim - 1), "edge")
        values = functools.reduce(
            np.maximum, (padded[i:i + len(values)] for i in range(2 * reach + 1))).swapaxes(0, 1)
    return values


def near(mask: Mask, reach: int) -> Mask:
    return most_around(mask.astype(np.int16), reach) > 0


def patches(light: Light) -> Light:
    """The mean of each, with half a patch from one to the next"""
    half = PATCH // 2
    rows, columns = light.shape[0] // half, light.shape[1] // half
    means = functools.reduce(np.add, (light[i:rows * half:half] for i in range(half)))
    means = functools.reduce(np.add, (means[:, i:columns * half:half] for i in range(half)))
    means = means[1:] + means[:-1]
    return np.asarray((means[:, 1:] + means[:, :-1]) / PATCH ** 2, np.float32)


def lab(light: Light) -> Light:
    x, y, z = np.moveaxis(np.cbrt((BLACK + (1 - BLACK) * light) @ XYZ.T), 2, 0)
    return np.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)], 2)


@dataclass
class Source:
    """A picture, with the patches that have a stroke and the pixels that may be solid"""
    picture: Image.Image
    has_paper: bool = False

    def __post_init__(self) -> None:
        rgb = np.array(self.picture, np.int16)
        channels = np.moveaxis(rgb, 2, 0).copy()
        most, least = channels.max(0), channels.min(0)
        spread = np.max([most_around(one, 1) + most_around(-one, 1) for one in channels], 0)
        paper = (least > 120) & (most - least < 90) & (rgb[..., 2] < least + 12) & self.has_paper
        drawn = near((spread == 0) | paper & (spread < 24), 20)
        self.strokes = patches(near(drawn & (spread >= 32), 3)[..., None].astype(np.float32)) > 0
        self.solid = paper | drawn & ((least > 190) | (most < 85) | (2 * least < most + 20))
        self.lab = lab(patches(LIGHT[rgb]))

    def excess(self, inks: str) -> tuple[Light, Image.Image, Image.Image]:
        """For each patch, in CIELAB; and the two renderings"""
        ours, plain = (shown(self.picture, inks, "--as-seen", "-d", dither)
                       for dither in ("auto", "diffuse"))
        black, white = light_of("black", inks), light_of("white", inks)
        ink = np.array(ours, np.int16) @ np.array([1, 7, 31], np.int16)
        solid = self.solid & near(most_around(ink, 2) == -most_around(-ink, 2), 2)
        errors = [np.linalg.norm(lab((patches(LIGHT[pixels]) - black) / (white - black)) - self.lab,
                                 axis=2)
                  for pixels in (np.where(solid[..., None], np.array(plain), np.array(ours)),
                                 np.array(plain))]
        return np.where(self.strokes[..., 0], 0, errors[0] - errors[1]), ours, plain


def detail(name: str, source: Source, inks: str) -> Image.Image:
    """The source, the default and the plain dither, around the worst patch"""
    excess, *renderings = source.excess(inks)
    y, x = (PATCH // 2 * (int(at) + 1) for at in np.unravel_index(excess.argmax(), excess.shape))
    strip = Image.new("RGB", (600, 136), "white")
    for column, picture in enumerate([source.picture, *renderings]):
        strip.paste(picture.crop((x - 98, y - 60, x + 98, y + 60)), (200 * column, 14))
    draw = ImageDraw.Draw(strip)
    draw.rectangle((92, 68, 104, 80), outline="magenta")
    draw.text((2, 2), f"{excess.max():.0f} {inks} {name[-80:]}", "black")
    return strip


def contact_sheet(strips: list[Image.Image]) -> Image.Image:
    sheet = Image.new("RGB", (1200, 136 * ((len(strips) + 1) // 2)), "white")
    for number, strip in enumerate(strips):
        sheet.paste(strip, (number % 2 * 600, number // 2 * 136))
    return sheet
