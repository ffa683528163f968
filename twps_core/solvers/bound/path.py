"""One product's cheapest path through the periods: a dynamic programme over the units made or bought so far.

Stock may be thrown away, which never pays, so each period keeps the cost of having made *at least*
so much. That never falls as the amount rises, and its flat low end can be dropped.

A proof covers every amount and rounds in the path's favour. An estimated path, which only helps to look
for prices, keeps near the paths found lately and rounds fairly.
"""

from typing import Any

import numpy as np

from twps_core.scenario.arrays import Floats
from twps_core.solvers.bound.crew import list_levels, raise_crews, start_crews, states_for
from twps_core.solvers.bound.product import REGULAR, TEMPORARY, Products
from twps_core.solvers.kernel import Records, inlined, kernel

_NO_COST = np.float32(np.inf)


@inlined
def _stock_cost(state: Products, p: int, t: int, made: int, is_estimate: bool) -> float:
    product = state.products[p]
    net = made * product.spacing - state.lines[p, t].due
    least_net = net if is_estimate else net - product.spacing + 1
    return max(product.holding_cost * least_net, -product.backorder_cost * net, 0.0)


@inlined
def _lower(costs: Records, others: Records, extra: float) -> None:
    """The hot loop. Plain indices from zero let it run on vectors."""
    for n in range(len(costs)):
        other = others[n] + extra
        costs[n] = other if other < costs[n] else costs[n]


@inlined
def _buying_cost(product: Any, step: int, is_estimate: bool) -> float:
    """In a proof, one unit may be enough to reach the next state."""
    units = step * product.spacing if is_estimate else (step - 1) * product.spacing + 1
    return product.outsourcing_cost * max(units, 0.0)


@kernel
def _add_buying(state: Products, p: int, t: int, is_estimate: bool) -> None:
    """`window` lists the states to buy up from that are within reach, the cheapest first."""
    product, before, span, window = state.products[p], state.spans[t], state.bought[t], state.window
    reach, unit = (
        states_for(product.may_buy, product.spacing, is_estimate),
        product.outsourcing_cost * product.spacing,
    )
    first = last = 0
    for n in range(span.high - span.low + 1):
        cost = np.inf
        first += first < last and n - window[first] > reach
        if first < last:
            cost = state.costs[before.start + window[first]] + _buying_cost(
                product, n - window[first], is_estimate
            )
        if n <= before.high - before.low:
            own = np.float64(state.costs[before.start + n])
            cost = min(cost, own)
            while (
                last > first
                and state.costs[before.start + window[last - 1]] + unit * (n - window[last - 1]) >= own
            ):
                last -= 1
            window[last] = n
            last += 1
        state.costs[span.start + n] = cost


@kernel
def _add_levels(state: Products, p: int, t: int) -> None:
    before, span = state.bought[t], state.spans[t + 1]
    state.costs[span.start : span.start + span.high - span.low + 1] = _NO_COST
    for number in range(span.first_level, span.last_level):
        level = state.levels[number]
        low, high = max(span.low, before.low + level.step), min(span.high, before.high + level.step)
        if low <= high:
            here, there = span.start + low - span.low, before.start + low - level.step - before.low
            count = high - low + 1
            _lower(state.costs[here : here + count], state.costs[there : there + count], level.cost)


@kernel
def _add_stock(state: Products, p: int, t: int, is_estimate: bool) -> None:
    span, product = state.spans[t + 1], state.products[p]
    costs = state.costs[span.start : span.start + span.high - span.low + 1]
    made_cost = least = _NO_COST
    for n in range(len(costs) - 1, -1, -1):
        made_cost = costs[n] if costs[n] < made_cost else made_cost
        cost = made_cost + np.float32(_stock_cost(state, p, t, span.low + n, is_estimate))
        least = cost if cost < least else least
        costs[n] = least
    # Only a backlog is dropped: more stock for the same cost would still be dearer to hold later.
    most_dropped = min(int(state.lines[p, t].due / product.spacing) - span.low, len(costs) - 1)
    dropped = 0
    while dropped < most_dropped and costs[dropped + 1] == least:
        dropped += 1
    span.low += dropped
    span.start += dropped


@kernel
def _go_forward(state: Products, p: int, prices: Floats, is_estimate: bool) -> float:
    product = state.products[p]
    product.work = state.costs[0] = state.spans[0].last_level = 0
    for t in range(state.lines.shape[1]):
        line, before, span = state.lines[p, t], state.spans[t], state.spans[t + 1]
        least = (
            max(line.least, min(line.due - product.most_backlog, line.most)) if is_estimate else line.least
        )
        span.low = max(states_for(least, product.spacing, is_estimate), before.low)
        span.high = states_for(line.most, product.spacing, is_estimate)
        most_step = span.high - before.low
        if is_estimate:
            most_step = min(most_step, int(product.most_level / product.spacing) + 1)
        if span.low > span.high:
            return np.inf
        start_crews(state, p, t, prices)
        span.first_level = before.last_level
        span.last_level = list_levels(state, p, t, span.first_level, most_step, is_estimate)
        if span.last_level <= span.first_level:
            return np.nan if span.last_level < 0 else np.inf
        bought = state.bought[t]
        bought.low, bought.high, bought.start = before.low, before.high, before.start
        if product.may_buy:
            bought.start += before.high - before.low + 1
            bought.high = min(
                span.high, before.high + states_for(product.may_buy, product.spacing, is_estimate)
            )
            product.work += 4 * (bought.high - bought.low)
        span.high = min(span.high, bought.high + state.levels[span.last_level - 1].step)
        if span.low > span.high:
            return np.inf
        span.start, count = bought.start + bought.high - bought.low + 1, span.high - span.low + 1
        product.work += (span.last_level - span.first_level) * (
            min(count, span.start - bought.start) / 16 + 10
        )
        product.work += 4 * count
        # Work is held against the share of the periods done, so that little is lost by giving up.
        done = min(0.2 + 2 * t / state.lines.shape[1], 1.0)
        if span.start + count > len(state.costs) or product.work > done * product.most_work:
            return np.nan
        if product.may_buy:
            _add_buying(state, p, t, is_estimate)
        _add_levels(state, p, t)
        _add_stock(state, p, t, is_estimate)
    return float(state.costs[state.spans[state.lines.shape[1]].start])


@inlined
def _level_taken(state: Products, t: int, made: int) -> int:
    before, span = state.bought[t], state.spans[t + 1]
    taken, least = span.last_level - 1, _NO_COST
    for number in range(span.first_level, span.last_level):
        level = state.levels[number]
        if made - level.step <= before.high:
            cost = state.costs[before.start + max(made - level.step - before.low, 0)] + level.cost
            if cost < least:
                taken, least = number, cost
    return taken


@inlined
def _step_bought(state: Products, p: int, t: int, made: int, is_estimate: bool) -> int:
    product, before = state.products[p], state.spans[t]
    most = min(states_for(product.may_buy, product.spacing, is_estimate), made - before.low)
    taken, least = 0, np.inf
    for step in range(max(made - before.high, 0), most + 1):
        cost = state.costs[before.start + made - step - before.low] + _buying_cost(product, step, is_estimate)
        if cost < least:
            taken, least = step, cost
    return taken


@kernel
def _trace_back(state: Products, p: int, prices: Floats, is_estimate: bool) -> None:
    """Fill in the path's crews and its own cost, and keep the next estimated paths near it."""
    product, made = state.products[p], 0
    product.path_cost = 0.0
    product.most_backlog *= 0.99
    product.most_level *= 0.99
    for t in range(state.lines.shape[1] - 1, -1, -1):
        span = state.spans[t + 1]
        made, offset = max(made, span.low), span.start - span.low
        while made < span.high and state.costs[offset + made + 1] == state.costs[offset + made]:
            made += 1
        level = state.levels[_level_taken(state, t, made)]
        start_crews(state, p, t, prices)
        units = max(raise_crews(state, p, t, level.units)[1], level.units)
        units = state.made[t] = min(units, state.lines[p, t].most_made)
        step = states_for(units, product.spacing, True) if is_estimate and units > 0 else 0
        state.shares[t] = step * product.spacing / units if step else 1.0
        product.path_cost += _stock_cost(state, p, t, made, is_estimate)
        for j in range(len(state.crews)):
            crew = state.crews[j]
            state.path[t, j, TEMPORARY], state.path[t, j, REGULAR] = crew.temporary, crew.regular
            product.path_cost += crew.overtime_cost * state.shares[t]
        backlog = max(state.lines[p, t].due - made * product.spacing, 0.0)
        product.most_backlog = max(product.most_backlog, 1.1 * backlog + product.margin)
        product.most_level = max(product.most_level, 1.1 * level.step * product.spacing + product.margin)
        made -= level.step
        step = _step_bought(state, p, t, made, is_estimate)
        product.path_cost += _buying_cost(product, step, is_estimate)
        made -= step


@kernel
def cheapest_path(state: Products, p: int, prices: Floats, is_estimate: bool) -> float:
    """Its cost with workers at these prices: infinity if there is none, NaN if the spacing is too fine."""
    cost = _go_forward(state, p, prices, is_estimate)
    if cost < np.inf:
        _trace_back(state, p, prices, is_estimate)
    return cost
