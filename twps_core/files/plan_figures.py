"""Whether the figures that a written plan states about itself follow from its decisions."""

import json
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeGuard

from twps_core.files.choices import refusal
from twps_core.files.plan_reading import PlanRow, WrittenPlan
from twps_core.files.plan_writing import SUMMARY_FILE, plan_tables
from twps_core.files.sheets.book import read_file
from twps_core.plan import OPTIMAL_GAP, Costing
from twps_core.scenario import Grid, Problem, Scenario

# The columns that tell a table's rows apart, and those that follow from the decisions.
_KEYS_AND_FIGURES = {
    "hires": (("product", "stage", "start", "length"), ("renewed", "wage_cost", "training_cost")),
    "staffing": (("product", "stage", "period"), ("temporary",)),
    "production": (("product", "period"), ("demand", "inventory", "backlog")),
}


def read_summary(folder: Path) -> dict[str, Any]:
    """Empty if there is none: a plan made by hand need not have one."""
    path = folder / SUMMARY_FILE
    if not path.is_file():
        return {}
    data = read_file(path)
    try:
        summary = json.loads(data)
    except (ValueError, RecursionError):
        summary = None
    if not isinstance(summary, dict):
        raise refusal("This is not a plan's summary. Correct or remove it.", str(path))
    return summary


def wrong_figures(
    scenario: Scenario, written: WrittenPlan, costing: Costing, summary: Mapping[str, Any]
) -> Iterator[Problem]:
    for name, grid in plan_tables(scenario, written.plan, costing).items():
        yield from _wrong_in_table(name, written.tables[name], grid, scenario)
    if summary:
        yield from (Problem(message, SUMMARY_FILE) for message in _wrong_in_summary(summary, costing))


def _wrong_in_table(name: str, rows: list[PlanRow], grid: Grid, scenario: Scenario) -> Iterator[Problem]:
    keys, figures = _KEYS_AND_FIGURES[name]
    records = (dict(zip(grid.columns, row, strict=True)) for row in grid.rows)
    right: dict[tuple[Any, ...], dict[str, Any]] = {tuple(map(each.get, keys)): each for each in records}
    groups = defaultdict(list)  # Equal contracts may have been split over several rows.
    for row in rows:
        groups[tuple(map(row.values.get, keys))].append(row)
    for key, group in groups.items():
        number, stated = group[0]
        for column in (column for column in figures if column in stated):
            given, actual = sum(row.values[column] for row in group), right.get(key, {}).get(column, 0)
            if not _agrees(given, actual):
                yield Problem(f"It {_given_but(given, actual)}", f"{name}.csv", number, column)
        end = right.get(key, {}).get("end")
        if end in scenario.arrays.period_index and stated.get("end", end) != end:
            message = f'It is given as "{stated["end"]}", but is "{end}".'
            yield Problem(message, f"{name}.csv", number, "end")
    for key, record in right.items():
        if key not in groups and any(record[column] for column in figures):
            yield Problem(f"There is no row for {', '.join(map(str, filter(None, key)))}.", f"{name}.csv")


def _wrong_in_summary(summary: Mapping[str, Any], costing: Costing) -> Iterator[str]:
    cost = costing.total_cost
    figures = [("total_cost", summary.get("total_cost"), cost)]
    for group, amounts in (("costs", costing.costs), ("committed", costing.committed)):
        if isinstance(stated := summary.get(group), dict):
            stated = {"outsourcing": 0} | stated  # Plans of format 1 have no such cost.
            figures += [(f"{group}.{kind}", stated.get(kind), amount) for kind, amount in amounts.items()]
    figures.append(("longest_stay", summary.get("longest_stay", costing.longest_stay), costing.longest_stay))
    yield from (f"{name} {_given_but(given, x)}" for name, given, x in figures if not _agrees(given, x))
    bound, gap = summary.get("lower_bound"), None
    if _is_figure(bound):
        gap = max(cost - bound, 0) / cost if cost else 0
        if bound > cost and not _agrees(bound, cost):
            yield "lower_bound is above the plan's own cost."
        if not _agrees(summary.get("gap"), gap, OPTIMAL_GAP):
            yield f"gap {_given_but(summary.get('gap'), gap)}"
    elif summary.get("gap") is not None:
        yield "gap is given, but there is no lower_bound."
    is_proven = gap is not None and gap <= 1.01 * OPTIMAL_GAP
    if summary.get("status") not in ("feasible", "optimal")[: 1 + is_proven]:
        yield f'status is given as "{summary.get("status")}", which the plan and its bound do not show.'


def _is_figure(value: Any) -> TypeGuard[float]:
    return isinstance(value, int | float) and abs(value) < 1e300


def _agrees(given: Any, actual: float, rounding: float = 0.05) -> bool:
    return _is_figure(given) and math.isclose(given, actual, rel_tol=1e-12, abs_tol=rounding)


def _given_but(given: Any, actual: float) -> str:
    return (
        f"is given as {f'{given:,.12g}' if _is_figure(given) else json.dumps(given)}, but is {actual:,.12g}."
    )
