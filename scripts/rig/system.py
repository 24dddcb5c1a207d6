# SPDX-License-Identifier: GPL-2.0-only
"""A whole Debian system on the virtual board, used over SSH by its ordinary user."""

import shutil
import socket
import subprocess
import time
from pathlib import Path

from rig import board, devicetree, firmware
from rig.board import TOP, Failure

BOOT_SECONDS = 900
# On a busy host, udev takes longer than the 90 s that systemd would wait for a disk.
PATIENCE = f"systemd.default_device_timeout_sec={BOOT_SECONDS}"
COMMAND_SECONDS = 3600
# Devices shut down in reverse order, and the emulator saves its results over virtio.
LOAD_EMULATOR = "modprobe virtio_mmio\ninsmod /rig.ko out=/dev/rig panels={}\n"


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return int(server.getsockname()[1])


def emulator_module(release: str) -> Path:
    """The board's SPI host and panels are hardware, and so no part of the image."""
    kernel = board.build("stock-kernel", "trixie", release)
    folder = TOP / "build/rig" / f"emulator-{release}"
    folder.mkdir(parents=True, exist_ok=True)
    subprocess.run(["flock", folder, "sh", "-ec", 'cp -rsf "$0/." .; "$1" -s -j2 M="$PWD" modules',
                    TOP / "tests/emulator", kernel / "kmake"], cwd=folder, check=True)
    return folder / "rig.ko"


def sort_panel_first(tree: devicetree.Node) -> None:
    """As on a Pi Zero 2, 3 or 5, where wlroots may take it for the main card."""
    bus = devicetree.Node("soc", {"compatible": b"simple-bus\0", "ranges": b""})
    bus.props |= {name: tree.props[name] for name in ("#address-cells", "#size-cells")}
    bus.children = [node for node in tree.children if node.name.startswith("virtio")]
    tree.children = [node for node in tree.children if node not in bus.children] + [bus]


class System:
    """Starts as a copy of the disks in another folder: the image's, or a stopped system's."""

    def __init__(self, folder: Path, parent: Path, share: Path, cpus: int) -> None:
        self.folder, self.share, self.cpus = folder, share, cpus
        self.qemu: subprocess.Popen[bytes] | None = None
        self.port = 0
        self.panel = ""
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        root, kind = parent / "root.qcow2", "qcow2"
        if not root.exists():
            root, kind = parent / "root.img", "raw"
        subprocess.run(["qemu-img", "create", "-q", "-f", "qcow2", "-F", kind, "-b", root,
                        folder / "root.qcow2"], check=True)
        subprocess.run(["cp", "-p", parent / "boot.img", parent / "key", folder], check=True)

    def load(self, machine: list[str], work: Path) -> list[str]:
        """Does the firmware's work, and returns QEMU's options for the result."""
        subprocess.run(["mcopy", "-s", "-i", self.folder / "boot.img", "::*", work], check=True)
        tree = board.base_tree(machine, work)
        sort_panel_first(tree)
        firmware.apply_config(tree, work)
        (work / "board.dtb").write_bytes(devicetree.flatten(tree))

        (work / "conf/conf.d").mkdir(parents=True)
        (work / "conf/conf.d/rig").write_text(
            LOAD_EMULATOR.format(board.emulated_panel(self.panel, "", False)))
        shutil.copy(emulator_module((work / "release").read_text().strip()), work)
        initramfs = (work / "initramfs8").read_bytes()
        (work / "initramfs").write_bytes(
            initramfs + bytes(-len(initramfs) % 4) + board.archive(work, "conf rig.ko"))
        bootargs = [*tree.find("/chosen").strings("bootargs"), board.BOOTARGS, PATIENCE,
                    (work / "cmdline.txt").read_text().strip()]
        return ["-kernel", f"{work}/kernel8.img", "-initrd", f"{work}/initramfs",
                "-dtb", f"{work}/board.dtb", "-append", " ".join(bootargs)]

    def boot(self, panel: str) -> None:
        """Boots with that panel attached, whatever config.txt says, until all has started."""
        self.panel, self.port = panel, free_port()
        work, out = self.folder / "firmware", self.folder / "out"
        for folder in (work, out):
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
        machine = board.machine(self.cpus, 2048)
        command = machine + self.load(machine, work) + [
            "-serial", "file:kernel.log", "-monitor", "unix:monitor,server,nowait",
            "-global", "virtio-mmio.force-legacy=false",
            "-device", "virtio-gpu-device,xres=320,yres=240",
            "-device", "virtio-keyboard-device", "-device", "virtio-net-device,netdev=net",
            "-netdev", f"user,id=net,ipv6=off,hostfwd=tcp:127.0.0.1:{self.port}-:22",
            *board.share("out", out), *board.share("share", self.share)]
        for name, kind in (("root.qcow2", "qcow2"), ("boot.img", "raw")):
            command += ["-drive", f"if=none,id={kind},format={kind},cache=unsafe,file={name}",
                        "-device", f"virtio-blk-device,drive={kind}"]
        self.qemu = subprocess.Popen(command, cwd=self.folder, stdin=subprocess.DEVNULL)
        self.wait_for("true", BOOT_SECONDS)
        self.attempt("systemctl is-system-running --wait")

    def attempt(self, script: str) -> subprocess.CompletedProcess[str]:
        options = ["BatchMode=yes", "StrictHostKeyChecking=no", "UserKnownHostsFile=/dev/null",
                   "LogLevel=ERROR", "ConnectTimeout=15", "IdentitiesOnly=yes",
                   "ControlMaster=auto", "ControlPath=ssh-socket", "ControlPersist=600"]
        result = subprocess.run(
            ["ssh", "-F", "none", "-i", self.folder / "key", "-p", str(self.port),
             *(f"-o{option}" for option in options), "pi@127.0.0.1", f"set -e\n{script}"],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
            errors="replace", timeout=COMMAND_SECONDS, cwd=self.folder, check=False)
        with open(self.folder / "commands.log", "a", encoding="utf-8") as log:
            print(time.strftime("%T"), "$", script, f"\n{result.stdout}[{result.returncode}]",
                  file=log)
        return result

    def run(self, script: str) -> str:
        result = self.attempt(script)
        if result.returncode:
            raise Failure(f"{script}\nfailed:\n{result.stdout[-4000:]}")
        return result.stdout

    def wait_for(self, condition: str, seconds: int = 180) -> None:
        end = time.monotonic() + seconds
        while self.attempt(condition).returncode:
            if time.monotonic() > end or not self.qemu or self.qemu.poll() is not None:
                raise Failure(f"never true: {condition}; the logs are in {self.folder}")
            time.sleep(2)

    def screenshot(self) -> Path:
        """What the other card shows, as a PPM file."""
        (self.folder / "screen.ppm").unlink(missing_ok=True)
        with socket.socket(socket.AF_UNIX) as monitor:
            monitor.connect(str(self.folder / "monitor"))
            monitor.sendall(b"screendump screen.ppm\n")
            text = b""
            while text.count(b"(qemu)") < 2:
                text += monitor.recv(4096) or b"(qemu)"
        return self.folder / "screen.ppm"

    def shut_down(self, command: str = "sudo poweroff") -> Path:
        """Returns the folder of glass.png. The next boot starts with glass that is all grey."""
        assert self.qemu
        self.attempt(command)
        self.qemu.wait(BOOT_SECONDS)
        out = self.folder / "out"
        wrong = board.save_panel(out, 0, out)
        if board.KERNEL_WARNING.search((self.folder / "kernel.log").read_bytes()):
            wrong.append("the kernel warned")
        if wrong:
            raise Failure(f"{'; '.join(wrong)}; the logs are in {self.folder}")
        return out

    def kill(self) -> None:
        if self.qemu:
            self.qemu.kill()
            self.qemu.wait()
