# SPDX-License-Identifier: GPL-2.0-only
"""A script for Adafruit's library. It names each step, and then waits for a line."""

from pathlib import Path

import adafruit_ssd1306
import board
import busio
import digitalio
from PIL import Image, ImageDraw

reset = digitalio.DigitalInOut(board.D4)
oled = adafruit_ssd1306.SSD1306_I2C(128, 64, busio.I2C(board.SCL, board.SDA), reset=reset)

for turn in (3, 2, 1, 0):
    oled.rotation = turn
    image = Image.new("1", (64, 128) if turn % 2 else (128, 64))
    ImageDraw.Draw(image).rectangle((2, 3, 21, 12), fill=255)
    oled.image(image)
    oled.fill_rect(-5, 20, 15, 3, 1)
    oled.pixel(30, 40, 1 - oled.pixel(30, 40))
    oled.show()
    input(f"rotation-{turn}\n")

oled.rotate(False)
input("rotate\n")
oled.rotate(True)
oled.write_cmd(adafruit_ssd1306.SET_DISP_START_LINE | 5)
input("start-line\n")
oled.write_cmd(adafruit_ssd1306.SET_DISP_START_LINE)

oled.contrast(40)
oled.poweroff()
oled.write_cmd(0xD9)
oled.write_cmd(0xAF)
input("poweroff\n")
oled.poweron()

Path("/tmp/font.bin").write_bytes(bytes([2, 8]) + bytes(2 * ord("A")) + b"\x03\x01" * 191)
oled.fill(0)
oled.rect(0, 0, 4, 3, 1)
oled.line(5, 0, 9, 2, 1)
oled.circle(13, 2, 3, 1)
oled.text("A\n", 17, 0, 1, font_name="/tmp/font.bin", size=2)
oled.hline(0, 4, 3, 1)
oled.scroll(1, 0)
oled.show()
input("shapes\n")

oled = adafruit_ssd1306.SSD1306_SPI(128, 64, board.SPI(), reset, reset, None)
oled.fill(255)
oled.write_framebuf()
oled.invert(True)
input("invert\n")
