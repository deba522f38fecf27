"""The check of a page fails where it should."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PAGES = Path(__file__).with_name("pages.py")
COMMAND = "echo 'Cost 3,465.25 for 10 centers, within 0.0001%, in 0.7 s'"


class Pages(unittest.TestCase):
    def passes(self, shown):
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder, "page.md")
            page.write_text(f"```sh\n{COMMAND}\n```\n\n```text\n{shown}\n```\n")
            done = subprocess.run([sys.executable, PAGES, "run", page, folder, folder], capture_output=True)
            return done.returncode == 0

    def test_only_times_and_last_digits_may_differ(self):
        shown = "Cost  3,465.26 for 10 centers, within 0.0001%, in 12.5 s"
        self.assertTrue(self.passes(shown))
        for right, wrong in [("465.26", "465.35"), ("10", "11"), ("0.0001", "0.0002"), ("Cost", "Bound")]:
            self.assertFalse(self.passes(shown.replace(right, wrong)), wrong)


if __name__ == "__main__":
    unittest.main()
