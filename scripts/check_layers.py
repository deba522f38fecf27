"""Fails if folders include each other, directly or in a ring.

    check_layers.py [ROOT]

Both the top folders and the folders inside each of them are checked. The certificate checker must
also keep clear of the prover's code.
"""
import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

FOLDERS = ("benchmarks", "cli", "core", "datasets", "experiments", "planning", "plots", "python",
           "results")
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.M)


def includes(root: Path) -> Iterator[tuple[Path, Path]]:
    """Each source file with each of the project's files that it includes, relative to the root."""
    public = [root / folder / "include" for folder in FOLDERS]
    private = [root / folder / part for folder in FOLDERS for part in ("src", ".")]
    for folder in FOLDERS:
        for source in sorted((root / folder).rglob("*.[ch]pp")):
            places = [source.parent, root / folder / "src", root / folder, *public, *private]
            for name in INCLUDE.findall(source.read_text(encoding="utf-8")):
                found = next((place / name for place in places if (place / name).is_file()), None)
                if found:
                    yield source.relative_to(root), found.resolve().relative_to(root)


def find_ring(root: Path) -> list[str]:
    """The includes that form a ring of folders, if there is one."""
    uses: dict[Path, dict[Path, str]] = defaultdict(dict)
    for source, header in includes(root):
        if source.parts[0] != header.parts[0]:
            user, used = Path(source.parts[0], "*"), Path(header.parts[0], "*")
        else:
            user, used = source.parent, header.parent
        if user != used:
            uses[user][used] = f"{source} includes {header}"
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        ring: list[Path] = error.args[1]
        return [uses[user][used] for used, user in zip(ring, ring[1:])]
    return []


def find_shared_code(root: Path) -> list[str]:
    """What the checker includes beside itself, the public headers and the gauges."""
    allowed = ("core/src/checker", "core/include", "core/src/gauges")
    return [f"{source} includes {header}" for source, header in includes(root)
            if source.is_relative_to(allowed[0]) and not any(map(header.is_relative_to, allowed))]


if __name__ == "__main__":
    project = Path(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parents[1]).resolve()
    if lines := find_ring(project):
        sys.exit("These folders include each other:\n  " + "\n  ".join(lines))
    if lines := find_shared_code(project):
        sys.exit("The checker must stand alone:\n  " + "\n  ".join(lines))
