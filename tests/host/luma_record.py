#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Have luma.oled draw, and save its traffic as a recording, beside the picture that it was given.

luma_record.py DIRECTORY                  a test picture on each chip
luma_record.py DIRECTORY CHIP FRAME...    these PGM frames; prints its bus use after the first
"""

import random
import sys
from pathlib import Path

from luma.oled import device
from PIL import Image, ImageDraw

GLASS = {
    "ssd1306": "width=128 height=64 column=0",
    "sh1106": "width=128 height=64 column=2",
    "ssd1322": "width=256 height=64 column=112",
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


def record(path: Path, chip: str, frames: list[Image.Image]) -> Recorder:
    recorder = Recorder()
    panel = getattr(device, chip)(recorder)
    for number, frame in enumerate(frames):
        if number == 1:
            recorder.transfers = recorder.bytes = 0
        panel.display(frame.convert(panel.mode))

    glass = f"glass chip={chip} {GLASS[chip]} com-pins=12 first-com=0 segments=1 mirrored=0"
    path.with_suffix(".txt").write_text("\n".join(["# luma.oled", glass, *recorder.lines, ""]))

    white = 15 if chip == "ssd1322" else 1
    last = frames[-1]
    levels = bytes(value * white // 255 for value in last.tobytes())
    path.with_suffix(".pgm").write_bytes(b"P5 %d %d %d\n" % (*last.size, white) + levels)
    return recorder


def test_frames(chip: str) -> list[Image.Image]:
    """Noise, and then text on it, which luma sends to the SSD1322 as a partial update."""
    size, step = ((256, 64), 17) if chip == "ssd1322" else ((128, 64), 255)
    levels = random.Random(chip).choices(range(0, 256, step), k=size[0] * size[1])
    first = Image.frombytes("L", size, bytes(levels))
    second = first.copy()
    draw = ImageDraw.Draw(second)
    draw.rectangle((9, 5, 70, 20), fill=0, outline=255)
    draw.text((13, 7), "luma.oled", fill=255)
    return [first, second]


def main(directory: str, chip: str = "", *frames: str) -> None:
    if chip:
        recorder = record(Path(directory, chip), chip, [Image.open(name) for name in frames])
        print(recorder.transfers, recorder.bytes)
    else:
        for name in GLASS:
            record(Path(directory, name), name, test_frames(name))


if __name__ == "__main__":
    main(*sys.argv[1:])
