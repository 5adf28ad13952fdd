# SPDX-License-Identifier: GPL-2.0-only
"""Draw on a panel that the pmoled driver runs.

panel = pmoled.find()
image = panel.new_image()
ImageDraw.Draw(image).text((0, 0), "Hello", fill="white")
panel.show(image)
panel.set("brightness", 40)
"""

from __future__ import annotations

import errno
import fcntl
import os
import re
import time
import warnings
from contextlib import suppress
from fnmatch import fnmatchcase
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

if TYPE_CHECKING:
    from PIL.Image import Image

__all__ = ["Panel", "find", "panels"]

FBIOGET_VSCREENINFO, FBIOPAN_DISPLAY, FBIOBLANK = 0x4600, 0x4606, 0x4611
FB_BLANK_UNBLANK, FB_BLANK_POWERDOWN = 0, 4
# The programs that lock a framebuffer in good faith do so for one frame.
LOCK_PATIENCE_S = 1

# The overlays' names for controls
WORDS = {
    "orbit": "orbit_s",
    "idle_dim": "idle_dim_s",
    "idle_off": "idle_off_s",
    "refresh": "refresh_interval_ms",
}
HEX_BALANCE = re.compile(
    r"([\da-f]{2})([\da-f]{2})([\da-f]{2})|([\da-f]{1,2}):([\da-f]{1,2}):([\da-f]{1,2})", re.I
)
OPPOSITES = dict.fromkeys(("0", "n", "N", "off"), 1) | dict.fromkeys(("1", "y", "Y", "on"), 0)

DIGITS = b"0" * 128 + b"1" * 128
# The two bytes of RGB565 each take bits from two channels.
LOW_565 = bytes(v << 3 & 0xE0 for v in range(256)), bytes(v >> 3 for v in range(256))
HIGH_565 = bytes(v & 0xF8 for v in range(256)), bytes(v >> 5 for v in range(256))


def _join(first: bytes, second: bytes, tables: tuple[bytes, bytes]) -> bytes:
    a = int.from_bytes(first.translate(tables[0]), "big")
    b = int.from_bytes(second.translate(tables[1]), "big")
    return (a | b).to_bytes(len(first), "big")


def _open(path: Path, mode: str) -> BinaryIO:
    try:
        return open(path, mode, buffering=0)  # type: ignore[return-value]
    except PermissionError:
        raise PermissionError(f"{path}: join the video group, or use sudo") from None


def _share_lock(file: BinaryIO, seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while True:
        with suppress(BlockingIOError):
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
            return True
        if time.monotonic() >= deadline:
            return False
        time.sleep(0.002)


class Panel:
    """From its first picture until it is closed, the status screen leaves it alone."""

    def __init__(self, path: Path) -> None:
        framebuffer = next(path.glob("graphics/fb*"))
        self.path, self.name, self.device = path, path.name, Path("/dev", framebuffer.name)
        self.label = self.get("label") if (path / "label").exists() else None
        self.depth = int(self.get("depth"))
        self.mode = {1: "1", 4: "L"}.get(self.depth, "RGB")
        sides = re.findall(r"\d+", (framebuffer / "modes").read_text())
        self.size = self.width, self.height = int(sides[0]), int(sides[1])
        self._bits = int((framebuffer / "bits_per_pixel").read_text())
        self._stride = int((framebuffer / "stride").read_text())
        self._file: BinaryIO | None = None
        self._locked = False

    def __repr__(self) -> str:
        return f"<Panel {self.name}: {self.get('chip')} {self.width}x{self.height}>"

    def __enter__(self) -> Panel:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """The picture stays."""
        if self._file:
            self._file.close()
        self._file = None

    def new_image(self) -> Image:
        """Black, of the panel's size, and in the mode that suits its glass."""
        from PIL import Image

        return Image.new(self.mode, self.size)

    def show(self, image: Image) -> None:
        """Of any mode. What is transparent is black; on 1-bit glass, any strong colour is lit."""
        from PIL import Image, ImageChops

        self.check_size(image.size, "the image is")
        if image.mode in ("1", "L"):
            return self.show_greys(image.convert("L").tobytes())
        if image.mode != "RGB":
            black = Image.new("RGBA", self.size, "black")
            image = Image.alpha_composite(black, image.convert("RGBA"))
        channels = image.split()[:3]
        if self.depth == 1 or self._bits == 1:
            return self.show_greys(reduce(ImageChops.lighter, channels).tobytes())
        self._write(*(channel.tobytes() for channel in channels))

    def show_greys(self, greys: bytes) -> None:
        """A byte for each pixel, row by row. This needs no Pillow."""
        if len(greys) != self.width * self.height:
            raise ValueError(f"{len(greys)} bytes are not {self.width}x{self.height} pixels")
        self._write(greys, greys, greys)

    def clear(self) -> None:
        self.show_greys(bytes(self.width * self.height))

    def power(self, on: bool) -> None:
        """It keeps its picture while it is off, and takes new ones."""
        fcntl.ioctl(self._take(), FBIOBLANK, FB_BLANK_UNBLANK if on else FB_BLANK_POWERDOWN)

    def get(self, control: str) -> str:
        return self._control(control).read_text("utf-8", "replace").rstrip("\n")

    def set(self, control: str, value: int | str) -> None:
        """The controls have the names that "pmoledctl set" takes."""
        balance = control == "white_balance" and HEX_BALANCE.fullmatch(str(value))
        # The backlight's files would take "040" for octal.
        if isinstance(value, bool) or str(value).isdecimal():
            value = int(value)
        if control == "no_repair":
            if str(value) not in OPPOSITES:
                raise ValueError(f"{control} cannot be {value!r}")
            control, value = "repair", OPPOSITES[str(value)]
        elif control in ("precharge1", "precharge2"):
            phases = self.get("precharge").split()
            phases[control == "precharge2"] = str(value)
            control, value = "precharge", " ".join(phases)
        elif balance:
            value = " ".join(str(int(byte, 16)) for byte in balance.groups() if byte)

        path = self._control(control)
        if not path.stat().st_mode & 0o200:
            raise ValueError(f"{control} cannot be set")
        with _open(path, "wb") as file:
            try:
                file.write(f"{value}\n".encode())
            except OSError as error:
                if error.errno == errno.EPERM:
                    unlisted = f"the chip's datasheet does not list {control} {value}"
                    raise PermissionError(f"{unlisted}, so it needs sudo") from None
                if error.errno not in (errno.EINVAL, errno.ERANGE):
                    raise
                raise ValueError(f"{control} cannot be {value!r}") from None

    def check_size(self, size: tuple[int, int], subject: str) -> None:
        if size != self.size:
            own = f"the panel {self.name} is {self.width}x{self.height}"
            raise ValueError(f"{subject} {size[0]}x{size[1]}, but {own}")

    def _control(self, word: str) -> Path:
        name = WORDS.get(word, word)
        for path in (self.path / name, self.path / "backlight" / self.name / name):
            if name.isidentifier() and path.is_file():
                return path
        raise LookupError(f'{self.name} has no control "{word}"; "pmoledctl get" lists them')

    def _take(self) -> BinaryIO:
        if not self._file:
            self._file = _open(self.device, "r+b")
            self._locked = _share_lock(self._file, LOCK_PATIENCE_S)
            if not self._locked:
                problem = f"another program keeps {self.device} locked"
                warnings.warn(f"{problem}, so this draws without the lock", stacklevel=2)
            # An earlier program may have left it blanked or panned, or may still have it.
            mode = bytearray(fcntl.ioctl(self._file, FBIOGET_VSCREENINFO, bytes(160)))
            mode[16:24] = bytes(8)
            with suppress(OSError):
                fcntl.ioctl(self._file, FBIOBLANK, FB_BLANK_UNBLANK)
                fcntl.ioctl(self._file, FBIOPAN_DISPLAY, mode)
        self._locked = self._locked or _share_lock(self._file, 0)
        return self._file

    def _write(self, red: bytes, green: bytes, blue: bytes) -> None:
        planes = [blue, green, red]
        if self._bits == 16:
            planes = [_join(green, blue, LOW_565), _join(red, green, HIGH_565)]
        step = max(self._bits // 8, 1)
        pixels = bytearray(len(red) * step)
        for place, plane in enumerate(planes[:step]):
            pixels[place::step] = plane

        length = self.width * step
        rows = (bytes(pixels[at : at + length]) for at in range(0, len(pixels), length))
        if self._bits == 1:
            rows = (
                int(r.translate(DIGITS)[::-1], 2).to_bytes(self._stride, "little") for r in rows
            )
        os.pwrite(self._take().fileno(), b"".join(r.ljust(self._stride, b"\0") for r in rows), 0)


def panels() -> list[Panel]:
    found = Path("/sys/bus").glob("*/drivers/pmoled-*/*/graphics")
    return [Panel(path.parent) for path in sorted(found)]


def find(name: str | None = None, *, hint: str = "") -> Panel:
    """The panel of this name, label or framebuffer, or else of $PMOLED_PANEL, or else the only one.

    Of several, a hint chooses: it is a pattern for the name, such as "*-003c".
    """
    name = name or os.environ.get("PMOLED_PANEL")
    plain = Path(name).resolve().name if name and "/" in name else name
    found = [p for p in panels() if not name or {name, plain} & {p.name, p.label, p.device.name}]
    found = [p for p in found if fnmatchcase(p.name, hint)] or found
    if not found:
        named = f' named "{name}"' if name else ""
        raise LookupError(f'no panel{named} is running; see "pmoledctl list"')
    if len(found) > 1:
        names = ", ".join(p.name for p in found)
        raise LookupError(f"there are several panels ({names}): choose with pmoledctl --panel")
    return found[0]
