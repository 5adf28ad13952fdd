# SPDX-License-Identifier: GPL-2.0-only
"""The 128x64 status screen in luma.oled: luma_status.py I2C_PORT

It is as thrifty as the tool: no process is started, and slow facts are read every fifth second.
"""

import itertools
import os
import socket
import sys
import time
from pathlib import Path

from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306
from PIL import ImageFont

DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans"
title, value = (ImageFont.truetype(f"{DEJAVU}-Bold.ttf", size) for size in (12, 11))
plain, label = (ImageFont.truetype(f"{DEJAVU}.ttf", size) for size in (10, 8))


def cpu_times() -> tuple[int, int]:
    times = [int(word) for word in Path("/proc/stat").read_text().split()[1:9]]
    return sum(times) - times[3] - times[4], sum(times)


def slow_facts() -> tuple[str, str, str, dict[str, int]]:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        # This sends nothing; it has the kernel choose an address.
        probe.connect(("192.168.1.1", 9))
        address = probe.getsockname()[0]
    memory, disk = Path("/proc/meminfo").read_text().split(), os.statvfs("/disk")
    gauges = {
        "TEMP": int(Path("/sys/class/thermal/thermal_zone0/temp").read_text()) // 1000,
        "RAM": 100 - 100 * int(memory[memory.index("MemAvailable:") + 1]) // int(memory[1]),
        "DISK": 100 - 100 * disk.f_bfree // disk.f_blocks,
    }
    return socket.gethostname(), address, f"up {time.monotonic() // 60:.0f}m", gauges


device = ssd1306(i2c(port=int(sys.argv[1])))
before = 0, 0
for tick in itertools.count():
    if tick % 5 == 0:
        host, address, uptime, gauges = slow_facts()
    now = cpu_times()
    load = 100 * (now[0] - before[0]) // max(now[1] - before[1], 1)
    before = now

    with canvas(device) as draw:
        draw.text((1, 11), host, "white", title, anchor="ls")
        draw.text((127, 11), uptime, "white", label, anchor="rs")
        draw.text((1, 25), address, "white", plain, anchor="ls")
        for place, (name, percent) in enumerate({"CPU": load, **gauges}.items()):
            x, y = 1 + place % 2 * 67, 40 + place // 2 * 18
            draw.text((x, y), name, "white", label, anchor="ls")
            unit = "°C" if name == "TEMP" else "%"
            draw.text((x + 59, y), f"{percent}{unit}", "white", value, anchor="rs")
            draw.point([(dot, y + 4) for dot in range(x, x + 59, 2)], "white")
            draw.rectangle((x, y + 2, x + 58 * percent // 100, y + 4), "white")
    time.sleep(1 - time.monotonic() % 1)
