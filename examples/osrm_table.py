"""Asks an OSRM server for the driving times from points to sites, for `weber solve --distances`.

    python3 osrm_table.py http://127.0.0.1:5000 customers.csv sites.csv minutes.csv

Both CSV files need the columns id, lat and lon. They may be the same file. It needs nothing but Python.
"""
import argparse
import csv
import json
import sys
import urllib.error
import urllib.request
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Place = tuple[str, float, float]  # Its id, latitude and longitude.
FAR_FROM_ROAD = 1000  # Metres.


def read_places(file: Path) -> list[Place]:
    places = []
    with file.open(encoding="utf-8-sig", newline="") as text:
        for row in (rows := csv.DictReader(text)):
            try:
                places.append((row["id"], float(row["lat"]), float(row["lon"])))
            except (KeyError, TypeError, ValueError):
                sys.exit(f"{file}, line {rows.line_num}: expected an id, and numbers under lat and lon")
            if row["id"].startswith(("=", "+", "-", "@")):
                sys.exit(f"{file}, line {rows.line_num}: a spreadsheet would run this id as a formula")
    return places


def ask(server: str, sources: list[Place], destinations: list[Place]) -> Any:
    coordinates = ";".join(f"{lon:.6f},{lat:.6f}" for _, lat, lon in sources + destinations)
    numbers = [str(number) for number in range(len(sources) + len(destinations))]
    query = f"sources={';'.join(numbers[:len(sources)])}&destinations={';'.join(numbers[len(sources):])}"
    try:
        with urllib.request.urlopen(f"{server.rstrip('/')}/table/v1/driving/{coordinates}?{query}",
                                    timeout=300) as reply:
            return json.load(reply)
    except urllib.error.HTTPError as refusal:
        sys.exit(f"{server} refused: {refusal.read().decode(errors='replace')[:300]}")
    except (OSError, ValueError) as error:
        sys.exit(f"{server} gave no table: {error}")


def batches(places: list[Place], size: int) -> Iterator[list[Place]]:
    return (places[first:first + size] for first in range(0, len(places), size))


def rows_of(server: str, points: list[Place], sites: list[Place],
            limit: int) -> Iterator[tuple[str, str, str]]:
    """The minutes are blank where there is no route."""
    moved = {}
    sites_in_batch = min(len(sites), limit // 2)
    for sources in batches(points, limit - sites_in_batch):
        for destinations in batches(sites, sites_in_batch):
            reply = ask(server, sources, destinations)
            for place, on_road in zip(sources + destinations, reply["sources"] + reply["destinations"]):
                moved[place[0]] = on_road["distance"]
            for source, durations in zip(sources, reply["durations"]):
                for destination, seconds in zip(destinations, durations):
                    yield source[0], destination[0], "" if seconds is None else f"{seconds / 60:.3f}"
    for name, metres in moved.items():
        if metres > FAR_FROM_ROAD:
            print(f"note: {name!r} is {metres / 1000:.1f} km from a road, which the times leave out",
                  file=sys.stderr)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("server")
    for name in ("points", "sites", "table"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--limit", type=int, default=100, help="the server's --max-table-size (default 100)")
    given = parser.parse_args()
    points, sites = read_places(given.points), read_places(given.sites)
    if given.limit < 2 or not points or not sites or given.table.resolve() in (given.points.resolve(),
                                                                               given.sites.resolve()):
        sys.exit(
            "it takes a limit of 2 or more, at least one point and one site, and a new file for the table")
    unfinished = given.table.with_name(given.table.name + ".unfinished")
    try:
        with unfinished.open("w", encoding="utf-8", newline="") as text:
            writer = csv.writer(text)
            writer.writerow(["from_point", "to_site", "minutes"])
            writer.writerows(rows_of(given.server, points, sites, given.limit))
        unfinished.replace(given.table)
    finally:
        unfinished.unlink(missing_ok=True)


if __name__ == "__main__":
    main()
