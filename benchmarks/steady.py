"""How little a kept schedule changes after an edit, and at what cost: `python -m benchmarks.steady`."""

from dataclasses import replace
from typing import Annotated

import numpy as np
import typer

from benchmarks.reference import PLANTS
from benchmarks.tables import hardware, markdown_table
from twps_core import Result, Scenario, load_scenario, solve
from twps_core.analysis.what_if import WhatIf
from twps_core.plan import schedule_changes


def _one_cell_raised(scenario: Scenario) -> Scenario:
    """The largest cell of demand, by 2%."""
    demand = scenario.arrays.demand.copy()
    demand.flat[demand.argmax()] = np.ceil(1.02 * demand.max())
    rows = zip(scenario.demand, demand.tolist(), strict=True)
    return scenario.replace(demand=tuple(replace(row, units=tuple(units)) for row, units in rows))


def _changes(result: Result, before: Result) -> str:
    assert result.plan and before.plan
    contracts = sum(hire.workers for hire in before.plan.hires)
    changes = schedule_changes(result.scenario, before.plan, result.plan)
    return f"{changes.added / contracts:.1%} added, {changes.dropped / contracts:.1%} dropped"


def main(
    plant: Annotated[list[str] | None, typer.Option(help="Only this plant. May be repeated.")] = None,
    time_limit: Annotated[float, typer.Option(help="Seconds for each plan.")] = 10,
) -> None:
    """Plan each plant, edit it, and plan it again: once keeping the schedule, and once afresh."""
    rows = []
    for name in plant or ("medium", "fans", "crews-items"):
        scenario = load_scenario(PLANTS / name)
        before = solve(scenario, time_limit=time_limit)
        edits = {
            "none": scenario,
            "one cell +2%": _one_cell_raised(scenario),
            "all demand +10%": WhatIf(demand_percent=10).applied_to(scenario),
        }
        for edit, edited in edits.items():
            kept, fresh = (solve(edited, time_limit=time_limit, seed=1, keep=x) for x in (before.plan, None))
            assert kept.total_cost and fresh.total_cost
            over = f"{kept.total_cost / fresh.total_cost - 1:+.2%}"
            rows.append([name, edit, _changes(kept, before), over, _changes(fresh, before)])
    heads = ["Plant", "Edit", "Contracts, kept", "Cost over a fresh plan", "Contracts, afresh"]
    print(f"{hardware()}\n\n{markdown_table(heads, rows)}")


if __name__ == "__main__":
    typer.run(main)
