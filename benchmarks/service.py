"""Coverage, minimax and money: service.py WEBER [SUITE...] [only=PATTERN] [time=1].

The suites are pmed, p_center, spopt and mixes. `only` keeps the instances whose names match, and `time`
multiplies the time limits. weber's times are those of the whole command.
"""
import re
import statistics
from pathlib import Path
from typing import Any

import instances
import numpy
from command import run_suites, run_weber, timed
from instances import listed, tsplib_points
from scipy.spatial.distance import cdist
from tables import is_proven, outcome


def towns(size: int, seed: int) -> Any:
    """Points with whole weights, of which half lie in ten towns."""
    generator = numpy.random.default_rng(seed)
    points = generator.uniform(0, 1000, (size, 2))
    points[size // 2:] = points[generator.integers(10, size=size - size // 2)]
    points += 25 * generator.normal(size=(size, 2))
    return numpy.column_stack([points, numpy.ceil(10 * generator.lognormal(sigma=0.7, size=size))])


class Bench:
    def __init__(self, weber: str, folder: Path, settings: dict[str, str]) -> None:
        self.weber, self.folder, self.only = weber, folder, re.compile(settings["only"])
        self.time = float(settings["time"])

    def saved(self, name: str, values: Any) -> Path:
        numpy.save(self.folder / name, values)
        return self.folder / name

    def pmed(self) -> None:
        """The least radii of OR-Library's graphs, with --prove"""
        times = []
        for folder, row in (entry for entry in listed("pmed/optima.csv")
                            if self.only.search(entry[1]["instance"])):
            graph = instances.graph(folder / f"{row['instance']}.txt", float(row["p_center"]))
            numpy.savetxt(edges := self.folder / "edges.csv", graph.edges, "%d", ",", header="from,to,length",
                          comments="")
            ours = run_weber(self.weber, None, graph.k, "--network", str(edges), "--objective", "minimax",
                             "--prove", "--time-limit", str(self.time * 60))
            print(f"  {graph.name:8} {outcome(ours, graph.known)}")
            times.append(ours["whole"] if is_proven(ours) and ours["cost"] == graph.known else numpy.inf)
        if times:
            print(f"  Proven in {statistics.median(times):.2f} s at the median, {max(times):.2f} s at most.")

    def p_center(self) -> None:
        """TSPLIB against the best known radii, by default, and where that misses, in 30 or 60 s"""
        for _, row in listed("tsplib/p_center.csv"):
            name, known = f"{row['instance']} {row['p']}", float(row["radius"])
            if not self.only.search(name) or not len(points := tsplib_points(row["instance"])):
                continue
            words = ["--sites", "points", "--objective", "minimax"]
            ours = run_weber(self.weber, file := self.saved("points.npy", points), int(row["p"]), *words)
            line = f"  {name:12} {outcome(ours, known):36}"
            if ours["cost"] > known + 0.02:
                seconds = self.time * (28 if len(points) < 1500 else 58)
                ours = run_weber(self.weber, file, int(row["p"]), *words, "--no-bound", "--time-limit",
                                 str(seconds))
                line += f" with more time {100 * (ours['cost'] / known - 1):+.4f}%, {ours['whole']:.1f} s"
            print(line)

    def spopt(self) -> None:
        """1,000 points with --prove, against spopt with HiGHS: building its model, and solving it"""
        import pulp
        from spopt.locate import MCLP, PCenter
        rows = towns(1000, 1)
        points, weights = rows[:, :2], rows[:, 2]
        for count, k, radius in [(100, 10, 100), (1000, 10, 100), (1000, 30, 60), (1000, 50, 60),
                                 (20, 5, 0), (50, 5, 0), (100, 10, 0)]:
            name = f"{f'covering within {radius}' if radius else 'p-center'}, {count} sites, k = {k}"
            if not self.only.search(name):
                continue
            table = cdist(points, points[::1000 // count])
            words = ["coverage", "--max-distance", str(radius)] if radius else ["minimax"]
            ours = run_weber(self.weber, self.saved("points.npy", rows), k, "--weights", "3", "--sites",
                             str(self.saved("sites.npy", points[::1000 // count])), "--prove", "--objective",
                             *words)
            model, building = timed(lambda: MCLP.from_cost_matrix(table, weights, radius, k) if radius
                                    else PCenter.from_cost_matrix(table, k))
            solver = pulp.HiGHS(msg=False, timeLimit=self.time * 300, gapRel=1e-6)
            _, solving = timed(lambda: model.problem.solve(solver))
            value = pulp.value(model.problem.objective)
            end = "" if model.problem.sol_status == pulp.LpSolutionOptimal else ", stopped unproven"
            print(f"  {name}: {outcome(ours, weights.sum() - value if radius else value)}; spopt "
                  f"{building:.2f} + {solving:.2f} s{end}; ratio {ours['whole'] / (building + solving):.4f}")

    def mixes(self) -> None:
        """Other terms and sizes, with default settings"""
        suppliers = self.saved("suppliers.npy", numpy.array([[100.0, 200], [900, 700]]))
        money = f"--rate 0.5 --suppliers {suppliers} --inbound-rate 0.15 --handling-cost 20"
        for size in (1000, 10_000):
            rows = towns(size, 2)
            file, sites = self.saved("points.npy", rows), self.saved("sites.npy", rows[::size // 200, :2])
            capacity = f"--capacity {rows[:, 2].sum() / 16:.0f}"
            for name, words in {
                    "suppliers": f"-k 15 {money}",
                    "unserved, too little capacity": f"-k 15 {money} --unserved-cost 250 {capacity}",
                    "coverage": "-k 15 --objective coverage --max-distance 80",
                    "coverage with capacities": f"-k 15 --objective coverage --max-distance 80 {capacity}",
                    "least cost for 82%": "-k 15 --min-coverage 0.82 --max-distance 120",
                    "fewest for 90%": "--min-coverage 0.9 --max-distance 100",
                    "minimax": "-k 15 --objective minimax",
                    "minimax with capacities": f"-k 18 --objective minimax {capacity}"}.items():
                for where, more in [("200 sites", ["--sites", str(sites)]), ("free", [])]:
                    if self.only.search(title := f"{size} points, {name}, {where}"):
                        ours = run_weber(self.weber, file, None, "--weights", "3", *words.split(), *more)
                        count = f", k = {ours['k']}, at least {ours['least_k']}" if "least_k" in ours else ""
                        print(f"  {title}: {outcome(ours, None)}{count}")


if __name__ == "__main__":
    run_suites(Bench, "pmed p_center spopt mixes".split(), {"only": "", "time": "1"}, __doc__)
