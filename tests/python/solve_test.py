"""Answers, against closed forms, brute force and the command."""
import itertools
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import weber

pytestmark = pytest.mark.filterwarnings("error")
CUSTOMERS, CITIES = "examples/customers.csv", "examples/cities.csv"
SITES = pd.DataFrame({"name": ["Port", "Mill", "Hill", "Ford"], "y": [20, 30, 70, 50], "x": [75, 20, 45, 60],
                      "capacity": [900, 900, 700, None], "opening cost": [None, 10, 2000, None]})


def assert_same(result, answer):
    assert (result.cost, result.centers.tolist()) == (answer["cost"], answer["centers"])
    assert (result.lower_bound, result.verdict) == (answer.get("lower_bound"), answer["verdict"])
    assert result.columns == answer["columns"]
    assert result.stage_iterations == answer.get("stage_iterations", [])
    assert np.bincount(result.labels).tolist() == [one["count"] for one in answer["clusters"]]


@pytest.mark.parametrize("file, options, flags", [
    (CUSTOMERS, dict(k=4, seed=9), "-k 4 --seed 9"),
    (CUSTOMERS, dict(k=3, gauge="l1", weights=False, columns=["y", "x"], prove=True),
     "-k 3 --gauge l1 --weights none --columns y,x --prove"),
    (CUSTOMERS, dict(k=3, gauge=1.5, effort=0.5, bound=False), "-k 3 --gauge l1.5 --effort 0.5 --no-bound"),
    (CUSTOMERS, dict(k=2, gauge=weber.Ellipsoid([[4, 0], [0, 1]], [0.5, 0])),
     "-k 2 --gauge {ellipsoid={shape=[[4,0],[0,1]],center=[0.5,0]}}"),
    (CUSTOMERS, dict(k=2, gauge=weber.Polytope([[2, 0], [0, 1], [-1, -1]])),
     "-k 2 --gauge {polytope=[[2,0],[0,1],[-1,-1]]}"),
    (CUSTOMERS, dict(k=3, method="bdca-skip", merit="released", lambda_skip=5, mu=2, gap=0.01),
     "-k 3 --method bdca-skip --merit released --lambda-skip 5 --mu 2 --gap 0.01"),
    (CUSTOMERS, dict(method="dca", start=[[1, 2], [50, 60]], fixed=[20, 30]),
     "--method dca --start 1,2 --start 50,60 --fixed 20,30"),
    (CUSTOMERS, dict(k=5, capacity=450, min_load=100), "-k 5 --capacity 450 --min-load 100"),
    (CUSTOMERS, dict(sites="points", max_distance=25), "--sites points --max-distance 25"),
    (CUSTOMERS, dict(k=range(2, 5), sites=SITES, opening_cost=500),
     "-k 2..4 --sites sites.csv --opening-cost 500"),
    (CUSTOMERS, dict(k=3, sites=SITES, opening_cost=0, rate=0.5, handling_cost=2, suppliers=[0, 0]),
     "-k 3 --sites sites.csv --opening-cost 0 --rate 0.5 --handling-cost 2 --suppliers 0,0"),
    (CUSTOMERS, dict(k=3, sites="points", objective="minimax"), "-k 3 --sites points --objective minimax"),
    (CUSTOMERS, dict(sites="points", max_distance=20, min_coverage=0.8),
     "--sites points --max-distance 20 --min-coverage 0.8"),
    (CITIES, dict(k=4, geo=True, miles=True, road_factor=1.2, load="population", capacity=3e7),
     "-k 4 --geo --miles --road-factor 1.2 --load population --capacity 3e7"),
])
def test_the_same_answer_as_the_command(command, file, options, flags):
    SITES.to_csv("sites.csv", index=False)
    assert_same(weber.solve(pd.read_csv(file), **options), command("solve", file, *flags.split(), "--json"))


@pytest.mark.parametrize("shape", [(300, 1), (3000, 2), (2000, 40)])
def test_the_same_for_arrays_on_any_number_of_threads(command, shape):
    points = np.random.default_rng(1).normal(size=shape)
    np.save("points.npy", points)
    answer = command("solve", "points.npy", "-k", 6, "--seed", 5, "--json")
    for threads in (1, 3):
        assert_same(weber.solve(points, 6, seed=5, threads=threads), answer)


def test_sets_as_in_a_problem_file(command):
    Path("sets.toml").write_text(f"""points = "{CUSTOMERS}"\nk = 5\ncenter = [
        {{within = [{{ball = {{center = [80, 10], radius = 15}}}},
                    {{halfspace = {{normal = [1, 0], offset = 75}}}}]}}, {{}},
        {{within = {{box = {{min = [-inf, 0], max = [10, 10]}}}}}},
        {{within = {{polygon = [[30, 55], [48, 52], [50, 64]]}}}}]""")
    within = [[weber.Ball([80, 10], 15), weber.Halfspace([1, 0], 75)], None,
              weber.Box([-np.inf, 0], [10, 10]), weber.Polygon([[30, 55], [48, 52], [50, 64]])]
    result = weber.solve(pd.read_csv(CUSTOMERS), 5, within=within, fixed=[[20, 30]])
    assert_same(result, command("solve", "sets.toml", "--fixed", "20,30", "--json"))
    assert result.centers[4].tolist() == [20, 30] and result.centers[2].max() <= 10 + 1e-9


def test_each_k_as_the_command(command):
    results = weber.solve_each(pd.read_csv(CUSTOMERS), range(2, 5), seed=3)
    answers = command("solve", CUSTOMERS, "-k", "2..4", "--seed", 3, "--json")["solutions"]
    for result, answer in zip(results, answers, strict=True):
        assert_same(result, answer)
    assert results.table().cost.to_dict() == {answer["k"]: answer["cost"] for answer in answers}
    with pytest.warns(weber.Note, match="with k = 1, the problem is proven infeasible"):
        assert [one.k for one in weber.solve_each([0, 1, 5], range(1, 3), capacity=2)] == [2]


def test_geometric_medians_in_closed_form():
    assert weber.geometric_median([[0, 0], [2, 0], [1, 3]]) == pytest.approx([1, 3**-0.5], abs=1e-7)
    assert weber.geometric_median([[0, 0], [4, 0], [0, 3]], [1, 1, 2]) == pytest.approx([0, 3], abs=1e-7)
    assert weber.geometric_median([[0, 9], [1, 0], [7, 4]], gauge="l1") == pytest.approx([1, 4])
    assert weber.geometric_median([1, 100, 3]) == pytest.approx([3])
    north, east = weber.geometric_median([[0, 179], [0, -179], [1, 180], [-1, 180]], geo=True)
    assert (north, abs(east)) == pytest.approx((0, 180), abs=1e-6)


@pytest.mark.parametrize("seed", range(5))
def test_sites_against_brute_force(seed):
    generator = np.random.default_rng(seed)
    points, sites, weights = generator.random((12, 2)), generator.random((7, 2)), generator.random(12)
    distances = np.linalg.norm(points[:, None] - sites, axis=2)
    best = min(weights @ distances[:, chosen].min(axis=1) for chosen in itertools.combinations(range(7), 3))
    result = weber.solve(points, 3, weights=weights, sites=sites)
    assert result.lower_bound <= best == pytest.approx(result.cost)
    assert np.array_equal(result.centers, sites[result.sites])
    assert result.distances == pytest.approx(distances[range(12), np.array(result.sites)[result.labels]])


def test_certificates_are_checked(command):
    result = weber.solve(pd.read_csv(CUSTOMERS), 3, gauge=1.5, certificate="proof.json")
    assert weber.verify("proof.json") == weber.Check(True, "", result.lower_bound, result.cost)
    assert ": ok" in command("verify", "proof.json")
    forged = json.loads(Path("proof.json").read_text())
    forged["problem"]["points"] = (np.array(forged["problem"]["points"]) / 2).tolist()
    Path("forged.json").write_text(json.dumps(forged))
    check = weber.verify("forged.json")
    assert not check and check.flaw
    with pytest.raises(ValueError, match="customers.csv"):
        weber.verify(CUSTOMERS)
