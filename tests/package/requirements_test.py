"""A system that cannot build weber is told so at once."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Requirements(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def refusal(self, *command, naming="Debian 12"):
        result = subprocess.run(command, capture_output=True, encoding="utf-8",
                                env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"})
        self.assertEqual(result.returncode, 1, result.stderr)
        self.assertIn(naming, result.stderr)
        return result.stderr

    def mock(self, name, body):
        (self.folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (self.folder / name).chmod(0o755)

    def test_macos_is_told_where_weber_runs(self):
        self.mock("uname", "echo Darwin")
        self.refusal(ROOT / "scripts" / "install-packages", "build", naming="on Windows through WSL")

    def test_leaflet_is_found_under_either_name(self):
        (self.folder / "leaflet.css").write_text("the style")
        (self.folder / "empty.c").write_text("")
        (self.folder / "CMakeLists.txt").write_text(
            f"cmake_minimum_required(VERSION 3.22)\nproject(page C)\ninclude({ROOT}/cmake/Embed.cmake)\n"
            "add_library(page empty.c)\nweber_embed_page(page)\n")
        for name in ("leaflet.js", "leaflet.min.js"):
            (self.folder / name).write_text(f"the text of {name}")
            subprocess.run(["cmake", "-B", "build", "-G", "Ninja", f"-DLEAFLET_DIR={self.folder}"],
                           cwd=self.folder, check=True, capture_output=True)
            self.assertIn(f'"leaflet.js", R"embedded(the text of {name})',
                          (self.folder / "build/embedded/page.inc").read_text())

    def test_cmake_names_all_that_is_lacking(self):
        (self.folder / "hwy-config.cmake").write_text("set(hwy_VERSION 0.16.0)")
        message = self.refusal("cmake", "-S", ROOT, "-B", self.folder / "build", f"-Dhwy_DIR={self.folder}",
                               "-DCMAKE_DISABLE_FIND_PACKAGE_tomlplusplus=ON")
        self.assertIn("hwy 1.0 or later: found 0.16.0", message)
        self.assertIn("tomlplusplus 3.0 or later: not found", message)

    @unittest.skipUnless(Path("/usr/bin/dpkg").exists(), "not Debian or Ubuntu")
    def test_no_package_is_installed_in_vain(self):
        offers = "libhwy-dev) echo '  Candidate: 0.16.0-3' ;; libfmt-dev) echo '  Candidate: 8.1.1+ds1-2' ;;"
        mocks = {"dpkg-query": "exit 1", "sudo": 'exec "$@"', "apt-get": f"echo $1 >>'{self.folder}/log'",
                 "apt-cache": f"case $2 in {offers} esac"}
        for name, body in mocks.items():
            self.mock(name, body)
        message = self.refusal(ROOT / "scripts" / "install-packages", "build")
        self.assertIn("libhwy-dev 1.0 or later: this system has 0.16.0-3", message)
        self.assertIn("libtomlplusplus-dev 3.0 or later: this system has none", message)
        self.assertEqual((self.folder / "log").read_text(), "update\n")


if __name__ == "__main__":
    unittest.main()
