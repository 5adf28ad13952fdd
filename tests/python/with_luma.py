# SPDX-License-Identifier: GPL-2.0-only
"""Run a script on the real luma.oled: with_luma.py SCRIPT CHIP

Whenever the script waits, all that it has sent so far is saved as the recording /tmp/luma-STEP.
"""

import builtins
import runpy
import sys
from pathlib import Path

from luma.core.interface import serial
from luma_record import Recorder, recording

recorder = Recorder()
serial.i2c = serial.spi = lambda **place: recorder
del sys.argv[0]


def save(step):
    Path(f"/tmp/luma-{step.strip()}").write_text(recording(sys.argv[1], recorder))


builtins.input = save
runpy.run_path(sys.argv[0])
