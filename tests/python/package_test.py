"""The package as it is installed, and the pages that describe it."""
import importlib.metadata
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import weber


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_run(root, command, script, page):
    command("run", root / "experiments/definitions/triangle.toml", "--starts", 5, "--out", ".",
            "--no-figures")
    blocks = re.findall(r"^```py\n(.*?)^```$", (root / page).read_text(), re.M | re.S)
    assert blocks
    script("import warnings\nwarnings.simplefilter('error', weber.Note)\ndel np, weber\n" + "".join(blocks))


def test_only_numpy_is_needed(script):
    required = [need for need in importlib.metadata.requires("weber") if "extra" not in need]
    assert [re.match(r"\w+", need)[0] for need in required] == ["numpy"]
    assert script("""import sys
assert not {"pandas", "sklearn", "h5py"} & set(sys.modules)
sys.modules.update(pandas=None, sklearn=None, h5py=None)
from weber import *
result = solve({"x": [0, 1, 5], "y": [0, 0, 0]}, 1)
result.map()
for use in (result.center_table, lambda: weber.KMedians, lambda: read_results("a.h5")):
    try:
        use()
    except ImportError as error:
        print(str(error).split(": ")[-1])""").splitlines() == [
        "pip install pandas", "pip install scikit-learn", "pip install h5py"]


def test_a_users_type_checker_sees_the_types():
    Path("user.py").write_text("import weber\nfine: float = weber.solve([[0, 1]], 1).cost\n"
                               "weber.solve([[0, 1]], 1, seed='a')\nweber.KMedians(n_clusters='b')\n")
    found = subprocess.run([sys.executable, "-m", "mypy", "user.py"], capture_output=True, text=True).stdout
    assert re.findall(r"user.py:(\d): error", found) == ["3", "4"], found


def test_the_version_is_the_commands(command):
    assert weber.__version__ == importlib.metadata.version("weber")
    assert weber.__version__ in command("--version")


def test_missing_libraries_are_told_with_one_command(root):
    done = subprocess.run(["cmake", "-S", root, "-B", "build", "-G", "Ninja", "-DWEBER_BUILD_PYTHON=ON",
                           "-DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON", "-DCMAKE_DISABLE_FIND_PACKAGE_Qhull=ON"],
                          capture_output=True, text=True)
    assert done.returncode != 0 and "without hwy, Qhull" in done.stderr
    assert re.search(r"sudo apt-get install .*libhwy-dev .*libqhull-dev", done.stderr)


@pytest.mark.skipif(not Path("/usr/bin/dpkg").exists(), reason="not Debian or Ubuntu")
def test_a_wheel_gets_the_licence_texts_and_the_way_to_the_source(root):
    subprocess.run([root / "scripts/collect-licenses", weber._core.__file__, "terms"], check=True)
    pointers = "".join(path.read_text(errors="replace") for path in Path("terms").glob("lib*"))
    named = set(re.findall(r"/usr/share/common-licenses/([\w.-]*\w)", pointers))
    shipped = {path.name for path in Path("terms/common-licenses").iterdir()}
    assert {"Apache-2.0", "LGPL-2.1"} <= named & set(os.listdir("/usr/share/common-licenses")) <= shipped
    assert re.search(r"libgfortran\d+: apt-get source gcc-\d+=\d", Path("terms/SOURCES").read_text())


def test_the_map_holds_leaflets_whole_notice():
    page = weber.solve([[0, 0], [1, 1]], 1).map().html
    assert "CloudMade" in page and "Redistributions in binary form" in page and "SUCH DAMAGE" in page
