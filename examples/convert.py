# SPDX-License-Identifier: BSD-3-Clause
"""Converts a model through the C interface: python3 convert.py MODEL OUTPUT [KEY=VALUE]..."""
import ctypes
import ctypes.util
import os
import sys

found = ctypes.util.find_library("assimp-legacy") or ctypes.util.find_library("libassimp-legacy")
library = ctypes.CDLL(found or "libassimp-legacy.so.1", winmode=0)
library.aiLegacyGetErrorString.restype = library.aiLegacyGetWarnings.restype = ctypes.c_char_p

if len(sys.argv) < 3:
    sys.exit(__doc__)
model, output, *settings = map(os.fsencode, sys.argv[1:])
options = (ctypes.c_char_p * (len(settings) + 1))(*settings, None)

status = library.aiLegacyConvert(model, output, options)
print(library.aiLegacyGetWarnings().decode(), end="", file=sys.stderr)
if status != 0:
    sys.exit(library.aiLegacyGetErrorString().decode())
