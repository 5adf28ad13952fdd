#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A status screen with Pillow: status.py /dev/pmoled/NAME/fb [UPDATES]

It writes whole frames, and leaves it to the driver to send only what changed.
"""

import itertools
import os
import socket
import sys
import time
from pathlib import Path

from PIL import Image, ImageDraw


def draw(size: tuple[int, int]) -> Image.Image:
    image = Image.new("RGB", size)
    canvas = ImageDraw.Draw(image)
    canvas.rectangle((0, 0, size[0] - 1, size[1] - 1), outline="white")
    lines = [socket.gethostname(), time.strftime("%H:%M:%S"), f"load {os.getloadavg()[0]:.2f}"]
    canvas.multiline_text((4, 3), "\n".join(lines), fill="white")
    return image


def main(device: str, updates: str = "") -> None:
    sysfs = Path("/sys/class/graphics", Path(device).resolve().name)
    width, height = map(int, (sysfs / "virtual_size").read_text().split(","))
    stride = int((sysfs / "stride").read_text())
    if int((sysfs / "bits_per_pixel").read_text()) != 32:
        sys.exit(f"{device} is not XRGB8888; drop the overlay's bpp parameter")

    for update in range(int(updates)) if updates else itertools.count():
        if update:
            time.sleep(1)
        with open(device, "r+b") as framebuffer:
            framebuffer.write(draw((width, height)).tobytes("raw", "BGRX", stride))


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
