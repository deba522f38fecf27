"""Cooper's alternation as a method for `weber run`. It needs nothing but Python.

    weber run study.toml --method 'cooper=python3 cooper.py'

docs/own-methods.md gives the protocol. To try a method of your own, replace `solve`.
"""
import json
import math
import sys
import time
from typing import Any

Message = dict[str, Any]
Rows = list[list[float]]


def weiszfeld_step(problem: Message, centers: Rows, epsilon: float) -> Rows:
    """Assigns each point to its nearest center, and moves each center one step towards its median."""
    pulls = [0.0 for _ in centers]
    sums = [[0.0] * len(center) for center in centers]
    for point, weight in zip(problem["points"], problem["weights"]):
        distance, nearest = min((math.dist(point, center), i) for i, center in enumerate(centers))
        pull = weight / (distance + epsilon)
        pulls[nearest] += pull
        sums[nearest] = [total + pull * x for total, x in zip(sums[nearest], point)]
    return [[total / pull for total in row] if pull > 0 else center
            for row, pull, center in zip(sums, pulls, centers)]


def solve(problem: Message, start: Rows, parameters: dict[str, float]) -> list[Rows]:
    """Returns the centers after each iteration."""
    if problem["gauge"] != "l2" or any(problem["centers"]):
        raise ValueError("cooper takes only the l2 gauge, and only free centers")
    path = [start]
    while len(path) <= 10_000:
        path.append(weiszfeld_step(problem, path[-1], parameters["epsilon"]))
        if max(map(math.dist, path[-1], path[-2])) < 1e-6:
            break
    return path[1:]


def main() -> None:
    print(json.dumps({"protocol": 1, "parameters": {"epsilon": 1e-4}}), flush=True)
    problem: Message = {}
    for line in sys.stdin:
        request = json.loads(line)
        problem = request.get("problem", problem)
        reply: Message = {"run": request["run"]}
        began = time.process_time()
        try:
            path = solve(problem, request["start"], request["parameters"])
            reply.update(centers=path[-1], iterations=len(path), seconds=time.process_time() - began)
            if request["trace"]:
                reply["path"] = path
        except ValueError as error:
            reply["error"] = str(error)
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
