"""The products' trees: how a change in one variable flows through them, and what that costs."""

from twps_core.solvers.kernel import Records, inlined, kernel
from twps_core.solvers.shared.arrays import BUY, HOLD, MAKE, NO_ARC, OWE, Network


@inlined
def arc_of(lp: Network, p: int, t: int, kind: int) -> int:
    return 4 * (p * lp.totals.periods + t) + kind


@inlined
def place_of(lp: Network, arc: int) -> tuple[int, int, int]:
    """The arc's product, period and kind."""
    p = (arc >> 2) // lp.totals.periods
    return p, (arc >> 2) - p * lp.totals.periods, arc & 3


@inlined
def suspect(lp: Network, variable: int) -> None:
    if not lp.is_suspect[variable]:
        lp.is_suspect[variable] = True
        lp.suspects[lp.totals.suspects] = variable
        lp.totals.suspects += 1


@inlined
def _add_flow(lp: Network, variable: int, amount: float) -> None:
    lp.basis.values[variable].flow += amount
    lp.totals.objective += amount * lp.limits[variable].cost
    suspect(lp, variable)


@kernel
def supply(lp: Network, p: int, t: int, amount: float) -> None:
    """Add this much to a node. The tree carries it to the arc that feeds the node, which gives less."""
    node = lp.basis.nodes[p, t]
    if node.feed != NO_ARC:
        _add_flow(lp, arc_of(lp, p, node.root, node.feed), -amount)
    more_stock = amount if t < node.root else -amount
    for u in range(min(t, node.root), max(t, node.root)):
        link = lp.basis.nodes[p, u].link
        _add_flow(lp, arc_of(lp, p, u, link), more_stock if link == HOLD else -more_stock)


@kernel
def push(lp: Network, variable: int, amount: float) -> None:
    """Raise a variable that is in no tree, and keep its product's stock in balance."""
    _add_flow(lp, variable, amount)
    if variable < lp.totals.arcs:
        p, t, kind = place_of(lp, variable)
        supply(lp, p, t, -amount if kind == HOLD else amount)
        if kind >= HOLD:
            supply(lp, p, t + 1, amount if kind == HOLD else -amount)


@inlined
def add_work(lp: Network, rows: Records, p: int, t: int, amount: float) -> None:
    if t < lp.totals.periods:
        for j in range(lp.totals.stages):
            rows[t * lp.totals.stages + j] += amount * lp.work[p, j]


@kernel
def add_column(lp: Network, rows: Records, variable: int, amount: float) -> None:
    """Add to `rows` what `push` would do to them."""
    if variable >= lp.totals.arcs:
        for n in range(
            lp.first_terms[variable - lp.totals.arcs], lp.first_terms[variable - lp.totals.arcs + 1]
        ):
            rows[lp.terms[n].row] += amount * lp.terms[n].times
        return
    p, t, kind = place_of(lp, variable)
    add_work(lp, rows, p, lp.basis.nodes[p, t].source, amount if kind == HOLD else -amount)
    if kind == MAKE:
        add_work(lp, rows, p, t, amount)
    elif kind != BUY:
        add_work(lp, rows, p, lp.basis.nodes[p, t + 1].source, -amount if kind == HOLD else amount)


@inlined
def priced_column(lp: Network, variable: int, prices: Records) -> float:
    """Of a variable that is no arc."""
    total = 0.0
    for n in range(lp.first_terms[variable - lp.totals.arcs], lp.first_terms[variable - lp.totals.arcs + 1]):
        total += prices[lp.terms[n].row] * lp.terms[n].times
    return total


@inlined
def set_in_tree(lp: Network, arc: int, is_in: bool) -> None:
    """Call `find_runs` once the tree is whole again. Until then, `feed` marks only a run's root."""
    p, t, kind = place_of(lp, arc)
    if kind >= HOLD:
        lp.basis.nodes[p, t].link = kind if is_in else NO_ARC
    else:
        lp.basis.nodes[p, t].feed = kind if is_in else NO_ARC


@kernel
def find_runs(lp: Network, p: int) -> None:
    nodes, periods, first = lp.basis.nodes[p], lp.totals.periods, 0
    root, feed = periods, NO_ARC
    for t in range(periods + 1):
        if nodes[t].feed != NO_ARC:
            root, feed = t, nodes[t].feed
        if nodes[t].link == NO_ARC:
            for u in range(first, t + 1):
                node = nodes[u]
                node.first, node.last, node.root, node.feed = first, t, root, feed
                node.source = root if feed == MAKE else periods
            first, root, feed = t + 1, periods, NO_ARC


@kernel
def swap_in_tree(lp: Network, leaving: int, entering: int) -> None:
    p = place_of(lp, leaving)[0]
    for t in range(lp.totals.periods):
        if lp.basis.nodes[p, t].root != t:
            lp.basis.nodes[p, t].feed = NO_ARC
    set_in_tree(lp, leaving, False)
    set_in_tree(lp, entering, True)
    find_runs(lp, p)


@inlined
def is_in_tree(lp: Network, variable: int) -> bool:
    if variable >= lp.totals.arcs:
        return False
    p, t, kind = place_of(lp, variable)
    node = lp.basis.nodes[p, t]
    return bool(node.link == kind or (node.root == t and node.feed == kind))


@kernel
def cut_off_by(lp: Network, arc: int) -> tuple[int, int, float]:
    """The periods that a tree's arc joins to the root, and how much it rises if one of them gets a unit."""
    p, t, kind = place_of(lp, arc)
    node, sign = lp.basis.nodes[p, t], 1.0 if kind == HOLD else -1.0
    if kind < HOLD:
        return int(node.first), int(node.last), -1.0
    if t < node.root:
        return int(node.first), t, sign
    return t + 1, int(node.last), -sign


@inlined
def effect_on_cut(t: int, kind: int, first: int, last: int, sign: float) -> float:
    """By how much the arc of `cut_off_by` rises if this arc of the same product does."""
    here = sign * (first <= t <= last)
    if kind < HOLD:
        return here
    following = sign * (first <= t + 1 <= last)
    return following - here if kind == HOLD else here - following


@kernel
def price_arcs(lp: Network, p: int, prices: Records) -> None:
    """Set the reduced costs of a product's arcs, at these prices of the rows."""
    nodes, periods, stages = lp.basis.nodes[p], lp.totals.periods, lp.totals.stages
    making, worth = lp.by_period[0], lp.by_period[1]
    for t in range(periods):
        making[t] = 0.0
        for j in range(stages):
            making[t] += prices[t * stages + j] * lp.work[p, j]
    for root in range(periods + 1):
        node = nodes[root]
        if node.root != root:
            continue
        worth[root] = 0.0
        if node.feed != NO_ARC:
            worth[root] = lp.limits[arc_of(lp, p, root, node.feed)].cost + making[root] * (node.feed == MAKE)
        for t in range(root, node.last):
            worth[t + 1] = worth[t] + _carrying_cost(lp, p, t)
        for t in range(root - 1, node.first - 1, -1):
            worth[t] = worth[t + 1] - _carrying_cost(lp, p, t)
    for t in range(periods):
        arc, rise = arc_of(lp, p, t, MAKE), worth[t + 1] - worth[t]
        lp.basis.values[arc].reduced = lp.limits[arc].cost + making[t] - worth[t]
        lp.basis.values[arc + BUY].reduced = lp.limits[arc + BUY].cost - worth[t]
        lp.basis.values[arc + HOLD].reduced = lp.limits[arc + HOLD].cost - rise
        lp.basis.values[arc + OWE].reduced = lp.limits[arc + OWE].cost + rise


@inlined
def _carrying_cost(lp: Network, p: int, t: int) -> float:
    link = lp.basis.nodes[p, t].link
    cost = lp.limits[arc_of(lp, p, t, link)].cost
    return float(cost if link == HOLD else -cost)
