# SPDX-License-Identifier: GPL-2.0-only
"""Programs that know nothing of e-paper, each started by its recipe in the manual."""

import re

import pytest

from support import INKS, PANELS, RIG, noise, recipe, wrong_pixels

pytestmark = pytest.mark.toolkits
PAGE = "Documentation/toolkits.rst"
PROGRAMS = {
    "app": """#!/usr/bin/python3
import signal
from PyQt6.QtCore import QTimer
from PyQt6.QtGui import QPixmap
from PyQt6.QtWidgets import QApplication, QLabel
application = QApplication([])
window = QLabel(pixmap=QPixmap("picture.png"))
window.showFullScreen()
signal.signal(signal.SIGINT, lambda *_: application.quit())
timer = QTimer(timeout=lambda: window.update())  # Signals are handled only in Python's code.
timer.start(500)
application.exec()
""",
    "game": """#!/usr/bin/python3
import pygame
pygame.display.init()
pygame.mouse.set_visible(False)
screen, picture = pygame.display.set_mode(), pygame.image.load("picture.png")
try:
    while True:
        screen.blit(picture, (0, 0))
        pygame.display.flip()
        pygame.time.wait(500)
except KeyboardInterrupt:
    pygame.quit()
"""}
# How each recipe starts, and the name of the process that it leaves running
RECIPES = {"qt": ("QT_QPA_PLATFORM=linuxfb:", "app"),
           "qt-drm": ("QT_QPA_PLATFORM=linuxfb ", "app"),
           "mpv": ("mpv", "mpv"), "fbi": ("fbi", "fbi"), "kmssink": ("gst-", "gst-launch-1.0"),
           "luma": ("FRAMEBUFFER", "python3"), "pygame": ("SDL_", "game")}
ENDINGS = {"luma": ":", "fbi": """python3 -c 'import fcntl, termios
fcntl.ioctl(open("/dev/tty2"), termios.TIOCSTI, b"q")'"""}
# A shell's background jobs ignore Ctrl+C.
INTERRUPTIBLE = ("import os, signal; signal.signal(signal.SIGINT, signal.SIG_DFL); "
                 "os.execlp('sh', 'sh', 'recipe')")


@pytest.mark.parametrize("name, turn", [("waveshare-2in13-v4", 270), ("waveshare-2in9b-v4", 0)])
@pytest.mark.parametrize("toolkit", RECIPES)
def test_draws_rests_and_leaves_its_picture(vm, share, toolkit, name, turn):
    """vkms is the first card, so a recipe that does not choose ours fails."""
    panel, (start, process) = PANELS[name], RECIPES[toolkit]
    picture = noise(panel.size, panel.inks)
    picture.rotate(turn, expand=True).save(share / "picture.png")
    (share / "inks").write_bytes(bytes(map(INKS["bwr"].index, picture.getdata())))
    (share / "recipe").write_text(f"{recipe(PAGE, 'FB=')}\n{recipe(PAGE, start)}\n")
    for program, text in PROGRAMS.items():
        (share / program).write_text(text)
        (share / program).chmod(0o755)
    guest = vm(f"{name},rotation={turn},standalone", f"""
        await() {{
            for _ in $(seq 300); do if eval "$1"; then return; fi; sleep 1; done
            echo "never: $1"; cat log; exit 1
        }}
        look() {{ epaperctl wait; grep '^starts ' {RIG}/status; }}
        epaperctl set wear_interval 0
        python3 -c "{INTERRUPTIBLE}" >log 2>&1 &
        await 'cmp -s inks {RIG}/glass'; look
        sleep 20; look
        {ENDINGS.get(toolkit, f"pkill -INT -x {process}")}
        await '! pgrep -x {process} >/dev/null'
        sleep 10; look""", "--toolkits", "--preload", "vkms", fbcon=True)
    drawn, idle, after = map(int, re.findall(r"^starts (\d+)", guest.output, re.M))
    assert drawn <= 2 and drawn == idle == after
    assert wrong_pixels(guest.glass(), picture) == 0
