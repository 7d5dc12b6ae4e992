# SPDX-License-Identifier: BSD-3-Clause
"""Which of our files some formats need, found by following includes, and where those go in Assimp's tree."""
from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
FORMATS = ("AWD", "O3D", "ARP", "AVA")
LEGACY_TESTS = "test/unit/Legacy"
IMPORT_TESTS = "test/unit/ImportExport"

# Our folders that have another place in Assimp's tree.
MOVED = {
    "models/": "test/models/",
    "test/support/": f"{LEGACY_TESTS}/support/",
    "test/writers/": f"{LEGACY_TESTS}/writers/",
    "test/unit/": f"{LEGACY_TESTS}/",
    "test/upstream/unit/": f"{IMPORT_TESTS}/",
}


class Selection(NamedTuple):
    formats: Sequence[str]
    code: list[Path]
    tests: list[Path]
    samples: list[Path]


@lru_cache(maxsize=None)
def destination(source: Path) -> str:
    path = source.relative_to(ROOT).as_posix()
    return next((theirs + path[len(ours):] for ours, theirs in MOVED.items() if path.startswith(ours)), path)


@lru_cache(maxsize=None)
def included_by(source: Path) -> list[Path]:
    """Those of our headers that the file includes when it is in Assimp's tree."""
    text = re.sub(r"(?ms)^#ifdef ASSIMP_LEGACY_OUT_OF_TREE$.*?^#(else|endif)", "", source.read_text(encoding="utf-8"))
    folders = (source.parent, ROOT / "code", ROOT / "include", ROOT / "test")
    return [folder / name for name in re.findall(r'(?m)^#include ["<](.+?\.h)[">]', text)
            for folder in folders if (folder / name).is_file()]


def is_test(source: Path) -> bool:
    return source.name.startswith("ut")


def formats_named(path: Path) -> set[str]:
    return {name for name in FORMATS if re.search(f"/(ut)?{name}", destination(path))}


@lru_cache(maxsize=None)
def implementing(header: Path) -> list[Path]:
    """The source file of the header's name, and others of its folder and format that have no header but include it."""
    if header.parent == ROOT / "include/assimp_legacy":
        return list((ROOT / "code/AssetLib").glob(f"*/{header.stem}.cpp"))
    return [source for source in header.parent.glob("*.cpp") if source.stem == header.stem or (
        header in included_by(source) and source.stem not in (other.stem for other in included_by(source))
        and formats_named(source) == formats_named(header) and not is_test(source))]


def needed_by(sources: Iterable[Path]) -> set[Path]:
    """The files, and all that it takes to compile and link them."""
    needed: set[Path] = set()
    waiting = list(sources)
    while waiting:
        path = waiting.pop()
        if path not in needed:
            needed.add(path)
            waiting += included_by(path) + (implementing(path) if path.suffix == ".h" else [])
    return needed


def formats_needed(source: Path) -> set[str]:
    return {name for path in needed_by([source]) for name in formats_named(path)}


def files_in(folder: str, names: Iterable[str], pattern: str) -> list[Path]:
    return sorted(path for name in names for path in (ROOT / folder / name).rglob(pattern) if path.is_file())


def select(formats: Sequence[str]) -> Selection:
    code = needed_by(files_in("code/AssetLib", formats, "*.cpp"))
    tests = {ROOT / f"test/upstream/unit/ut{name}Importer.cpp" for name in formats}
    for test in filter(is_test, files_in("test/unit", ["Common", *formats], "*.cpp")):
        needed = needed_by([test]) - code
        # A test brings its helpers along, but never code that the importers do not use.
        if formats_needed(test) <= set(formats) and all(ROOT / "test" in path.parents for path in needed):
            tests |= needed
    return Selection(formats, sorted(code), sorted(tests), files_in("models", formats, "*"))
