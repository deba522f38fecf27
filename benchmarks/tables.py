"""Tables of distances, networks and sites: tables.py WEBER [SUITE...] [only=PATTERN] [time=1] [highs=yes].

The suites are pmed, cap, uflp, holmberg, sscflp, p_median, covering, medoids, loads and sparse. `only` keeps
the instances whose names match, `time` multiplies the time limits, and highs=no leaves out that peer. weber's
times are those of the whole command, and the peers' those of their solve alone.
"""
import re
import statistics
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import instances
import numpy
from command import run_suites, run_weber, timed
from instances import Instance, listed, tsplib_points
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist


def is_proven(answer: Any) -> bool:
    return bool(answer["cost"] <= answer["lower_bound"] * (1 + 1.001e-6))


def outcome(answer: Any, known: float | None) -> str:
    over = f"{100 * (answer['cost'] / known - 1):+.4f}%" if known else f"{answer['cost']:.9g}"
    gap = "proven" if is_proven(answer) else f"gap {100 * (1 - answer['lower_bound'] / answer['cost']):.4f}%"
    return f"{over}, {gap}, {answer['whole']:.2f} s"


def is_behind(ours: Any, theirs: Any) -> bool:
    return not is_proven(ours) and bool(
        ours["cost"] > theirs["cost"] *
        (1 + 1e-6) or ours["lower_bound"] / ours["cost"] < theirs["lower_bound"] / theirs["cost"])


class Bench:
    def __init__(self, weber: str, folder: Path, settings: dict[str, str]) -> None:
        self.weber, self.folder, self.only = weber, folder, re.compile(settings["only"])
        self.time, self.with_highs = float(settings["time"]), settings["highs"] == "yes"

    def saved(self, name: str, values: Any, header: str = "", formats: Any = "%.17g") -> Path:
        file = self.folder / name
        numpy.savetxt(file, values, formats, ",", header=header, comments="") if header else numpy.save(
            file, values)
        return file

    def solve(self, instance: Instance, *words: object) -> Any:
        points, given = None, list(words)
        if instance.edges is not None:
            given += ["--network", self.saved("edges.csv", instance.edges, "from,to,length")]
        else:
            given += ["--distances", self.saved("costs.npy", instance.costs), "--distance-ids", "none"]
        terms = {"opening_cost": instance.opening_costs, "capacity": instance.capacities}
        if terms := {name: values for name, values in terms.items() if values is not None}:
            given += [
                "--sites",
                self.saved("sites.csv", numpy.column_stack(list(terms.values())), ",".join(terms))]
        if instance.loads is not None:
            points = self.saved("points.csv", instance.loads, "load")
            given += ["--load", "load"]
        return run_weber(self.weber, points, instance.k, *map(str, given))

    def compare(self, cases: Iterable[Instance], seconds: float, with_highs: bool = True) -> None:
        from highs import solve_instance
        times, ratios, behind, worst = [], [], [], 0.0
        for instance in (case for case in cases if self.only.search(case.name)):
            ours = self.solve(instance, "--prove", "--time-limit", self.time * seconds)
            line = f"  {instance.name:20} {outcome(ours, instance.known):40}"
            if self.with_highs and with_highs:
                theirs = solve_instance(instance, self.time * seconds)
                line += f" HiGHS {outcome(theirs, instance.known)}"
                ratios += [ours["whole"] /
                           theirs["whole"]] if is_proven(theirs) and theirs["whole"] > 1 else []
                behind += [instance.name] if is_behind(ours, theirs) else []
            print(line)
            times.append(ours["whole"] if is_proven(ours) else numpy.inf)
            worst = max(worst, ours["cost"] / (instance.known or ours["cost"]) - 1)
        if proven := [seconds for seconds in times if seconds < numpy.inf]:
            print(f"  Proven: {len(proven)} of {len(times)}, in up to {max(proven):.2f} s. "
                  f"The median of all is {statistics.median(times):.2f} s.")
        if times:
            print(f"  The highest cost is {100 * worst:+.4f}%.")
        if ratios:
            print(f"  On the {len(ratios)} that HiGHS proves in over 1 s, we take "
                  f"{statistics.median(ratios):.3f} of its time at the median.")
        if behind:
            print(f"  Behind HiGHS: {', '.join(behind)}")

    def pmed(self) -> None:
        """OR-Library's p-median graphs, as networks, in 10 s each"""
        self.compare((instances.graph(folder / f"{row['instance']}.txt", float(row["p_median"]))
                      for folder, row in listed("pmed/optima.csv")), 10)

    def uncapacitated(self, is_wanted: Callable[[str], bool]) -> None:
        self.compare((instances.uncapacitated(folder / row["file"], float(row["value"]))
                      for folder, row in listed("uflp/optima.csv") if is_wanted(row["file"])), 10)

    def cap(self) -> None:
        """OR-Library's uncapacitated problems, in 10 s each"""
        self.uncapacitated(lambda name: name.startswith("cap"))

    def uflp(self) -> None:
        """M* and Körkel-Ghosh, in 10 s each"""
        self.uncapacitated(lambda name: not name.startswith("cap"))

    def capacitated(self, is_wanted: Callable[[str], bool]) -> None:
        self.compare((instances.capacitated(folder / row["set"] / row["file"], float(row["optimum"]))
                      for folder, row in listed("sscflp/optima.csv") if is_wanted(row["set"])), 30)

    def holmberg(self) -> None:
        """Holmberg's single-source capacitated problems, in 30 s each"""
        self.capacitated(lambda name: name == "holmberg")

    def sscflp(self) -> None:
        """Those of Díaz and Fernández, and of Yang, in 30 s each"""
        self.capacitated(lambda name: name != "holmberg")

    def p_median(self) -> None:
        """TSPLIB with distances rounded down, where the published code proves in 100 s; then usa13509"""
        def cases() -> Iterable[Instance]:
            for _, row in listed("tsplib/p_median.csv"):
                name, seconds = f"{row['instance']} {row['p']}", row["published_seconds"]
                if self.only.search(name) and seconds != "TL" and float(seconds) <= 100:
                    if 0 < len(points := tsplib_points(row["instance"])) <= 3795:
                        yield Instance(name, numpy.floor(cdist(points, points)), float(row["value"]),
                                       int(row["p"]))
        self.compare(cases(), 100, with_highs=False)
        if self.only.search("usa13509 1000") and (file := instances.original("usa13509.tsp")):
            ours = run_weber(self.weber, file, 1000, "--sites", "points", "--prove", "--time-limit",
                             str(self.time * 60))
            print(f"  usa13509 1000, not rounded: {outcome(ours, None)}")

    def covering(self) -> None:
        """The fewest sites within a distance of all points, in 20 s each"""
        from highs import solve_cover
        for name, reach in [("u1060", 500), ("u1060", 1000), ("u1060", 2000), ("p654", 200),
                            ("pcb3038", 100)]:
            if not self.only.search(f"{name} {reach}") or not len(points := tsplib_points(name)):
                continue
            ours = run_weber(self.weber, self.saved("points.npy", points), None, "--sites", "points",
                             "--prove", "--gap", "0.99", "--max-distance", str(reach), "--time-limit",
                             str(self.time * 20))
            line = f"  {name} within {reach}: {ours['k']}, at least {ours['least_k']}, {ours['whole']:.2f} s"
            if self.with_highs:
                theirs = solve_cover(cdist(points, points) <= reach, self.time * 20)
                least = numpy.ceil(theirs["lower_bound"] - 1e-6)
                line += f"; HiGHS {theirs['cost']:.0f}, at least {least:.0f}, {theirs['whole']:.2f} s"
            print(line)

    def medoids(self) -> None:
        """Against FasterPAM: by default against the best of ten starts, and in the time of one"""
        import kmedoids
        from sklearn.datasets import load_digits
        generator = numpy.random.default_rng(1)

        def clouds(m: int, n: int, count: int) -> Any:
            return generator.normal(size=(count, n))[generator.integers(
                count, size=m)] + generator.normal(size=(m, n))

        for name, points, k in [("digits", load_digits().data, 10), ("digits", load_digits().data, 100),
                                ("clouds 5000 x 50", clouds(5000, 50, 30), 30),
                                ("pcb3038", tsplib_points("pcb3038"), 50),
                                ("uniform 4000 x 10", generator.random((4000, 10)), 200),
                                ("clouds 10000 x 8", clouds(10_000, 8, 40), 20)]:
            if not self.only.search(name) or not len(points):
                continue
            table = cdist(points, points)
            runs = [timed(lambda: kmedoids.fasterpam(table, k, random_state=seed)) for seed in range(10)]
            costs, seconds = [run.loss for run, _ in runs], statistics.median(taken for _, taken in runs)
            usual = self.solve(Instance(name, table, k=k), "--no-bound")
            quick = self.solve(Instance(name, table, k=k), "--no-bound", "--time-limit", seconds)
            print(f"  {name}, k = {k}: it takes {seconds:.3f} s. By default "
                  f"{100 * (usual['cost'] / min(costs) - 1):+.4f}% in {usual['seconds']:.2f} s; in its time "
                  f"{100 * (quick['cost'] / statistics.median(costs) - 1):+.4f}% against its median, in "
                  f"{quick['seconds']:.3f} s without reading")

    def loads(self) -> None:
        """Capacities, in 20 s each: the example's customers, and towns that would like parts of centers"""
        words = ["--prove", "--time-limit", str(self.time * 20)]
        if self.only.search("customers"):
            ours = run_weber(self.weber,
                             Path(__file__).parents[1] / "examples" / "customers.csv", 4, "--sites", "points",
                             "--capacity", "450", *words)
            print(f"  customers, k = 4, capacity 450: {outcome(ours, None)}")
        for size, towns, k, full, is_free in [(80, 5, 8, 0.95, False), (150, 7, 10, 0.9, False),
                                              (300, 30, 25, 0.9, False), (400, 7, 12, 0.97, False),
                                              (400, 7, 12, 0.97, True)]:
            name = f"{size} points in {towns} towns, {k} {'free centers' if is_free else 'sites'}"
            if not self.only.search(name):
                continue
            generator = numpy.random.default_rng(1)
            middles = generator.uniform(0, 1000, (towns, 2))[generator.integers(towns, size=size)]
            weights = numpy.ceil(10 * generator.lognormal(sigma=0.7, size=size))
            rows = numpy.column_stack([middles + 30 * generator.normal(size=(size, 2)), weights])
            ours = run_weber(self.weber, self.saved("points.npy", rows), k, "--weights", "3", "--capacity",
                             str(numpy.ceil(weights.sum() / k / full)),
                             *([] if is_free else ["--sites", "points"]), *words)
            print(f"  {name}, {full:.0%} full: {outcome(ours, None)}")

    def sparse(self) -> None:
        """A CSV file that lists each point's nearest 50 of 1,000 sites, with k = 100 and default settings"""
        generator = numpy.random.default_rng(1)
        sites = KDTree(generator.uniform(0, 1000, (1000, 2)))
        for size in (size for size in (100_000, 1_000_000) if self.only.search(f"{size} points")):
            distances, nearest = sites.query(generator.uniform(0, 1000, (size, 2)), 50)
            with open(file := self.folder / "pairs.csv", "w") as out:
                out.write("from,to,minutes\n")
                for i in range(size):
                    out.write("".join(f"p{i},s{j},{d}\n"
                                      for j, d in zip(nearest[i].tolist(), distances[i].round(2).tolist())))
            ours = run_weber(self.weber, None, 100, "--distances", str(file))
            gap = f", gap {100 * ours['gap']:.2f}%" if "gap" in ours else ""
            print(f"  {size:,} points: cost {ours['cost']:.9g}{gap}, {ours['whole']:.1f} s, "
                  f"{ours['bytes'] / 1e6:.0f} MB")


if __name__ == "__main__":
    run_suites(Bench, "pmed cap uflp holmberg sscflp p_median covering medoids loads sparse".split(),
               {"only": "", "time": "1", "highs": "yes"}, __doc__)
