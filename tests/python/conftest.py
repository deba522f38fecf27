import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Each test runs in a folder of its own, which holds the examples."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def points():
    return np.random.default_rng(7).integers(0, 100, (80, 3)).astype(float)


@pytest.fixture
def command():
    def run(*words):
        done = subprocess.run([ROOT / "build/bin/weber", *map(str, words)], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout) if "--json" in words else done.stdout
    return run


@pytest.fixture
def script():
    """Runs code in a new interpreter. The timeout only turns a hang into a failure."""
    def run(code):
        done = subprocess.run([sys.executable, "-c", "import numpy as np, weber\n" + code],
                              capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return done.stdout
    return run
