import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "check_layers.py"


def check(files):
    with tempfile.TemporaryDirectory() as root:
        for name, included in files.items():
            Path(root, name).parent.mkdir(parents=True, exist_ok=True)
            Path(root, name).write_text(f'#include "{included}"\n')
        return subprocess.run([sys.executable, SCRIPT, root], capture_output=True, text=True)


class Layers(unittest.TestCase):
    def test_one_way_includes_pass(self):
        self.assertEqual(check({"core/src/a/x.hpp": "b/y.hpp", "core/src/b/y.hpp": "vector"}).returncode, 0)

    def test_a_ring_of_inner_folders_is_named(self):
        done = check({"core/src/a/x.hpp": "b/y.hpp", "core/src/b/y.hpp": "c/z.hpp",
                      "core/src/c/z.hpp": "a/x.hpp"})
        self.assertEqual(done.returncode, 1)
        self.assertIn("core/src/c/z.hpp includes core/src/a/x.hpp", done.stderr)

    def test_libraries_may_not_include_each_other(self):
        done = check({"cli/commands.hpp": "weber/experiments/runner.hpp",
                      "experiments/include/weber/experiments/runner.hpp": "vector",
                      "experiments/front.cpp": "commands.hpp"})
        self.assertIn("experiments/front.cpp includes cli/commands.hpp", done.stderr)

    def test_the_checker_may_not_use_the_prover(self):
        done = check({"core/src/checker/x.cpp": "bound/y.hpp", "core/src/bound/y.hpp": "vector"})
        self.assertIn("must stand alone", done.stderr)


if __name__ == "__main__":
    unittest.main()
