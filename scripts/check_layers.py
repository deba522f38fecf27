"""Fails if an include goes against the layers that docs/architecture.md gives.

    check_layers.py [ROOT]

It reads the page's diagram of the top folders, its table of the folders in core/src, and its table of
folders that stand apart. No other folders may include each other in a ring.
"""
import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.M)
CORE = Path("core/src")


def table_rows(page: str, first_heading: str) -> Iterator[list[list[str]]]:
    """For each cell of each row, the names in backquotes."""
    table = page.partition(f"\n| {first_heading} |")[2].partition("\n\n")[0]
    for row in table.splitlines()[2:]:
        yield [re.findall(r"`([^`]+)`", cell) for cell in row.split("|")[1:-1]]


class Layers:
    def __init__(self, page: str) -> None:
        diagram = page.partition("```text\n")[2].partition("```")[0].splitlines()
        rows = [line.split() for line in reversed(diagram) if "--" not in line]
        self.top = {folder: rank for rank, row in enumerate(rows) for folder in row}
        self.core: dict[Path, int] = {}
        for rank, (folders, headers, _) in enumerate(table_rows(page, "Folder in `core/src/`")):
            self.core |= {CORE / folder: rank for folder in folders}
            self.core |= {Path("core/include/weber", header): rank for header in headers}
        self.apart = [(Path(folder), Path(barred)) for folders, others, _ in table_rows(page, "This folder")
                      for folder in folders for barred in others]

    def core_rank(self, file: Path) -> int | None:
        return self.core.get(file, self.core.get(file.parent))

    def fault(self, source: Path, header: Path) -> str | None:
        user, used = source.parts[0], header.parts[0]
        if user != used and self.top[used] >= self.top[user]:
            return f"{used}/ is not below {user}/"
        if user == used and (self.core_rank(header) or 0) > (self.core_rank(source) or 0):
            return "it comes later in the table of core/src/"
        for folder, barred in self.apart:
            if source.is_relative_to(folder) and header.is_relative_to(barred):
                return f"{folder}/ may use nothing of {barred}"
        return None


def includes(root: Path, folders: list[str]) -> Iterator[tuple[Path, Path]]:
    """Each source file with each of the project's files that it includes, relative to the root."""
    public = [root / folder / "include" for folder in folders]
    private = [root / folder / part for folder in folders for part in ("src", ".")]
    for folder in folders:
        for source in sorted((root / folder).rglob("*.[ch]pp")):
            places = [source.parent, root / folder / "src", root / folder, *public, *private]
            for name in INCLUDE.findall(source.read_text(encoding="utf-8")):
                found = next((place / name for place in places if (place / name).is_file()), None)
                if found:
                    yield source.relative_to(root), found.resolve().relative_to(root)


def find_ring(pairs: list[tuple[Path, Path]]) -> list[str]:
    """The includes that form a ring of folders, if there is one."""
    uses: dict[Path, dict[Path, str]] = defaultdict(dict)
    for source, header in pairs:
        if source.parent != header.parent:
            uses[source.parent][header.parent] = f"{source} includes {header}, in a ring of folders"
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        ring: list[Path] = error.args[1]
        return [uses[user][used] for used, user in zip(ring, ring[1:])]
    return []


def find_faults(root: Path) -> list[str]:
    layers = Layers((root / "docs/architecture.md").read_text(encoding="utf-8"))
    pairs = list(includes(root, list(layers.top)))
    files = [file.relative_to(root) for file in sorted((root / CORE).rglob("*.[ch]pp"))]
    faults = [f"{file} is in no folder of the table" for file in files if layers.core_rank(file) is None]
    faults += [f"{source} includes {header}, but {fault}" for source, header in pairs
               if (fault := layers.fault(source, header))]
    return faults or find_ring(pairs)


if __name__ == "__main__":
    project = Path(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parents[1]).resolve()
    if lines := find_faults(project):
        sys.exit("This goes against docs/architecture.md:\n  " + "\n  ".join(lines))
