# SPDX-License-Identifier: GPL-2.0-only
"""How near photographs on colour glass come to their originals, for the benchmark."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps
from skimage import color, data, filters

from rig.board import TOP

PANEL, SIZE = "waveshare-7in3e", (800, 480)
BLUR = 1.5
# Black, white, yellow, red, blue, green
PURE = np.array([(0, 0, 0), (255, 255, 255), (255, 255, 0), (255, 0, 0), (0, 0, 255), (0, 255, 0)])
# Pimoroni's palette is half way between the pure colours and these.
PIMORONI = np.array([(0, 0, 0), (161, 164, 165), (208, 190, 71), (156, 72, 75), (61, 59, 94),
                     (58, 91, 70)])
# Three people's measurements of a 7.3" Spectra 6. Documentation/colour.rst names them.
MEASURED = ["1A0D23 B9CACD CAB800 790900 00458B 285239",
            "020202 BEC8C8 CDCA00 871300 05409E 27663C",
            "1F2226 B9C7C9 C1BB1E 62201E 233F8E 35563A"]

Pixels = NDArray[np.float64]


def photos() -> dict[str, Image.Image]:
    found = {name: Image.fromarray(getattr(data, name)())
             for name in ("astronaut", "chelsea", "coffee", "rocket")}
    found |= {name.lower(): Image.open(f"/usr/share/backgrounds/mate/nature/{name}.jpg")
              for name in ("Dune", "Garden", "GreenMeadow", "LadyBird")}
    return {name: ImageOps.fit(photo.convert("RGB"), SIZE) for name, photo in found.items()}


def decoded(rgb: NDArray[np.int_]) -> Pixels:
    value = rgb / 255
    return np.where(value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4)


def blurred_lab(light: Pixels) -> Pixels:
    light = filters.gaussian(light, BLUR, channel_axis=2)
    lab: Pixels = color.xyz2lab(light @ color.colorconv.xyz_from_rgb.T)
    return lab


def difference(photo: Image.Image, inks: NDArray[np.int_]) -> float:
    """The mean CIEDE2000, to an eye that takes the glass's white for white."""
    wanted, means = blurred_lab(decoded(np.array(photo))), []
    for row in MEASURED:
        light = decoded(np.array([[int(byte, 16) for byte in re.findall("..", ink)]
                                  for ink in row.split()]))
        means.append(color.deltaE_ciede2000(wanted, blurred_lab((light / light[1])[inks])).mean())
    return round(float(np.mean(means)), 1)


def with_pillow(photo: Image.Image, palette: NDArray[np.int_]) -> NDArray[np.int_]:
    holder = Image.new("P", (1, 1))
    holder.putpalette(palette.astype(np.uint8).tobytes())
    inks = np.array(photo.quantize(palette=holder), dtype=np.int_)
    return np.where(inks < len(palette), inks, 0)


def with_epaperctl(photo: Image.Image, work: Path) -> NDArray[np.int_]:
    photo.save(work / "photo.bmp")
    subprocess.run([TOP / "build/epaperctl", "show", "-p", PANEL, "--preview", work / "inks.png",
                    work / "photo.bmp"], check=True)
    pixels = np.array(Image.open(work / "inks.png"))
    inks: NDArray[np.int_] = (pixels[:, :, None] == PURE).all(axis=3).argmax(axis=2)
    return inks


def main(work: Path) -> None:
    """Prints each case, our difference, the maker's, and the unit."""
    for name, photo in photos().items():
        ours = difference(photo, with_epaperctl(photo, work))
        for maker, palette in (("waveshare", PURE), ("pimoroni", (PURE + PIMORONI) // 2)):
            theirs = difference(photo, with_pillow(photo, palette))
            print(f"photo-{name}-{maker}", ours, theirs, "CIEDE2000")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
