"""The ways to staff one stage for one period, given the contracts of a node."""

from typing import Any

import numpy as np

from twps_core.solvers.bound import REGULAR, TEMPORARY
from twps_core.solvers.kernel import inlined, kernel
from twps_core.solvers.labels.graph import Graph

_MOST_IN_A_KEY = 2**14


@inlined
def _turnover_cost(crew: Any, net_starts: int) -> float:
    net_starts += crew.net_starts
    return max(crew.newcomer * net_starts, -crew.leaver * net_starts)


@inlined
def _note_hiring(graph: Graph, node: int, j: int, number: int, cost: float) -> None:
    """With the contracts in `counts`: the stage's part of the new node's key, and what renewals cost."""
    t, width = graph.totals.t, graph.keys.shape[2]
    key, hiring, hired = graph.hiring_keys[j, number], graph.hirings[j, number], 0
    for place in range(width):
        key[place] = graph.keys[node, j, place]
    for n in range(graph.crews[t, j].contracts):
        key[graph.contracts[t, j, n].start % width] += graph.counts[n]
        hired += graph.counts[n]
    if t + 1 < len(graph.periods):
        cost += _turnover_cost(graph.crews[t + 1, j], key[(t + 1) % width] - hired)
    key[(t + 1) % width] = 0
    hiring.temporary = graph.crews[t, j].fixed
    for place in range(width):
        hiring.temporary += key[place]
    if t == 0:
        cost += _turnover_cost(graph.crews[0, j], key[0])
    if t == 0 or not graph.totals.has_renewals:
        key[t % width] = 0
    hiring.cost, hiring.hash = cost, 0
    for place in range(width):
        hiring.hash = hiring.hash * 1_000_003 + key[place]


@kernel
def _list_hirings(graph: Graph, node: int, j: int, most: float, slack: float) -> int:
    """Every choice of the contracts that end with this period, with at most so many temporaries on site."""
    t, counts = graph.totals.t, graph.counts
    contracts, crew, count, cost = graph.contracts[t, j], graph.crews[t, j], 0, 0.0
    counts[:] = 0
    while True:
        _note_hiring(graph, node, j, count, cost)
        temporary = graph.hirings[j, count].temporary
        count += temporary <= most and graph.hirings[j, count].cost <= slack
        if count == graph.hirings.shape[1] or temporary > _MOST_IN_A_KEY:
            graph.totals.is_full = 1
            return 0
        n = 0
        while n < crew.contracts and (
            counts[n] == contracts[n].most or temporary + 1 > most or cost + contracts[n].cost > slack
        ):
            temporary, cost, counts[n] = temporary - counts[n], cost - counts[n] * contracts[n].cost, 0
            n += 1
        if n == crew.contracts:
            return count
        counts[n] += 1
        cost += contracts[n].cost


@inlined
def whole_units(units: float) -> float:
    """Rounding errors go in the crew's favour, as a bound needs."""
    return float(np.floor(units + 1e-7))


@kernel
def list_options(graph: Graph, node: int, j: int, useful: tuple[float, float, float]) -> None:
    """`useful` is the least and the most worth making, and the most that may be wasted."""
    t, stage, (least_made, most_made, slack) = graph.totals.t, graph.stages[j], useful
    cell, crew, period = graph.cells[t, j], graph.crews[t, j], graph.periods[t]
    needed = np.ceil(most_made / cell.temporary_rate) if cell.temporary_rate > 0 else 0.0
    idle = slack / crew.price if crew.price > 0 else np.inf
    most = min(max(needed, crew.fixed) + idle, graph.most[t, j, TEMPORARY])
    full_rate, stage.options = cell.regular_rate + cell.overtime_rate, 0
    for number in range(_list_hirings(graph, node, j, most, slack)):
        hiring = graph.hirings[j, number]
        units = hiring.temporary * cell.temporary_rate if cell.is_worked else most_made
        fewest = int(max(least_made - units - 1, 0.0) / full_rate) if full_rate > 0 else 0
        for regular in range(
            fewest, int(min(graph.most[t, j, REGULAR], cell.places - hiring.temporary, period.most)) + 1
        ):
            low = whole_units(units + (regular - 1) * cell.regular_rate) + 1 if regular else 0.0
            if low > most_made:
                break
            if stage.options == graph.options.shape[1]:
                graph.totals.is_full = 1
                return
            option = graph.options[j, stage.options]
            option.low, option.high = (
                max(low, least_made),
                min(whole_units(units + regular * full_rate), most_made),
            )
            option.plain = units + regular * cell.regular_rate
            option.cost = hiring.cost + hiring.temporary * crew.price + regular * period.price
            option.hiring, option.temporary, option.regular = number, hiring.temporary, regular
            stage.options += option.low <= option.high
    graph.totals.work += 10 * stage.options
