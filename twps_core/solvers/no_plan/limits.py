"""The kinds of limit: the cells that each has, how they move, and the words for it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from twps_core.plan import Plan
from twps_core.scenario import Period, Scenario
from twps_core.scenario.arrays import UNLIMITED, PlantArrays
from twps_core.scenario.cells import exact
from twps_core.scenario.rules import EASINGS, Easing
from twps_core.scenario.tables import MAX_UNITS, MAX_WORKERS
from twps_core.solvers.crews import hires_array
from twps_core.solvers.exact.ranges import crew_for
from twps_core.solvers.no_plan import phrases
from twps_core.solvers.no_plan.change import Cell, Cells, Change, Limit, Scope
from twps_core.wording import counted, crew_name, listed

# More overtime than this share of the working hours is no remedy.
_MOST_OVERTIME = 0.25


class _ContractLength(Limit):
    """The longest single length that is lawful and fits the plan, in place of those on offer."""

    def steps(self) -> tuple[int, int]:
        return 0, int(self.plant.lead_time < self.plant.shape[2])

    def at(self, step: int) -> Change:
        longest = min(self.scenario.longest_allowed, self.plant.shape[2] - self.plant.lead_time)
        return Change(self, {(): longest}, step)


class _Regulars(Limit):
    """Permanent staff are not taken on for a single period, so the calendar rises by as many."""

    def find_cells(self) -> Cells:
        return {(): 0}

    def steps(self) -> tuple[int, int]:
        return 0, _ample_crew(self.plant)

    def applied(self, scenario: Scenario, values: Cells) -> dict[str, Any]:
        calendar = tuple(
            row
            if row.regular_workers is None
            else replace(row, regular_workers=row.regular_workers + values[()])
            for row in scenario.periods
        )
        return {"regular_workers": scenario.regular_workers + values[()], "periods": calendar}


class _Column(Limit):
    """Units for each product: steps raise a cap by units, and lower a floor by percent."""

    def cell(self, row: Any) -> Cell:
        return (self.plant.product_index[row.product],)

    def can_ease(self, row: Any) -> bool:
        value = getattr(row, self.column)
        is_idle = self.column == "max_outsourced" and row.outsourcing_cost is None
        return not is_idle and (value is not None if self.easing.how == "raise" else value > 0)

    def find_cells(self) -> Cells:
        rows = filter(self.can_ease, getattr(self.scenario, self.table))
        cells = {self.cell(row): getattr(row, self.column) or 0 for row in rows}
        by_stage = self.plant.shared_crews and self.table in ("productivity", "pinned_hires")
        return {cell: value for cell, value in cells.items() if by_stage or cell[0] in self.scope.products}

    def steps(self) -> tuple[int, int]:
        all_units = self.plant.to_make + np.maximum(self.plant.opening_net, 0)
        return 0, int(max(all_units[cell] for cell in self.cells)) if self.easing.how == "raise" else 100

    def moved(self, old: Any, step: int) -> Any:
        return old + step if self.easing.how == "raise" else old * (100 - step) // 100

    def rows(self, scenario: Scenario, values: Cells) -> Iterator[Any]:
        for row in getattr(scenario, self.table):
            new = values.get(self.cell(row), getattr(row, self.column))
            is_past_any = self.column == "max_outsourced" and (new or 0) > MAX_UNITS
            yield replace(row, **{self.column: None if is_past_any else new})

    def applied(self, scenario: Scenario, values: Cells) -> dict[str, Any]:
        return {self.table: tuple(self.rows(scenario, values))}

    def amounts(self, values: Cells, step: int | None) -> str:
        if step is None:
            return listed([f"{self.scenario.product_names[p]} to {new:,}" for (p,), new in values.items()])
        amount = counted(step, "unit") if self.easing.how == "raise" else f"{step}%"
        return f"{self.where(values)} by {amount}"


class _LateDelivery(_Column):
    """The one step gives it a price of 1, which has no bearing on whether there is a plan."""

    def can_ease(self, row: Any) -> bool:
        return row.backorder_cost is None and not row.safety_stock

    def steps(self) -> tuple[int, int]:
        return 0, 1

    def amounts(self, values: Cells, step: int | None) -> str:
        return self.where(values)


class _Places(_Column):
    """Of a product at a stage, or of a whole stage."""

    def cell(self, row: Any) -> Cell:
        return self.plant.product_index.get(getattr(row, "product", ""), 0), self.plant.stage_index[row.stage]

    def can_ease(self, row: Any) -> bool:
        return row.max_workers is not None and getattr(row, "minutes_per_unit", 1) > 0

    def steps(self) -> tuple[int, int]:
        return 0, _ample_crew(self.plant)

    def amounts(self, values: Cells, step: int | None) -> str:
        stages, products = self.scenario.stage_names, self.scenario.product_names
        if self.table == "productivity" and step is not None:
            return f"{counted(step, 'more worker')} at {listed([stages[j] for _, j in values])}"
        if self.table == "productivity":
            return listed([f"{counted(new, 'worker')} at {stages[j]}" for (_, j), new in values.items()])
        if step is not None:
            return f"{counted(step, 'more worker')} at each stage of {self.where(values)}"
        return listed(
            [f"{counted(n, 'worker')} on {crew_name(products[p], stages[j])}" for (p, j), n in values.items()]
        )


class _Pins(_Column):
    """A cell is g, j, t, and then k if the pin has a length. The one step removes them."""

    def cell(self, row: Any) -> Cell:
        kind = [] if row.length is None else [self.plant.lengths.tolist().index(row.length)]
        return (*self.plant.crew(row.product, row.stage), self.plant.period_index[row.start], *kind)

    def can_ease(self, row: Any) -> bool:
        return self.cell(row)[2] in self.scope.periods

    def steps(self) -> tuple[int, int]:
        return 0, 1

    def moved(self, old: Any, step: int) -> Any:
        return None

    def reached(self, values: Cells, plan: Plan) -> Cells:
        hires = hires_array(self.plant, plan)
        return {cell: n for cell in values if (n := int(hires[cell].sum())) != self.cells[cell]}

    def applied(self, scenario: Scenario, values: Cells) -> dict[str, Any]:
        return {self.table: tuple(pin for pin in self.rows(scenario, values) if pin.workers is not None)}

    def _name(self, g: int, j: int, t: int, *kind: int) -> str:
        length = "".join(f" ({counted(self.plant.lengths[k], 'period')})" for k in kind)
        return f"the pin for {phrases.crew(self.scenario, g, j)} in {self.scenario.period_labels[t]}{length}"

    def where(self, values: Cells) -> str:
        if len(values) == 1:
            return self._name(*next(iter(values)))
        if len(values) == len(self.scenario.pinned_hires):
            return "the pins"
        whose = "" if self.plant.shared_crews else f" for {super().where(values)}"
        return f"the pins{whose} {phrases.during(self.scenario, sorted({cell[2] for cell in values}))}"

    def amounts(self, values: Cells, step: int | None) -> str:
        return listed([f"{self._name(*at)} from {self.cells[at]:,} to {new:,}" for at, new in values.items()])


class _Calendar(Limit):
    """A limit for each period, with a share in percent. Those below the step are raised to it."""

    most_cells = 12

    def find_cells(self) -> Cells:
        self.scale = 100 if self.easing.unit == "%" else 1
        values = getattr(self.plant, self.column)
        return {(t,): exact(values[t]) * self.scale for t in self.scope.periods if values[t] < UNLIMITED}

    def steps(self) -> tuple[int, int]:
        most = {
            "%": 100,
            "hour": int(_MOST_OVERTIME * self.plant.working_hours.max()),
            "hire": min(_ample_crew(self.plant) * len(self.cells), MAX_WORKERS),
        }
        return int(min(self.cells.values())), most[self.easing.unit]

    def moved(self, old: Any, step: int) -> Any:
        return max(old, step)

    def applied(self, scenario: Scenario, values: Cells) -> dict[str, Any]:
        calendar = {row.period: row for row in scenario.periods}
        for (t,), value in values.items():
            label = scenario.period_labels[t]
            calendar[label] = replace(calendar.get(label, Period(label)), **{self.column: value / self.scale})
        # Overtime needs a price, which has no bearing on whether there is a plan.
        return {"periods": tuple(calendar.values()), "overtime_cost": scenario.overtime_cost or 0.0}

    def where(self, values: Cells) -> str:
        return phrases.during(self.scenario, [t for (t,) in values])

    def amounts(self, values: Cells, step: int | None) -> str:
        said, unit = [], self.easing.unit
        for amount in dict.fromkeys(values.values()):
            periods = [t for (t,), new in values.items() if new == amount]
            if unit == "%":
                said.append(f"{amount}% {phrases.during(self.scenario, periods)}")
            else:
                words = counted(amount, unit) + " of overtime" * (unit == "hour")
                said.append(phrases.per_period(self.scenario, words, periods))
        return listed(said)


class _Demand(_Column):
    """A cell is p, t. Steps are percent, and stop short of all the demand unless it is a few cells'."""

    def find_cells(self) -> Cells:
        demand = self.plant.demand.tolist()
        return {(p, t): demand[p][t] for p in self.scope.products for t in self.scope.periods if demand[p][t]}

    def steps(self) -> tuple[int, int]:
        return 0, 100 if len(self.cells) <= self.most_cells else 90

    def moved(self, old: Any, step: int) -> Any:
        return old - old * step // 100

    def rows(self, scenario: Scenario, values: Cells) -> Iterator[Any]:
        for p, row in enumerate(scenario.demand):
            yield replace(row, units=tuple(values.get((p, t), old) for t, old in enumerate(row.units)))

    def amounts(self, values: Cells, step: int | None) -> str:
        names, labels = self.scenario.product_names, self.scenario.period_labels
        if step is not None:
            when = phrases.during(self.scenario, self.scope.periods)
            return f"{self.where(self.cells)} by {step}% {when}".removesuffix(" throughout")
        cuts: dict[str, list[str]] = {}
        for (p, t), new in values.items():
            cuts.setdefault(names[p], []).append(f"{counted(self.cells[p, t] - new, 'unit')} in {labels[t]}")
        return ", and for ".join(f"{name} by {listed(each)}" for name, each in cuts.items())


# By column, or else by table.
_KINDS: dict[str, type[Limit]] = {
    "contract_length": _ContractLength,
    "regular_workers": _Regulars,
    "products.backorder_cost": _LateDelivery,
    "products": _Column,
    "processing_times": _Places,
    "productivity": _Places,
    "pinned_hires": _Pins,
    "periods": _Calendar,
    "demand": _Demand,
}


def limits_of(scenario: Scenario, scope: Scope) -> dict[Easing, Limit]:
    """Those that the scenario has within the scope, and that can be eased."""
    limits = {}
    for rule, easing in EASINGS:
        kind = _KINDS.get(easing.column) or _KINDS.get(easing.column.partition(".")[0], Limit)
        if easing.may_help(scenario) and (limit := kind(rule, easing, scenario, scope)).least < limit.most:
            limits[easing] = limit
    return limits


def _ample_crew(plant: PlantArrays) -> int:
    """Enough workers of the slower kind to make any one period's demand twice over, at every stage."""
    wanted = 2.0 * plant.demand.max(axis=1) + np.maximum(plant.min_net[:, -1] - plant.opening_net, 0)
    rate = np.minimum(plant.regular_rate, plant.temporary_rate).mean(axis=2, keepdims=True)
    pinned = np.maximum(plant.pinned_total, 0).sum() + np.maximum(plant.pinned, 0).sum()
    crew = crew_for(plant.work(wanted[:, None]), rate).sum() + pinned + plant.running[:, :, 0].sum()
    return int(min(crew + 1, MAX_WORKERS // 2))
