"""Read plans out of a product's graph."""

import numpy as np

from twps_core.solvers.bound import REGULAR, TEMPORARY
from twps_core.solvers.kernel import Records, entry_point, kernel, record
from twps_core.solvers.labels.graph import Graph
from twps_core.solvers.labels.pieces import END

# A period of a plan: its arc, and the units supplied and the cost up to its end.
STEP = record("units cost", "arc")
_ANY = -1


@kernel
def _take_best_arc(graph: Graph, steps: Records, t: int, regulars: int) -> bool:
    """Fill in period t, with so many regulars. Says whether the graph has such a plan."""
    totals, step, least = graph.totals, steps[t], np.inf
    units, cost = (steps[t - 1].units, steps[t - 1].cost) if t else (0.0, 0.0)
    number = graph.nodes[graph.arcs[steps[t - 1].arc].later if t else totals.nodes - 1].arc
    while number != END:
        arc = graph.arcs[number]
        if regulars < 0 or regulars == arc.regulars:
            for n in range(graph.nodes[arc.later].first, graph.nodes[arc.later].last):
                piece = graph.pieces[n]
                low, high = max(arc.low, -piece.high - units), min(arc.high, -piece.low - units)
                supplied = low if arc.slope >= piece.slope else high
                spent = arc.base + arc.slope * supplied
                total = spent + piece.base - piece.slope * (units + supplied)
                if low <= high and total < least:
                    least, step.arc, step.units, step.cost = total, number, units + supplied, cost + spent
        number = arc.following
    net = step.units - graph.lines[t].due
    step.cost += max(totals.holding_cost * net, -totals.backorder_cost * net)
    return bool(least < np.inf)


@kernel
def _write_plan(graph: Graph, steps: Records, hires: Records, regular: Records) -> None:
    """A period's new contracts are what its earlier node has beyond its later one."""
    _, stages, width = graph.keys.shape
    for t in range(len(steps)):
        arc = graph.arcs[steps[t].arc]
        for j in range(stages):
            regular[j, t] = graph.arc_crews[steps[t].arc, j, REGULAR]
            starting = graph.arc_crews[steps[t].arc, j, TEMPORARY] - graph.crews[t, j].fixed
            for place in range(width):
                starting -= graph.keys[arc.earlier, j, place] * (place != t % width)
            for n in range(graph.crews[t, j].contracts):
                contract = graph.contracts[t, j, n]
                place = contract.start % width
                on_site = starting if contract.start == t else graph.keys[arc.earlier, j, place]
                hires[j, contract.start, contract.kind] = on_site - graph.keys[arc.later, j, place]


@entry_point
def read_plans(graph: Graph, steps: Records, costs: Records, hires: Records, regular: Records) -> int:
    """The cheapest plan, and then those that leave it in one period with a regular more or fewer.

    Says how many there are. `steps` is by plan and period.
    """
    periods, count = steps.shape[1], 0
    for number in range(len(costs)):
        turn, more = divmod(number - 1, 2)
        is_found = True
        for t in range(periods):
            if t < turn:
                step, best = steps[count, t], steps[0, t]
                step.arc, step.units, step.cost = best.arc, best.units, best.cost
            elif t == turn:
                regulars = graph.arcs[steps[0, t].arc].regulars + 2 * more - 1
                is_found = regulars >= 0 and _take_best_arc(graph, steps[count], t, regulars)
            elif is_found:
                is_found = _take_best_arc(graph, steps[count], t, _ANY)
        if is_found:
            costs[count] = steps[count, periods - 1].cost
            _write_plan(graph, steps[count], hires[count], regular[count])
            count += 1
        elif number == 0:
            break
    return count
