"""What the Python package adds to the solver's time and memory: python.py WEBER."""
import resource
import statistics
import time
from typing import Any

import numpy
import pandas
import weber


def added_seconds(points: Any) -> float:
    began = time.perf_counter()
    result = weber.solve(points, 3)
    return time.perf_counter() - began - result.seconds - result.proof_seconds


def peak_bytes() -> int:
    return 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def main() -> None:
    generator = numpy.random.default_rng(1)
    small = generator.random((100, 2))
    print("The median call on 100 points, less the time of the search and the bound")
    for name, points in [("array", small), ("list", small.tolist()),
                         ("data frame", pandas.DataFrame(small, columns=["x", "y"]))]:
        print(f"  {name}: {1e3 * statistics.median(added_seconds(points) for _ in range(200)):.2f} ms")

    large = generator.random((200_000, 256), numpy.float32)
    before = peak_bytes()
    weber.solve(large, 10)
    grown = (peak_bytes() - before) / (8 * large.size)
    print(f"200,000 x 256 in single precision: the peak grows by {grown:.2f} times the data as doubles")


if __name__ == "__main__":
    main()
