"""The least that the periods before a node can cost, as the bound's dynamic programme has it."""

import math
from typing import Any

import numpy as np

from twps_core.solvers.kernel import inlined, kernel
from twps_core.solvers.labels.graph import Graph
from twps_core.solvers.labels.pieces import Piece, least_cost

_MOST_PROBES_A_PIECE = 16


@inlined
def _cost_of(graph: Graph, span: Any, units: float) -> float:
    """It never falls as the units rise."""
    state = max(math.ceil(units / graph.totals.spacing), span.low)
    return graph.costs[span.start + state - span.low] if state <= span.high else np.inf


@inlined
def _is_too_dear(graph: Graph, span: Any, low: float, high: float, base: float, slope: float) -> bool:
    graph.totals.work += 1
    return bool(least_cost(low, high, base, slope) + _cost_of(graph, span, -high) > graph.totals.limit)


@inlined
def trimmed(graph: Graph, piece: Piece, may_buy: float) -> Piece:
    """Without those ends that no plan within the limit passes. The period may still buy so many units."""
    (low, high, base, slope), t = piece, graph.totals.t
    span = graph.bought[t] if may_buy else graph.spans[t]
    low = max(low, (-graph.lines[t - 1].most if t else 0.0) - may_buy)
    high = min(high, -graph.lines[t - 1].least if t else 0.0)
    if low > high or _is_too_dear(graph, span, low, high, base, slope):
        return 1.0, 0.0, base, slope
    step = np.floor((high - low + 1) / 2)
    while step >= graph.totals.stride and low <= high:
        if _is_too_dear(graph, span, low, min(low + step - 1, high), base, slope):
            low += step
        else:
            step = np.floor(step / 2)
    step = np.floor((high - low + 1) / 2)
    while step >= graph.totals.stride and low <= high:
        if _is_too_dear(graph, span, max(high - step + 1, low), high, base, slope):
            high -= step
        else:
            step = np.floor(step / 2)
    return low, high, base, slope


@kernel
def list_probes(graph: Graph, node: Any) -> None:
    """A staircase under the node's costs, which is quicker to search than its pieces."""
    totals, probes = graph.totals, graph.probes
    totals.probes = 0
    for number in range(node.last - 1, node.first - 1, -1):
        piece = graph.pieces[number]
        high = piece.high
        step = max(2 * totals.stride, np.ceil((high - piece.low + 1) / _MOST_PROBES_A_PIECE))
        while high >= piece.low:
            cost = least_cost(max(high - step + 1, piece.low), high, piece.base, piece.slope)
            last = probes[max(totals.probes - 1, 0)]
            if totals.probes and (last.units - high < totals.stride or totals.probes == len(probes)):
                last.cost = min(last.cost, cost)
            elif not totals.probes or cost < last.cost:
                probes[totals.probes].units, probes[totals.probes].cost = high, cost
                totals.probes += 1
            high -= step


@inlined
def cost_beside_crew(graph: Graph, level: float) -> float:
    """The least that a plan through the probed node costs but for a crew that makes at most `level`."""
    least, span = np.inf, graph.bought[graph.totals.t]
    for number in range(graph.totals.probes):
        probe = graph.probes[number]
        least = min(least, probe.cost + _cost_of(graph, span, -probe.units - level))
    graph.totals.work += graph.totals.probes
    return least


@kernel
def useful_levels(graph: Graph) -> tuple[float, float, float]:
    """The least and the most that the period's crew can usefully make, and the most that it can waste."""
    totals, span = graph.totals, graph.spans[graph.totals.t + 1]
    low, high, slack = np.inf, -1.0, -1.0
    first, step = span.first_level, 1
    while first < span.last_level:
        last = min(first + step, span.last_level) - 1
        made = graph.levels[last].step * totals.spacing
        if last == span.last_level - 1:
            made = max(made, graph.lines[totals.t].most)
        left = totals.limit - graph.levels[first].cost - cost_beside_crew(graph, made)
        start = graph.levels[first - 1].step * totals.spacing + 1 if first > span.first_level else 0.0
        if left < 0:
            first, step = last + 1, 2 * step
        elif last > first and made - start > 4 * totals.stride:
            step //= 2
        else:
            low, high, slack = min(low, start), made, max(slack, left)
            first, step = last + 1, step + 1
    return low, high, slack
