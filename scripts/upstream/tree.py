# SPDX-License-Identifier: BSD-3-Clause
"""Reads and writes an Assimp source tree, keeping every byte of its own files."""
from __future__ import annotations

import re
from pathlib import Path


class Refusal(Exception):
    """The tree is not one that can be changed safely."""


class UpstreamFile:
    """One of Assimp's own files, in which we keep single lines, or blocks between marker comments."""

    def __init__(self, path: str, content: bytes) -> None:
        self.path = path
        self.text = content.decode(errors="surrogateescape")
        self.newline = "\r\n" if "\r\n" in self.text else "\n"
        self.our_lines = 0

    def markers(self, name: str) -> tuple[str, str]:
        comment = "#" if self.path.endswith(("CMakeLists.txt", ".sh")) else "//"
        return f"{comment} BEGIN assimp-legacy {name}", f"{comment} END assimp-legacy {name}"

    def find_block(self, name: str) -> re.Match[str] | None:
        begin, end = self.markers(name)
        found = re.search(rf"^{begin}\r?\n.*?^{end}\r?\n", self.text, re.MULTILINE | re.DOTALL)
        if not found and (begin in self.text or end in self.text):
            raise Refusal(f'{self.path} must have both "{begin}" and "{end}", or neither')
        return found

    def set_block(self, name: str, body: str, anchor: str, landmark: str) -> None:
        """Replaces the block, or adds it where the pattern anchor ends. The landmark describes that place."""
        if found := self.find_block(name):
            start, stop = found.span()
        else:
            start = stop = self.find(anchor, landmark).end()
        begin, end = self.markers(name)
        self.replace(start, stop, f"{begin}\n{body}{end}\n")

    def find(self, pattern: str, landmark: str) -> re.Match[str]:
        if found := re.search(pattern, self.text, re.MULTILINE | re.IGNORECASE):
            return found
        raise Refusal(f"{self.path} has no {landmark}; this version of Assimp is laid out differently from 6.0.5")

    def replace(self, start: int, stop: int, lines: str) -> None:
        self.text = self.text[:start] + lines.replace("\n", self.newline) + self.text[stop:]
        self.our_lines += lines.count("\n")

    def content(self) -> bytes:
        return self.text.encode(errors="surrogateescape")


class Tree:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.notes: list[str] = []
        self._files: dict[str, UpstreamFile] = {}

    def has(self, path: str, otherwise: str) -> bool:
        """For a file that a trimmed tree may lack. The user is told what follows from that."""
        found = (self.root / path).is_file()
        if not found:
            self.notes.append(f"the tree has no {path}, so {otherwise}")
        return found

    def file(self, path: str) -> UpstreamFile:
        if path not in self._files:
            if not (self.root / path).is_file():
                raise Refusal(f"{self.root} is not an Assimp source tree: it has no {path}")
            self._files[path] = UpstreamFile(path, (self.root / path).read_bytes())
        return self._files[path]

    @property
    def edited(self) -> list[UpstreamFile]:
        return [file for file in self._files.values() if file.our_lines]

    def write_changed(self, files: dict[str, bytes]) -> int:
        """Returns how many files were written. The others keep their dates, so they are not compiled again."""
        written = 0
        for path, content in files.items():
            target = self.root / path
            if not target.is_file() or target.read_bytes() != content:
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(content)
                written += 1
        return written
