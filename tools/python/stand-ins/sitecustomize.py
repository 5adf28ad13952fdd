# SPDX-License-Identifier: GPL-2.0-only
"""Python imports this as it starts under "pmoledctl run". It changes libraries as they load."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

HERE = os.path.dirname(__file__)

# Each is handed to adapt() of one of our modules. Blinka's need not be installed.
BLINKA = ("board", "busio", "digitalio")
ADAPTERS = dict.fromkeys(
    (*BLINKA, "luma.core.interface.serial", "luma.core.interface.parallel"), "pmoled_buses"
)
ADAPTERS["luma.oled.device"] = "pmoled_luma"


class Loader:
    def __init__(self, real: ModuleSpec | None) -> None:
        self.real = real

    def create_module(self, spec: ModuleSpec) -> None:
        """The usual kind will do."""

    def exec_module(self, module: ModuleType) -> None:
        if self.real and self.real.loader:
            module.__spec__, module.__loader__ = self.real, self.real.loader
            module.__file__ = self.real.origin
            if self.real.submodule_search_locations:
                module.__path__ = self.real.submodule_search_locations
            self.real.loader.exec_module(module)
        import_module(ADAPTERS[module.__name__]).adapt(module)


class Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        # Even if the script has a copy beside it
        if name == "adafruit_ssd1306":
            return PathFinder.find_spec(name, [HERE])
        if name not in ADAPTERS:
            return None

        others = (f for f in sys.meta_path if f is not self and hasattr(f, "find_spec"))
        real = next(filter(None, (f.find_spec(name, path, target) for f in others)), None)
        if not real and name not in BLINKA:
            return None
        package = bool(real and real.submodule_search_locations)
        return ModuleSpec(name, Loader(real), is_package=package)  # type: ignore[arg-type]


def run_hidden_sitecustomize() -> None:
    spec = PathFinder.find_spec(__name__, [entry for entry in sys.path if entry != HERE])
    if spec and spec.loader:
        spec.loader.exec_module(import_module("importlib.util").module_from_spec(spec))


sys.meta_path.insert(0, Finder())
run_hidden_sitecustomize()
