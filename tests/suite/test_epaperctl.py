# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl's command line, and its commands on a panel."""

import json
import re

import pytest
from PIL import Image

from support import TOP, epaperctl, noise, run, wrong_pixels

QUICK, SLOW = "depg0154bns75af0", "depg0266rws800f34"
RIG = "/sys/kernel/debug/rig/panel0"
# Prints a command's exit status after its output
TRY = 'try() { "$@" && echo "[0]" || echo "[$?]"; }'


@pytest.mark.parametrize("arguments, code, message", [
    ("", 2, "no command given"),
    ("frobnicate", 2, "unknown command 'frobnicate'"),
    ("show", 2, "show takes one FILE"),
    ("show a b", 2, "show takes one FILE"),
    ("show --wrong a", 2, "unrecognized option"),
    ("show --fit stretch a", 2, "one of auto, contain, cover, none"),
    ("show --background pink a", 2, "--background takes an ink's name"),
    ("show --page 0 a", 2, "--page takes a number"),
    (f"clear --preview a.png -p {QUICK},rotate=90", 2, "near it is rotation"),
    (f"show --preview a.png -p {QUICK} http://a/b?c&d", 1, "curl -fsSL 'http://a/b?c&d' |"),
    ("show --saturation 1,5 a", 2, "a number from 0 to 4"),
    ("clear --as-seen", 2, "goes with --preview"),
    ("wait -t soon", 2, "--timeout takes"),
    ("list --fit cover", 2, "list does not take --fit"),
    ("get colour", 2, "no control 'colour'"),
    ("set state idle", 2, "can only be read"),
    ("console maybe", 2, "takes on, light or off"),
    ("clear --preview a.png -p nonesuch", 2, "a name from 'epaperctl panels'"),
    ("clear --preview a.png -p Wavshare-2in13b", 2, "near it are\n  waveshare-2in13b-v4\n"),
    (f"clear --preview a.png -p {QUICK},rotation=45", 2, "rotation is 0, 90"),
    (f"show --preview a.png -p {QUICK} --margin 76 a", 2, "leaves nothing of 152x152"),
    ("show --margin 1,2,3,4,5 a", 2, "--margin takes pixels"),
    (f"clear --preview /nonesuch/a.png -p {QUICK}", 1, "cannot write /nonesuch/a.png"),
    (f"show --preview a.png -p {QUICK} /nonesuch", 1, "/nonesuch: No such file"),
    ("status", 1, "no e-paper panel found"),
])
def test_wrong_command_line(arguments, code, message):
    result = epaperctl(*arguments.split(), check=False)
    assert (result.returncode, result.stdout) == (code, "") and message in result.stderr


def test_without_a_panel():
    assert epaperctl("list", "--json").stdout == "[]\n"
    result = epaperctl("doctor", check=False)
    assert result.returncode == 1 and "the overlay is not loaded" in result.stdout


def complete(line):
    words = line.split(" ")
    return run("bash", "-c", f'. {TOP}/tools/epaperctl.bash; COMP_WORDS=("$@"); '
               f'COMP_CWORD={len(words) - 1}; _epaperctl {TOP}/build/epaperctl; '
               'echo "${COMPREPLY[@]}"', "bash", *words).stdout.split()


def test_help_man_page_and_completion_agree():
    text = epaperctl("--help").stdout
    page = (TOP / "tools/epaperctl.1").read_text().replace("\\-", "-")
    commands = re.findall(r"^  ([a-z]+) ", text, re.M)
    assert complete("epaperctl ") == commands and len(commands) == 17
    assert all(re.search(rf"^\.B[IR]? {command}\b", page, re.M) for command in commands)
    assert all(option in page for option in complete("epaperctl show --"))
    assert complete("epaperctl set wear_") == ["wear_interval", "wear_burst"]
    assert complete("epaperctl show -p depg04") == ["depg0420r01"]
    assert complete("epaperctl show ") == []


def test_show_and_the_controls(vm, share):
    first = noise((152, 152))
    second = first.copy()
    second.paste(noise((8, 16), seed=2), (40, 32))
    first.save(share / "first.gif")
    second.save(share / "second.bmp")
    (share / "cut.png").write_bytes((share / "first.gif").read_bytes()[:900])
    guest = vm(QUICK, f"""{TRY}
        epaperctl wait; epaperctl list --json; epaperctl list; epaperctl status | grep size
        try epaperctl refresh
        TERM=vt100 epaperctl show - <first.gif
        epaperctl show second.bmp
        grep -E '^(full|partial|pictures) ' {RIG}/status
        try epaperctl show cut.png
        try epaperctl set mode fast
        try epaperctl set wear_burst 0
        epaperctl set clean_after 7; epaperctl get clean_after
        epaperctl refresh -n; try epaperctl wait -t 1
        epaperctl wait; epaperctl status --json
        epaperctl doctor""")
    lines = guest.output.splitlines()
    assert json.loads(lines[0])[0] == {
        "panel": QUICK, "card": "/dev/dri/card0", "spi": "spi0.0", "width": 152, "height": 152,
        "inks": "bw", "state": "idle", "error": "none", "findings": "none", "mode": "auto",
        "border": "white", "cleaning": "auto",
        "dither": 0, "invert": 0, "clean_after": 5, "clean_limit": 50, "wear_interval": 0,
        "wear_burst": 3, "repaint_interval": 86400, "shutdown": "keep"}
    assert lines[1].split() == ["card0", "spi0.0", QUICK, "152x152", "bw", "idle"]
    assert re.search(r"size +152x152\n.*nothing has been drawn.*\[1\].*refreshing, 2 s"
                     r".*full 1\npartial 1\npictures 2\n.*cut short.*\[1\].*has no fast mode.*\[1\]"
                     r".*takes 1 to 100.*\[2\]\n7\n.*still refreshing.*\[124\]", guest.output, re.S)
    assert json.loads(lines[-2])["state"] == "idle" and lines[-1].startswith("ok: ")
    assert guest.status("full") == 2 and wrong_pixels(guest.glass(), second) == 0


def test_doctor_and_show_explain_themselves(vm):
    guest = vm(SLOW, f"""{TRY}
        epaperctl set wear_burst 1; epaperctl clear
        try epaperctl testcard -t 2; try epaperctl doctor; epaperctl refresh
        exec 3</dev/dri/card0; try epaperctl clear; try epaperctl doctor; exec 3<&-
        echo busy_fault=1 >{RIG}/control; try epaperctl refresh; try epaperctl doctor
        echo busy_fault=0 >{RIG}/control; try epaperctl clear
        rmmod epaper; try epaperctl doctor
        sed -i /epaper.ko/d /lib/modules/*/modules.dep; try epaperctl doctor""")
    steps = [("this picture waits for up to 150 s", 124), ("waits for the wear budget", 1),
             ("a compositor or another program holds", 1), ("note: a compositor", 0),
             ("BUSY is stuck", 1), ("BUSY is stuck", 1), ("picture waits", 0),
             ("module is not loaded", 1), ("not built for this kernel", 1)]
    outputs = re.findall(r"(.*?)\[(\d+)\]\n", guest.output, re.S)
    assert len(outputs) == len(steps)
    for (text, code), (message, expected) in zip(outputs, steps):
        assert message in text and int(code) == expected


def test_doctor_finds_spidev(vm, tmp_path):
    (tmp_path / "node.dts").write_text(
        '&spi0 { epaper@1 { reg = <1>; compatible = "dke,depg0420r01", "solomon,ssd1619a"; }; };')
    guest = vm(QUICK, "! epaperctl doctor", "--dts", tmp_path / "node.dts")
    assert "spidev holds the panel's chip select, spi0.1" in guest.output


def test_clearing_slow_glass_is_warned_of_and_a_preview_follows_the_rotation(vm):
    guest = vm(f"{SLOW},rotation=90", f"""
        epaperctl clear; mkdir /results; epaperctl clear -p {SLOW} --preview /results/p.png
        epaperctl set wear_interval 0; epaperctl clear""")
    assert re.fullmatch(".*needs no clear before it.* 150 s\n", guest.output)
    assert Image.open(guest.out / "p.png").size == (296, 152)


def test_in_a_container(vm, share):
    """It has a read-only /sys, and the card under a name of its own or not at all."""
    Image.new("RGB", (8, 8)).save(share / "black.png")
    guest = vm("waveshare-2in13-v4", """
        unshare -m sh -ec 'exec 2>&1; mount -o remount,bind,ro /sys; mount -t tmpfs x /dev/dri
            epaperctl clear || epaperctl doctor || mknod /dev/dri/epaper c 226 0
            epaperctl show --grey black.png || epaperctl doctor
            epaperctl show -p /dev/dri/epaper --fit cover black.png'""")
    assert re.search("no /dev/dri/card0; a container.*\n.*no /dev/dri/card0; a container.*\n"
                     ".*/sys is read-only.*\nok: ", guest.output)
    assert guest.glass().convert("L").getextrema() == (0, 0)


def test_a_fault_is_named_in_a_container_too(vm):
    guest = vm("waveshare-2in13-v4", """! epaperctl clear 2>/dev/null
        unshare -m sh -c 'mount -o remount,bind,ro /sys; ! epaperctl clear 2>&1'""",
               "--emulate", "cs=1")
    assert "hears no command" in guest.output and "read-only" not in guest.output
