"""The cheapest whole crew for each level of production, at given prices of workers."""

import math
from typing import Any

import numpy as np

from twps_core.solvers.bound.product import REGULAR, TEMPORARY, Products
from twps_core.solvers.kernel import inlined, kernel


@inlined
def _workers_for(units: float, rate: float) -> float:
    """Rounding errors go in the crew's favour, as a bound needs."""
    if units <= 0:
        return 0.0
    return np.ceil(units / rate - 1e-9) if rate > 0 else np.inf


@inlined
def _try_crew(cell: Any, crew: Any, units: float, temporary: float, regular: float) -> None:
    plain = temporary * cell.temporary_rate + regular * cell.regular_rate
    overtime = cell.overtime_unit_cost * max(units - plain, 0.0)
    cost = temporary * crew.temporary_price + regular * crew.regular_price + overtime
    if cost < crew.cost:
        crew.cost, crew.overtime_cost, crew.units = cost, overtime, plain
        crew.temporary, crew.regular = temporary, regular


@inlined
def _try_regulars(cell: Any, crew: Any, units: float, temporary: float, least: float, most: float) -> None:
    """Cost is convex in the regulars: the best are the fewest, or about enough to need no overtime."""
    left = units - temporary * cell.temporary_rate
    fewest = max(_workers_for(left, cell.regular_rate + cell.overtime_rate), least)
    most = min(most, cell.places - temporary)
    if fewest <= most:
        _try_crew(cell, crew, units, temporary, fewest)
        if cell.overtime_rate > 0:
            enough = min(_workers_for(left, cell.regular_rate), most)
            if enough > fewest:
                _try_crew(cell, crew, units, temporary, enough)
                _try_crew(cell, crew, units, temporary, enough - 1)


@inlined
def _cheapest_stage_crew(state: Products, p: int, t: int, j: int, units: float) -> None:
    cell, crew = state.cells[p, t, j], state.crews[j]
    least, most = state.least[p, t, j, REGULAR], state.most[p, t, j, REGULAR]
    full_rate = cell.regular_rate + cell.overtime_rate
    low = max(state.least[p, t, j, TEMPORARY], _workers_for(units - most * full_rate, cell.temporary_rate))
    high = max(_workers_for(units - least * cell.regular_rate, cell.temporary_rate), low)
    high = min(high, state.most[p, t, j, TEMPORARY])
    crew.cost = np.inf
    if low > high:
        return

    # Start from the cheaper kind of worker, and end once even fractional regulars would cost more.
    unit_price = 0.0
    if cell.regular_rate > 0:
        with_overtime = (crew.regular_price + cell.overtime_unit_cost * cell.overtime_rate) / full_rate
        unit_price = min(crew.regular_price / cell.regular_rate, with_overtime)
    is_dearer = crew.temporary_price >= unit_price * cell.temporary_rate
    count = high - low + 1
    if cell.overtime_rate == 0 and high + most <= cell.places:
        count = min(count, cell.cycle + 1)
    for done in range(int(count)):
        temporary = low + done if is_dearer else high - done
        left = units - temporary * cell.temporary_rate
        if temporary * crew.temporary_price + left * unit_price >= crew.cost:
            break
        if done >= state.products[p].most_tries and crew.cost < np.inf:
            break
        _try_regulars(cell, crew, units, temporary, least, most)
        state.products[p].work += 8


@kernel
def start_crews(state: Products, p: int, t: int, prices: Any) -> None:
    """`prices` has a temporary's by p, t, j, then a regular's by t."""
    products, periods, stages = state.cells.shape
    for j in range(stages):
        crew = state.crews[j]
        crew.temporary_price = prices[(p * periods + t) * stages + j]
        crew.regular_price = prices[products * periods * stages + t]
        crew.temporary = crew.regular = crew.cost = crew.overtime_cost = 0.0
        crew.units = -1.0 if state.cells[p, t, j].is_worked else np.inf


@inlined
def raise_crews(state: Products, p: int, t: int, units: float) -> tuple[float, float]:
    """The cost of making `units`, no fewer than last asked for, and what can be made without overtime."""
    cost, plain = 0.0, np.inf
    for j in range(len(state.crews)):
        crew = state.crews[j]
        if crew.units + 1e-7 < units:
            _cheapest_stage_crew(state, p, t, j, units)
        cost += crew.cost
        plain = min(plain, crew.units)
    return cost, np.floor(plain + 1e-7)


@inlined
def states_for(units: float, spacing: float, is_estimate: bool) -> int:
    """A proof rounds production up. An estimated path rounds it to the nearest state."""
    return int(units / spacing + 0.5) if is_estimate else math.ceil(units / spacing)


@kernel
def list_levels(state: Products, p: int, t: int, first: int, most_step: int, is_estimate: bool) -> int:
    """Write the levels from `first` on, and say where they end; -1 if there is no room or time."""
    product, line, last = state.products[p], state.lines[p, t], first - 1
    units = line.least_made
    while True:
        cost, plain = raise_crews(state, p, t, units)
        if cost == np.inf:
            return last + 1
        made = min(max(plain, units), np.ceil(most_step * product.spacing) + units, line.most_made)
        step = states_for(made, product.spacing, is_estimate)
        if is_estimate and step > 0:
            cost *= step * product.spacing / made
        step = min(step, most_step)
        is_new = last < first or step > state.levels[last].step
        last += is_new
        if last == len(state.levels) or product.work > product.most_work:
            return -1
        if is_new or cost < state.levels[last].cost:
            level = state.levels[last]
            level.units, level.step, level.cost = units, step, cost
        if step == most_step or made == line.most_made:
            return last + 1
        if not is_estimate:
            units = step * product.spacing + 1
        elif plain < units:
            units = max(np.ceil((step + 0.5) * product.spacing), units + 1)
        else:
            units = made + 1 + product.spacing // 3
        units = min(units, line.most_made)
