# SPDX-License-Identifier: GPL-2.0-only
"""The interface of Adafruit's library, drawing through the driver. It needs no other package."""

from __future__ import annotations

from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING

from pmoled_commands import Commands

if TYPE_CHECKING:
    from PIL.Image import Image

SET_MEM_ADDR, SET_COL_ADDR, SET_PAGE_ADDR, SET_DISP_START_LINE = 0x20, 0x21, 0x22, 0x40
SET_CONTRAST, SET_CHARGE_PUMP, SET_SEG_REMAP, SET_ENTIRE_ON = 0x81, 0x8D, 0xA0, 0xA4
SET_NORM_INV, SET_MUX_RATIO, SET_IREF_SELECT, SET_DISP = 0xA6, 0xA8, 0xAD, 0xAE
SET_COM_OUT_DIR, SET_DISP_OFFSET, SET_DISP_CLK_DIV = 0xC0, 0xD3, 0xD5
SET_PRECHARGE, SET_COM_PIN_CFG, SET_VCOM_DESEL = 0xD9, 0xDA, 0xDB

ROW_OF_PAGE = [bytes(255 * (byte >> row & 1) for byte in range(256)) for row in range(8)]


class _Drawing:
    """Scripts may reach into buf, so it is in the chip's layout: a byte is 8 pixels downwards."""

    def __init__(self, buf: memoryview, width: int, height: int) -> None:
        self.buf, self.width, self.height, self.rotation = buf, width, height, 0

    def _sides(self) -> tuple[int, int]:
        if self.rotation not in range(4):
            raise RuntimeError(f"rotation cannot be {self.rotation}; it takes 0 to 3")
        return (self.height, self.width) if self.rotation % 2 else (self.width, self.height)

    def _at(self, x: int, y: int, color: int | None) -> int | None:
        if not (0 <= x < self.width and 0 <= y < self.height):
            return None
        at, bit = y // 8 * self.width + x, 1 << y % 8
        if color is None:
            return int(self.buf[at] & bit != 0)
        self.buf[at] = self.buf[at] | bit if color else self.buf[at] & ~bit
        return None

    def pixel(self, x: int, y: int, color: int | None = None) -> int | None:
        right, bottom = self.width - 1, self.height - 1
        places = (x, y), (right - y, x), (right - x, bottom - y), (y, bottom - x)
        return self._at(*places[self.rotation], color)

    def fill(self, color: int) -> None:
        self.buf[:] = bytes([255 if color else 0]) * len(self.buf)

    def rect(
        self, x: int, y: int, width: int, height: int, color: int, *, fill: bool = False
    ) -> None:
        """One that is cut by the edge has its outline along the edge."""
        across, down = self._sides()
        xs, ys = range(max(x, 0), min(x + width, across)), range(max(y, 0), min(y + height, down))
        for x, y in product(xs, ys):
            if fill or x in (xs[0], xs[-1]) or y in (ys[0], ys[-1]):
                self.pixel(x, y, color)

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        self.rect(x, y, width, height, color, fill=True)

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        self.fill_rect(x, y, width, 1, color)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        self.fill_rect(x, y, 1, height, color)

    def line(self, x_0: int, y_0: int, x_1: int, y_1: int, color: int) -> None:
        steps = max(abs(x_1 - x_0), abs(y_1 - y_0), 1)

        def along(start: int, end: int, step: int) -> int:
            # A half is rounded towards the start.
            distance = (2 * abs(end - start) * step + steps - 1) // (2 * steps)
            return start + distance if end > start else start - distance

        for step in range(steps + 1):
            self.pixel(along(x_0, x_1, step), along(y_0, y_1, step), color)

    def circle(self, center_x: int, center_y: int, radius: int, color: int) -> None:
        x, y = radius - 1, 0
        while x >= y:
            for (a, b), left, up in product(((x, y), (y, x)), (1, -1), (1, -1)):
                self.pixel(center_x + left * a, center_y + up * b, color)
            y += x * x + y * y <= radius * radius
            x -= x * x + y * y > radius * radius

    def scroll(self, delta_x: int, delta_y: int) -> None:
        """What is uncovered stays as it was."""
        old = _Drawing(memoryview(bytes(self.buf)), self.width, self.height)
        for x, y in product(range(self.width), range(self.height)):
            self._at(x + delta_x, y + delta_y, old._at(x, y, None))

    def text(
        self,
        string: str,
        x: int,
        y: int,
        color: int,
        *,
        font_name: str = "font5x8.bin",
        size: int = 1,
    ) -> None:
        """The font is the script's own file: a width, a height, and 256 letters as columns."""
        width, height, *columns = Path(font_name).read_bytes()
        for row, line in enumerate(string.split("\n")):
            for place, letter in enumerate(line):
                left, top = x + place * (width + 1) * size, y + row * height * size
                for (i, bits), j in product(
                    enumerate(columns[ord(letter) * width :][:width]), range(height)
                ):
                    if bits >> j & 1:
                        self.fill_rect(left + i * size, top + j * size, size, size, color)

    def image(self, img: Image) -> None:
        if img.mode != "1" or img.size != self._sides():
            wanted = "{}x{}".format(*self._sides())
            given = f'{img.width}x{img.height} in mode "{img.mode}"'
            raise ValueError(f'the image is {given}, and must be {wanted} in mode "1"')
        # A further quarter turn makes each column a row, with its last page first.
        columns = img.rotate(-90 * (self.rotation + 1), expand=True).tobytes()
        pages = self.height // 8
        self.buf[:] = b"".join(columns[pages - 1 - page :: pages] for page in range(pages))


class _SSD1306(_Drawing):
    def __init__(self, buf: memoryview, width: int, height: int, hint: str) -> None:
        super().__init__(buf, width, height)
        self.pages = height // 8
        self._commands = Commands(hint)
        self._panel = self._commands.panel
        self._panel.check_size((width, height), "the script asks for")
        self.init_display()

    def init_display(self) -> None:
        self._across, self._down, self._start = 1, 1, 0
        self._commands.restore()
        self._commands.reset()
        self.fill(0)
        self.show()
        self.poweron()

    def poweron(self) -> None:
        self.write_cmd(SET_DISP | 1)
        self.power = True

    def poweroff(self) -> None:
        self.write_cmd(SET_DISP)
        self.power = False

    def contrast(self, contrast: int) -> None:
        self._commands.contrast(contrast)

    def invert(self, invert: int) -> None:
        self.write_cmd(SET_NORM_INV | invert & 1)

    def rotate(self, rotate: int) -> None:
        """True is upright; False, and 2, are upside down."""
        self._across = self._down = 1 if rotate & 1 else -1
        self._draw()

    def write_cmd(self, cmd: int) -> None:
        if self._commands.pending or not (cmd >> 6 == 1 or cmd in b"\xa0\xa1\xc0\xc8"):
            return self._commands.send(cmd)
        if cmd >> 6 == 1:
            self._start = cmd - SET_DISP_START_LINE
        elif cmd >= SET_COM_OUT_DIR:
            self._down = 1 if cmd & 8 else -1
        else:
            self._across = 1 if cmd & 1 else -1
        self._draw()

    def show(self) -> None:
        self.write_framebuf()

    def write_framebuf(self) -> None:
        self._ram = bytes(self.buf).ljust(8 * self.width, b"\0")
        self._draw()

    def _draw(self) -> None:
        lines = len(self._ram) // self.width * 8
        ys = ((y + self._start) % lines for y in range(self.height)[:: self._down])
        rows = (
            self._ram[y // 8 * self.width :][: self.width].translate(ROW_OF_PAGE[y % 8]) for y in ys
        )
        self._panel.show_greys(b"".join(row[:: self._across] for row in rows))


class SSD1306_I2C(_SSD1306):
    def __init__(
        self, width: int, height: int, i2c: object, *, addr: int = 0x3C, **wiring: object
    ) -> None:
        self.addr, self.buffer = addr, bytearray(b"\x40" + bytes(height // 8 * width))
        super().__init__(memoryview(self.buffer)[1:], width, height, f"*-{addr:04x}")


class SSD1306_SPI(_SSD1306):
    def __init__(self, width: int, height: int, *pins: object, **wiring: object) -> None:
        self.buffer = bytearray(height // 8 * width)
        super().__init__(memoryview(self.buffer), width, height, "spi*")
