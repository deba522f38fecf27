"""A test case that runs `weber` in a scratch folder with a copy of the examples."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WEBER = os.environ.get("WEBER", str(ROOT / "build" / "bin" / "weber"))

SANITIZED = os.environ.get("SANITIZED") == "1"  # Then all is ten times slower.


class User(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        shutil.copytree(ROOT / "examples", self.folder, dirs_exist_ok=True)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def weber(self, *words, code=0, **options):
        result = subprocess.run([WEBER, *map(str, words)], cwd=self.folder, capture_output=True,
                                encoding="utf-8", **options)
        if code is not None:
            self.assertEqual(result.returncode, code, result.stderr)
        return result

    def solve(self, *words, **options):
        return json.loads(self.weber("solve", *words, "--json", **options).stdout)

    def refused(self, words, *causes):
        result = self.weber("solve", *words, code=2)
        self.assertEqual(result.stdout, "")
        for cause in causes:
            self.assertIn(cause, result.stderr)
