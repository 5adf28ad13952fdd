# SPDX-License-Identifier: GPL-2.0-only
"""Buses and pins that open at their first use.

Those that a script makes for its panel are the driver's now, and are never used. Those for its
sensors and buttons work as before.
"""

from __future__ import annotations

from functools import wraps
from types import ModuleType
from typing import Any, NoReturn

CLASSES = {
    "luma.core.interface.serial": ("i2c", "spi", "gpio_cs_spi", "bitbang"),
    "luma.core.interface.parallel": ("bitbang_6800",),
    "busio": ("I2C", "SPI"),
    "digitalio": ("DigitalInOut",),
}


def defer(kind: type[Any]) -> None:
    closer = "cleanup" if hasattr(kind, "cleanup") else "deinit"
    real_init, real_close = kind.__init__, getattr(kind, closer, lambda self: None)

    def wake(self: object) -> bool:
        pending = vars(self).pop("pmoled_pending", None)
        if pending:
            real_init(self, *pending[0], **pending[1])
        return bool(pending)

    @wraps(real_init)
    def init(self: object, *args: object, **kwargs: object) -> None:
        vars(self)["pmoled_pending"] = args, kwargs
        if type(self) is not kind:
            wake(self)

    def get(self: object, name: str) -> object:
        wake(self)
        return object.__getattribute__(self, name)

    def put(self: object, name: str, value: object) -> None:
        wake(self)
        object.__setattr__(self, name, value)

    def close(self: object) -> None:
        if "pmoled_pending" not in vars(self):
            real_close(self)

    methods = {"__init__": init, "__getattr__": get, "__setattr__": put, closer: close}
    for name, method in methods.items():
        setattr(kind, name, method)


class Absent:
    """Any pin or bus of a Blinka that is not installed: good for handing to the panel alone."""

    def __call__(self, *args: object, **kwargs: object) -> Absent:
        return self

    def deinit(self) -> None:
        """It was never open."""

    def __getattr__(self, name: str) -> NoReturn:
        absent(name)
        raise ImportError("this script uses a pin or a bus itself, and needs Adafruit-Blinka")

    def __setattr__(self, name: str, value: object) -> None:
        self.__getattr__(name)


def absent(name: str) -> Absent:
    if name.startswith("_"):
        raise AttributeError(name)
    return Absent()


def adapt(module: ModuleType) -> None:
    if not hasattr(module, "__file__"):
        vars(module)["__getattr__"] = absent
    for name in CLASSES.get(module.__name__, ()):
        if name in vars(module):
            defer(vars(module)[name])
