"""Plan one product exactly, whole contracts and all, with a price on its regulars."""

import math
import time
from collections.abc import Callable, Generator, Iterable
from typing import NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, Ints
from twps_core.solvers.bound import Pricing
from twps_core.solvers.kernel import Records
from twps_core.solvers.labels import tree
from twps_core.solvers.labels.backward import extend_graph
from twps_core.solvers.labels.columns import STEP, read_plans
from twps_core.solvers.labels.forward import FOUND, UNFINISHED, search_tree
from twps_core.solvers.labels.graph import new_graph
from twps_core.solvers.labels.pieces import END
from twps_core.solvers.labels.terms import split_cost

# Work is counted in steps of a few nanoseconds.
WORK_PER_SECOND = 200_000_000
SLICE_WORK, _WORK_TO_CALL = WORK_PER_SECOND // 100, 10_000
# Without a pause, in which the search can be stopped.
_MOST_AT_ONCE = 20_000_000
# For what one worker makes in a period: the states of the bound on earlier periods, at first and at most, and
# its looks at them. With too few states the bound prunes so little that a search takes many times as long.
_FIRST_STATES, _STATES, _STRIDES = 100, 300, 32
_FEW_ARCS = 1000
# For that bound on all products. The time limits its memory too.
_RELAXING_SHARE, _MOST_RELAXING_SECONDS = 0.4, 0.5


class GaveUpError(Exception):
    """The search is over, or the plant is too large for the room or the work allowed."""


class Columns(NamedTuple):
    """Plans, each of one product. Their costs leave out the regulars' price."""

    costs: Floats  # n
    hires: Records  # n, j, t, k, in 16 bits
    regular: Records  # n, j, t, likewise
    usage: Ints  # n, t: the regulars of all stages

    def only(self, chosen: Ints | slice) -> "Columns":
        return Columns(self.costs[chosen], self.hires[chosen], self.regular[chosen], self.usage[chosen])


def joined(columns: Iterable[Columns]) -> Columns:
    return Columns(*map(np.concatenate, zip(*columns, strict=True)))


class _Relaxed(NamedTuple):
    """What the pricing's dynamic programme, in which contracts are not whole, gave for one product."""

    prices: Floats
    bound: float
    spacing: float
    arrays: dict[str, Records]


class ProductPlanner:
    """It works on one product at a time, and takes over the pricing's working space."""

    def __init__(self, pricing: Pricing, seconds: float, is_over: Callable[[], bool]) -> None:
        """It may have about so many `seconds` in all."""
        self.pricing, self.plant, self.is_over = pricing, pricing.plant, is_over
        self.terms = split_cost(pricing)
        self._graph, self._p = new_graph(pricing, self.terms), 0
        self._relaxed: dict[int, _Relaxed] = {}
        self._relaxing_seconds = min(_RELAXING_SHARE * seconds, _MOST_RELAXING_SECONDS) / self.plant.shape[0]

    @property
    def work(self) -> int:
        return int(self._graph.totals["work"])

    def turn_to(self, p: int, prices: Floats, regulars: Ints | None = None) -> float:
        """Gives a lower bound on the product's cost. `regulars` holds it to just so many in each period."""
        state, terms, product = self.pricing.state, self.terms, self.pricing.state.products[p]
        relaxed = self._relaxed.get(p)
        if relaxed is None or (relaxed.prices != prices).any():
            relaxed = self._relax(p, prices)
        own = {"lines": state.lines, "cells": state.cells, "most": state.most}
        own |= {"crews": terms.crews, "contracts": terms.contracts}
        arrays = {name: array[p] for name, array in own.items()} | relaxed.arrays
        self._p, self._graph = p, self._graph._replace(**arrays)
        totals, periods = self._graph.totals, self._graph.periods
        periods["price"] = prices
        periods["fewest"], periods["most"] = (
            (0, self.plant.regular_workers) if regulars is None else (regulars, regulars)
        )
        for name in ("holding_cost", "backorder_cost", "outsourcing_cost", "may_buy"):
            totals[name] = product[name]
        totals["spacing"] = relaxed.spacing
        totals["stride"] = product["margin"] // _STRIDES + 1
        return relaxed.bound

    def _relax(self, p: int, prices: Floats) -> _Relaxed:
        state, all_prices, covers = self.pricing.state, self.terms.prices.copy(), math.prod(self.plant.shape)
        all_prices[covers : covers + len(prices)] = prices
        finest = state.products[p]["margin"] // _STATES + 1
        spacing = self.pricing.spacing_for(p, self._relaxing_seconds, finest)
        if p not in self._relaxed:
            spacing = min(spacing, state.products[p]["margin"] // _FIRST_STATES + 1)
        bound = self.pricing.product_bound(p, all_prices, spacing, self._relaxing_seconds)
        if not math.isfinite(bound):
            raise GaveUpError
        last = state.spans[-1]
        arrays = {"spans": state.spans, "bought": state.bought, "levels": state.levels[: last["last_level"]]}
        arrays["costs"] = state.costs[: last["start"] + last["high"] - last["low"] + 1]
        copies = {name: array.copy() for name, array in arrays.items()}
        self._relaxed[p] = _Relaxed(prices.copy(), bound, float(state.products[p]["spacing"]), copies)
        return self._relaxed[p]

    def cheapest(
        self, limit: float, seconds: float = math.inf, most_work: float = math.inf
    ) -> Generator[None, None, float]:
        """Build the graph of plans up to this cost. Gives the least, or infinity if there is none."""
        deadline, last_work = time.monotonic() + seconds, self.work + most_work
        graph, totals, last = self._graph, self._graph.totals, self._graph.lines[-1]
        # The bound on earlier periods is in single precision.
        totals["limit"], totals["noise"] = limit * (1 + self.pricing.rounding_error), 1e-12 * limit
        totals["t"], totals["nodes"], totals["slowest"] = len(graph.periods), 1, END
        for name in ("cursor", "layer", "arcs", "pieces", "is_full"):
            totals[name] = 0
        graph.links[0], graph.nodes[0] = (-last["most"], -last["least"], 0, 0, END), (0, 0, 0, END, END)
        graph.keys[0] = 0
        totals["work"] += _WORK_TO_CALL
        while True:
            # Work tells the time only roughly, so a call gets a part of what is left.
            work = min((deadline - time.monotonic()) * WORK_PER_SECOND / 2, _MOST_AT_ONCE)
            if self.is_over() or work <= 0 or self.work >= last_work:
                raise GaveUpError
            if extend_graph(graph, int(min(SLICE_WORK, work / 2, last_work - self.work)), int(work)):
                break
            yield
        if totals["is_full"]:
            raise GaveUpError
        # The last node, if it was reached, has one piece: nothing is supplied before the first period.
        start = graph.nodes[totals["nodes"] - 1]
        is_reached = totals["cursor"] < totals["nodes"] and start["first"] < start["last"]
        cost = graph.pieces[start["first"]]["base"] if is_reached else math.inf
        return float(cost) if cost <= limit else math.inf

    def columns(self) -> Columns:
        """After `cheapest` has found a plan: that one first, and then some like it."""
        graph, most = self._graph, 1 + 2 * self.plant.shape[2]
        costs, regular = np.zeros(most), np.zeros((most, *self.plant.shape[1:]), np.int16)
        hires = np.zeros((most, *self.plant.may_hire.shape[1:]), np.int16)
        count = read_plans(graph, np.zeros((most, len(graph.periods)), STEP), costs, hires, regular)
        usage = regular.sum(axis=1, dtype=np.int64)
        hires += self.terms.pinned[self._p]
        return Columns(costs - usage @ graph.periods["price"], hires, regular, usage).only(slice(count))

    def graph(self, least_cost: float, most_excess: float) -> tree.ProductGraph:
        """After `cheapest`: a copy of its graph, less arcs that no plan within the excess uses."""
        built, totals = self._graph, self._graph.totals
        found = built.arcs[: totals["arcs"]]
        found = found[np.argsort(found["earlier"], kind="stable")]
        nodes, arcs = np.zeros(totals["nodes"], tree.NODE), np.zeros(len(found), tree.ARC)
        for name in ("first", "last"):
            nodes[name] = built.nodes[name][: len(nodes)]
        for name in ("low", "high", "base", "slope", "later"):
            arcs[name] = found[name]
        graph = tree.ProductGraph(self._p, least_cost, nodes, arcs, built.pieces[: totals["pieces"]].copy())
        used = (
            np.arange(len(arcs))
            if len(arcs) < _FEW_ARCS
            else self._used_arcs(graph, found["earlier"], most_excess)
        )
        arcs["regulars"] = found["regulars"]
        used = used[np.lexsort((arcs["regulars"][used], found["earlier"][used]))]
        return graph.with_arcs(arcs[used], found["earlier"][used])

    def _used_arcs(self, graph: tree.ProductGraph, earlier: Ints, most_excess: float) -> Ints:
        # With no regulars on its arcs, the product has one prefix in each period, which holds all its plans.
        graphs = [graph.with_arcs(graph.arcs, earlier)]
        whole = tree.new_tree(self.plant, graphs, np.zeros(self.plant.shape[2]), most_excess)
        while (outcome := search_tree(whole, SLICE_WORK)) == UNFINISHED and not self.is_over():
            pass
        if outcome != FOUND:
            raise GaveUpError
        return np.flatnonzero(whole.arcs["excess"] < np.inf)
