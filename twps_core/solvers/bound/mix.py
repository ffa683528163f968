"""Mix each product's known paths, and hire in fractions, so as to find prices.

It is an augmented Lagrangian: a row's price rises from its centre as the mix overdraws it. Nothing
here need be exact, since a bound holds at any prices.
"""

import numpy as np

from twps_core.solvers.bound.master import Master
from twps_core.solvers.bound.product import REGULAR, TEMPORARY, Products
from twps_core.solvers.kernel import Records, inlined, kernel, summing


@inlined
def _row_of(master: Master, p: int, place: int) -> int:
    own = master.totals.cover_rows // len(master.paths)
    return p * own + place if place < own else master.totals.cover_rows + place - own


@summing
def _dot(usage: Records, prices: Records) -> float:
    total = 0.0
    for place in range(len(usage)):
        total += usage[place] * prices[place]
    return total


@inlined
def _add_usage(total: Records, usage: Records, share: float) -> None:
    for place in range(len(usage)):
        total[place] += share * usage[place]


@kernel
def _draw_on_rows(master: Master, p: int) -> None:
    """Add the usage in `scratch` to the rows."""
    for place in range(len(master.scratch)):
        row = master.rows[_row_of(master, p, place)]
        row.pull += row.stiffness * master.scratch[place]


@kernel
def mix_paths(master: Master, p: int, trades: int) -> None:
    """Again and again, move a share from the dearest path in the mix to the one that gains most."""
    count, paths, overlaps = master.path_counts[p], master.paths[p], master.overlaps[p]
    for place in range(len(master.scratch)):
        master.scratch[place] = max(master.rows[_row_of(master, p, place)].pull, 0.0)
    for n in range(count):
        paths[n].priced_cost = paths[n].cost + _dot(master.usage[p, n], master.scratch)
    master.scratch[:] = 0.0
    for _ in range(trades):
        giver, taker, dearest, cheapest = 0, 0, -np.inf, np.inf
        for n in range(count):
            cost = paths[n].priced_cost
            if cost > dearest and paths[n].share > 0:
                giver, dearest = n, cost
            if cost < cheapest:
                taker, cheapest = n, cost
        if dearest <= cheapest * (1 + 1e-9):
            break
        curvature = overlaps[giver, giver] + overlaps[taker, taker] - 2 * overlaps[giver, taker]
        share = min((dearest - cheapest) / max(curvature, 1e-300), paths[giver].share)
        paths[giver].share -= share
        paths[taker].share += share
        paths[taker].last_used = paths[giver].last_used = master.totals.round
        for n in range(count):
            paths[n].priced_cost += share * (overlaps[taker, n] - overlaps[giver, n])
        _add_usage(master.scratch, master.usage[p, taker], share)
        _add_usage(master.scratch, master.usage[p, giver], -share)
    _draw_on_rows(master, p)


@kernel
def cheapest_known(master: Master, p: int) -> float:
    """The least that a known path costs at the prices."""
    for place in range(len(master.scratch)):
        master.scratch[place] = master.prices[_row_of(master, p, place)]
    least = np.inf
    for n in range(master.path_counts[p]):
        least = min(least, master.paths[p, n].cost + _dot(master.usage[p, n], master.scratch))
    return least


@kernel
def mix_hires(master: Master) -> None:
    for hire in master.hires:
        cost = hire.cost
        for n in range(hire.first_term, hire.last_term):
            cost += master.terms[n].times * max(master.rows[master.terms[n].row].pull, 0.0)
        change = min(max(hire.workers - cost / hire.curvature, hire.least), hire.most) - hire.workers
        if change != 0:
            hire.workers += change
            for n in range(hire.first_term, hire.last_term):
                row = master.rows[master.terms[n].row]
                row.pull += row.stiffness * master.terms[n].times * change


@kernel
def _measure_overlaps(master: Master, p: int, n: int, count: int) -> None:
    for place in range(len(master.scratch)):
        stiffness = master.rows[_row_of(master, p, place)].stiffness
        master.scratch[place] = stiffness * master.usage[p, n, place]
    for other in range(count):
        overlap = _dot(master.usage[p, other], master.scratch)
        master.overlaps[p, n, other] = master.overlaps[p, other, n] = overlap


@kernel
def _free_place(master: Master, p: int) -> int:
    """The place of the path unused for longest. If all are in the mix, the two least are merged."""
    paths = master.paths[p]
    if master.path_counts[p] < len(paths):
        master.path_counts[p] += 1
        return master.path_counts[p] - 1
    least = 0
    for n in range(len(paths)):
        if (paths[n].share, paths[n].last_used) < (paths[least].share, paths[least].last_used):
            least = n
    if paths[least].share > 0:
        kept = int(least == 0)
        for n in range(len(paths)):
            if n != least and paths[n].share < paths[kept].share:
                kept = n
        paths[kept].share += paths[least].share
        part = paths[least].share / paths[kept].share
        paths[kept].cost += part * (paths[least].cost - paths[kept].cost)
        for place in range(len(master.scratch)):
            master.usage[p, kept, place] += part * (
                master.usage[p, least, place] - master.usage[p, kept, place]
            )
        _measure_overlaps(master, p, kept, len(paths))
    return least


@kernel
def keep_path(master: Master, state: Products, p: int) -> None:
    """Add the path last found to those known. The first one is the whole mix."""
    periods, stages, _ = state.path.shape
    n = _free_place(master, p)
    path, usage = master.paths[p, n], master.usage[p, n]
    path.cost, path.share, path.last_used = state.products[p].path_cost, 0.0, master.totals.round
    for t in range(periods):
        regulars, master.made[p, n, t] = 0.0, state.made[t]
        for j in range(stages):
            temporary, regular = state.path[t, j, TEMPORARY], state.path[t, j, REGULAR]
            master.crews[p, n, t, j, TEMPORARY], master.crews[p, n, t, j, REGULAR] = temporary, regular
            usage[t * stages + j] = temporary * state.shares[t]
            regulars += regular
        usage[periods * stages + t] = regulars * state.shares[t]
    _measure_overlaps(master, p, n, master.path_counts[p])
    if master.path_counts[p] == 1:
        path.share = 1.0
        master.scratch[:] = 0.0
        _add_usage(master.scratch, usage, 1.0)
        _draw_on_rows(master, p)


@kernel
def recount(master: Master) -> None:
    """Work out afresh all that follows from the centres, the stiffness and the mix."""
    for row in master.rows:
        row.pull = row.centre - row.stiffness * row.limit
    for hire in master.hires:
        hire.curvature = 1e-300
        for n in range(hire.first_term, hire.last_term):
            row, times = master.rows[master.terms[n].row], master.terms[n].times
            row.pull += row.stiffness * times * hire.workers
            hire.curvature += row.stiffness * times * times
    for p in range(len(master.paths)):
        for n in range(master.path_counts[p]):
            _measure_overlaps(master, p, n, n + 1)
        master.scratch[:] = 0.0
        for n in range(master.path_counts[p]):
            _add_usage(master.scratch, master.usage[p, n], master.paths[p, n].share)
        _draw_on_rows(master, p)


@kernel
def move_centres(master: Master, part: float) -> None:
    """Move the centres this part of the way to the prices."""
    for number in range(len(master.rows)):
        row = master.rows[number]
        change = part * (master.prices[number] - row.centre)
        row.centre += change
        row.pull += change


@kernel
def read_prices(master: Master) -> None:
    """The rows' prices, lowered where more of a contract would seem to earn money without end."""
    prices = master.prices
    for number in range(len(prices)):
        prices[number] = max(master.rows[number].pull, 0.0)
    for number in range(len(master.hires) - 1, -1, -1):
        hire = master.hires[number]
        cost, earned = hire.cost, 0.0
        for n in range(hire.first_term, hire.last_term):
            term = master.terms[n]
            cost += max(term.times, 0.0) * prices[term.row]
            earned -= min(term.times, 0.0) * prices[term.row]
        if earned > cost and hire.workers < hire.most:
            for n in range(hire.first_term, hire.last_term):
                if master.terms[n].times < 0:
                    prices[master.terms[n].row] *= cost / earned


@kernel
def value_of_rows(master: Master) -> float:
    """What the pool and the contracts add to the products' costs at the prices."""
    value = 0.0
    for number in range(len(master.rows)):
        value -= master.prices[number] * master.rows[number].limit
    for hire in master.hires:
        cost = hire.cost
        for n in range(hire.first_term, hire.last_term):
            cost += master.terms[n].times * master.prices[master.terms[n].row]
        value += min(cost * hire.least, cost * hire.most)
    return value
