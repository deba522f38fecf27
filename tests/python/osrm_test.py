"""examples/osrm_table.py against the real router, on loopback, with a town that the test draws."""
import json
import os
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

OSRM = Path(__file__).resolve().parents[2] / "build/python/osrm/osrm"
SIDE = 6
DIRECT = {**os.environ, "no_proxy": "*"}


def position(x, y):
    return 42.5 + 0.004 * y, 1.5 + 0.005 * x


def streets():
    """A grid, in which every other street from west to east is one-way."""
    nodes = ['<node id="{}" version="1" lat="{}" lon="{}"/>'.format(1 + SIDE * y + x, *position(x, y))
             for y in range(SIDE) for x in range(SIDE)]
    lines = [([1 + SIDE * y + x for x in range(SIDE)], y % 2) for y in range(SIDE)]
    lines += [([1 + SIDE * y + x for y in range(SIDE)], 0) for x in range(SIDE)]
    ways = [f'<way id="{number}" version="1">' + "".join(f'<nd ref="{node}"/>' for node in line) +
            f'<tag k="highway" v="residential"/><tag k="oneway" v="{"yes" if one_way else "no"}"/></way>'
            for number, (line, one_way) in enumerate(lines, 1)]
    return '<?xml version="1.0"?>\n<osm version="0.6">' + "\n".join(nodes + ways) + "</osm>"


@pytest.fixture
def server():
    Path("town.osm").write_text(streets())
    for words in (["osrm-extract", "-p", OSRM / "share/profiles/car.lua",
                   "town.osm"], ["osrm-contract", "town.osrm"]):
        subprocess.run([OSRM / "bin" / words[0], *words[1:]], check=True, capture_output=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    words = [
        "-i", "127.0.0.1", "-p",
        str(port), "--max-table-size", "12", "-t", "1", "-l", "NONE", "town.osrm"]
    with subprocess.Popen([OSRM / "bin/osrm-routed", *words], stdout=subprocess.DEVNULL) as router:
        try:
            while router.poll() is None:
                with socket.socket() as client:
                    if client.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.02)
            yield f"http://127.0.0.1:{port}"
        finally:
            router.kill()


def fetch(server, *words):
    return subprocess.run(
        [sys.executable, "examples/osrm_table.py", server, "places.csv", "places.csv", "minutes.csv", *words],
        capture_output=True, text=True, env=DIRECT)


def test_from_streets_to_a_proven_plan_and_its_map(server, command):
    rows = [(f"{x:02}{y}", *position(x, y)) for x in range(SIDE) for y in range(0, SIDE, 2)] + [
        ("hut", 42.56, 1.5)]
    pd.DataFrame(rows, columns=["id", "lat", "lon"]).to_csv("places.csv", index=False)
    too_big = fetch(server)
    assert too_big.returncode == 1 and "TooBig" in too_big.stderr and not list(Path().glob("minutes*"))
    assert "'hut' is 4.4 km from a road" in fetch(server, "--limit", "12").stderr

    pairs = pd.read_csv("minutes.csv", dtype={"from_point": str, "to_site": str})
    ids = [row[0] for row in rows]
    minutes = pairs.pivot(index="from_point", columns="to_site", values="minutes").loc[ids, ids].to_numpy()
    assert not np.allclose(minutes, minutes.T)
    best = min(minutes[:, [a, b]].min(axis=1).sum() for a in range(len(ids)) for b in range(a))
    plan = command("solve", "places.csv", "--distances", "minutes.csv", "-k", 2, "--plot", "plan.html",
                   "--json")
    assert plan["cost"] == pytest.approx(best) and plan["gap"] < 2e-6
    assert '"hasMap":true' in Path("plan.html").read_text()

    # One request for a few places has the same times, and weber reads the reply as it is.
    some = rows[::2]
    address = f"{server}/table/v1/driving/" + ";".join(f"{lon},{lat}" for _, lat, lon in some)
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as reply:
        Path("reply.json").write_bytes(reply.read())
    seconds = np.array(json.loads(Path("reply.json").read_text())["durations"])
    assert seconds / 60 == pytest.approx(minutes[::2, ::2], abs=1e-3)
    assert command("solve", "--distances", "reply.json", "-k", 1,
                   "--json")["cost"] == pytest.approx(seconds.sum(axis=0).min())
