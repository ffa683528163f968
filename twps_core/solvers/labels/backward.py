"""Build a product's graph: extend each node through the period before it, with every crew worth having."""

from typing import Any

import numpy as np

from twps_core.solvers.bound import REGULAR, TEMPORARY
from twps_core.solvers.kernel import entry_point, inlined, kernel
from twps_core.solvers.labels.earlier import cost_beside_crew, list_probes, trimmed, useful_levels
from twps_core.solvers.labels.graph import Graph
from twps_core.solvers.labels.options import list_options, whole_units
from twps_core.solvers.labels.pieces import END, Piece, after_supply, as_tuple, finish, lower_to, set_piece


@inlined
def _tried(graph: Graph, j: int) -> Any:
    return graph.options[j, graph.fitting[j, graph.stages[j].turn]]


@kernel
def _node_reached(graph: Graph) -> int:
    """The node with the contracts of the crew being tried. It is made if there is none."""
    totals, (_, stages, width), hashed = graph.totals, graph.keys.shape, 0
    for j in range(stages):
        hashed = (hashed + graph.hirings[j, _tried(graph, j).hiring].hash) * 6_364_136_223_846_793_005 + 1
    slot = (hashed >> 40) & (len(graph.table) - 1)
    # An entry counts only if its node points back to it, so the table never needs clearing.
    while totals.layer <= graph.table[slot] < totals.nodes and graph.nodes[graph.table[slot]].slot == slot:
        number, is_same = graph.table[slot], True
        for j in range(stages):
            hiring = _tried(graph, j).hiring
            for place in range(width):
                is_same &= graph.keys[number, j, place] == graph.hiring_keys[j, hiring, place]
        if is_same:
            return int(number)
        slot = (slot + 1) & (len(graph.table) - 1)
    number = graph.table[slot] = totals.nodes
    graph.nodes[number].head, graph.nodes[number].arc, graph.nodes[number].slot = END, END, slot
    for j in range(stages):
        for place in range(width):
            graph.keys[number, j, place] = graph.hiring_keys[j, _tried(graph, j).hiring, place]
    totals.nodes += 1
    return int(number)


@inlined
def _add_arc(graph: Graph, earlier: int, later: int, supply: Piece) -> None:
    number = graph.totals.arcs
    arc = graph.arcs[number]
    set_piece(arc, supply)
    arc.earlier, arc.later, arc.following, arc.regulars = earlier, later, graph.nodes[earlier].arc, 0
    for j in range(len(graph.stages)):
        option = _tried(graph, j)
        graph.arc_crews[number, j, TEMPORARY] = option.temporary
        graph.arc_crews[number, j, REGULAR] = option.regular
        arc.regulars += option.regular
    graph.nodes[earlier].arc = number
    graph.totals.arcs += 1


@kernel
def _add_production(graph: Graph, later: int, made: Piece) -> None:
    """If any plan within the limit can use it. Its arcs may buy too, which is costed once for the node."""
    totals, earlier = graph.totals, END
    if totals.arcs + 2 > len(graph.arcs) or totals.nodes == len(graph.nodes):
        totals.is_full = 1
        return
    totals.finger = END
    for part in range(2):
        for number in range(graph.nodes[later].first, graph.nodes[later].last):
            piece = trimmed(graph, after_supply(as_tuple(graph.pieces[number]), made, part), totals.may_buy)
            totals.work += 2
            if piece[0] <= piece[1]:
                earlier = _node_reached(graph) if earlier == END else earlier
                graph.nodes[earlier].head = lower_to(totals, graph.links, graph.nodes[earlier].head, piece)
    for part in range(0 if earlier == END else 2 if totals.may_buy else 1):
        supply = after_supply(made, _buying(graph), part) if totals.may_buy else made
        if supply[0] <= supply[1]:
            _add_arc(graph, earlier, later, supply)


@inlined
def _buying(graph: Graph) -> Piece:
    return 0.0, graph.totals.may_buy, 0.0, graph.totals.outsourcing_cost


@kernel
def _add_crew(graph: Graph, later: int, level: float) -> None:
    """Take each stretch of the crew's production in which a unit costs the same."""
    totals, period = graph.totals, graph.periods[graph.totals.t]
    low, cost, regulars = 0.0, 0.0, 0
    for j in range(len(graph.stages)):
        option = _tried(graph, j)
        low, cost, regulars = max(low, option.low), cost + option.cost, regulars + option.regular
    while low <= level and period.fewest <= regulars <= period.most:
        high, base, slope = level, cost, 0.0
        for j in range(len(graph.stages)):
            plain, unit_cost = _tried(graph, j).plain, graph.cells[totals.t, j].overtime_unit_cost
            if low > whole_units(plain):
                base, slope = base - unit_cost * plain, slope + unit_cost
            else:
                high = min(high, whole_units(plain))
        if not totals.has_overtime or base + slope * low + cost_beside_crew(graph, high) <= totals.limit:
            _add_production(graph, later, (low, high, base, slope))
        low = high + 1


@kernel
def _try_slowest(graph: Graph, later: int, slowest: int, number: int, last_work: int) -> None:
    """Every crew in which this option is the first to limit the level."""
    stages, level = graph.stages, graph.options[slowest, number].high
    budget, rest = graph.totals.limit - cost_beside_crew(graph, level), 0.0
    for j in range(len(stages) - 1, -1, -1):
        stage, least = stages[j], np.inf
        stage.rest, stage.fitting, stage.turn = rest, 0, -1
        for n in range(number, number + 1) if j == slowest else range(stage.options):
            option = graph.options[j, n]
            if option.low <= level <= option.high - (j < slowest) and option.cost + rest <= budget:
                graph.fitting[j, stage.fitting], least = n, min(least, option.cost)
                stage.fitting += 1
        graph.totals.work += stage.options
        if not stage.fitting:
            return
        rest += least
    j = 0
    while j >= 0 and not graph.totals.is_full:
        graph.totals.is_full = graph.totals.work > last_work
        stage = stages[j]
        budget += _tried(graph, j).cost if stage.turn >= 0 else 0.0
        stage.turn += 1
        graph.totals.work += 2
        if stage.turn == stage.fitting:
            stage.turn, j = -1, j - 1
            continue
        budget -= _tried(graph, j).cost
        if stage.rest <= budget and j + 1 < len(stages):
            j += 1
        elif stage.rest <= budget:
            _add_crew(graph, later, level)


@inlined
def _after_buying(graph: Graph, link: int) -> int:
    """The head of a new list."""
    head, graph.totals.finger = END, END
    while link != END:
        for part in range(2):
            piece = trimmed(graph, after_supply(as_tuple(graph.links[link]), _buying(graph), part), 0.0)
            head = lower_to(graph.totals, graph.links, head, piece)
        link = graph.links[link].following
    return head


@kernel
def _close_layer(graph: Graph) -> None:
    """Add the period's buying and the stock before it to the new nodes, and turn to the period before."""
    totals, t = graph.totals, graph.totals.t
    stock = (-graph.lines[t - 1].due, totals.holding_cost, totals.backorder_cost) if t else (0.0, 0.0, 0.0)
    for number in range(totals.layer, totals.nodes):
        node = graph.nodes[number]
        if totals.may_buy and t < len(graph.periods):
            node.head = _after_buying(graph, node.head)
        node.first = totals.pieces
        finish(totals, graph.links, node.head, graph.pieces, stock)
        node.last = totals.pieces
    totals.t, totals.layer, totals.links = t - 1, totals.nodes, 0


@inlined
def _open_node(graph: Graph) -> None:
    """List each stage's options, or none if no crew is of use."""
    list_probes(graph, graph.nodes[graph.totals.cursor])
    useful = useful_levels(graph)
    for j in range(len(graph.stages)):
        graph.stages[j].options = 0
        if useful[2] >= 0:
            list_options(graph, graph.totals.cursor, j, useful)


@entry_point
def extend_graph(graph: Graph, work: int, most_at_once: int) -> bool:
    """Go on for about so much work. Says whether the graph is done, or has run out of room.

    A step that takes over `most_at_once` counts as out of room, since it cannot be paused.
    """
    totals = graph.totals
    work += totals.work
    while totals.t >= 0 and not totals.is_full:
        if totals.work > work:
            return False
        if totals.cursor == totals.layer:
            _close_layer(graph)
        elif totals.slowest == END:
            _open_node(graph)
            totals.slowest = totals.option = 0
        elif totals.slowest == len(graph.stages):
            totals.slowest, totals.cursor = END, totals.cursor + 1
        elif totals.option == graph.stages[totals.slowest].options:
            totals.slowest, totals.option = totals.slowest + 1, 0
        else:
            _try_slowest(graph, totals.cursor, totals.slowest, totals.option, totals.work + most_at_once)
            totals.option += 1
    return True
