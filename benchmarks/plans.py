"""Problems with sites and capacities: plans.py WEBER [SUITE...] [only=NAME] [seeds=5] [time=1].

The suites are capacitated, free, sites, large, equal, spopt and hard. `only` keeps the instances whose names
begin so, and `time` multiplies their time limits. weber's times are those of the whole command, and the
peers' those of their model and solve.
"""
import statistics
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy
from command import run_suites, run_weber, timed
from instances import original

# With centers on data points. From the list of FrontierCO (sunnweiwei/FrontierCO).
BEST_KNOWN = {
    "SJC1": 17288.99, "SJC2": 33270.94, "SJC3a": 45335.16, "SJC3b": 40635.9, "SJC4a": 61925.51,
    "SJC4b": 52458.02, "u724_010": 181782.96, "u724_075": 54735.05, "u724_200": 28079.97,
    "rl1304_050": 802283.41, "rl1304_200": 276977.6, "pr2392_020": 2231212.52, "pr2392_150": 711111.25,
    "pr2392_500": 316042.97, "P3038_600": 122711.17, "P3038_1000": 85854.05, "fnl4461_0100": 548909.01,
    "fnl4461_1000": 145862.38}

SECONDS = {"P3038_600": 8, "P3038_1000": 57, "fnl4461_1000": 8}  # Otherwise 2 for SJC, and 5.5.


def towns(m: int, n: int) -> Any:
    """Thirty clouds of unequal sizes and widths."""
    generator = numpy.random.default_rng(1)
    town = (30 * generator.random(m) ** 2).astype(int)
    middles = generator.uniform(0, 1000, (30, n))
    return middles[town] + (20 + 2 * town)[:, None] * generator.normal(size=(m, n))


def percent_over(cost: float, other: float) -> float:
    return 100 * (cost / other - 1)


class Bench:
    def __init__(self, weber: str, folder: Path, settings: dict[str, str]) -> None:
        self.weber, self.file, self.only = weber, folder / "points.npy", settings["only"]
        self.seeds, self.time = range(1, int(settings["seeds"]) + 1), float(settings["time"])

    def solve(self, points: Any, k: int | None, *words: object) -> Any:
        numpy.save(self.file, points)
        return run_weber(self.weber, self.file, k, *map(str, words))

    def instances(self) -> Iterator[tuple[str, Callable[..., Any]]]:
        for name in BEST_KNOWN:
            if name.startswith(self.only) and (file := original(f"capacitated/{name}.dat")):
                k, rows = int(file.read_text().split()[1]), numpy.loadtxt(file, skiprows=1)
                terms = ("--columns", "1,2", "--load", 4, "--capacity", rows[0, 2])
                yield name, lambda *words: self.solve(rows, k, *terms, *words)

    def report(self, name: str, answers: list[Any]) -> None:
        gaps = [percent_over(answer["cost"], BEST_KNOWN[name]) for answer in answers]
        proven = statistics.median(100 * answer["gap"] for answer in answers)
        print(f"  {name:13} median {statistics.median(gaps):+.3f}%, worst {max(gaps):+.3f}%, "
              f"proven gap {proven:.2f}%, up to {max(answer['whole'] for answer in answers):.1f} s")

    def capacitated(self) -> None:
        """Against the best known costs, with --sites points and a time limit"""
        for name, solve in self.instances():
            seconds = SECONDS.get(name, 2 if name.startswith("SJC") else 5.5)
            words = ("--sites", "points", "--time-limit", self.time * seconds)
            self.report(name, [solve(*words, "--seed", seed) for seed in self.seeds])

    def free(self) -> None:
        """Against the same costs, with free centers and default settings"""
        for name, solve in self.instances():
            self.report(name, [solve("--seed", seed) for seed in self.seeds])

    def sites(self) -> None:
        """The proven gap with --sites points, no capacities and default settings"""
        for name in ("u1060", "pcb3038"):
            file = original(f"{name}.tsp")
            for k in (10, 50, 100) if file else ():
                answers = [run_weber(self.weber, file or Path(), k, "--sites", "points", "--seed", str(seed))
                           for seed in self.seeds]
                gaps = [100 * answer["gap"] for answer in answers]
                print(f"  {name}, k = {k}: median {statistics.median(gaps):.4f}%, worst {max(gaps):.4f}%, "
                      f"up to {max(answer['whole'] for answer in answers):.1f} s")

    def large(self) -> None:
        """100,000 customers of unequal weights, with k = 50 and 90% of the capacity in use"""
        weights = numpy.ceil(10 * numpy.random.default_rng(2).lognormal(size=100_000))
        rows = numpy.column_stack([towns(100_000, 2), weights])
        for name, words in [("free centers", ""), ("on the points", "--sites points")]:
            ours = self.solve(rows, 50, "--weights", 3, "--capacity", weights.sum() / 45, *words.split())
            print(f"  {name}: cost {ours['cost']:.9g} in {ours['whole']:.1f} s, {ours['bytes'] / 1e6:.0f} MB")

    def equal(self) -> None:
        """Clusters of equal size, against k-means-constrained, whose clusters get their best centers"""
        from k_means_constrained import KMeansConstrained
        for m, n, k in [(10_000, 2, 10), (10_000, 20, 20), (10_000, 2, 25), (100_000, 2, 10)]:
            points = towns(m, n)
            peer = KMeansConstrained(k, size_min=m // k, size_max=m // k, random_state=1)
            labels, seconds = timed(lambda: peer.fit_predict(points))
            cost = sum(self.solve(points[labels == label], 1, "--no-bound")["cost"] for label in range(k))
            ours = self.solve(points, k, "--capacity", m // k)
            print(f"  {m:,} x {n}, k = {k}: it takes {seconds:.1f} s. Our cost "
                  f"{percent_over(ours['cost'], cost):+.3f}% in {ours['whole'] / seconds:.3f} of its time")

    def spopt(self) -> None:
        """300 points as their own sites, against spopt's p-median with CBC"""
        import pulp
        from spopt.locate import PMedian
        points = towns(300, 2)
        weights = numpy.random.default_rng(2).integers(1, 100, 300)
        distances = numpy.linalg.norm(points[:, None] - points, axis=2)
        for k in (5, 20):
            model, seconds = timed(lambda: PMedian.from_cost_matrix(distances, weights, k).solve(
                pulp.PULP_CBC_CMD(msg=False), results=False))
            ours = self.solve(numpy.column_stack([points, weights]), k, "--weights", 3, "--sites", "points")
            over = percent_over(ours["cost"], model.problem.objective.value())
            print(f"  k = {k}: it takes {seconds:.1f} s. Our cost {over:+.6f}% in "
                  f"{ours['whole'] / seconds:.3f} of its time, with a gap of {100 * ours['gap']:.4f}%")

    def hard(self) -> None:
        """Where we lose: the worst seed's cost over the best, and the proven gaps"""
        weights = numpy.ceil(10 * numpy.random.default_rng(2).lognormal(size=400))
        rows = numpy.column_stack([towns(400, 2), weights])
        uniform = numpy.random.default_rng(1).uniform(0, 1000, (1000, 2))
        mean_load = weights.sum() / 12
        cases: list[tuple[str, Any, int | None, tuple[object, ...]]] = [
            (f"400 points, {full:.0%} full", rows, 12, ("--weights", 3, "--capacity", mean_load / full))
            for full in (0.9, 0.99)]
        cases += [("equal sizes, 10,000 x 20", towns(10_000, 20), 20, ("--capacity", 500, "--no-bound")),
                  ("fewest centers, 1,000 points", uniform, None, ("--max-distance", 50))]
        for name, points, k, words in cases:
            answers = [self.solve(points, k, *words, "--seed", seed) for seed in self.seeds]
            costs, counts = [one["cost"] for one in answers], [len(one["centers"]) for one in answers]
            least = answers[0].get("least_k")
            print(f"  {name}: {percent_over(max(costs), min(costs)):.2f}% apart, gaps "
                  + ", ".join(f"{one['gap']:.1%}" for one in answers if "gap" in one)
                  + (f"; {min(counts)} to {max(counts)} centers, and at least {least}" if least else ""))


if __name__ == "__main__":
    run_suites(Bench, "capacitated free sites large equal spopt hard".split(),
               {"only": "", "seeds": "5", "time": "1"}, __doc__)
