"""What the benchmarks in Python share: running the command, and timing."""
import json
import subprocess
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
