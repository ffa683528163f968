"""The cheapest production of one product, given its crews.

Cost as a function of net stock is convex and piecewise linear. Only the part right of its minimum
matters. That is kept as a stack of segments, the flattest on top, so the work does not grow with
the number of units.
"""

from typing import Any

import numpy as np

from twps_core.solvers.anneal.state import State
from twps_core.solvers.kernel import Records, inlined, kernel


@inlined
def _insert(segments: Records, place: int, top: int, length: float, slope: float) -> None:
    for above in range(top, place, -1):
        segments[above].length, segments[above].slope = segments[above - 1].length, segments[above - 1].slope
    segments[place].length, segments[place].slope = length, slope


@kernel
def cost_stock(state: State, p: int) -> None:
    """Set the product's `new_stock_cost` (with overtime and what is bought) and `new_shortfall`."""
    product, segments = state.products[p], state.segments
    holding, late = product.holding_cost, product.backorder_cost
    lowest = highest = product.opening  # the cheapest net stock, and the most that can be reached
    cost = shortfall = tilt = 0.0  # `tilt` belongs on every slope
    bottom = top = 0
    for t in range(state.chain.periods):
        line = state.lines[p, t]
        lowest -= line.demand
        highest += line.supply - line.demand
        state.stock[t].lowest, state.stock[t].highest = lowest, highest

        # What can be made or bought joins the segments, in order of cost.
        segments[top].length, segments[top].slope = line.plain_level, -tilt
        top += 1
        place, net = top - 1, lowest + line.plain_level
        for step in range(line.steps):
            length, slope = state.steps[p, t, step].length, state.steps[p, t, step].unit_cost - tilt
            while place > bottom and segments[place - 1].slope < slope:
                place -= 1
                net += segments[place].length
            _insert(segments, place, top, length, slope)
            state.steps[p, t, step].used_from = net
            net += length
            top += 1

        # Holding steepens what lies above zero, and being late flattens what lies below.
        tilt += holding
        cost += max(holding * lowest, -late * lowest)
        place, net = top, lowest
        while net < 0 and place > bottom:
            place -= 1
            net += segments[place].length
            if net > 0:
                segments[place].length -= net
                _insert(segments, place, top, net, segments[place].slope)
                place += 1
                top += 1
            segments[place].slope -= holding + late

        # Walk up to the new minimum, or on to the floor.
        while top > bottom:
            length, slope = segments[top - 1].length, segments[top - 1].slope + tilt
            taken = length if slope < 0 else min(length, max(line.floor - lowest, 0.0))
            lowest += taken
            cost += taken * slope
            if taken < length:
                segments[top - 1].length -= taken
                break
            top -= 1
        if highest < line.floor:
            shortfall += line.floor - highest
            cost += holding * (max(line.floor, 0.0) - max(highest, 0.0)) + late * min(highest, 0.0)
            lowest = highest = line.floor

        while highest > product.max_inventory and top > bottom:
            cut = min(segments[bottom].length, highest - product.max_inventory)
            segments[bottom].length -= cut
            highest -= cut
            if segments[bottom].length == 0:
                bottom += 1
    product.new_stock_cost, product.new_shortfall = cost, shortfall


@kernel
def _trace_production(state: State, p: int) -> None:
    """After `cost_stock`, walk back from the last period to fill in `net`, and `made` with what is bought."""
    net = state.lines[p, state.chain.periods - 1].floor
    for t in range(state.chain.periods - 1, -1, -1):
        line, stock = state.lines[p, t], state.stock[t]
        stock.net = net
        net = min(net, stock.highest)
        made = min(max(net - stock.lowest, 0.0), line.plain_level)
        for step in range(line.steps):
            made += min(max(net - state.steps[p, t, step].used_from, 0.0), state.steps[p, t, step].length)
        stock.made = made
        net += line.demand - made


@inlined
def crew_worth(state: State, p: int, t: int, unit_value: float) -> float:
    """The most that the supply could earn, less its cost, if each unit were worth `unit_value`."""
    worth = state.lines[p, t].plain_level * unit_value
    for number in range(state.lines[p, t].steps):
        step = state.steps[p, t, number]
        worth += step.length * max(unit_value - step.unit_cost, 0.0)
    return worth


@inlined
def _cost_at_margin(state: State, p: int, t: int) -> tuple[float, float]:
    """The cost of the last unit made in the period, and of the next one."""
    line, made, penalty = state.lines[p, t], state.stock[t].made, state.products[p].penalty
    last, following = 0.0, 0.0 if made < line.plain_level else penalty
    for number in range(line.steps):
        step = state.steps[p, t, number]
        if made > step.start:
            last = step.unit_cost
        if step.start <= made < line.supply:
            following = step.unit_cost
    if state.stock[t].net > state.stock[t].highest:
        last = max(last, penalty)
    return last, following


@inlined
def _value_steps(product: Any, line: Any, stock: Any) -> None:
    """By how much a unit's value can rise from this period to the next, given the stock carried."""
    stock.least_step = product.holding_cost if stock.net > 0 else -product.backorder_cost
    stock.most_step = product.holding_cost if stock.net >= 0 else -product.backorder_cost
    if stock.net <= line.floor:
        stock.least_step = -np.inf
    if stock.net >= product.max_inventory:
        stock.most_step = np.inf


@kernel
def value_units(state: State, p: int) -> None:
    """Set each period's lowest and highest value of a unit: the stock problem's extreme duals.

    Stock cost is convex in the crews' capacity, so either set bounds any move's cost from below.
    """
    cost_stock(state, p)
    _trace_production(state, p)
    low, high = 0.0, np.inf
    for t in range(state.chain.periods):
        line, stock = state.lines[p, t], state.stock[t]
        line.bought = min(max(stock.made - line.bought_from, 0.0), state.products[p].may_buy)
        line.made = stock.made - line.bought
        last, following = _cost_at_margin(state, p, t)
        line.low_value = max(low, last)
        line.high_value = max(min(high, following), line.low_value)
        _value_steps(state.products[p], line, stock)
        low, high = line.low_value + stock.least_step, line.high_value + stock.most_step
    for t in range(state.chain.periods - 1, -1, -1):
        line, stock = state.lines[p, t], state.stock[t]
        if t + 1 < state.chain.periods:
            after = state.lines[p, t + 1]
            line.low_value = max(line.low_value, after.low_value - stock.most_step)
            line.high_value = max(min(line.high_value, after.high_value - stock.least_step), line.low_value)
        line.low_worth = crew_worth(state, p, t, line.low_value)
        line.high_worth = crew_worth(state, p, t, line.high_value)
