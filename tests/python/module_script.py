# SPDX-License-Identifier: GPL-2.0-only
"""A new program: it shows /tmp/frame, of XRGB8888, and then other kinds of image."""

from pathlib import Path

import pmoled
from PIL import Image, ImageDraw

with pmoled.find() as panel:
    panel.show(Image.frombytes("RGB", panel.size, Path("/tmp/frame").read_bytes(), "raw", "BGRX"))
    panel.set("brightness", 33)
    assert panel.get("brightness") == "33"
    for word, value, control, result in (
        ("idle_off", 600, "idle_off_s", "600"),
        ("no_repair", True, "repair", "0"),
        ("no_repair", "off", "repair", "1"),
    ):
        panel.set(word, value)
        assert panel.get(control) == result
    assert panel.get("idle_off") == "600"
    first = panel.get("precharge").split()[0]
    panel.set("precharge2", 4)
    assert panel.get("precharge") == f"{first} 4"
    if panel.get("depth") == "16":
        before = panel.get("white_balance")
        for value, result in ("ff:A3:0", "255 163 0"), ("001020", "0 16 32"), (before, before):
            panel.set("white_balance", value)
            assert panel.get("white_balance") == result
    input("frame\n")

    for image in (
        panel.new_image(),
        Image.new("1", panel.size),
        Image.new("LA", panel.size, (255, 0)),
    ):
        ImageDraw.Draw(image).rectangle((2, 3, 21, 12), fill="white")
        panel.show(image)
        input("box\n")
        panel.clear()
        input("clear\n")
