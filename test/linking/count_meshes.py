# SPDX-License-Identifier: BSD-3-Clause
"""A program for pyassimp that knows nothing of our importers.

It calls pyassimp's binding of the library directly, because pyassimp.load() of 5.2.5 fails on every model.
"""
import sys

from pyassimp.core import AssimpLib

for path in sys.argv[1:]:
    scene = AssimpLib.load(path.encode(), 0)
    if not scene:
        sys.exit(f"{path}: not read")
    print(f"{path}: {scene.contents.mNumMeshes} meshes")
    AssimpLib.release(scene)
