#!/usr/bin/env python3
# SPDX-License-Identifier: BSD-3-Clause
"""Runs scripts/copy-upstream on copies of the mock Assimp tree beside this file."""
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


class CopyUpstream(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.tree = shutil.copytree(HERE / "mock", self.folder / "an assimp")

    def run_program(self, *command, status=0):
        result = subprocess.run(command, capture_output=True, text=True, cwd=self.folder, check=False)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result.stderr if status else result.stdout

    def copy(self, *formats, status=0):
        return self.run_program(sys.executable, ROOT / "scripts/copy-upstream", self.tree, *formats, status=status)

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

    def compiled(self, *options):
        self.run_program("cmake", "-S", self.tree, "-B", "build", *options)
        sources = (self.folder / "build/sources.txt").read_text().split(";")
        return {Path(source).name for source in sources if source.endswith(".cpp")}

    def assert_refused(self, reason, *formats, status=1):
        before = self.snapshot()
        self.assertIn(reason, self.copy(*formats, status=status))
        self.assertEqual(self.snapshot(), before)

    def test_copies_code_tests_and_samples_unchanged(self):
        self.copy()
        for name in FORMATS:
            for ours, theirs in (("code/AssetLib", "code/AssetLib"), ("test/unit", "test/unit/Legacy"),
                                 ("models", "test/models")):
                self.run_program("diff", "-r", ROOT / ours / name, self.tree / theirs / name)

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
                headers = {path.name for path in self.files("*.h").values()}
                for path in (self.files("*.cpp") | self.files("*.h")).values():
                    text = re.sub(r"(?s)#ifdef ASSIMP_LEGACY_OUT_OF_TREE.*?#endif", "", path.read_text("utf-8"))
                    included = re.findall(r'(?m)^#include (?:"|<assimp_legacy/)([^">]+)', text)
                    self.assertEqual({Path(header).name for header in included} - headers, set(), path)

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

    def test_keeps_every_byte_of_assimps_own_files(self):
        self.edit(REGISTRY, b"\n", b"\r\n")
        self.edit(REGISTRY, b"// SPDX", b"\xef\xbb\xbf// \xe9 SPDX")
        before = self.snapshot()
        self.copy()
        for name, (content, _) in before.items():
            block = rb"(?ms)^\S+ BEGIN assimp-legacy.*?END assimp-legacy \w+\r?\n"
            self.assertEqual(re.sub(block, b"", (self.tree / name).read_bytes()), content)
        self.assertNotRegex((self.tree / REGISTRY).read_bytes(), rb"[^\r]\n")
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
