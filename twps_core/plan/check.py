"""The rules that a plan must keep, one function each."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from twps_core.plan.costing import Costing, cost_plan
from twps_core.plan.plan import Plan
from twps_core.scenario import InputError, Problem, Scenario
from twps_core.scenario.cells import exact
from twps_core.wording import counted, crew_name

# Overtime is written to four decimals, so it may be this far from the hours really needed.
OVERTIME_STEP = 1e-4


def check_plan(scenario: Scenario, plan: Plan) -> Costing:
    """Cost the plan and list, in `broken_rules`, every rule of the scenario that it breaks."""
    if not plan.fits(scenario):
        message = (
            "The plan has other products, stages or periods than the scenario, or other crews. Plan again."
        )
        raise InputError([Problem(message)])
    costing = cost_plan(scenario, plan)
    broken = tuple(message for rule in _RULES for message in rule(scenario, plan, costing))
    return replace(costing, broken_rules=broken)


def _where(product: str, stage: str, period: str) -> str:
    return f"{crew_name(product, stage, ', ')}, {period}"


def _cell(plan: Plan, g: int, j: int, t: int) -> str:
    return _where(plan.crew_products[g], plan.stages[j], plan.periods[t])


def _whole_numbers(scenario: Scenario, plan: Plan, costing: Costing) -> Iterator[str]:
    fault = "must be a whole number, 0 or more."
    for hire in plan.hires:
        if hire.workers < 0 or hire.workers % 1:
            yield f"{_where(*hire[:3])}: the number of hires {fault}"
    for g, j, t in np.argwhere((plan.regular < 0) | (plan.regular % 1 != 0)):
        yield f"{_cell(plan, g, j, t)}: the number of regular workers {fault}"
    for what, units in (("production", plan.production), ("what is outsourced", plan.outsourced)):
        for p, t in np.argwhere((units < 0) | (units % 1 != 0)):
            yield f"{plan.products[p]}, {plan.periods[t]}: {what} {fault}"


def _contracts(scenario: Scenario, plan: Plan, costing: Costing) -> Iterator[str]:
    plant = scenario.arrays
    kinds = {length: k for k, length in enumerate(scenario.offered_lengths)}
    for hire in costing.hires:
        (g, j), t = plant.crew(hire.product, hire.stage), plant.period_index[hire.start]
        if hire.length not in kinds:
            yield f"{_cell(plan, g, j, t)}: a contract length of {hire.length} is not on offer."
        elif not plant.staffed[g, j]:
            yield f"{_cell(plan, g, j, t)}: workers are hired for a stage that the product skips."
        elif plant.too_soon[g, j, t, kinds[hire.length]]:
            lead_time = counted(scenario.lead_time, "period")
            yield f"{_cell(plan, g, j, t)}: the contract starts inside the lead time of {lead_time}."
        elif not plant.may_hire[g, j, t, kinds[hire.length]]:
            needless = ", though a shorter one reaches it" if scenario.hire_past_horizon else ""
            yield f"{_cell(plan, g, j, t)}: the contract runs past the last period{needless}."


def _pins(scenario: Scenario, plan: Plan, costing: Costing) -> Iterator[str]:
    hired: Counter[tuple[str, str, str, int | None]] = Counter()
    for hire in costing.hires if scenario.pinned_hires else ():
        for length in (hire.length, None):
            hired[hire.product, hire.stage, hire.start, length] += hire.workers
    for pin in scenario.pinned_hires:
        workers = hired[pin.product, pin.stage, pin.start, pin.length]
        if workers != pin.workers:
            yield f"{_where(pin.product, pin.stage, pin.start)}: {workers} hired, but {pin.workers} pinned."


def _head_counts(scenario: Scenario, plan: Plan, costing: Costing) -> Iterator[str]:
    plant = scenario.arrays
    limits = (
        (plan.regular, plant.regular_workers, "regular workers are assigned, but the plant has"),
        (costing.starts, plant.max_hires, "contracts start, but the hiring limit is"),
        (costing.temporary, plant.max_temporaries, "temporaries are on site, but their share allows"),
    )
    for counts, limit, words in limits:
        total = counts.sum(axis=(0, 1))
        for t in np.flatnonzero(total > limit):
            yield f"{plan.periods[t]}: {total[t]:,} {words} {limit[t]:,}."


def _places(scenario: Scenario, plan: Plan, costing: Costing) -> Iterator[str]:
    places, crew = scenario.arrays.max_workers, plan.regular + costing.temporary
    for g, j, t in np.argwhere(crew > places[:, :, None]):
        yield f"{_cell(plan, g, j, t)}: {crew[g, j, t]:,} workers, but only {places[g, j]:,} places."
    most = scenario.arrays.max_production
    for p, t in np.argwhere(plan.production > most):
        yield (
            f"{plan.products[p]}, {plan.periods[t]}: {plan.production[p, t]:,} units are planned, "
            f"but its places allow {most[p, t]:,}."
        )


def _overtime(scenario: Scenario, plan: Plan, costing: Costing) -> Iterator[str]:
    allowed, hours = plan.regular * scenario.arrays.max_overtime_hours, plan.overtime_hours
    within = (hours >= 0) & (hours <= allowed + OVERTIME_STEP * (allowed > 0))
    for g, j, t in np.argwhere(~within & (hours != 0)):
        yield (
            f"{_cell(plan, g, j, t)}: {hours[g, j, t]:,g} hours of overtime, "
            f"but from 0 to {allowed[g, j, t]:,g} are allowed."
        )


def _capacity(scenario: Scenario, plan: Plan, costing: Costing) -> Iterator[str]:
    plant = scenario.arrays
    overtime = np.where(np.isfinite(plan.overtime_hours), plan.overtime_hours, 0)
    rounding = OVERTIME_STEP * (overtime > 0)
    capacity = (
        plant.temporary_rate * costing.temporary
        + plant.regular_rate * plan.regular
        + plant.overtime_rate[:, :, None] * (overtime + rounding)
    )
    # Floats settle the clear cases; the close ones are worked out again in exact arithmetic.
    doubtful = plant.staffed[:, :, None] & (plant.work(plan.production) > capacity * (1 - 1e-12))
    for g, j, t in np.argwhere(doubtful):
        hours = exact(plant.working_hours[t])
        temporary_hours = hours * int(costing.temporary[g, j, t])
        regular_hours = (
            hours * int(plan.regular[g, j, t]) + exact(overtime[g, j, t]) + exact(rounding[g, j, t])
        )
        work = temporary_hours * exact(plant.temporary_pace[j]) + regular_hours * exact(plant.regular_pace[j])
        if plant.shared_crews:
            times, kinds = np.unique(plant.minutes[:, j], return_inverse=True)
            made = np.bincount(kinds, plan.production[:, t])
            asked = sum(exact(time) * exact(units) for time, units in zip(times, made, strict=True)) / 60
            if asked > work:
                yield (
                    f"{_cell(plan, g, j, t)}: too few workers. They can do {float(work):,.2f} hours of "
                    f"work, but {float(asked):,.2f} are planned."
                )
        elif plan.production[g, t] > (units := 60 * work // exact(plant.minutes[g, j])):
            yield (
                f"{_cell(plan, g, j, t)}: too few workers. They can make {units:,} units, "
                f"but {plan.production[g, t]:,} are planned."
            )


def _outsourcing(scenario: Scenario, plan: Plan, costing: Costing) -> Iterator[str]:
    most = scenario.arrays.max_outsourced
    for p, t in np.argwhere(plan.outsourced > most[:, None]):
        allowed = f"at most {most[p]:,}" if most[p] else "none"
        bought = counted(plan.outsourced[p, t], "unit")
        yield f"{plan.products[p]}, {plan.periods[t]}: {bought} outsourced, but {allowed} may be."


def _stock(scenario: Scenario, plan: Plan, costing: Costing) -> Iterator[str]:
    plant, net = scenario.arrays, costing.inventory - costing.backlog
    for p, t in np.argwhere((net > plant.max_inventory[:, None]) | (net < plant.min_net)):
        where, stock = f"{plan.products[p]}, {plan.periods[t]}", net[p, t]
        if stock > plant.max_inventory[p]:
            yield f"{where}: {stock:,} units in stock, but the stock limit is {plant.max_inventory[p]:,}."
        elif plant.safety_stock[p] and stock < plant.safety_stock[p]:
            yield f"{where}: net stock is {stock:,}, under the safety stock of {plant.safety_stock[p]:,}."
        elif stock < 0 and not plant.may_be_late[p]:
            yield f"{where}: {-stock:,} units are late, but late delivery is not allowed."
        elif stock < 0:
            yield f"{where}: {-stock:,} units are still undelivered at the end."
        else:
            yield f"{where}: ends with {stock:,} units, under the closing stock of {plant.min_net[p, t]:,}."


_RULES = (
    _whole_numbers,
    _contracts,
    _pins,
    _head_counts,
    _places,
    _overtime,
    _capacity,
    _outsourcing,
    _stock,
)
