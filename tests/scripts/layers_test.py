import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRIPT = ROOT / "scripts" / "check_layers.py"


def check(files):
    with tempfile.TemporaryDirectory() as root:
        Path(root, "docs").mkdir()
        shutil.copy(ROOT / "docs/architecture.md", Path(root, "docs"))
        for name, included in files.items():
            Path(root, name).parent.mkdir(parents=True, exist_ok=True)
            Path(root, name).write_text(f'#include "{included}"\n')
        return subprocess.run([sys.executable, SCRIPT, root], capture_output=True, text=True)


class Layers(unittest.TestCase):
    def assert_refused(self, source, name, header, cause):
        done = check({source: name, header: "vector"})
        self.assertEqual(done.returncode, 1)
        self.assertIn(f"{source} includes {header}, but {cause}", done.stderr)

    def test_an_include_of_a_lower_layer_passes(self):
        self.assertEqual(check({"core/src/dca/x.hpp": "base/y.hpp", "core/src/base/y.hpp": "vector",
                                "planning/src/z.cpp": "weber/solve.hpp",
                                "core/include/weber/solve.hpp": "vector"}).returncode, 0)

    def test_the_order_of_the_core_holds_without_a_ring(self):
        self.assert_refused("core/src/base/x.hpp", "dca/y.hpp", "core/src/dca/y.hpp", "it comes later")

    def test_a_call_may_not_climb_through_a_public_header(self):
        self.assert_refused("core/src/local_search/x.cpp", "weber/solve.hpp", "core/include/weber/solve.hpp",
                            "it comes later")

    def test_the_core_has_no_loose_files_and_no_unlisted_folders(self):
        for name in ["core/src/x.cpp", "core/src/new/x.cpp"]:
            self.assertIn(f"{name} is in no folder", check({name: "vector"}).stderr)

    def test_a_library_may_not_use_one_beside_or_above_it(self):
        for user in ["core", "results", "plots"]:
            self.assert_refused(f"{user}/src/base/x.cpp", "weber/experiments/runner.hpp",
                                "experiments/include/weber/experiments/runner.hpp", "experiments/ is not")

    def test_folders_that_stand_apart(self):
        self.assert_refused("core/src/checker/x.cpp", "base/y.hpp", "core/src/base/y.hpp", "core/src/checker")
        self.assert_refused("cli/solve/x.cpp", "weber/experiments/runner.hpp",
                            "experiments/include/weber/experiments/runner.hpp", "cli/solve/ may use nothing")

    def test_the_location_model_may_not_see_geometry(self):
        self.assert_refused("core/src/lagrangian/x.cpp", "geometry/y.hpp", "core/src/geometry/y.hpp",
                            "it comes later")

    def test_a_ring_of_inner_folders_is_named(self):
        done = check({"plots/src/a/x.hpp": "b/y.hpp", "plots/src/b/y.hpp": "c/z.hpp",
                      "plots/src/c/z.hpp": "a/x.hpp"})
        self.assertIn("plots/src/c/z.hpp includes plots/src/a/x.hpp", done.stderr)


if __name__ == "__main__":
    unittest.main()
