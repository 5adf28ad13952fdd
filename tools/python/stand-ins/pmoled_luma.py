# SPDX-License-Identifier: GPL-2.0-only
"""luma.oled's devices, drawing through the driver. The rest of luma is the user's own."""

from __future__ import annotations

import atexit
import inspect
import sys
from collections.abc import Callable
from contextlib import suppress
from types import ModuleType
from typing import TYPE_CHECKING, Any

from pmoled_commands import Commands

if TYPE_CHECKING:
    from PIL.Image import Image

    Luma = Any
else:
    Luma = object

# luma's weights, which round some colours to another grey than the driver's do
GREY = (306 / 1024, 601 / 1024, 117 / 1024, -0.5)


def arguments(
    function: Callable[..., object], args: tuple[object, ...], kwargs: dict[str, object]
) -> dict[str, Any]:
    bound = inspect.signature(function).bind(*args, **kwargs)
    bound.apply_defaults()
    return dict(bound.arguments)


def place_of(serial: object) -> str:
    """The name that a panel would have on this interface."""
    if serial is None:
        return "1-003c"
    pending = getattr(serial, "__dict__", {}).get("pmoled_pending")
    asked = arguments(type(serial).__init__, (serial, *pending[0]), pending[1]) if pending else {}
    if "address" in asked:
        return f"{asked['port']}-{int(str(asked['address']), 0):04x}"
    asked = {"port": 0, "device": 0, **asked.get("kwargs", {}), **asked}
    return f"spi{asked['port']}.{asked['device']}"


class Device(Luma):  # type: ignore[misc]
    """Comes before one of luma's classes, whose constructor it reads and does not run."""

    def __init__(self, *args: object, **kwargs: object) -> None:
        asked = arguments(super().__init__, args, kwargs)
        self._serial_interface = asked["serial_interface"]
        self._commands = Commands(place_of(self._serial_interface))
        self._panel = self._commands.panel
        self.capabilities(
            asked["width"], asked["height"], asked["rotate"], asked.get("mode", self._mode)
        )

        # A panel that the driver has turned on its side needs no second turn.
        self._turned = (self._w, self._h) != self._panel.size == self.size
        try:
            self._panel.check_size(
                self.size if self._turned else (self._w, self._h), "the script asks for"
            )
        except ValueError as error:
            raise sys.modules["luma.core.error"].DeviceDisplayModeError(error) from None
        self.clear()
        self._commands.reset()
        atexit.register(self._at_exit)

    def _at_exit(self) -> None:
        # To keep their picture, scripts replace cleanup, and often with what cannot be called.
        with suppress(Exception):
            self.cleanup()

    def display(self, image: Image) -> None:
        if image.size != self.size:
            raise ValueError(f"the image is {image.size}, but the device is {self.size}")
        if not self._turned:
            image = self.preprocess(image)
        grey = image.mode == "RGB" and self._panel.depth == 4
        self._panel.show(image.convert("L", GREY) if grey else image)

    def contrast(self, level: int) -> None:
        self._commands.contrast(level)

    def show(self) -> None:
        self._panel.power(True)

    def hide(self) -> None:
        self._panel.power(False)

    def command(self, *command: int) -> None:
        # Grey and colour chips give the same numbers other meanings.
        if self._mode != "1" and command not in ((0xAE,), (0xAF,)):
            return self._commands.leave_out(f"command {command[0]:#04x}")
        for byte in command:
            self._commands.send(byte)

    def data(self, data: object) -> None:
        self._commands.leave_out("raw data")

    def cleanup(self) -> None:
        """Black, but not off or dim, since the next program would be too."""
        atexit.unregister(self._at_exit)
        with suppress(OSError, LookupError):
            if not self.persist:
                self._panel.clear()
                self._commands.restore()
                self.show()
        self._panel.close()


def adapt(module: ModuleType) -> None:
    constants = sys.modules["luma.oled.const"]
    for name in module.__all__:
        real = getattr(module, name)
        # The rest are character displays.
        if name.startswith(("ssd", "sh", "ch")):
            deep = issubclass(real, (module.color_device, module.greyscale_device))
            members = {
                "__module__": module.__name__,
                "_mode": "RGB" if deep else "1",
                "_const": getattr(constants, name, constants.common if deep else constants.ssd1306),
            }
            setattr(module, name, type(name, (Device, real), members))
