"""The dual simplex method on the programme of production.

A change of crews changes only capacities, so it starts from the last solution and needs few pivots. The
cost rises with each, so a move that is too dear is known for one before its programme is solved.
"""

import numpy as np

from twps_core.solvers.kernel import inlined, kernel
from twps_core.solvers.shared.arrays import BUY, HOLD, MAKE, OWE, Network
from twps_core.solvers.shared.basis import (
    ZERO,
    add_row,
    move_to,
    push_slots,
    refresh,
    replace_slot,
    settle,
    solve_rows,
)
from twps_core.solvers.shared.trees import (
    add_column,
    arc_of,
    cut_off_by,
    effect_on_cut,
    is_in_tree,
    place_of,
    priced_column,
    push,
    swap_in_tree,
)

SOLVED, TOO_DEAR, NO_SOLUTION, UNFINISHED = range(4)

_OUT_OF_BOUNDS = 1e-9
_LEAST_PIVOT = 1e-7
_PRICE_TOLERANCE = 1e-11
_PIVOTS_TO_REFRESH = 3000


@inlined
def _excess(lp: Network, variable: int) -> float:
    """Above 0 if the variable is over its upper bound, and below 0 if under its lower one."""
    flow, limit = lp.basis.values[variable].flow, lp.limits[variable]
    return float(max(flow - limit.upper, 0.0) + min(flow - limit.lower, 0.0))


@kernel
def _choose_leaving(lp: Network) -> int:
    chosen, most, kept = -1, 0.0, 0
    for n in range(lp.totals.suspects):
        variable = lp.suspects[n]
        excess = abs(_excess(lp, variable))
        if excess > _OUT_OF_BOUNDS and lp.basis.values[variable].side == 0:
            lp.suspects[kept] = variable
            kept += 1
            if excess > most:
                chosen, most = variable, excess
        else:
            lp.is_suspect[variable] = False
    lp.totals.work += lp.totals.suspects
    lp.totals.suspects = kept
    return chosen


@kernel
def _slot_for(lp: Network, leaving: int) -> int:
    """Its slot. A tree's arc trades places with an arc in a slot whose cycle it lies on; -1 if none has."""
    slots, inverse, chosen = lp.basis.slots, lp.basis.inverse, -1
    if not is_in_tree(lp, leaving):
        for slot in range(len(slots)):
            if slots[slot] == leaving:
                return slot
    first, last, sign = cut_off_by(lp, leaving)
    own = arc_of(lp, place_of(lp, leaving)[0], 0, MAKE)
    for slot in range(len(slots)):
        if own <= slots[slot] < own + 4 * lp.totals.periods:
            effect = effect_on_cut((slots[slot] - own) >> 2, slots[slot] & 3, first, last, sign)
            if effect != 0 and chosen < 0:
                chosen, lp.is_changed[slot] = slot, True
                add_row(inverse[slot], inverse[slot], effect - 1)
            elif effect != 0:
                add_row(inverse[chosen], inverse[slot], effect)
    if chosen >= 0:
        swap_in_tree(lp, leaving, slots[chosen])
        slots[chosen] = leaving
    return chosen


@inlined
def _enter(lp: Network, count: int, variable: int, factor: float) -> int:
    """Written without a branch, since it cannot be foreseen which entries count."""
    lp.entries[count], lp.factors[count] = variable, factor
    return count + ((abs(factor) > ZERO) & (lp.basis.values[variable].side != 0))


@kernel
def _row_of_tree_arc(lp: Network, leaving: int) -> int:
    """List by how much `leaving` falls as each variable rises, and say how many there are."""
    first, last, sign = cut_off_by(lp, leaving)
    p, count = place_of(lp, leaving)[0], 0
    for t in range(max(first - 1, 0), last + 1):
        for kind in range(4):
            count = _enter(lp, count, arc_of(lp, p, t, kind), -effect_on_cut(t, kind, first, last, sign))
    return count


@kernel
def _row_of_slot(lp: Network, slot: int) -> int:
    """As `_row_of_tree_arc`. Only the periods near the rows that the slot depends on are looked at."""
    prices, stages, periods = lp.basis.inverse[slot], lp.totals.stages, lp.totals.periods
    count, priced, first, last = 0, 0, periods, 0
    for variable in range(lp.totals.arcs, len(lp.limits)):
        count = _enter(lp, count, variable, priced_column(lp, variable, prices))
    for row in range(stages * periods):
        if abs(prices[row]) > ZERO:
            t = row // stages
            lp.candidates[2 * priced], lp.candidates[2 * priced + 1] = t, row - t * stages
            lp.prices[priced] = prices[row]
            priced, first, last = priced + 1, min(first, t), t
    lp.totals.work += len(lp.terms) + len(lp.first_terms)
    making = lp.by_period[0]
    making[:] = 0.0
    for p in range(lp.totals.products if priced else 0):
        nodes, work = lp.basis.nodes[p], lp.work[p]
        making[first : last + 1] = 0.0
        for n in range(priced):
            making[lp.candidates[2 * n]] += lp.prices[n] * work[lp.candidates[2 * n + 1]]
        start, end = max(nodes[first].first - 1, 0), min(nodes[last].last + 1, periods)
        worth = making[nodes[start].source]
        for t in range(start, end):
            arc, following = arc_of(lp, p, t, MAKE), making[nodes[t + 1].source]
            count = _enter(lp, count, arc, making[t] - worth)
            count = _enter(lp, count, arc + BUY, -worth)
            count = _enter(lp, count, arc + HOLD, worth - following)
            count = _enter(lp, count, arc + OWE, following - worth)
            worth = following
        lp.totals.work += priced + 4 * (end - start)
    return count


@kernel
def _choose_entering(lp: Network, count: int, excess: float) -> int:
    """The entry that is to enter, or -1. Those that are used up before it go to their other bound."""
    values, candidates, found = lp.basis.values, lp.candidates, 0
    for n in range(count):
        candidates[found] = n
        found += lp.factors[n] * values[lp.entries[n]].side * np.sign(excess) > _LEAST_PIVOT
    left, listed, found = abs(excess), found, 0
    for place in range(listed):
        candidates[found], limit = candidates[place], lp.limits[lp.entries[candidates[place]]]
        found += limit.upper > limit.lower
    while found:
        # The least ratio of reduced cost to factor, found without dividing.
        best, cost, size = 0, np.inf, 1.0
        for place in range(found):
            n = candidates[place]
            value = values[lp.entries[n]]
            reduced = max(value.reduced * value.side, 0.0) + _PRICE_TOLERANCE
            if reduced * size < cost * abs(lp.factors[n]):
                best, cost, size = place, reduced, abs(lp.factors[n])
        lp.totals.work += found
        n = candidates[best]
        limit = lp.limits[lp.entries[n]]
        left -= size * (limit.upper - limit.lower)
        if left <= _OUT_OF_BOUNDS or found == 1:
            return n
        move_to(lp, lp.entries[n], -values[lp.entries[n]].side)
        found -= 1
        candidates[best] = candidates[found]
    return -1


@kernel
def _pivot(lp: Network, leaving: int) -> bool:
    """Bring the variable back to the bound that it has passed. Says whether that can be done."""
    values, slot, excess = lp.basis.values, _slot_for(lp, leaving), _excess(lp, leaving)
    count = _row_of_slot(lp, slot) if slot >= 0 else _row_of_tree_arc(lp, leaving)
    chosen = _choose_entering(lp, count, excess)
    settle(lp)
    if chosen < 0:
        return False
    entering, factor, limit = lp.entries[chosen], lp.factors[chosen], lp.limits[leaving]
    step = values[entering].reduced / factor if values[entering].reduced * values[entering].side > 0 else 0.0
    for n in range(count):
        values[lp.entries[n]].reduced -= step * lp.factors[n]
    amount = (values[leaving].flow - (limit.upper if excess > 0 else limit.lower)) / factor
    add_column(lp, lp.pending, entering, 1.0)
    solve_rows(lp)
    push(lp, entering, amount)
    push_slots(lp, -amount)
    values[entering].side = values[entering].reduced = 0.0
    values[leaving].side, values[leaving].reduced = -np.sign(excess), -step
    if slot >= 0:
        replace_slot(lp, slot, entering)
    else:
        swap_in_tree(lp, leaving, entering)
    lp.totals.pivots += 1
    lp.totals.work += 2 * count + 8 * len(lp.column)
    return True


@kernel
def solve(lp: Network, cutoff: float, most_work: int) -> int:
    """Pivot until it is solved, is known to cost more than `cutoff`, or has had so much work.

    Work is counted in steps of about three nanoseconds.
    """
    settle(lp)
    most_work += lp.totals.work
    while lp.totals.objective <= cutoff:
        if lp.totals.pivots >= _PIVOTS_TO_REFRESH:
            refresh(lp, False)
        leaving = _choose_leaving(lp)
        if leaving < 0:
            return SOLVED
        if lp.totals.work > most_work:
            return UNFINISHED
        if not _pivot(lp, leaving):
            return NO_SOLUTION
    return TOO_DEAR
