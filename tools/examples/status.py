#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A status screen with Pillow: status.py [PANEL [UPDATES]]

It shows whole frames, and leaves it to the driver to send only what changed.
"""

import itertools
import os
import socket
import sys
import time

import pmoled
from PIL import ImageDraw


def main(name: str = "", updates: str = "") -> None:
    panel = pmoled.find(name)
    for update in range(int(updates)) if updates else itertools.count():
        if update:
            time.sleep(1)
        image = panel.new_image()
        canvas = ImageDraw.Draw(image)
        canvas.rectangle((0, 0, panel.width - 1, panel.height - 1), outline="white")
        lines = [socket.gethostname(), time.strftime("%H:%M:%S"), f"load {os.getloadavg()[0]:.2f}"]
        canvas.multiline_text((4, 3), "\n".join(lines), fill="white")
        panel.show(image)


if __name__ == "__main__":
    if len(sys.argv) > 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
