# SPDX-License-Identifier: BSD-3-Clause
"""Enters the importers and their tests in Assimp's build and in its list of importers."""
from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from .selection import FORMATS, LEGACY_TESTS, ROOT, Selection, destination, formats_needed
from .tree import Refusal, Tree

SOURCE_LIST = "code/CMakeLists.txt"
REGISTRY = "code/Common/ImporterRegistry.cpp"
TEST_LIST = "test/CMakeLists.txt"
FUZZ_HELPERS = "fuzz/fuzzer_common.h"
FUZZ_BUILD = "fuzz/ossfuzz/build.sh"

# These come before the target exists, and work with either of the two signatures that Assimp links it by.
OPTIONAL_LIBRARIES = {
    "AWD": """\
OPTION(ASSIMP_AWD_USE_LZMA "Read AWD files that are compressed with LZMA. Needs liblzma." OFF)
IF (ASSIMP_AWD_USE_LZMA AND ASSIMP_IMPORTERS_ENABLED MATCHES " AWD( |$)")
  FIND_PACKAGE(LibLZMA REQUIRED)
  INCLUDE_DIRECTORIES(SYSTEM ${LIBLZMA_INCLUDE_DIRS})
  LINK_LIBRARIES(${LIBLZMA_LIBRARIES})
  ADD_DEFINITIONS(-DASSIMP_LEGACY_HAVE_LZMA)
ENDIF()

""",
    "O3D": """\
OPTION(ASSIMP_O3D_USE_SQUISH "Decode the DXT textures of O3D files. Needs libsquish." OFF)
IF (ASSIMP_O3D_USE_SQUISH AND ASSIMP_IMPORTERS_ENABLED MATCHES " O3D( |$)")
  FIND_PATH(SQUISH_INCLUDE_DIR squish.h REQUIRED)
  FIND_LIBRARY(SQUISH_LIBRARY NAMES squish libsquish REQUIRED)
  INCLUDE_DIRECTORIES(SYSTEM ${SQUISH_INCLUDE_DIR})
  LINK_LIBRARIES(${SQUISH_LIBRARY})
  ADD_DEFINITIONS(-DASSIMP_LEGACY_HAVE_SQUISH)
ENDIF()

""",
}


def with_earlier_formats(tree: Tree, chosen: Sequence[str]) -> list[str]:
    source_list = tree.file(SOURCE_LIST)
    block = source_list.find_block("importers")
    earlier = re.findall(r"ADD_ASSIMP_IMPORTER\( (\w+)", block.group()) if block else []
    for name in set(chosen) - set(earlier):
        if re.search(rf"ADD_ASSIMP_IMPORTER\(\s*{name}\b", source_list.text):
            raise Refusal(f"{tree.root} has an {name} importer of its own; name only the other formats")
    return [name for name in FORMATS if name in chosen or name in earlier]


def listing(sources: Iterable[Path], folder: str, base: str, indent: str = "  ") -> str:
    """The files that go under a folder, one a line, relative to base."""
    paths = sorted(map(destination, sources))
    return "".join(f"{indent}{path[len(base) + 1:]}\n" for path in paths if path.startswith(f"{folder}/"))


def source_lists(selection: Selection) -> str:
    importers = "".join(
        f"ADD_ASSIMP_IMPORTER( {name}\n{listing(selection.code, f'code/AssetLib/{name}', 'code')})\n\n"
        + OPTIONAL_LIBRARIES.get(name, "") for name in selection.formats)
    return importers + f"""\
IF (ASSIMP_IMPORTERS_ENABLED MATCHES " ({"|".join(selection.formats)})( |$)")
  LIST(APPEND ASSIMP_LOADER_SRCS
{listing(selection.code, "code/AssetLib/LegacyCommon", "code", indent="    ")}  )
ENDIF()

IF (ASSIMP_INSTALL)
  INSTALL(DIRECTORY ../include/assimp_legacy DESTINATION ${{ASSIMP_INCLUDE_INSTALL_DIR}} COMPONENT assimp-dev
    FILES_MATCHING PATTERN "*Keys.h")
ENDIF()
"""


def test_lists(formats: Sequence[str]) -> str:
    return f"""\
get_target_property(assimp_sources assimp SOURCES)
foreach(format {" ".join(formats)})
  if(assimp_sources MATCHES "AssetLib/${{format}}/")
    target_sources(unit PRIVATE unit/ImportExport/ut${{format}}Importer.cpp)
  endif()
endforeach()
add_subdirectory(unit/Legacy)
"""


def guarded(line: str, formats: Sequence[str]) -> str:
    return "".join(f"#ifndef ASSIMP_BUILD_NO_{name}_IMPORTER\n{line.format(name)}\n#endif\n" for name in formats)


def register(tree: Tree, selection: Selection) -> None:
    source_list, registry, test_list = map(tree.file, (SOURCE_LIST, REGISTRY, TEST_LIST))
    formats = selection.formats
    source_list.set_block("importers", source_lists(selection),
                          r"^(?=ADD_ASSIMP_IMPORTER\s*\()", "ADD_ASSIMP_IMPORTER call")
    registry.set_block("includes", guarded("#include <assimp_legacy/{}Importer.h>", formats),
                       r"\(include_new_importers_here\).*\n(//.*\n)*", "(include_new_importers_here) comment")
    reason = "    // These go first: OBJ and others claim a file on so little that compressed data can match.\n"
    registry.set_block("instances", reason + guarded("    out.push_back(new {}Importer());", formats),
                       r"\(register_new_importers_here\).*\n(\s*(//|out\.reserve).*\n)*",
                       "(register_new_importers_here) comment")
    test_list.set_block("tests", test_lists(formats), r"^(?=add_test\s*\()", "add_test call")


def test_program(selection: Selection) -> dict[str, str]:
    """The CMakeLists.txt of unit_legacy. A file is compiled when the importers that it needs are switched on."""
    groups: dict[str, list[Path]] = {}
    for source in selection.tests:
        if source.suffix == ".cpp" and destination(source).startswith(f"{LEGACY_TESTS}/"):
            groups.setdefault(" ".join(sorted(formats_needed(source))), []).append(source)
    calls = "".join(
        f'\nadd_legacy_tests("{needed.replace(" ", ";")}"\n{listing(sources, LEGACY_TESTS, LEGACY_TESTS)})\n'
        for needed, sources in sorted(groups.items()))
    template = (ROOT / "cmake/UpstreamTests.cmake.in").read_text(encoding="utf-8")
    return {f"{LEGACY_TESTS}/CMakeLists.txt": template.replace("@FORMATS@", "|".join(selection.formats)) + calls}


def fuzz_targets(tree: Tree, formats: Sequence[str]) -> dict[str, str]:
    """One for each format, entered in the tree's script for OSS-Fuzz with the samples as its seeds."""
    if not tree.has(FUZZ_HELPERS, "the formats get no fuzz targets"):
        return {}
    targets = {name: f"assimp_fuzzer_{name.lower()}" for name in formats}
    if tree.has(FUZZ_BUILD, "nothing builds the fuzz targets"):
        steps = "".join(f'build_fuzzer "{target}" "../fuzz/{target}.cc"\n'
                        f"(cd ../test/models/{name} && zip -q -r $OUT/{target}_seed_corpus.zip .)\n"
                        for name, target in targets.items())
        tree.file(FUZZ_BUILD).set_block("fuzzers", steps, r"^build_fuzzer\(\) \{(?s:.*?)^\}\r?\n",
                                        "function build_fuzzer")
    template = (ROOT / "test/upstream/fuzzer.cc.in").read_text(encoding="utf-8")
    return {f"fuzz/{target}.cc": template.replace("@EXTENSION@", name.lower()) for name, target in targets.items()}
