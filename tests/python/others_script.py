# SPDX-License-Identifier: GPL-2.0-only
"""What a script does besides drawing is left alone, and its mistakes are named."""

import sys
from pathlib import Path
from unittest import TestCase

import pmoled
from luma.core.error import DeviceDisplayModeError, DeviceNotFoundError
from luma.core.interface.serial import i2c, spi
from luma.oled.device import sh1106, ssd1306
from PIL import Image

raises = TestCase().assertRaisesRegex
assert sys.prefix == "/tmp/venv" and sys.own_sitecustomize

with raises(DeviceDisplayModeError, "asks for 128x32, but the panel .* is 128x64"):
    ssd1306(height=32)
assert sh1106(width=64, height=128, rotate=1).size == (128, 64)

spi(port=9).cleanup()

# A bus that the script itself uses is opened then.
sensor = i2c(port=99, address=0x76)
with raises(DeviceNotFoundError, "i2c-99"):
    sensor.command(0)

Path("/tmp/blinka").mkdir(exist_ok=True)
Path("/tmp/blinka/digitalio.py").write_text(
    "opened = []\nclass DigitalInOut:\n"
    "    def __init__(self, pin): opened.append(pin); self.value = 0\n"
)
sys.path.append("/tmp/blinka")
digitalio, adafruit = __import__("digitalio"), __import__("adafruit_ssd1306")
reset, button, lamp = (digitalio.DigitalInOut(pin) for pin in (4, 5, 6))
lamp.value = 1
with raises(ValueError, "asks for 128x32, but the panel .* is 128x64"):
    adafruit.SSD1306_I2C(128, 32, None, reset=reset)
assert (button.value, lamp.value, digitalio.opened) == (0, 1, [6, 5])
with raises(ImportError, "Blinka"):
    __import__("board").I2C().scan()

panel = pmoled.find()
with raises(ValueError, "the image is 3x4, but the panel"):
    panel.show(Image.new("1", (3, 4)))
with raises(ValueError, "brightness cannot be 999"):
    panel.set("brightness", 999)
with raises(ValueError, "chip cannot be set"):
    panel.set("chip", 1)
with raises(LookupError, "no control"):
    panel.get("../uevent")
with raises(LookupError, 'no panel named "back"'):
    pmoled.find("back")
