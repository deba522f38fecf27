"""Proves the rows of results/optima.csv again, and has `weber verify` check each certificate.

A row that is done is kept in the output folder, so the same command resumes.
"""
import argparse
import csv
import json
import os
import subprocess
import sys
from dataclasses import asdict, dataclass, fields
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CLASSIC = ["p654", "u1060", "pcb3038"]
PROVEN_GAP = 1e-6


@dataclass
class Row:
    instance: str
    k: int
    cost: float
    lower_bound: float

    @property
    def gap(self) -> float:
        return 1 - self.lower_bound / self.cost


def read_table(path: Path) -> list[Row]:
    with open(path, newline="", encoding="utf-8") as file:
        return [Row(row["instance"], int(row["k"]), float(row["cost"]), float(row["lower_bound"]))
                for row in csv.DictReader(file)]


def write_whole(path: Path, text: str) -> None:
    partial = path.with_name(path.name + ".partial")
    partial.write_text(text, encoding="utf-8")
    partial.replace(path)


def write_table(path: Path, rows: list[Row]) -> None:
    lines = [[field.name for field in fields(Row)] + ["proven"]]
    lines += [[*map(str, asdict(row).values()), str(row.gap <= PROVEN_GAP).lower()] for row in rows]
    write_whole(path, "".join(",".join(line) + "\n" for line in lines))


def data_file(instance: str) -> Path:
    for folder in filter(None, [os.environ.get("WEBER_DATA"), ROOT / "datasets/external"]):
        for path in sorted(Path(folder).rglob(f"{instance}.tsp")):
            return path
    sys.exit(f"error: {instance}.tsp is not here; `make datasets` downloads it")


def run(*words: object) -> str:
    done = subprocess.run(list(map(str, words)), capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        sys.exit(f"error: {' '.join(map(str, words))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def prove(listed: Row, options: argparse.Namespace) -> Row:
    """The solver gets the points and k, and nothing else of the row."""
    stem = options.out / f"{listed.instance}-{listed.k}-seed-{options.seed}"
    certificate, checked = Path(f"{stem}.json"), Path(f"{stem}.csv")
    if checked.exists():
        return read_table(checked)[0]
    # A time limit would make the result depend on the machine, so only the rows that need one get it.
    limit = [] if listed.gap <= PROVEN_GAP else ["--time-limit", options.time_limit]
    run(options.weber, "solve", data_file(listed.instance), "-k", listed.k, "--seed", options.seed, "--prove",
        "--certificate", certificate, *limit)
    run(options.weber, "verify", certificate)
    claim = json.loads(certificate.read_text(encoding="utf-8"))
    found = Row(listed.instance, listed.k, claim["cost"], claim["lower_bound"])
    write_table(checked, [found])
    return found


def fault_of(found: Row, listed: Row) -> str:
    if found.cost < listed.lower_bound or listed.cost < found.lower_bound:
        return "CONTRADICTS the table"
    return "NOT PROVEN, though the table says so" if listed.gap <= PROVEN_GAP < found.gap else ""


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="*", default=CLASSIC,
                        help="names, or all (default: the classic three)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=900, help="seconds for a row that is not proven")
    parser.add_argument("--weber", type=Path, default=ROOT / "build/bin/weber")
    parser.add_argument("--table", type=Path, default=ROOT / "results/optima.csv")
    parser.add_argument("--out", type=Path, default=ROOT / "results/out/optima")
    parser.add_argument("--update", action="store_true", help="write each smaller gap into the table")
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    table = read_table(options.table)
    if unknown := set(options.instances) - {row.instance for row in table} - {"all"}:
        sys.exit(f"error: {options.table} has no row of {', '.join(sorted(unknown))}")
    options.out.mkdir(parents=True, exist_ok=True)
    faults = []
    for index, listed in enumerate(table):
        if listed.instance not in options.instances and "all" not in options.instances:
            continue
        found = prove(listed, options)
        faults.append(fault_of(found, listed))
        print(f"{found.instance:<9} k = {found.k:<5} cost {found.cost:<14.10g} gap {found.gap:.1e}  "
              f"{faults[-1] or 'verified'}", flush=True)
        if options.update and not faults[-1] and found.gap < listed.gap:
            table[index] = found
            write_table(options.table, table)
    print(f"{faults.count('')} of {len(faults)} rows agree with the table. "
          f"The certificates are in {options.out}")
    sys.exit(1 if any(faults) else 0)


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command resumes.")
