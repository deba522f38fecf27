"""Prices, service and today's network, on a line where the answers can be worked out by hand."""
import pickle

import numpy as np
import pandas as pd
import pytest
import weber

pytestmark = pytest.mark.filterwarnings("error")
SHOPS = pd.DataFrame({"name": ["A", "B", "C"], "x": [0, 10, 100], "y": 0, "demand": [1, 2, 3],
                      "tariff": [1, 5, 1], "depot": ["East", "East", None]})
SITES = pd.DataFrame({"name": ["West", "East"], "x": [0, 10], "y": 0, "handling cost": [1, 2]})
POINTS = SHOPS[["x", "y"]].to_numpy()


def test_columns_and_arrays_give_the_same_plan():
    by_column = weber.solve(SHOPS, 2, sites=SITES, rate="tariff", unserved_cost=20, current="depot")
    by_array = weber.solve(POINTS, 2, weights=[1, 2, 3], sites=SITES, rate=[1, 5, 1], unserved_cost=[20] * 3,
                           current=[1, 1, -1])
    for plan in (by_column, by_array, pickle.loads(pickle.dumps(by_column))):
        assert plan.cost_parts == dict(opening=0, transport=0, handling=5, inbound=0, unserved=60)
        assert (plan.cost, plan.current["cost"], plan.saving, plan.moved.tolist()) == (65, 76, 11, [0])
        assert (plan.labels[2], np.isnan(plan.distances).tolist()) == (-1, [False, False, True])
        assert plan.point_table()["moved"].tolist() == [True, False, False]
        assert sorted(plan.center_table()["handling"]) == [1, 4]
        assert "Today: 1 center, 76" in plan.map().html


def test_an_assigned_point_opens_its_site():
    plan = weber.solve(SHOPS.drop(columns=["tariff", "depot"]), 1, sites=SITES, assigned=[None, None, "West"])
    assert (plan.sites, plan.cost) == ([0], 20 + 300 + 6)


def test_suppliers_and_goals_with_an_array_of_distances(tmp_path):
    table = np.array([[1, 6], [7, 2], [9, 3]])
    plan = weber.solve(distances=table, k=1, suppliers=[0], inbound_rate=2, certificate=tmp_path / "c.json")
    assert (plan.sites, plan.cost) == ([0], 17 + 3 * 2 * 1)
    assert weber.verify(tmp_path / "c.json")
    assert weber.solve(distances=table, k=1, objective="minimax", current=[0, 0, 0]).saving == 9 - 6
    assert weber.solve(distances=table, k=1, objective="coverage", max_distance=3).covered_weight == 2


def test_orders_are_summed():
    orders = pd.DataFrame({"shop": ["C", "A", "C", "B"], "tons": [1, 1, 4, 2]})
    plan = weber.solve(SHOPS[["name", "x", "y"]], 1, demand=orders, weights="tons")
    assert plan.cost == pytest.approx(100 + 2 * 90)
    assert plan.point_table()["tons"].tolist() == [1, 2, 5]


@pytest.mark.parametrize("options, cause", [
    (dict(objective="coverage"), "objective='coverage' needs max_distance="),
    (dict(objective="best"), "cost, coverage or minimax"),
    (dict(rate=[1, -1, 1]), "rate of point 2"),
    (dict(rate=[1, 1]), "rate"),
    (dict(inbound_rate=1), "needs suppliers="),
    (dict(fixed=[0, 0], current=[0, 5, 0]), "names no site or fixed center"),
])
def test_refusals(options, cause):
    with pytest.raises(ValueError, match=cause):
        weber.solve(POINTS, 2, **options)
