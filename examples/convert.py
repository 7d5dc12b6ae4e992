# SPDX-License-Identifier: BSD-3-Clause
"""Converts a model through the C interface: python3 convert.py MODEL OUTPUT [KEY=VALUE]..."""
import ctypes
import os
import sys

NAMES = {"win32": "assimp-legacy.dll", "darwin": "libassimp-legacy.1.dylib"}
library = ctypes.CDLL(NAMES.get(sys.platform, "libassimp-legacy.so.1"), winmode=0)
library.aiLegacyGetErrorString.restype = library.aiLegacyGetWarnings.restype = ctypes.c_char_p

if len(sys.argv) < 3:
    sys.exit(__doc__)
model, output, *settings = map(os.fsencode, sys.argv[1:])
options = (ctypes.c_char_p * (len(settings) + 1))(*settings, None)

status = library.aiLegacyConvert(model, output, options)
print(library.aiLegacyGetWarnings().decode(), end="", file=sys.stderr)
if status != 0:
    sys.exit(library.aiLegacyGetErrorString().decode())
