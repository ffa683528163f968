"""What differs between two or more scenarios and their plans. Values come in the order given."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from twps_core.plan import Result
from twps_core.scenario import SETTINGS, TABLES, Scenario
from twps_core.scenario.cells import cell_text
from twps_core.scenario.tables import Column, Table
from twps_core.wording import COST_LABELS, crew_name

ABSENT = "—"

# A table's label, a row's name and a column's label.
_Place = tuple[str, str, str]


class InputDifference(NamedTuple):
    """A value is text: what a blank means ("no limit"), or ABSENT where there is no such row."""

    table: str
    row: str
    column: str
    values: tuple[str, ...]


class CostRow(NamedTuple):
    """An amount is None where there is no plan."""

    label: str
    amounts: tuple[float | None, ...]


class HireDifference(NamedTuple):
    """Workers are None where there is no plan."""

    product: str
    stage: str
    start: str
    length: int
    workers: tuple[int | None, ...]


def input_differences(scenarios: Sequence[Scenario]) -> list[InputDifference]:
    """Every input that is not the same in all, table by table. Names of scenarios are passed over."""
    inputs = [_inputs(scenario) for scenario in scenarios]
    order = [table.label for table in TABLES.values()]
    places = sorted(dict.fromkeys(p for each in inputs for p in each), key=lambda p: order.index(p[0]))
    rows = [InputDifference(*place, tuple(each.get(place, ABSENT) for each in inputs)) for place in places]
    return [*_reordered_periods(scenarios), *(row for row in rows if len(set(row.values)) > 1)]


def cost_comparison(results: Sequence[Result | None]) -> list[CostRow]:
    """A row for each kind of cost, and last the total."""
    costings = [result.costing if result else None for result in results]
    rows = [
        CostRow(label, tuple(each.costs[kind] if each else None for each in costings))
        for kind, label in COST_LABELS.items()
    ]
    return [*rows, CostRow("Total", tuple(each.total_cost if each else None for each in costings))]


def units_bought(results: Sequence[Result | None]) -> tuple[int | None, ...]:
    """The units that each plan buys in, or None where there is no plan."""
    return tuple(int(each.plan.outsourced.sum()) if each and each.plan else None for each in results)


def hire_differences(results: Sequence[Result | None]) -> list[HireDifference]:
    """The groups of contracts that are not the same in all plans, in order of start."""
    hired = [
        Counter({hire[:4]: hire.workers for hire in result.costing.hires})
        if result and result.costing
        else None
        for result in results
    ]
    plans = [each for each in hired if each is not None]
    differing = [
        key
        for key in dict.fromkeys(key for each in plans for key in each)
        if len({each[key] for each in plans}) > 1
    ]
    periods = _merged_order([result.scenario.period_labels for result in results if result])
    return [
        HireDifference(*key, tuple(None if each is None else each[key] for each in hired))
        for key in sorted(differing, key=lambda key: (periods[key[2]], key))
    ]


def _merged_order(horizons: Sequence[tuple[str, ...]]) -> dict[str, int]:
    """A place for every label, in time order also where one horizon starts before another."""
    order: list[str] = []
    for labels in horizons:
        before = len(order)
        for label in reversed(labels):
            if label in order:
                before = order.index(label)
            else:
                order.insert(before, label)
    return {label: place for place, label in enumerate(order)}


def _reordered_periods(scenarios: Sequence[Scenario]) -> list[InputDifference]:
    """The same demand in another order is another plant, though no cell differs."""
    shared = [[p for p in s.period_labels if all(p in o.period_labels for o in scenarios)] for s in scenarios]
    values = tuple(", ".join(labels) for labels in shared)
    return [InputDifference(TABLES["demand"].label, "", "Order of periods", values)] * (len(set(values)) > 1)


def _inputs(scenario: Scenario) -> dict[_Place, str]:
    inputs = {
        (TABLES["settings"].label, "", column.label): _shown(getattr(scenario, name), column)
        for name, column in SETTINGS.items()
        if name != "name"
    }
    for row in scenario.demand:
        for label, units in zip(scenario.period_labels, row.units, strict=True):
            inputs[TABLES["demand"].label, row.product, label] = str(units)
    for table in TABLES.values():
        if table.row_type and table.key:
            inputs |= _table_inputs(scenario, table)
    running: Counter[str] = Counter()
    for contract in scenario.running_contracts:
        served = "" if contract.served is None else f", {contract.served} served"
        crew = crew_name(contract.product, contract.stage, " / ")
        running[f"{crew} / {contract.periods_left} left{served}"] += contract.workers
    label = TABLES["running_contracts"].label
    return inputs | {(label, name, "Workers"): str(workers) for name, workers in running.items()}


def _table_inputs(scenario: Scenario, table: Table) -> dict[_Place, str]:
    inputs = {}
    for row in getattr(scenario, table.name):
        name = " / ".join(filter(None, (cell_text(getattr(row, key)) for key in table.key)))
        for column in table.columns:
            value = getattr(row, column.name)
            # A blank in the calendar says the same as having no row there.
            if column.name not in table.key and not (table.optional and value is None):
                inputs[table.label, name, column.label] = _shown(value, column)
    return inputs


def _shown(value: str | float | None, column: Column) -> str:
    return cell_text(value) or column.blank or ABSENT
