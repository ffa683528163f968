"""Keep the basis of the programme: solve with it, change it, work it out afresh, and copy it."""

from twps_core.solvers.kernel import Records, inlined, kernel
from twps_core.solvers.shared.arrays import ENDLESS, MAKE, NO_ARC, Basis, Network
from twps_core.solvers.shared.trees import (
    add_column,
    add_work,
    arc_of,
    find_runs,
    price_arcs,
    priced_column,
    push,
    supply,
    suspect,
)

ZERO = 1e-11


@kernel
def solve_rows(lp: Network) -> None:
    """Write to `column` what each slot must give to make up for `pending`, and clear that."""
    rows, result, count = lp.pending, lp.column, len(lp.basis.slots)
    result[:] = 0.0
    for row in range(count):
        amount, rows[row] = rows[row], 0.0
        if amount != 0:
            for slot in range(count):
                result[slot] += amount * lp.basis.inverse[slot, row]


@kernel
def push_slots(lp: Network, times: float) -> None:
    for slot in range(len(lp.basis.slots)):
        if abs(lp.column[slot]) > ZERO:
            push(lp, lp.basis.slots[slot], times * lp.column[slot])


@inlined
def settle(lp: Network) -> None:
    """Let the basis make up for the changes that `move_to` has noted."""
    solve_rows(lp)
    push_slots(lp, -1.0)


@kernel
def move_to(lp: Network, variable: int, side: float) -> None:
    """Put a variable that is outside the basis at one of its bounds."""
    value, limit = lp.basis.values[variable], lp.limits[variable]
    side = -1.0 if limit.lower <= -ENDLESS else 1.0 if limit.upper >= ENDLESS else side
    amount = (limit.lower if side > 0 else limit.upper) - value.flow
    value.side = side
    if amount != 0:
        add_column(lp, lp.pending, variable, amount)
        push(lp, variable, amount)


@kernel
def set_bounds(lp: Network, variable: int, lower: float, upper: float) -> None:
    limit, value = lp.limits[variable], lp.basis.values[variable]
    limit.lower, limit.upper = lower, upper
    if value.side == 0:
        suspect(lp, variable)
    else:
        move_to(lp, variable, value.side if value.reduced == 0 else 1.0 if value.reduced > 0 else -1.0)


@inlined
def add_row(target: Records, source: Records, times: float) -> None:
    for n in range(len(target)):
        target[n] += times * source[n]


@kernel
def replace_slot(lp: Network, slot: int, variable: int) -> None:
    """After `solve_rows` on the variable's column."""
    inverse, column, scale = lp.basis.inverse, lp.column, 1 / lp.column[slot]
    row = inverse[slot]
    for n in range(len(row)):
        row[n] = row[n] * scale if abs(row[n]) > ZERO else 0.0
    for other in range(len(row)):
        if other != slot and abs(column[other]) > ZERO:
            add_row(inverse[other], row, -column[other])
            lp.is_changed[other] = True
            lp.totals.work += len(row) // 8
    lp.basis.slots[slot], lp.is_changed[slot] = variable, True


@kernel
def _invert(lp: Network) -> bool:
    """Work out the inverse from nothing, a column at a time. Says whether there is one."""
    basis, wanted, count = lp.basis, lp.entries, len(lp.basis.slots)
    for row in range(count):
        wanted[row], basis.slots[row] = basis.slots[row], lp.totals.arcs + row
        basis.inverse[row] = 0.0
        basis.inverse[row, row], lp.is_changed[row] = 1.0, True
    for n in range(count):
        variable = wanted[n]
        if 0 <= variable - lp.totals.arcs < count:
            continue
        add_column(lp, lp.pending, variable, 1.0)
        solve_rows(lp)
        column, best, largest = lp.column, -1, 1e-8
        for slot in range(count):
            if basis.values[basis.slots[slot]].side != 0 and abs(column[slot]) > largest:
                best, largest = slot, abs(column[slot])
        if best < 0:
            return False
        replace_slot(lp, best, variable)
    return True


@kernel
def _price(lp: Network, prices: Records) -> None:
    for p in range(lp.totals.products):
        price_arcs(lp, p, prices)
    for variable in range(lp.totals.arcs, len(lp.limits)):
        lp.basis.values[variable].reduced = lp.limits[variable].cost + priced_column(lp, variable, prices)


@kernel
def _first_basis(lp: Network) -> None:
    """All is made just in time, and capacity has no price."""
    basis, periods = lp.basis, lp.totals.periods
    for variable in range(len(lp.limits)):
        is_used = variable >= lp.totals.arcs or lp.limits[variable].upper > 0
        basis.values[variable].side = 1.0 if is_used else 0.0
    for p in range(lp.totals.products):
        for t in range(periods + 1):
            basis.nodes[p, t].link, basis.nodes[p, t].feed = NO_ARC, MAKE if t < periods else NO_ARC
            if t < periods:
                basis.values[arc_of(lp, p, t, MAKE)].side = 0.0
        find_runs(lp, p)
    for row in range(len(basis.slots)):
        basis.slots[row] = lp.totals.arcs + row
        basis.values[basis.slots[row]].side = 0.0


@kernel
def refresh(lp: Network, restart: bool) -> None:
    """Clear away rounding errors: work out the inverse, the prices and the flows from the basis alone."""
    basis, rows, prices = lp.basis, lp.pending, lp.prices
    rows[:] = 0.0
    if restart or not _invert(lp):
        _first_basis(lp)
        _invert(lp)
    prices[:] = 0.0
    _price(lp, prices)
    for slot in range(len(basis.slots)):
        add_row(prices, basis.inverse[slot], -basis.values[basis.slots[slot]].reduced)
    _price(lp, prices)
    for value in basis.values:
        value.flow = 0.0
    lp.totals.objective, lp.totals.pivots = 0.0, 0
    for p in range(lp.totals.products):
        for t in range(lp.totals.periods):
            supply(lp, p, t, -lp.demand[p, t])
            add_work(lp, rows, p, basis.nodes[p, t].source, lp.demand[p, t])
    for variable in range(len(lp.limits)):
        value = basis.values[variable]
        if value.side != 0:
            move_to(lp, variable, -value.side if value.reduced * value.side < -1e-7 else value.side)
        else:
            suspect(lp, variable)
    settle(lp)


@inlined
def _copy(target: Records, source: Records) -> None:
    for n in range(len(target)):
        target[n] = source[n]


@kernel
def _copy_basis(lp: Network, target: Basis, source: Basis) -> None:
    """One of the two is the programme's own, and they were alike when this was last called."""
    _copy(target.values, source.values)
    _copy(target.slots, source.slots)
    for p in range(lp.totals.products):
        _copy(target.nodes[p], source.nodes[p])
    for row in range(len(source.slots)):
        if lp.is_changed[row]:
            _copy(target.inverse[row], source.inverse[row])
            lp.is_changed[row] = False
    lp.totals.work += len(source.values) // 4


@inlined
def save(lp: Network, saved: Basis) -> None:
    """Only of a programme that is solved."""
    _copy_basis(lp, saved, lp.basis)
    lp.totals.saved_objective = lp.totals.objective


@inlined
def restore(lp: Network, saved: Basis) -> None:
    """Bounds that have changed since `save` must be set again afterwards."""
    _copy_basis(lp, lp.basis, saved)
    lp.totals.objective = lp.totals.saved_objective
