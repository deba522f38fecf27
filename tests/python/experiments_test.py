"""read_results, against the summary that the harness writes."""
import shutil
from pathlib import Path

import h5py
import pandas as pd
import pytest
import weber


def test_the_runs_add_up_to_the_summary(root, command):
    command("run", root / "experiments/definitions/square.toml", "--starts", 3, "--out", ".", "--no-figures")
    runs, summary = weber.read_results("square.h5"), pd.read_csv("square.csv")
    groups = runs.groupby(["problem", "configuration"], sort=False)
    assert groups.size().tolist() == summary.starts.tolist()
    assert groups.method.first().tolist() == summary.method.tolist()
    assert groups.lambda_skip.first().fillna(-1).tolist() == summary.lambda_skip.fillna(-1).tolist()
    assert groups.iterations.mean().tolist() == pytest.approx(summary.mean_iterations.tolist())
    assert groups.cost.mean().tolist() == pytest.approx(summary.mean_cost.tolist())
    assert runs.centers[0].shape == (runs.k[0], 2) and runs.attrs["name"] == "square"
    assert runs.attrs["provenance"]["version"] == weber.__version__


def test_format_1_opens_and_other_files_are_refused(root):
    released = root / "tests/results/format-1.h5"
    with h5py.File(released) as file:
        runs = sum(len(one["runs/cost"]) for one in file["problems"].values())
    assert len(weber.read_results(released)) == runs > 0
    with h5py.File(shutil.copy(released, "later.h5"), "r+") as file:
        file.attrs["format_version"] = 2
    h5py.File("other.h5", "w").close()
    Path("cut.h5").write_bytes(released.read_bytes()[:3000])
    for name, cause in [("later.h5", "later release"), ("other.h5", "no result"), ("cut.h5", "damaged")]:
        with pytest.raises(ValueError, match=f"{name}.*{cause}"):
            weber.read_results(name)
    with pytest.raises(FileNotFoundError):
        weber.read_results("missing.h5")
