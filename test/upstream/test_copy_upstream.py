#!/usr/bin/env python3
# SPDX-License-Identifier: BSD-3-Clause
"""Runs scripts/copy-upstream on copies of the mock Assimp tree beside this file."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
FORMATS = ["AWD", "O3D", "ARP", "AVA"]
REGISTRY = "code/Common/ImporterRegistry.cpp"
CONFIG = "include/assimp/config.h.in"
FORMAT_LIST = "doc/Fileformats.md"
LICENCE = "/*\nCopyright of the mock tree\n\nSPDX-License-Identifier: BSD-3-Clause\n*/\n\n"
SPDX = "// SPDX-License-Identifier: BSD-3-Clause\n"
SHARED_HEADER = "code/AssetLib/LegacyCommon/ImportError.h"
MOST_AWD_FILES = 60
MOST_AWD_LINES = 8870
OPTIONS_OF_THE_SERVICES = {f"AI_CONFIG_IMPORT_{name}" for name in
                           ("LEGACY_IMAGE_FOLDERS", "LEGACY_JPEG_XR", "AWD_IMAGES", "AWD_MARKERS")}


class CopyUpstream(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.tree = shutil.copytree(HERE / "mock", self.folder / "an assimp")

    def run_program(self, *command, status=0, env=None):
        result = subprocess.run(command, capture_output=True, text=True, cwd=self.folder, env=env, check=False)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        self.notes = result.stderr
        return result.stderr if status else result.stdout

    def copy(self, *formats, **how):
        return self.run_program(sys.executable, ROOT / "scripts/copy-upstream", self.tree, *formats, **how)

    def text(self, name):
        return (self.tree / name).read_text("utf-8")

    def files(self, pattern="*"):
        return {path.relative_to(self.tree).as_posix(): path for path in self.tree.rglob(pattern) if path.is_file()}

    def snapshot(self):
        return {name: (path.read_bytes(), path.stat().st_mtime_ns) for name, path in self.files().items()}

    def edit(self, name, old, new):
        content = (self.tree / name).read_bytes()
        self.assertIn(old, content)
        (self.tree / name).write_bytes(content.replace(old, new))

    def registered(self, *switches):
        text = self.run_program("c++", "-E", "-I", self.tree / "include", *switches, self.tree / REGISTRY)
        return re.findall(r"push_back\(new (\w+)Importer", text)

    def configured(self, *options):
        self.run_program("cmake", "-S", self.tree, "-B", "build", *options)
        return {path.name: path.read_text() for path in (self.folder / "build").glob("*.[A-Z]*")}

    def compiled(self, *options):
        lists = [text for name, text in self.configured(*options).items() if name.endswith(".SOURCES")]
        return {Path(source).name for source in ";".join(lists).split(";") if source.endswith(".cpp")}

    def macros(self, header):
        shutil.copy(self.tree / CONFIG, self.tree / "include/assimp/config.h")
        text = self.run_program("c++", "-E", "-dM", "-I", self.tree / "include", header)
        return set(re.findall(r"#define (AI_(?!CONFIG_IMPORT_MOCK).*)", text))

    def assert_refused(self, reason, *formats, status=1):
        before = self.snapshot()
        self.assertIn(reason, self.copy(*formats, status=status))
        self.assertEqual(self.snapshot(), before)

    def test_copies_code_tests_and_samples_under_the_trees_licence(self):
        self.copy()
        for ours, theirs in (("code/AssetLib", "code/AssetLib"), ("test/unit/Common", "test/unit/Legacy/Common"),
                             ("test/upstream/unit", "test/unit/ImportExport"),
                             *((f"test/unit/{name}", f"test/unit/Legacy/{name}") for name in FORMATS)):
            for path in filter(Path.is_file, (ROOT / ours).rglob("*")):
                self.assertEqual(self.text(theirs / path.relative_to(ROOT / ours)),
                                 path.read_text("utf-8").replace(SPDX, LICENCE))
        self.assertRegex(self.text("test/unit/Legacy/CMakeLists.txt"), "^# Copyright of the mock tree\n#\n")
        self.run_program("diff", "-r", ROOT / "models", self.tree / "test/models")

    def test_no_comment_cites_a_page(self):
        self.copy()
        for name in self.files("*.cpp") | self.files("*.h") | self.files("*.in"):
            self.assertEqual(re.findall(r"(?m)(?://|/\*|^ \*).*\w\.md\b", self.text(name)), [], name)

    def test_prints_the_size_of_what_it_added(self):
        before = self.snapshot()
        report = self.copy("AWD").replace(",", "")
        code = [name for name in self.files() if name not in before and name.startswith(("code/", "include/"))]
        lines = sum(self.text(name).replace(LICENCE, "").count("\n") for name in code)
        self.assertIn(f"code: {lines} lines in {len(code)} files\n", report)
        self.assertIn(f"samples: {(ROOT / 'models/AWD/sunflower.awd').stat().st_size} bytes in 1 file\n", report)
        grown = sum(self.text(name).count("\n") - content.count(b"\n") for name, (content, _) in before.items())
        self.assertIn(f"registration: {grown} lines in 6 files\n", report)

    def test_awd_stays_small_enough_to_review(self):
        def code():
            return {name: self.text(name).replace(LICENCE, "") for name in self.files()
                    if name.startswith(("code/", "include/"))}

        before = code()
        self.copy("AWD")
        after = code()
        self.assertLessEqual(len(after) - len(before), MOST_AWD_FILES)
        self.assertLessEqual("".join(after.values()).count("\n") - "".join(before.values()).count("\n"), MOST_AWD_LINES)
        self.assertEqual([name for name, text in after.items() if re.search("<filesystem>|stb_image", text)], [])

    def test_lists_formats_among_the_importers_in_order(self):
        self.copy()
        self.assertEqual(re.findall(r"(?m)^(?:- \[?|  \+ )(\w+)", self.text(FORMAT_LIST)),
                         ["ABC", "ARP", "ATOM", "A", "AVA", "AWD", "O3D", "OBJ", "AAA", "OBJ"])
        self.edit(FORMAT_LIST, b"- AWD", b"- [AWD](away.md)")
        self.assertIn("wrote 0 of", self.copy())

    def test_options_move_to_config_h_and_the_headers_still_give_them(self):
        self.copy()
        options = set()
        for header in (ROOT / "include/assimp_legacy").glob("*Keys.h"):
            ours, copy = self.macros(header), self.tree / header.relative_to(ROOT)
            ours = {macro for macro in ours if macro.split()[0] not in OPTIONS_OF_THE_SERVICES}
            self.assertLessEqual(ours, self.macros(copy))
            self.assertNotIn("AI_CONFIG_", copy.read_text("utf-8"))
            options |= {macro for macro in ours if macro.startswith("AI_CONFIG_")}
        self.assertEqual(self.macros(self.tree / "include/assimp/config.h"), options)
        self.assertRegex(self.text(CONFIG), r"@brief Also show.*\n \*\n \* Property type: bool.\n \*/\n.*_UNUSED_GEO")

    @unittest.skipUnless(shutil.which("clang-format"), "needs clang-format")
    def test_formats_in_the_trees_style(self):
        (self.tree / ".clang-format").write_text("{ColumnLimit: 0, IndentWidth: 4, TabWidth: 4, UseTab: Always}")
        self.copy("AVA")
        self.assertIn("\n\t", self.text(SHARED_HEADER))
        self.assertNotIn("\t", self.text(REGISTRY))
        self.assertIn("wrote 0 of", self.copy("AVA"))

    def test_keeps_our_style_if_clang_format_is_missing_or_fails(self):
        (self.tree / ".clang-format").write_text("NoSuchKey: 1")
        for path, note in (("", "clang-format is not installed"), (os.environ["PATH"], "keeps its own layout")):
            self.copy("AVA", env={"PATH": path})
            self.assertIn(note, self.notes)
            self.assertEqual(self.text(SHARED_HEADER), (ROOT / SHARED_HEADER).read_text("utf-8").replace(SPDX, LICENCE))

    def test_says_what_a_trimmed_tree_goes_without(self):
        (self.tree / CONFIG).unlink()
        (self.tree / FORMAT_LIST).unlink()
        self.edit(REGISTRY, LICENCE.strip().encode(), b"")
        self.copy("AWD")
        for lack in (CONFIG, FORMAT_LIST, "no licence block"):
            self.assertIn(lack, self.notes)
        keys = "include/assimp_legacy/AWDKeys.h"
        self.assertEqual(self.text(keys), (ROOT / keys).read_text("utf-8"))

    def test_a_second_run_changes_nothing(self):
        self.copy()
        before = self.snapshot()
        self.assertIn("wrote 0 of", self.copy())
        self.assertEqual(self.snapshot(), before)

    def test_formats_added_one_by_one_give_the_same_tree(self):
        for name in reversed(FORMATS):
            self.copy(name.lower())
        self.assertIn("wrote 0 of", self.copy())

    def test_one_format_brings_what_it_includes_and_no_other_format(self):
        for name in FORMATS:
            with self.subTest(name):
                self.tree = shutil.copytree(HERE / "mock", self.folder / name)
                self.copy(name)
                self.assertEqual(set(re.findall("|".join(FORMATS), " ".join(self.files()))), {name})
                self.assertEqual({path.name for path in self.files(f"ut{name}*").values()},
                                 {path.name for path in (ROOT / "test").glob(f"**/unit/**/ut{name}*")})
                headers = {path.name for path in self.files("*.h").values()}
                for path in (self.files("*.cpp") | self.files("*.h")).values():
                    text = re.sub(r"(?s)#ifdef ASSIMP_LEGACY_OUT_OF_TREE.*?#endif", "", path.read_text("utf-8"))
                    included = re.findall(r'(?m)^#include (?:"|<assimp_legacy/)([^">]+)', text)
                    self.assertEqual({Path(header).name for header in included} - headers, set(), path)

    def test_shared_files_come_only_with_a_format_that_uses_them(self):
        json = {"Json.h", "Json.cpp", "utJson.cpp", "DdsWriter.h", "PngEncoder.cpp", "ModelFolder.cpp"}
        self.copy("AWD")
        names = {path.name for path in self.files().values()}
        self.assertEqual(names & json, set())
        self.assertLessEqual({"ImporterBase.cpp", "PlainServices.cpp", "AWDExamples.cpp", "utReading.cpp"}, names)
        self.copy("O3D")
        self.assertLessEqual(json, {path.name for path in self.files().values()})

    def test_the_services_stay_behind(self):
        self.copy()
        self.assertNotIn("Services/", " ".join(self.files()))

    def test_each_format_gets_a_fuzz_target_that_the_trees_script_builds(self):
        self.copy()
        script = self.tree / "fuzz/ossfuzz/build.sh"
        self.run_program("sh", "-n", script)
        built = re.findall(r'(?m)^build_fuzzer "\w+" "\.\./(.*)"', script.read_text())
        self.assertEqual(built, [f"fuzz/assimp_fuzzer_{name.lower()}.cc" for name in FORMATS + ["obj"]])
        for name, source in zip(FORMATS, built):
            self.assertIn(f'ForceFormat(importer, "{name.lower()}")', self.text(source))

    def test_unit_legacy_is_left_out_where_the_generator_cannot_build_it(self):
        self.copy("AWD")
        self.edit("test/CMakeLists.txt", b"add_executable", b"set(CMAKE_GENERATOR Xcode)\nadd_executable")
        build = self.configured()
        self.assertEqual(build["unit_legacy.SOURCES"], "")
        self.assertIn("utAWDImporter.cpp", build["unit.SOURCES"])

    def test_a_message_names_only_options_that_the_tree_has(self):
        self.copy()
        code = "".join(self.text(name) for name in self.files("*.cpp") if name.startswith("code/"))
        named = set(re.findall(r'"[^"\n]*\b(ASSIMP_\w+)[^"\n]*"', code))
        self.assertIn("ASSIMP_AWD_USE_LZMA", named)
        self.assertLessEqual(named, set(re.findall(r"OPTION\((\w+)", self.text("code/CMakeLists.txt"))))

    def test_registers_before_obj_and_behind_switches(self):
        self.copy()
        self.assertEqual(self.registered(), FORMATS + ["ObjFile"])
        for name in FORMATS:
            others = [other for other in FORMATS if other != name]
            self.assertEqual(self.registered(f"-DASSIMP_BUILD_NO_{name}_IMPORTER"), others + ["ObjFile"])

    def test_cmake_compiles_what_is_switched_on(self):
        self.copy()
        self.assertEqual(self.compiled(), {path.name for path in self.files("*.cpp").values()})
        without_awd = self.compiled("-DASSIMP_BUILD_AWD_IMPORTER=OFF")
        self.assertNotIn("AWD", " ".join(without_awd))
        self.assertLessEqual({"ARPImporter.cpp", "utARPImportExport.cpp", "ImporterBase.cpp"}, without_awd)
        all_off = [f"-DASSIMP_BUILD_{name}_IMPORTER=OFF" for name in FORMATS]
        self.assertEqual(self.compiled(*all_off), {"ImporterRegistry.cpp"})

    def test_unit_gets_an_import_test_for_each_format_that_is_on(self):
        self.copy()
        sources = self.configured("-DASSIMP_BUILD_O3D_IMPORTER=OFF")["unit.SOURCES"]
        self.assertEqual(re.findall(r"ut(\w+)Importer.cpp", sources), ["AWD", "ARP", "AVA"])

    def test_an_option_links_its_library_if_its_importer_is_on(self):
        self.copy()

        def libraries(*options):
            build = self.configured(*options)
            found = [re.findall("lzma|squish", build[name].lower()) for name in
                     ("assimp.LINK_LIBRARIES", "assimp.COMPILE_DEFINITIONS", "unit_legacy.COMPILE_DEFINITIONS")]
            return [sorted(set(names)) for names in found]

        self.assertEqual(libraries(), [[]] * 3)
        self.assertEqual(libraries("-DASSIMP_AWD_USE_LZMA=ON", "-DASSIMP_O3D_USE_SQUISH=ON",
                                   "-DSQUISH_INCLUDE_DIR=/mock", "-DSQUISH_LIBRARY=squish"), [["lzma", "squish"]] * 3)
        self.assertEqual(libraries("-DASSIMP_BUILD_AWD_IMPORTER=OFF"), [["squish"]] * 3)

    def test_keeps_every_byte_of_assimps_own_files(self):
        for name in (REGISTRY, CONFIG, FORMAT_LIST):
            self.edit(name, b"\n", b"\r\n")
        self.edit(REGISTRY, b"/*\r\nCopyright", b"\xef\xbb\xbf/*\r\nCopyright \xe9")
        before = self.snapshot()
        self.copy()
        for name, (content, _) in before.items():
            ours = rb"(?ms)^\S+ BEGIN assimp-legacy.*?END assimp-legacy \w+\r?\n|^- \w+ \(.*?\n"
            self.assertEqual(re.sub(ours, b"", (self.tree / name).read_bytes()), content)
        for name in (REGISTRY, CONFIG, FORMAT_LIST):
            self.assertNotRegex((self.tree / name).read_bytes(), rb"[^\r]\n")
        self.assertRegex((self.tree / SHARED_HEADER).read_bytes(), rb"^/\*\nCopyright \xe9 of")
        self.assertIn("wrote 0 of", self.copy())

    def test_refuses_an_unknown_format(self):
        self.assert_refused("FBX is not one of AWD, O3D, ARP, AVA", "FBX", status=2)

    def test_refuses_a_folder_that_is_not_assimp(self):
        (self.tree / REGISTRY).unlink()
        self.assert_refused("is not an Assimp source tree")

    def test_refuses_a_tree_without_a_landmark(self):
        self.edit("test/CMakeLists.txt", b"add_test", b"message")
        self.assert_refused("test/CMakeLists.txt has no add_test call")

    def test_refuses_to_replace_another_importer(self):
        self.edit("code/CMakeLists.txt", b"( OBJ", b"( AWD")
        self.assert_refused("has an AWD importer of its own")

    def test_refuses_a_block_that_lost_a_marker(self):
        self.copy()
        self.edit(REGISTRY, b"// END assimp-legacy includes\n", b"")
        self.assert_refused("must have both")


if __name__ == "__main__":
    unittest.main()
