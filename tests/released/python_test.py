"""What users of a release's Python package have written and stored. `make test-python` runs this."""
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest
import weber

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_of_b5feac3_run(page, tmp_path):
    archive = subprocess.run(["git", "archive", "b5feac3", page, "examples"], cwd=ROOT, capture_output=True)
    if archive.returncode != 0:
        pytest.skip("this copy lacks commit b5feac3")
    subprocess.run(["tar", "x"], input=archive.stdout, cwd=tmp_path, check=True)
    subprocess.run([ROOT / "build/bin/weber", "run", ROOT / "experiments/definitions/triangle.toml",
                    "--starts", "5", "--out", ".", "--no-figures"], cwd=tmp_path, check=True)
    blocks = re.findall(r"^```py\n(.*?)^```$", (tmp_path / page).read_text(), re.M | re.S)
    assert blocks
    subprocess.run([sys.executable, "-c", "".join(blocks)], cwd=tmp_path, check=True)


def test_its_certificates_hold():
    checks = [weber.verify(path) for path in HERE.glob("*/*.json")]
    assert checks and all(checks)


def test_its_pickled_result_opens_whole():
    result = pickle.loads((HERE / "b5feac3/result.pickle").read_bytes())
    assert result.cost == pytest.approx(587.0092, abs=1e-4) and "Optimal" in repr(result)
    assert sorted(result.center_table().capacity) == [70, 83]
    assert result.point_table().name.tolist() == ["Ash", "Birch", "Cedar", "Dale"]
    assert "Yard" in result.map().html
