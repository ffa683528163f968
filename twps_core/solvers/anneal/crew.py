"""The small edits that moves are made of. Each is noted, so that a move can be taken back."""

import math
from typing import Any

from twps_core.solvers.anneal.state import State
from twps_core.solvers.contracts.state import NO_LIMIT
from twps_core.solvers.kernel import inlined, kernel


@inlined
def capacity(cell: Any, regular: int, overtime_share: float) -> float:
    return cell.temporary_units + regular * (cell.regular_rate + overtime_share * cell.overtime_rate)


@inlined
def level_of(state: State, p: int, t: int, overtime_share: float) -> float:
    """The units that the crew can make with this share of the overtime allowed."""
    level = NO_LIMIT
    for j in range(state.chain.stages):
        cell = state.cells[p, t, j]
        level = min(level, capacity(cell, cell.regular, overtime_share))
    return float(math.floor(min(level, state.products[p].to_make)))


@inlined
def fewest_regulars(cell: Any, units: float, overtime_share: float) -> int:
    """The fewest that lift the cell to `units`, or as many as have a place."""
    rate = cell.regular_rate + overtime_share * cell.overtime_rate
    # Without branches, which the processor could not predict.
    regular = int(min(max(units - cell.temporary_units, 0.0) / (rate + 1e-300), 1e9))
    regular += capacity(cell, regular, overtime_share) < units
    return max(min(regular, cell.places - cell.temporary), 0) * (rate > 0)


@inlined
def touch(state: State, p: int, t: int) -> None:
    chain, line = state.chain, state.lines[p, t]
    if not line.touched:
        line.touched = 1
        saved = state.saved[chain.saved]
        saved.p, saved.t, saved.level, saved.plain_level = p, t, line.level, line.plain_level
        for j in range(chain.stages):
            state.saved_regular[chain.saved, j] = state.cells[p, t, j].regular
        chain.saved += 1


@inlined
def regular_price(state: State, t: int, more: int) -> float:
    """While regulars are priced: the price with so many more at work. It rises as the pool is drawn on."""
    period = state.periods[t]
    return max(period.price + state.chain.stiffness * (period.regulars + more - period.pool), 0.0)


@inlined
def add_regulars(state: State, t: int, count: int) -> None:
    """Count regulars in or out of the period's pool, and charge their price or the penalty."""
    period = state.periods[t]
    extra = max(period.regulars + count - period.pool, 0) - max(period.regulars - period.pool, 0)
    if state.chain.stiffness > 0:
        before, after = regular_price(state, t, 0), regular_price(state, t, count)
        state.chain.change += (after - before) * (after + before) / (2 * state.chain.stiffness)
    else:
        state.chain.change += extra * period.penalty
    period.regulars += count
    state.chain.over_pool += extra


@inlined
def staff_for(state: State, p: int, t: int, units: float, direction: int) -> None:
    """Give each stage the fewest regulars for `units`: only more (1), only fewer (-1) or either (0)."""
    touch(state, p, t)
    added = 0
    for j in range(state.chain.stages):
        cell = state.cells[p, t, j]
        more = fewest_regulars(cell, units, state.chain.overtime_share) - cell.regular
        more *= more * direction >= 0
        cell.regular += more
        added += more
    add_regulars(state, t, added)


@inlined
def next_level_down(state: State, p: int, t: int) -> float:
    """The most that can be made with a regular fewer, or -1 if there is none to take."""
    units = -1.0
    for j in range(state.chain.stages):
        cell = state.cells[p, t, j]
        fewer = capacity(cell, cell.regular - 1, state.chain.overtime_share)
        units = max(units, fewer if cell.regular else -1.0)
    return float(math.floor(units))


@kernel
def step_down(state: State, p: int, t: int) -> bool:
    units = next_level_down(state, p, t)
    if units >= 0:
        staff_for(state, p, t, units, -1)
    return units >= 0


@kernel
def step_up(state: State, p: int, t: int, spare: int) -> bool:
    """Raise the level by one step, if that takes at most `spare` more regulars."""
    share = state.chain.overtime_share
    units = level_of(state, p, t, share) + 1
    needed = 0
    for j in range(state.chain.stages):
        cell = state.cells[p, t, j]
        if capacity(cell, cell.regular, share) < units:
            regular = fewest_regulars(cell, units, share)
            if capacity(cell, regular, share) < units:
                return False
            needed += regular - cell.regular
    if needed > spare or units > state.products[p].to_make:
        return False
    staff_for(state, p, t, units, 1)
    return True


@kernel
def set_level(state: State, p: int, t: int, units: float) -> None:
    staff_for(state, p, t, units, 0)


@kernel
def keep_levels(state: State) -> None:
    """After contracts changed, give their stages the regulars that keep each level as it was."""
    share = state.chain.overtime_share
    for number in range(state.chain.edits):
        edit = state.edits[number]
        for t in range(edit.t, state.contracts[edit.p, edit.j, edit.t, edit.k].end):
            cell, line = state.cells[edit.p, t, edit.j], state.lines[edit.p, t]
            units = line.plain_level + share * (line.level - line.plain_level)
            regular = fewest_regulars(cell, units, share)
            touch(state, edit.p, t)
            add_regulars(state, t, regular - cell.regular)
            cell.regular = regular


@kernel
def _list_overtime(state: State, p: int, t: int) -> None:
    """The steps of overtime cost between the plain and the full level, at whole units."""
    line = state.lines[p, t]
    start, count = line.plain_level, 0
    while start < line.level:
        unit_cost, following = 0.0, line.level
        for j in range(state.chain.stages):
            cell = state.cells[p, t, j]
            plain = capacity(cell, cell.regular, 0.0)
            # The unit that straddles a stage's plain capacity is only partly overtime.
            unit_cost += cell.overtime_unit_cost * min(max(start + 1 - plain, 0.0), 1.0)
            if start < plain < following:
                following = max(float(math.floor(plain)), start + 1)
        step = state.steps[p, t, count]
        step.start, step.length, step.unit_cost = start, following - start, unit_cost
        start = following
        count += 1
    line.steps = count


@kernel
def _list_buying(state: State, p: int, t: int) -> None:
    """Put what can be bought among the steps of overtime, in order of cost."""
    line, product, place = state.lines[p, t], state.products[p], state.lines[p, t].steps
    line.bought_from = line.level
    while place > 0 and state.steps[p, t, place - 1].unit_cost > product.outsourcing_cost:
        dearer, moved = state.steps[p, t, place - 1], state.steps[p, t, place]
        moved.start, moved.length = dearer.start + product.may_buy, dearer.length
        moved.unit_cost, line.bought_from = dearer.unit_cost, dearer.start
        place -= 1
    step = state.steps[p, t, place]
    step.start, step.length, step.unit_cost = line.bought_from, product.may_buy, product.outsourcing_cost
    line.supply += product.may_buy
    line.steps += 1


@inlined
def update_line(state: State, p: int, t: int) -> None:
    line = state.lines[p, t]
    line.supply = line.level = line.plain_level = level_of(state, p, t, 0.0)
    if state.chain.has_steps:
        line.steps = 0
        if state.chain.has_overtime:
            line.supply = line.level = level_of(state, p, t, 1.0)
            _list_overtime(state, p, t)
        if state.products[p].may_buy:
            _list_buying(state, p, t)
