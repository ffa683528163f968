"""Share out each period's regulars among the products in every way that could beat the best plan."""

from typing import Any

import numpy as np

from twps_core.solvers.kernel import entry_point, inlined, kernel
from twps_core.solvers.labels.pieces import END, Piece, after_supply, as_tuple, finish, least_cost, lower_to
from twps_core.solvers.labels.tree import Tree

UNFINISHED, FOUND, EXHAUSTED, FULL = range(4)


@inlined
def _within_limit(tree: Tree, piece: Piece, node: Any, limit: float) -> tuple[Piece, float]:
    """The part of the piece that leads on from this node within the limit, and its cheapest plan's cost."""
    low, high, base, slope = piece
    first, last, least = np.inf, -np.inf, np.inf
    number, above = node.first, node.last
    while number < above:
        middle = (number + above) // 2
        number, above = (middle + 1, above) if tree.ends[middle].high < -high else (number, middle)
    while low <= high and number < node.last and tree.ends[number].low <= -low:
        end = tree.ends[number]
        start, stop = max(low, -end.high), min(high, -end.low)
        total, rise = base + end.base, slope - end.slope
        cost = least_cost(start, stop, total, rise)
        if cost <= limit:
            if rise > 0:
                stop = max(min(stop, np.ceil((limit - total) / rise)), start)
            elif rise < 0:
                start = min(max(start, np.floor((limit - total) / rise)), stop)
            first, last, least = min(first, start), max(last, stop), min(least, cost)
        number += 1
        tree.totals.work += 2
    return (first, last, base, slope), least


@kernel
def _add_child(tree: Tree, prefix: Any, p: int, t: int, regulars: int) -> int:
    """Follow the arcs with so many regulars, if any plan can. Gives the next number that has arcs, or END."""
    totals, product = tree.totals, tree.products[p]
    limit, reached, least, following = product.least_cost + totals.most_excess, 0, np.inf, END
    totals.links = 0
    for number in range(prefix.first, prefix.last):
        entry = tree.entries[number]
        while entry.arc < tree.nodes[entry.node].last_arc:
            arc = tree.arcs[entry.arc]
            if arc.regulars > regulars:
                following = arc.regulars if following == END else min(following, arc.regulars)
                break
            node, count, totals.finger = tree.nodes[arc.later], entry.last - entry.first, END
            for n in range(2 * count):
                piece = as_tuple(tree.pieces[entry.first + n - count * (n >= count)])
                piece, cost = _within_limit(
                    tree, after_supply(piece, as_tuple(arc), int(n >= count)), node, limit
                )
                totals.work += 5
                if cost < np.inf:
                    if node.head == END:
                        tree.reached[reached] = arc.later
                        reached += 1
                    node.head = lower_to(totals, tree.links, node.head, piece)
                    least, arc.excess = min(least, cost), min(arc.excess, cost - product.least_cost)
                    if totals.is_full:
                        return END
            entry.arc += 1
    if totals.prefixes == len(tree.prefixes) or totals.entries + reached > len(tree.entries):
        totals.is_full = 1
        return END
    child = tree.prefixes[totals.prefixes]
    child.excess, child.regulars = least - product.least_cost, regulars
    child.first, child.last, child.last_child = totals.entries, totals.entries + reached, END
    totals.prefixes += reached > 0
    stock = (tree.due[p, t], product.backorder_cost, product.holding_cost)
    for number in range(reached):
        entry = tree.entries[totals.entries]
        entry.node, entry.first = tree.reached[number], totals.pieces
        finish(totals, tree.links, tree.nodes[entry.node].head, tree.pieces, stock)
        entry.last, tree.nodes[entry.node].head = totals.pieces, END
        totals.entries += 1
    return following


@inlined
def _extend(tree: Tree, prefix: Any, p: int, t: int) -> None:
    for number in range(prefix.first, prefix.last):
        tree.entries[number].arc = tree.nodes[tree.entries[number].node].first_arc
    prefix.first_child, regulars = tree.totals.prefixes, 0
    while regulars != END:
        regulars = _add_child(tree, prefix, p, t, regulars)
    prefix.last_child = tree.totals.prefixes


@inlined
def _prefix_before(tree: Tree, depth: int) -> Any:
    members = tree.totals.members
    return tree.prefixes[tree.choices[depth - members].prefix if depth >= members else tree.members[depth]]


@kernel
def _open_period(tree: Tree, t: int) -> None:
    """Extend each product's prefix, and fill in `rest`. A regular left idle adds the period's price."""
    totals, period, products = tree.totals, tree.periods[t], tree.totals.members
    first, fewest, spread = t * products, 0, 0
    for p in range(products):
        choice, prefix = tree.choices[first + p], _prefix_before(tree, first + p)
        if prefix.last_child == END:
            _extend(tree, prefix, tree.members[p], t)
        choice.fewest, choice.spread = fewest, spread
        if prefix.first_child < prefix.last_child:
            least, most = tree.prefixes[prefix.first_child], tree.prefixes[prefix.last_child - 1]
            fewest, spread = fewest + least.regulars, spread + most.regulars - least.regulars
    room = period.room = spread if totals.overdraft < np.inf else min(period.pool - fewest, spread)
    totals.is_full |= room >= tree.rest.shape[1]
    if totals.is_full:
        return
    for more in range(room + 1):
        idle = period.pool - fewest - more
        tree.rest[first + products - 1, more] = idle * (period.price if idle >= 0 else -totals.overdraft)
    for p in range(products - 1, 0, -1):
        prefix, rest, later = _prefix_before(tree, first + p), tree.rest[first + p - 1], tree.rest[first + p]
        most = min(room, tree.choices[first + p].spread)
        rest[: max(most + 1, 0)] = np.inf
        for number in range(prefix.first_child, prefix.last_child):
            child = tree.prefixes[number]
            own = child.regulars - tree.prefixes[prefix.first_child].regulars
            for more in range(min(most, room - own) + 1):
                rest[more] = min(rest[more], child.excess - prefix.excess + later[more + own])
            totals.work += 1 + most // 4


@inlined
def _choose_next(tree: Tree, t: int, p: int) -> bool:
    """Go on to the child with the next best outlook, if that is within the limit."""
    depth = tree.totals.depth
    choice, last, before = tree.choices[depth], tree.choices[depth - 1], _prefix_before(tree, depth)
    used, excess = last.used if p else 0, (last.excess if depth else 0.0) - before.excess
    tried, best = (choice.outlook if choice.prefix != END else -np.inf, choice.prefix), (np.inf, END)
    for number in range(before.first_child, before.last_child):
        child = tree.prefixes[number]
        more = used - choice.fewest + child.regulars - tree.prefixes[before.first_child].regulars
        if more <= tree.periods[t].room:
            outlook = (excess + child.excess + tree.rest[depth, more], number)
            best = outlook if tried < outlook < best else best
        tree.totals.work += 1
    choice.outlook, choice.prefix = best[0], best[1] if best[0] <= tree.totals.limit else END
    if choice.prefix == END:
        return False
    choice.used = used + tree.prefixes[choice.prefix].regulars
    choice.excess = (
        choice.outlook if p + 1 == tree.totals.members else excess + tree.prefixes[choice.prefix].excess
    )
    return True


@entry_point
def search_tree(tree: Tree, work: int) -> int:
    """Go on, depth first, for about so much work, or until the choices are a plan within the limit."""
    totals = tree.totals
    work += totals.work
    while totals.depth >= 0:
        if totals.work > work:
            return UNFINISHED
        totals.work += 2
        t, p = divmod(totals.depth, totals.members)
        if p == 0 and tree.choices[totals.depth].prefix == END:
            _open_period(tree, t)
            if totals.is_full:
                return FULL
        if not _choose_next(tree, t, p):
            totals.depth -= 1
        elif totals.depth + 1 == totals.members * len(tree.periods):
            return FOUND
        else:
            totals.depth += 1
    return EXHAUSTED
