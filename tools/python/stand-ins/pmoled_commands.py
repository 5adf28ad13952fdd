# SPDX-License-Identifier: GPL-2.0-only
"""The SSD1306 commands that scripts send by hand, turned into the driver's controls."""

from __future__ import annotations

import sys

import pmoled

ARGUMENTS = {0x21: 2, 0x22: 2, 0x26: 6, 0x27: 6, 0x29: 5, 0x2A: 5, 0xA3: 2}
ARGUMENTS.update(dict.fromkeys(b"\x20\x81\x8d\xa8\xad\xd3\xd5\xd9\xda\xdb", 1))


# Where the script believes each panel to be
places: dict[str, str] = {}


def note(text: str) -> None:
    print(f"pmoledctl: {text}", file=sys.stderr)


class Commands:
    def __init__(self, place: str) -> None:
        self.panel = pmoled.find(hint=place)
        if places.setdefault(self.panel.name, place) != place:
            note(f"two of the script's displays draw on {self.panel.name}; attach the other one")
        self.before: dict[str, str] = {}
        self.pending: list[int] = []
        self.told: set[str] = set()

    def set(self, control: str, value: int) -> None:
        self.before.setdefault(control, self.panel.get(control))
        self.panel.set(control, value)

    def reset(self) -> None:
        """As a library's start-up would, but for the brightness, which may be the user's choice."""
        for control in "invert", "all_on":
            if (self.panel.path / control).exists() and self.panel.get(control) != "0":
                self.set(control, 0)

    def restore(self) -> None:
        while self.before:
            self.panel.set(*self.before.popitem())

    def contrast(self, level: int) -> None:
        if not 0 <= level <= 255:
            raise ValueError(f"contrast cannot be {level}; it takes 0 to 255")
        self.set("brightness", round(level * int(self.panel.get("max_brightness")) / 255))

    def leave_out(self, what: str) -> None:
        if what not in self.told:
            note(f"the script's {what} is left out; the driver has the chip")
        self.told.add(what)

    def send(self, byte: int) -> None:
        self.pending.append(byte)
        opcode = self.pending[0]
        if len(self.pending) <= ARGUMENTS.get(opcode, 0):
            return

        self.pending = []
        if opcode == 0x81:
            self.contrast(byte)
        elif 0xA4 <= opcode <= 0xA7:
            self.set("invert" if opcode & 2 else "all_on", opcode & 1)
        elif opcode in (0xAE, 0xAF):
            self.panel.power(opcode == 0xAF)
        else:
            self.leave_out(f"command {opcode:#04x}")
