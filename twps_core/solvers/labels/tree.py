"""The arrays for searching the products' graphs together, from the first period on.

A prefix is the number of regulars that a product has used in each period so far. Its entries are the nodes
that it can reach, each with the least cost so far by the units supplied.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, PlantArrays
from twps_core.solvers.kernel import Records, record
from twps_core.solvers.labels.pieces import END, PIECE, TOTAL_FLOATS, TOTAL_INTS

# An excess is what a plan costs over the products' cheapest. No product's may pass `most_excess`.
# The search is for the first `members`, with `limit` between them. A regular over the pool costs `overdraft`.
TOTALS = record(f"{TOTAL_FLOATS} most_excess limit overdraft", f"{TOTAL_INTS} prefixes entries members depth")
# Its pieces to the end run from `first` to `last`, and its arcs, by regulars, from `first_arc` to `last_arc`.
NODE = record(ints="first last first_arc last_arc head")
# `excess` is the least of the plans that were seen to use it.
ARC = record("low high base slope excess", later="i4", regulars="i4")
# Its entries run from `first` to `last`. Its children are listed by regulars, once it is extended.
PREFIX = record("excess", "regulars first last first_child last_child")
ENTRY = record(ints="node first last arc")
PRODUCT = record("least_cost holding_cost backorder_cost")
# `room` is how many regulars the products can use over their fewest.
PERIOD = record("price", "pool room")
# One product in one period. The `excess` and the period's regulars `used` are with its `prefix` counted, and
# `outlook` is the least excess that the period can then end with. The products before it use at least
# `fewest` regulars, and at most `spread` more.
CHOICE = record("excess outlook", "prefix used fewest spread")

_MOST_PREFIXES, _MOST_ENTRIES, _MOST_PIECES, _MOST_LINKS = 2**20, 2**21, 2**22, 2**19
_MOST_REST, _MOST_ROOM = 2**22, 500


class ProductGraph(NamedTuple):
    """Every plan of one product up to some cost. The last node is where they start."""

    p: int
    least_cost: float
    nodes: Records
    arcs: Records
    ends: Records

    def with_arcs(self, arcs: Records, earlier: Records) -> "ProductGraph":
        """`earlier` is the node that each leaves, in order."""
        nodes, counts = self.nodes.copy(), np.bincount(earlier, minlength=len(self.nodes))
        nodes["last_arc"] = counts.cumsum()
        nodes["first_arc"] = nodes["last_arc"] - counts
        return self._replace(nodes=nodes, arcs=arcs)


class Tree(NamedTuple):
    totals: Any
    products: Records  # p
    periods: Records  # t
    due: Records  # p, t
    nodes: Records
    arcs: Records
    ends: Records  # the nodes' pieces
    prefixes: Records  # the first are the products' empty ones
    entries: Records
    pieces: Records
    links: Records
    reached: Records  # nodes
    members: Records  # products
    choices: Records  # t · members + member
    rest: Records  # as `choices`, and by regulars used over the fewest: the least that the period's rest adds


def new_tree(plant: PlantArrays, graphs: Sequence[ProductGraph], prices: Floats, most_excess: float) -> Tree:
    count, numbers = len(graphs), [graph.p for graph in graphs]
    nodes, arcs, ends = (np.concatenate(parts) for parts in list(zip(*graphs, strict=True))[2:])
    sizes = np.array([(len(graph.nodes), len(graph.arcs), len(graph.ends)) for graph in graphs])
    starts = sizes.cumsum(axis=0) - sizes
    arcs["later"] += np.repeat(starts[:, 0], sizes[:, 1])
    for field, column in (("first_arc", 1), ("last_arc", 1), ("first", 2), ("last", 2)):
        nodes[field] += np.repeat(starts[:, column], sizes[:, 0])
    nodes["head"], arcs["excess"] = END, np.inf
    products, periods = np.zeros(count, PRODUCT), np.zeros(plant.shape[2], PERIOD)
    products["least_cost"] = [graph.least_cost for graph in graphs]
    products["holding_cost"] = plant.holding_cost[numbers]
    products["backorder_cost"] = plant.backorder_cost[numbers]
    periods["price"], periods["pool"] = prices, plant.regular_workers
    totals = np.zeros(1, TOTALS)[0]
    totals["most_excess"], totals["noise"] = most_excess, 1e-12 * np.abs(products["least_cost"]).max()
    totals["limit"], totals["overdraft"], totals["members"] = most_excess, np.inf, count
    totals["prefixes"], totals["entries"], totals["pieces"] = count, count, 1
    # Clearing these would take longer than most searches of them.
    prefixes, entries = np.empty(_MOST_PREFIXES, PREFIX), np.empty(_MOST_ENTRIES, ENTRY)
    pieces, links = np.empty(_MOST_PIECES, PIECE), np.empty(_MOST_LINKS, PIECE)
    own = np.arange(count)
    prefixes[own], entries[own], pieces[0] = 0, 0, 0
    prefixes["first"][own], prefixes["last"][own], prefixes["last_child"][own] = own, own + 1, END
    entries["node"][own], entries["last"][own] = sizes[:, 0].cumsum() - 1, 1
    choices = np.zeros(count * len(periods), CHOICE)
    choices["prefix"] = END
    rest = np.empty((len(choices), min(_MOST_ROOM, _MOST_REST // len(choices))))
    due = (plant.demand.cumsum(axis=1) - plant.opening_net[:, None])[numbers].astype(float)
    working = (pieces, links, np.zeros(len(nodes), np.int64))
    return Tree(
        totals, products, periods, due, nodes, arcs, ends, prefixes, entries, *working, own, choices, rest
    )
