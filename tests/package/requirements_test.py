"""A system that is too old is told so at once."""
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

    def refusal(self, *command):
        result = subprocess.run(command, capture_output=True, encoding="utf-8",
                                env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"})
        self.assertEqual(result.returncode, 1, result.stderr)
        self.assertIn("Debian 12", result.stderr)
        return result.stderr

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
            (self.folder / name).write_text(f"#!/bin/sh\n{body}\n")
            (self.folder / name).chmod(0o755)
        message = self.refusal(ROOT / "scripts" / "install-packages", "build")
        self.assertIn("libhwy-dev 1.0 or later: this system has 0.16.0-3", message)
        self.assertIn("libtomlplusplus-dev 3.0 or later: this system has none", message)
        self.assertEqual((self.folder / "log").read_text(), "update\n")


if __name__ == "__main__":
    unittest.main()
