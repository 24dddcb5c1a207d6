# SPDX-License-Identifier: GPL-2.0-only
"""The default rendering: text, charts and photographs, each as suits it."""

import random

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageOps, ImageStat

from rig.glass import BLACK, RED, WHITE
from support import PANELS, colours, encode, noise, wrong_pixels

BW, BWR, SIZE = "waveshare-4in2-v2", "inky-what-v2-red", (400, 300)


def lettering(size, scale=1, text="Quick oil: 18.05 % of 7 jumps"):
    font = ImageFont.truetype(f"DejaVuSans{'-Bold' * (size > 30)}.ttf", size * scale)
    mask = Image.new("L", (SIZE[0] * scale, SIZE[1] * scale))
    for line in range(3):
        at = (12 * scale, (20 + 90 * line) * scale)
        ImageDraw.Draw(mask).text(at, text[5 * line:], 255, font)
    return mask


def on(ground, colour, mask):
    return Image.composite(*(Image.new("RGB", mask.size, c) for c in (colour, ground)), mask)


def inks_where(image, mask):
    return {pixel for pixel, inside in zip(image.getdata(), mask.getdata()) if inside}


def white_share(image):
    return colours(image).get(WHITE, 0) / (image.width * image.height)


def photograph(size, low, high):
    grain = random.Random(1)
    tones = Image.new("L", (12, 9))
    tones.putdata([grain.randint(low, high) for _ in range(12 * 9)])
    return tones.resize(size, Image.BICUBIC).convert("RGB")


@pytest.mark.parametrize("size", [12, 20, 56])
@pytest.mark.parametrize("panel, ground, colour, paper, ink", [
    (BW, "white", "#999", WHITE, BLACK), (BW, "#f7f7f2", "#ffb000", WHITE, BLACK),
    (BW, "#1e88e5", "white", BLACK, WHITE), (BW, "#303030", "#2e7d32", BLACK, WHITE),
    (BW, "#ffd54f", "#5d4037", WHITE, BLACK), (BWR, "#fafafa", "#d32f2f", WHITE, RED),
    (BWR, "#c62828", "#fff", RED, WHITE), ("waveshare-4in2g", "#eee", "#fc0", WHITE, BLACK),
])
def test_text_is_crisp_on_a_solid_ground(preview, size, panel, ground, colour, paper, ink):
    mask = lettering(size)
    shown = preview(panel, on(ground, colour, mask))
    assert inks_where(shown, mask.point(lambda cover: cover < 20)) == {paper}
    assert inks_where(shown, mask.point(lambda cover: cover > 180)) == {ink}


def test_text_survives_jpeg(preview):
    mask = lettering(16)
    shown = preview(BW, encode(on("#1e88e5", "white", mask), "jpeg", quality=85))
    assert wrong_pixels(shown, mask.point(lambda cover: 255 * (cover > 127))) < 700


@pytest.mark.parametrize("dither, most", [("none", 1.05), ("auto", 1.2)])
@pytest.mark.parametrize("scale", [2, 3])
def test_scaling_down_keeps_the_weight_of_strokes(preview, dither, most, scale):
    mask = lettering(14, scale)
    area = ImageStat.Stat(mask).sum[0] / 255 / scale ** 2
    assert 0.93 < colours(preview(BW, ImageOps.invert(mask), "-d", dither))[BLACK] / area < most


def test_bars_keep_patterns_that_differ(preview):
    """The first two are equally light."""
    picture = Image.new("RGB", SIZE, "#fbfbfb")
    fills = ["#e05050", "#2a9d2a", "#707070", "#b0b0b0", "#4080e0"]
    for number, fill in enumerate(fills):
        picture.paste(fill, (40 + 48 * number, 60 + 20 * number, 88 + 48 * number, 280))
    shown = preview(BW, picture)
    patches = [shown.crop((48 + 48 * n, 200, 80 + 48 * n, 232)) for n in range(len(fills))]
    assert len({patch.tobytes() for patch in patches}) == len(fills)
    assert all(0.15 < white_share(patch) < 0.8 for patch in patches)
    assert colours(shown.crop((0, 0, 400, 59))) == {WHITE: 400 * 59}


def test_a_pale_button_keeps_its_outline(preview):
    picture = Image.new("RGB", SIZE, WHITE)
    picture.paste(on("#9cf", "black", lettering(14)).crop((0, 10, 250, 50)), (50, 50))
    shown = preview(BW, picture)
    assert colours(shown.crop((50, 50, 300, 51))) == {BLACK: 250}
    assert colours(shown.crop((51, 51, 299, 58))) == {WHITE: 248 * 7}


@pytest.mark.parametrize("panel", [BW, BWR])
@pytest.mark.parametrize("low, high, least, most", [
    (115, 140, 0.3, 0.42), (30, 60, 0.1, 0.2), (0, 6, 0, 0), (249, 255, 1, 1)],
    ids=["mid-tones", "shadows", "near-black", "near-white"])
def test_a_photo_in_a_dashboard_keeps_its_tones(preview, panel, low, high, least, most):
    picture = on("#e8f0ff", "#444", lettering(14))
    picture.paste(photograph((150, 120), low, high), (240, 150))
    shown = preview(panel, picture)
    assert least <= white_share(shown.crop((245, 155, 385, 265))) <= most
    assert colours(shown.crop((0, 50, 400, 100))) == {WHITE: 400 * 50}


@pytest.mark.parametrize("option, darker, lighter", [
    ("--brightness", "0.7", "1.4"), ("--gamma", "0.7", "1.5"), ("--contrast", "2", "0.5")])
def test_tone_options_leave_the_margin_alone(preview, option, darker, lighter):
    shown = [preview(BW, photograph(SIZE, 70, 100), option, amount, "--margin", "0,0,0,40")
             for amount in (darker, "1", lighter)]
    shares = [white_share(picture.crop((40, 20, 400, 280))) for picture in shown]
    assert shares[0] + 0.02 < shares[1] < shares[2] - 0.02
    assert all(white_share(picture.crop((0, 0, 40, 300))) == 1 for picture in shown)


@pytest.mark.parametrize("ground", [photograph(SIZE, 0, 255), on("#ddd", "#444", lettering(13))],
                         ids=["photo", "dashboard"])
def test_a_small_change_stays_small(preview, ground):
    shown = []
    for time in ("09:41", "09:42"):
        picture = ground.copy()
        ImageDraw.Draw(picture).text((20, 50), time, "#101010",
                                     ImageFont.truetype("DejaVuSans-Bold.ttf", 32))
        shown.append(preview(BW, picture))
    left, top, right, bottom = ImageChops.difference(*shown).getbbox()
    assert left > 85 and top > 40 and right < 140 and bottom < 100


@pytest.mark.parametrize("panel", [BW, BWR, "inky-what-v2-yellow", "waveshare-4in2g",
                                   "waveshare-4in01f"])
def test_shapes_in_pure_inks_are_exact(preview, panel):
    generator, size = random.Random(1), PANELS[panel].size
    picture = noise((size[0] // 5, size[1] // 5), PANELS[panel].inks).resize(size, Image.NEAREST)
    inks, draw = list(colours(picture)), ImageDraw.Draw(picture)
    for _ in range(200):
        x, y = generator.randrange(size[0]), generator.randrange(size[1])
        box = (x, y, x + generator.randrange(90), y + generator.randrange(60))
        generator.choice([draw.rectangle, draw.ellipse, draw.line])(box, generator.choice(inks))
    assert wrong_pixels(preview(panel, picture), picture) == 0


def test_bold_letters_that_were_scaled_down_before_stay_solid(preview):
    picture = Image.new("RGB", (800, 600), "white")
    ImageDraw.Draw(picture).text((30, 30), "Oil 88%", "#e8a020",
                                 ImageFont.truetype("DejaVuSans-Bold.ttf", 72))
    picture = picture.resize((400, 300), Image.LANCZOS)
    inside = picture.getchannel("B").point(lambda blue: 255 * (blue < 64))
    shown = preview("waveshare-4in2-v2", picture).convert("L")
    assert shown.histogram(inside)[255] == 0 < shown.histogram(inside)[0]
