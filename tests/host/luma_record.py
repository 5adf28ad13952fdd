#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Have luma.oled draw, and save its traffic as a recording, beside the picture that it was given.

luma_record.py DIRECTORY                  a test picture on each chip
luma_record.py DIRECTORY CHIP FRAME...    these PNM frames; prints its bus use after the first
"""

import random
import sys
from pathlib import Path
from typing import NamedTuple

from luma.oled import device
from PIL import Image, ImageDraw


class Module(NamedTuple):
    """Glass in the model's terms, and the degrees by which luma.oled must turn a picture on it."""

    width: int
    height: int
    white: int
    wiring: str
    turn: int = 0


MODULES = {
    "ssd1306": Module(128, 64, 1, "column=0 com-pins=12 first-com=0 mirrored=0"),
    "ssd1309": Module(128, 64, 1, "column=0 com-pins=12 first-com=0 mirrored=0"),
    "sh1106": Module(128, 64, 1, "column=2 com-pins=12 first-com=0 mirrored=0"),
    "sh1107": Module(128, 128, 1, "column=0 com-pins=00 first-com=0 mirrored=0", 90),
    "ssd1322": Module(256, 64, 15, "column=112 com-pins=12 first-com=0 mirrored=0"),
    "ssd1325": Module(128, 64, 15, "column=0 com-pins=40 first-com=12 mirrored=0"),
    "ssd1327": Module(128, 128, 15, "column=0 com-pins=40 first-com=0 mirrored=1"),
    "ssd1362": Module(256, 64, 15, "column=0 com-pins=40 first-com=0 mirrored=0", 180),
    "ssd1331": Module(96, 64, 63, "column=0 com-pins=20 first-com=0 mirrored=1 bgr=0"),
    "ssd1351": Module(128, 128, 63, "column=0 com-pins=20 first-com=0 mirrored=0 bgr=1"),
}


class Recorder:
    """Stands in for luma's serial interface. Each call there is one message or transfer."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.transfers = 0
        self.bytes = 0

    def command(self, *values: int) -> None:
        self._add("low", list(values))

    def data(self, values: list[int]) -> None:
        self._add("high", values)

    def cleanup(self) -> None:
        """Called by luma at exit."""

    def _add(self, level: str, values: list[int]) -> None:
        self.lines.append(f"{level} {bytes(values).hex(' ')}")
        self.transfers += 1
        self.bytes += len(values)


def save_picture(path: Path, frame: Image.Image, white: int) -> None:
    """As levels. Red and blue have five bits, and so only the even ones."""
    values = frame.tobytes()
    if frame.mode == "RGB":
        levels = bytes(v // 4 if i % 3 == 1 else v // 8 * 2 for i, v in enumerate(values))
        suffix, kind = ".ppm", 6
    else:
        levels = bytes(value * white // 255 for value in values)
        suffix, kind = ".pgm", 5
    path.with_suffix(suffix).write_bytes(b"P%d %d %d %d\n" % (kind, *frame.size, white) + levels)


def recording(chip: str, recorder: Recorder) -> str:
    module = MODULES[chip]
    size = f"width={module.width} height={module.height}"
    glass = f"glass chip={chip} {size} segments=1 {module.wiring}"
    return "\n".join(["# luma.oled", glass, *recorder.lines, ""])


def record(path: Path, chip: str, frames: list[Image.Image]) -> Recorder:
    recorder = Recorder()
    module = MODULES[chip]
    # This version has no class for the SH1107, which its users drive as an SH1106.
    kind = getattr(device, "sh1106" if chip == "sh1107" else chip)
    panel = kind(recorder, module.width, module.height, bgr="bgr=1" in module.wiring)
    for number, frame in enumerate(frames):
        if number == 1:
            recorder.transfers = recorder.bytes = 0
        panel.display(frame.rotate(module.turn).convert(panel.mode))

    path.with_suffix(".txt").write_text(recording(chip, recorder))
    save_picture(path, frames[-1], module.white)
    return recorder


def test_frames(chip: str) -> list[Image.Image]:
    """Noise, and then text on it, which luma sends to a grey or colour chip as a partial update."""
    module = MODULES[chip]
    mode, step = ("RGB", 1) if module.white == 63 else ("L", 255 // module.white)
    count = module.width * module.height * len(mode)
    levels = random.Random(chip).choices(range(0, 256, step), k=count)
    first = Image.frombytes(mode, (module.width, module.height), bytes(levels))
    second = first.copy()
    draw = ImageDraw.Draw(second)
    draw.rectangle((9, 5, 70, 20), fill="black", outline="white")
    draw.text((13, 7), "luma.oled", fill="white")
    return [first, second]


def main(directory: str, chip: str = "", *frames: str) -> None:
    if chip:
        recorder = record(Path(directory, chip), chip, [Image.open(name) for name in frames])
        print(recorder.transfers, recorder.bytes)
    else:
        for name in MODULES:
            record(Path(directory, name), name, test_frames(name))


if __name__ == "__main__":
    main(*sys.argv[1:])
