"""What a solve returns."""
import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from ._arrays import Floats, Indices
from ._extras import require
from ._map import Map
from ._messages import counting_hint
from ._problem import Problem

if TYPE_CHECKING:
    import pandas

# A larger map is drawn only when it is asked for, since a notebook stores all that it shows.
_MOST_POINTS_SHOWN = 20_000


def _frame(columns: list[tuple[str, Any]], index: Any, user: str) -> "pandas.DataFrame":
    """A name that is taken gets a number, as in the command's tables."""
    unique: dict[str, Any] = {}
    for name, values in columns:
        own, count = name, 1
        while own in unique:
            count += 1
            own = f"{name}_{count}"
        unique[own] = values
    frame: pandas.DataFrame = require("pandas", user).DataFrame(unique, index=index)
    return frame


def _map_of(problem: Problem, results: Sequence["Result"], tiles: str | None, credit: str) -> Map:
    with counting_hint():
        return Map(problem.subject.page([result._drawn() for result in results], tiles or "", credit))


class Result:
    """The centers, and all that is known about them. Centers, points and sites count from 0."""

    # For a pickle that has none of these.
    ids: list[str] = []
    cost_parts: dict[str, float] = {}
    covered_weight: float | None = None
    current: dict[str, Any] | None = None
    saving: float | None = None
    moved: Indices = np.empty(0, np.int64)
    _center_costs: list[dict[str, float]] = []

    def __init__(self, problem: Problem, values: dict[str, Any]) -> None:
        self.centers: Floats = np.ascontiguousarray(values["centers"])
        """One row for each center, with the coordinates that `columns` names."""
        self.columns: list[str] = problem.subject.columns
        self.labels: Indices = values["labels"]
        """Each point's center: the nearest, unless the terms keep it from that. -1 if it is unserved."""
        self.distances: Floats = values["distances"]
        """From each point to its center, unweighted. NaN if it is unserved."""
        if self.labels.min() < 0:
            self.distances[self.labels < 0] = np.nan
        rows = values["clusters"]["site"]
        self.sites: list[int | None] = rows if values["sites"] or set(rows) != {None} else []
        """Each center's row among the sites. None for an existing center, and empty without sites."""
        self.ids = values["clusters"]["id"] if any(values["clusters"]["id"]) else []
        """Each center's id in a table of distances, or that of its node. Empty if there are no ids."""
        self.cost: float = values["cost"]
        """The objective: the sum of `cost_parts`, the weight that is not covered, or the largest distance."""
        money = json.loads(values.get("money", "{}"))
        self.cost_parts = money.get("cost_parts") or dict(
            opening=0.0, transport=self.cost, handling=0.0, inbound=0.0, unserved=0.0)
        """What the plan pays for: opening, transport, handling, inbound and unserved."""
        self.covered_weight = money.get("covered", {}).get("weight")
        """Within `max_distance`, under the objective "coverage" or with `min_coverage`."""
        self.current = money.get("current")
        """Today's plan, with its `cost`, `cost_parts`, `clusters` and `breaches`."""
        self.saving = self.current["cost"] - self.cost if self.current else None
        self.moved = np.array(values["moved"], np.int64)
        """The points that have another center today."""
        self._center_costs = [cluster["cost_parts"] for cluster in money.get("clusters", [])]
        self.opening_cost: float = values["opening_cost"]
        self.fixed_only_cost: float | None = values["fixed_only_cost"]
        """With each point at its nearest fixed center, if there are fixed centers and others."""
        self.lower_bound: float | None = values.get("lower_bound")
        """No solution costs less. None if no bound was computed."""
        self.gap: float | None = values.get("gap")
        """1 - lower_bound / cost"""
        self.proof_end: str | None = values.get("proof_end")
        self.least_k: int | None = values.get("least_k")
        """Where the fewest centers are wanted: no solution has fewer."""
        self.verdict: str = values["verdict"]
        """local_optimum, not_local_optimum, tied_points, infeasible or does_not_apply."""
        self.verdict_text: str = values["verdict_text"]
        self.mean_distance: float = values["mean_distance"]
        self.max_distance: float = values["max_distance"]
        self.share_within: dict[float, float] = dict(values["share_within"])
        """The share of the weight within each of some distances of its center."""
        self.max_violation: float = values["max_violation"]
        """How far a center lies outside one of its sets."""
        self.stop_reason: str = values["stop_reason"]
        self.seconds: float = values["seconds"]
        self.proof_seconds: float = values.get("proof_seconds", 0.0)
        self.stage_iterations: list[int] = values["stage_iterations"]
        self.merit_evaluations: int = values["merit_evaluations"]
        self._problem, self._view = problem, values["view"]
        self._facts, self._clusters = values["facts"], values["clusters"]
        self._problem_sites = values["sites"]

    @property
    def tables(self) -> list[dict[str, Any]]:
        """How each table was read: the column behind each role, and those that are `not_used`."""
        tables: list[dict[str, Any]] = json.loads(self._problem.subject.tables_json())
        return tables

    @property
    def k(self) -> int:
        return len(self.centers)

    def center_table(self) -> "pandas.DataFrame":
        """One row for each center, without the columns that say nothing here."""
        columns: list[tuple[str, Any]] = list(zip(self.columns, self.centers.T))
        for name, cells in self._clusters.items():
            is_blank = all(cell is None or cell is False or cell == "" for cell in cells)
            is_twin = name == "id" and cells == self._clusters["name"]
            if is_blank or is_twin or (name == "load" and not self._has_loads()):
                continue
            is_amount = name in ("capacity", "opening_cost", "min_load", "handling_cost")
            columns.append((name, np.array(cells, float) if is_amount else cells))
        for part in ("transport", "handling", "inbound") if self._problem.subject.has_prices else ():
            columns.append((part, [costs[part] for costs in self._center_costs]))
        frame = _frame(columns, None, "center_table()").rename_axis("center")
        return frame.astype({"site": "Int64"}) if "site" in frame and "site" not in self.columns else frame

    def point_table(self) -> "pandas.DataFrame":
        """One row for each point, under the index of its data frame."""
        subject = self._problem.subject
        columns: list[tuple[str, Any]] = [("name", names)] if (names := subject.names) else []
        columns += zip(self.columns, subject.points.T)
        if (weights := subject.weights)[0]:
            columns.append(weights)
        columns += [("center", self.labels), ("distance", self.distances)]
        if self.current:
            columns.append(("moved", np.isin(np.arange(len(self.labels)), self.moved)))
        return _frame(columns, self._problem.index, "point_table()")

    def map(self, tiles: str | None = None, tiles_credit: str = "") -> Map:
        """The page of `weber solve --plot`, which numbers the centers from 1.

        `tiles` is the address of a street map, with {z}, {x} and {y}. The page then asks that server.
        """
        return _map_of(self._problem, [self], tiles, tiles_credit)

    def _has_loads(self) -> bool:
        has_capacities = any(capacity is not None for capacity in self._clusters["capacity"])
        points = self._problem.tables.get("points")
        return has_capacities or (points is not None and points.loads is not None)

    def _drawn(self) -> dict[str, Any]:
        sites = vars(self).get("_problem_sites", self.sites)  # An old pickle has only the one list.
        return {"centers": self.centers, "labels": self.labels, "sites": sites, "view": self._view}

    def _repr_html_(self) -> str | None:
        return self.map()._repr_html_() if len(self.labels) <= _MOST_POINTS_SHOWN else None

    def __repr__(self) -> str:
        has_frames = self.ids or any(table.header for table in self._problem.tables.values())
        facts = self._problem.subject.table_facts()[1:] if has_frames else []
        facts += [*self._facts, ("Verdict", self.verdict_text)]
        if self.stop_reason == "interrupted":
            facts.append(("Stopped", "interrupted"))
        lines = [f"  {label:13}{text}" for label, text in facts]
        return "\n".join([f"weber.Result for {len(self.labels):,} points: {self._view[0]}", *lines])


class Results(Sequence[Result]):
    """One result for each number of centers that has a solution."""

    def __init__(self, problem: Problem, results: list[Result]) -> None:
        self._problem, self._results = problem, results

    @overload
    def __getitem__(self, index: int) -> Result: ...

    @overload
    def __getitem__(self, index: slice) -> list[Result]: ...

    def __getitem__(self, index: int | slice) -> Result | list[Result]:
        return self._results[index]

    def __len__(self) -> int:
        return len(self._results)

    def table(self) -> "pandas.DataFrame":
        """Cost against k."""
        names = ["k", "cost", "lower_bound", "gap", "mean_distance", "max_distance", "seconds", "stop_reason"]
        columns = [(name, [getattr(result, name) for result in self]) for name in names]
        return _frame(columns, None, "table()").astype({"lower_bound": float, "gap": float}).set_index("k")

    def map(self, tiles: str | None = None, tiles_credit: str = "") -> Map:
        """One page, with a control that switches between the plans."""
        return _map_of(self._problem, self, tiles, tiles_credit)

    def __repr__(self) -> str:
        return "weber.Results" + "".join(f"\n  k = {result.k}: cost {result.cost:.10g}" for result in self)
