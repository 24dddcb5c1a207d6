# SPDX-License-Identifier: GPL-2.0-only
"""The manual's scripts, run in the rig as they are printed. test_system.py has the timer."""

from PIL import Image

from rig import glass
from rig.glass import BLACK, RED, WHITE
from support import RIG, colours, noise, recipe, wrong_pixels

PAGE = "Documentation/recipes.rst"
OLD_SCRIPTS = f"""
from PIL import ImageDraw
def keep(name):
    open(f"/results/{{name}}", "wb").write(open("{RIG}/glass", "rb").read())

black, red = (Image.new("1", (250, 122), 255) for _ in range(2))
ImageDraw.Draw(black).rectangle((0, 0, 9, 19), fill=0)
ImageDraw.Draw(red).rectangle((240, 0, 249, 29), fill=0)
show(black, red)
keep("waveshare")

image = Image.new("P", (122, 250))
ImageDraw.Draw(image).rectangle((0, 0, 9, 19), fill=1)
ImageDraw.Draw(image).rectangle((20, 0, 29, 29), fill=2)
show(image, inks="white black red")
keep("inky")
"""


def test_python_scripts(vm, share):
    (share / "old.py").write_text(recipe(PAGE, "import subprocess") + OLD_SCRIPTS)
    (share / "dashboard.py").write_text(recipe(PAGE, "#!/usr/bin/python3"))
    (share / "short.py").write_text(recipe(PAGE, "import io"))
    guest = vm("waveshare-2in13b-v4", """mkdir /results; epaperctl set wear_interval 0
        python3 short.py; python3 old.py; chmod +x dashboard.py; ./dashboard.py""", "--desktop")
    waveshare, inky = (glass.picture((122, 250), (guest.out / name).read_bytes())
                       for name in ("waveshare", "inky"))
    assert colours(waveshare) == colours(inky) == {BLACK: 200, RED: 300, WHITE: 30000}
    assert (waveshare.getpixel((0, 249)), waveshare.getpixel((0, 0))) == (BLACK, RED)
    assert 1500 < colours(guest.glass())[BLACK] < 9000 and guest.status("full") == 4


def test_slideshow(vm, share):
    (share / "Pictures").mkdir()
    noise((122, 250), seed=1).save(share / "Pictures/1 one.png")
    (share / "Pictures/2 notes.txt").write_text("No picture")
    noise((122, 250), seed=2).save(share / "Pictures/3.webp", lossless=True)
    (share / "slides.sh").write_text(recipe(PAGE, "while"))
    guest = vm("waveshare-2in13-v4", "timeout 1500 sh slides.sh || :")
    assert guest.status("pictures") == 3 and "notes.txt: not a PNG" in guest.output
    assert wrong_pixels(guest.glass(), Image.open(share / "Pictures/1 one.png")) == 0
