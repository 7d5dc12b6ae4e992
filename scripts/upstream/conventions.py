# SPDX-License-Identifier: BSD-3-Clause
"""Makes what is copied look like the rest of Assimp. `texts` maps paths in its tree to contents, and is edited."""
from __future__ import annotations

import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .registration import REGISTRY
from .tree import Tree

CONFIG = "include/assimp/config.h.in"
FORMAT_LIST = "doc/Fileformats.md"
STYLE = ".clang-format"
OUR_LICENCE = "// SPDX-License-Identifier: BSD-3-Clause\n"
DESCRIPTIONS = {"AWD": "Away3D", "O3D": "Google O3D", "ARP": "UEA signing avatars", "AVA": "Hash avatars"}

# An option in a *Keys.h header, as in: /** Bool: what it does. */ and its #define.
OPTION = re.compile(r"\n/\*\*\s+(\w+): ((?:(?!\*/).)+?)\s*\*/\n(#define AI_CONFIG_[^\n]+\n)", re.DOTALL)


def list_formats(tree: Tree, formats: Sequence[str]) -> None:
    """A line each, in the list's alphabetical order. Marker comments would cut a Markdown list in two."""
    if not tree.has(FORMAT_LIST, "the formats are not listed there"):
        return
    page = tree.file(FORMAT_LIST)
    for name in formats:
        importers = page.find(r"^__Importers__.*\n\s*((?:[- ].*\n)+)", "list of importers")
        entries = re.compile(r"^- \[?(\w+).*\n", re.MULTILINE).finditer(page.text, *importers.span(1))
        line = f"- {name} ({DESCRIPTIONS[name]})\n"
        following = next((entry for entry in entries if entry[1].upper() >= name), None)
        if following and following[1].upper() == name:
            page.replace(*following.span(), following[0].replace("\r", ""))  # Someone may have given it a link.
        else:
            place = following.start() if following else importers.end()
            page.replace(place, place, line)


def config_entry(kind: str, meaning: str, definition: str) -> str:
    return (f"// {'-' * 75}\n/** @brief {meaning[0].upper()}{meaning[1:]}\n *\n"
            f" * Property type: {kind.lower()}.\n */\n{definition}\n")


def move_options(tree: Tree, texts: dict[str, str]) -> None:
    """The headers include config.h in their place, so a program may go on taking the options from them.

    An option that none of the copied code reads is left out.
    """
    if not tree.has(CONFIG, "the options stay in the *Keys.h headers"):
        return
    entries = []
    code = "".join(text for path, text in texts.items() if path.startswith("code/"))
    for path, text in texts.items():
        if path.endswith("Keys.h") and (first := OPTION.search(text)):
            entries += [config_entry(*option) for option in OPTION.findall(text) if option[2].split()[1] in code]
            texts[path] = f"{text[:first.start()]}\n#include <assimp/config.h>\n{OPTION.sub('', text[first.start():])}"
    tree.file(CONFIG).set_block("options", "".join(entries),
                                r"^// IMPORTER SETTINGS.*\n(//.*\n)*\s*\n", "IMPORTER SETTINGS heading")


def reformat(tree: Tree, texts: dict[str, str]) -> None:
    outcome = "the code keeps its own layout"
    if not tree.has(STYLE, outcome):
        return
    if not (tool := shutil.which("clang-format")):
        tree.notes.append(f"clang-format is not installed, so {outcome}")
        return
    # On copies, so that a file in the tree is written only if it changes. Their short names suit any command line.
    with tempfile.TemporaryDirectory() as folder:
        shutil.copyfile(tree.root / STYLE, Path(folder, STYLE))
        copies = {path: Path(folder, str(number), Path(path).name)
                  for number, path in enumerate(texts) if path.endswith((".h", ".cpp", ".cc"))}
        for path, copy in copies.items():
            copy.parent.mkdir()
            copy.write_bytes(texts[path].encode())
        names = [str(copy.relative_to(folder)) for copy in copies.values()]
        result = subprocess.run([tool, "-i", *names], cwd=folder, capture_output=True, text=True, check=False)
        if result.returncode != 0:
            reason = result.stderr.partition("\n")[0]
            tree.notes.append(f"clang-format failed, so {outcome}: {reason}")
            return
        texts.update({path: copy.read_text(encoding="utf-8") for path, copy in copies.items()})


def add_licence(tree: Tree, texts: dict[str, str]) -> None:
    """Takes the block from a file that every tree has, so that its wording and years are the tree's."""
    first_comment = re.match(r"\ufeff?/\*\n(.*?\n)\*/\n", tree.file(REGISTRY).text.replace("\r", ""), re.DOTALL)
    if not first_comment or "Copyright" not in first_comment[1]:
        tree.notes.append(f"{REGISTRY} starts with no licence block, so the files keep their SPDX lines")
        return
    licence = first_comment[1]
    for path, text in texts.items():
        if path.endswith("CMakeLists.txt"):
            texts[path] = "".join(f"# {line}".rstrip() + "\n" for line in licence.splitlines()) + f"\n{text}"
        else:
            texts[path] = f"/*\n{licence}*/\n\n{text.replace(OUR_LICENCE, '', 1)}"
