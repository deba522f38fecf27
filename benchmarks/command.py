"""What the benchmarks in Python share: running the command, and timing."""
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable


def timed(task: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    return task(), time.perf_counter() - start


def run_weber(weber: str, file: Path | None, k: int | None, *words: str) -> Any:
    """Its answer, with the whole command's seconds and peak memory."""
    command = ["/usr/bin/time", "-f", "%M", weber, "solve", *([str(file)] if file else []), "--json", *words]
    command += ["-k", str(k)] if k else []
    done, seconds = timed(lambda: subprocess.run(command, capture_output=True, text=True, check=True))
    return {**json.loads(done.stdout), "whole": seconds, "bytes": 1024 * int(done.stderr.split()[-1])}


def run_suites(bench_of: Callable[[str, Path, dict[str, str]], object], suites: list[str],
               defaults: dict[str, str], usage: str | None) -> None:
    """The arguments are the command, any suites, and any settings as KEY=VALUE. Each suite is a method."""
    weber, *words = sys.argv[1:]
    settings = defaults | {key: value for key, mark, value in (word.partition("=") for word in words) if mark}
    names = [word for word in words if "=" not in word] or suites
    if set(settings) - set(defaults) or set(names) - set(suites):
        sys.exit(usage)
    with tempfile.TemporaryDirectory() as folder:
        bench = bench_of(weber, Path(folder), settings)
        for suite in (getattr(bench, name) for name in names):
            print(f"\n{suite.__doc__}")
            suite()
