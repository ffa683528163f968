"""A result as tables, and as a folder of files."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from twps_core.dates.labels import next_labels
from twps_core.files.disk import write_files
from twps_core.files.writing import csv_bytes
from twps_core.plan import COST_KINDS, ChangedLine, Costing, Plan, Result
from twps_core.scenario import Cell, Grid, Scenario

PLAN_COLUMNS = {
    "hires": (
        "product",
        "stage",
        "start",
        "end",
        "length",
        "workers",
        "renewed",
        "wage_cost",
        "training_cost",
    ),
    "staffing": ("product", "stage", "period", "temporary", "regular", "overtime_hours"),
    "production": ("product", "period", "demand", "production", "inventory", "backlog"),
}
CHANGES_COLUMNS = ChangedLine._fields
SUMMARY_FILE = "summary.json"


def save_result(result: Result, folder: str | os.PathLike[str], *, semicolons: bool = False) -> None:
    """Write the plan's tables and summary.json. With no plan, an older plan's tables are removed."""
    files = {f"{name}.csv": csv_bytes(grid, semicolons) for name, grid in result_tables(result).items()}
    files[SUMMARY_FILE] = (json.dumps(result_summary(result), indent=2, ensure_ascii=False) + "\n").encode()
    write_files(Path(folder), files, remove=[f"{name}.csv" for name in (*PLAN_COLUMNS, "changes")])


def save_sweep(results: Mapping[int, Result], folder: Path, semicolons: bool = False) -> None:
    """A folder for each contract length, and sweep.csv with a row for each."""
    for length, result in results.items():
        save_result(result, folder / str(length), semicolons=semicolons)
    rows = tuple((n, each.status, each.total_cost, each.lower_bound) for n, each in results.items())
    table = Grid(("contract_length", "status", "total_cost", "lower_bound"), rows)
    write_files(folder, {"sweep.csv": csv_bytes(table, semicolons)})


def result_tables(result: Result) -> dict[str, Grid]:
    """The tables as they are on disk; none if there is no plan, and changes only with a plan to keep."""
    if result.plan is None or result.costing is None:
        return {}
    tables = plan_tables(result.scenario, result.plan, result.costing)
    return tables | ({"changes": Grid(CHANGES_COLUMNS, result.changes.lines)} if result.changes else {})


def plan_tables(scenario: Scenario, plan: Plan, costing: Costing) -> dict[str, Grid]:
    rows = {
        "hires": _hires(scenario, costing),
        "staffing": _staffing(scenario, plan, costing),
        "production": _production(scenario, plan, costing),
    }
    columns = dict(PLAN_COLUMNS)
    columns["production"] += ("outsourced",) * bool(scenario.arrays.may_outsource.any())
    return {name: Grid(columns[name], tuple(rows[name])) for name in columns}


def result_summary(result: Result) -> dict[str, Any]:
    scenario, costing = result.scenario, result.costing
    summary: dict[str, Any] = {
        "status": result.status,
        "total_cost": result.total_cost,
        "lower_bound": result.lower_bound,
        "gap": result.gap,
        "method": result.method,
        "seed": result.seed,
        "seconds": round(result.seconds, 3),
        "contract_length": None if scenario.has_contract_mix else scenario.contract_length,
        "costs": costing.costs if costing else dict.fromkeys(COST_KINDS),
        "committed": costing.committed if costing else dict.fromkeys(("running_wages", "wages_past_horizon")),
        "longest_stay": costing.longest_stay if costing else None,
    }
    if result.changes:
        summary["changes"] = {"added": result.changes.added, "dropped": result.changes.dropped}
    return summary if costing else summary | {"reasons": list(result.reasons)}


def _hires(scenario: Scenario, costing: Costing) -> list[tuple[Cell, ...]]:
    labels, index = scenario.period_labels, scenario.arrays.period_index
    ends = [index[hire.start] + hire.length - 1 for hire in costing.hires]
    beyond = max(ends, default=0) + 1 - len(labels)
    names = dict(enumerate([*labels, *(next_labels(labels, beyond) or [] if beyond > 0 else [])]))
    return [
        (
            *hire[:3],
            names.get(end),
            *map(_plain, hire[3:6]),
            round(hire.wage_cost, 2),
            round(hire.training_cost, 2),
        )
        for hire, end in zip(costing.hires, ends, strict=True)
    ]


def _plain(count: float) -> Cell:
    """A count as Python's own number, which NumPy's integers are not."""
    return np.asarray(count).item()


def _staffing(scenario: Scenario, plan: Plan, costing: Costing) -> list[tuple[Cell, ...]]:
    figures = (costing.temporary, plan.regular, plan.overtime_hours.round(4))
    return [
        (plan.crew_products[g], plan.stages[j], *row)
        for g, j in np.argwhere(scenario.arrays.staffed)
        for row in zip(plan.periods, *(each[g, j].tolist() for each in figures), strict=True)
    ]


def _production(scenario: Scenario, plan: Plan, costing: Costing) -> list[tuple[Cell, ...]]:
    figures = [scenario.arrays.demand, plan.production, costing.inventory, costing.backlog]
    figures += [plan.outsourced] * bool(scenario.arrays.may_outsource.any())
    return [
        (product, *row)
        for p, product in enumerate(plan.products)
        for row in zip(plan.periods, *(each[p].tolist() for each in figures), strict=True)
    ]
