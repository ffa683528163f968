"""The arrays in which one product's plans are laid out as a graph, from the last period back to the first.

A node is a set of contracts that run across the start of a period. It holds the least cost from there to the
end, by the units supplied before then. As the search runs backwards, those are counted negative. An arc
is one period's crew.
"""

from typing import Any, NamedTuple

import numpy as np

from twps_core.solvers.bound import Pricing
from twps_core.solvers.kernel import Records, record
from twps_core.solvers.labels.pieces import PIECE, TOTAL_FLOATS, TOTAL_INTS
from twps_core.solvers.labels.terms import Terms

# Plans that cost more than `limit` are left out. The nodes from `cursor` to `layer` are still to be extended
# through period `t`, and those from `layer` on are what they reach. The cursor's next crews are those that
# this `option` of the stage `slowest` limits, which is END until the options are listed.
TOTALS = record(
    f"{TOTAL_FLOATS} limit spacing stride holding_cost backorder_cost outsourcing_cost may_buy",
    f"{TOTAL_INTS} t cursor slowest option layer nodes arcs probes has_renewals has_overtime",
)
# Its pieces run from `first` to `last`, and `arc` is the first of its arcs. `slot` is its place in the table.
NODE = record(ints="first last head arc slot")
# From `low` to `high` units are supplied, as in a piece. It leads to the node `later`.
ARC = record("low high base slope", earlier="i4", later="i4", following="i4", regulars="i4")
# `price` is a regular's. A crew has from `fewest` to `most` of them.
PERIOD = record("price fewest most")
# One stage's new contracts, and one stage's crew with them. It can make `high` units, `plain` without
# overtime, and for fewer than `low` it would need a regular fewer.
HIRING = record("cost", "temporary hash")
OPTION = record("cost low high plain", "hiring temporary regular")
# `options` counts the stage's options and `fitting` those that suit the level. The stages after it cost at
# least `rest`. `turn` is the one being tried.
STAGE = record("rest", "options fitting turn")
PROBE = record("units cost")

_MOST_NODES, _MOST_ARCS, _MOST_PIECES = 2**18, 2**20, 2**21
_MOST_OPTIONS, _MOST_PROBES = 2**12, 2**10
_MOST_KEY_BYTES = 2**25


class Graph(NamedTuple):
    totals: Any
    periods: Records  # t
    lines: Records  # t: these five are the pricing's, and bound the cost of the periods before a node
    spans: Records
    bought: Records
    levels: Records
    costs: Records
    cells: Records  # t, j
    most: Records  # t, j, kind
    crews: Records  # t, j
    contracts: Records  # t, j, n
    nodes: Records
    keys: Records  # node, j, start modulo the width: its contracts, and under renewals those that start there
    table: Records  # nodes, by the hash of their keys
    arcs: Records
    arc_crews: Records  # arc, j, kind
    pieces: Records
    links: Records
    stages: Records  # j
    hirings: Records  # j, n
    hiring_keys: Records  # j, n, start modulo the width
    counts: Records  # n: the hiring being listed
    options: Records  # j, n
    fitting: Records  # j, n
    probes: Records


def new_graph(pricing: Pricing, terms: Terms) -> Graph:
    """With room for any product. The large arrays are not cleared, so only what is used takes memory."""
    plant, state = pricing.plant, pricing.state
    _, stages, periods = plant.shape
    width = min(int(plant.lengths.max(initial=1)), periods) + 1
    nodes = min(_MOST_NODES, _MOST_KEY_BYTES // (2 * stages * width))
    totals = np.zeros(1, TOTALS)[0]
    totals["has_renewals"] = terms.crews["newcomer"].any() or terms.crews["leaver"].any()
    totals["has_overtime"] = plant.max_overtime_hours.any()
    return Graph(
        totals=totals,
        periods=np.zeros(periods, PERIOD),
        lines=state.lines[0],
        spans=state.spans,
        bought=state.bought,
        levels=state.levels,
        costs=state.costs,
        cells=state.cells[0],
        most=state.most[0],
        crews=terms.crews[0],
        contracts=terms.contracts[0],
        nodes=np.empty(nodes, NODE),
        keys=np.empty((nodes, stages, width), np.int16),
        table=np.empty(2 * _MOST_NODES, np.int32),
        arcs=np.empty(_MOST_ARCS, ARC),
        arc_crews=np.empty((_MOST_ARCS, stages, 2), np.int16),
        pieces=np.empty(_MOST_PIECES, PIECE),
        links=np.empty(_MOST_PIECES // 2, PIECE),
        stages=np.zeros(stages, STAGE),
        hirings=np.zeros((stages, _MOST_OPTIONS), HIRING),
        hiring_keys=np.zeros((stages, _MOST_OPTIONS, width), np.int16),
        counts=np.zeros(terms.contracts.shape[3], np.int64),
        options=np.zeros((stages, _MOST_OPTIONS), OPTION),
        fitting=np.zeros((stages, _MOST_OPTIONS), np.int64),
        probes=np.zeros(_MOST_PROBES, PROBE),
    )
