# SPDX-License-Identifier: GPL-2.0-only
"""A script for luma.oled that knows nothing of pmoled: luma_script.py CHIP

After each step it prints the step's name, and waits for a line.
"""

import random
import sys

from luma.core.interface.serial import i2c, spi
from luma.core.legacy import text
from luma.core.render import canvas
from luma.core.virtual import terminal, viewport
from luma.oled import device as devices
from PIL import Image


def connect(**options):
    if sys.argv[1] == "ssd1306":
        return devices.ssd1306(i2c(port=1, address=0x3C), **options)
    return getattr(devices, sys.argv[1])(spi(port=0, device=0), bgr=True, **options)


def scribble(device, words):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
        draw.text((3, 3), words, fill=255)
        draw.ellipse((8, 20, 40, 50), fill="yellow", outline="blue")
        draw.line((0, 60, 50, 30), fill=1)


for turn in (3, 2, 1, 0):
    device = connect(rotate=turn)
    scribble(device, f"turn {turn}")
    input(f"rotate-{turn}\n")

noise = random.Random(1).randbytes(3 * device.width * device.height)
device.display(Image.frombytes("RGB", device.size, noise).convert(device.mode))
input("noise\n")

with canvas(device, dither=True) as draw:
    draw.rectangle((10, 10, 60, 40), fill="grey")
    text(draw, (2, 50), "legacy", fill="white")
input("dither\n")

view = viewport(device, device.width + 20, device.height + 20)
scribble(view, "viewport")
view.set_position((5, 7))
input("viewport\n")

terminal(device, animate=False).println("a terminal")
input("terminal\n")

device.contrast(40)
input("contrast\n")
device.hide()
scribble(device, "hidden")
input("hide\n")
device.show()
input("show\n")

if sys.argv[1] == "ssd1306":
    device.command(0xA7)
    input("command\n")
if sys.argv[1] == "ssd1322":
    scribble(connect(mode="1"), "one bit")
    input("one-bit\n")
