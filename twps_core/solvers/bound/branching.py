"""Branch and bound: a crew has at most so many workers of a kind, or it has more."""

import heapq
import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, Ints
from twps_core.solvers.bound.pricing import Pricing
from twps_core.solvers.kernel import Records

_ROUNDS = 12
_PROOF_SECONDS = 0.1
_MOST_BYTES = 200e6
# Workers by which the mix must straddle a number for that to be worth a split.
_LEAST_SPREAD = 1e-3


class _Position(NamedTuple):
    """Where the search for prices stood: its limits on crews, and the paths in its mix."""

    least: Floats
    most: Floats
    prices: Floats
    hires: Floats
    owners: Ints  # n: each path's product
    paths: Records
    usage: Records
    crews: Records


class _Split(NamedTuple):
    crew: tuple[int, ...]  # p, t, j, kind
    workers: float
    is_more: bool


@dataclass(order=True)
class _Node:
    bound: float
    estimate: float = field(compare=False)
    position: _Position = field(compare=False)
    tries: int = field(default=0, compare=False)


class Tree:
    """Every plan that is cheaper than the best known one lies in an open node."""

    def __init__(self, pricing: Pricing, bound: float) -> None:
        self.pricing = pricing
        self._open = [_Node(bound, pricing.estimate, self._position())]
        self._most_open = _MOST_BYTES / sum(part.nbytes for part in self._open[0].position)
        self._least_closed = math.inf
        self.splits = 0
        # By direction and crew: what splits have gained for each worker moved, and how many there were.
        self._gains, self._counts = np.zeros((2, 2, pricing.state.least.size))

    @property
    def bound(self) -> float:
        return min(self._open[0].bound, self._least_closed) if self._open else self._least_closed

    @property
    def can_rise(self) -> bool:
        return 0 < len(self._open) < self._most_open and self._open[0].bound < self._least_closed

    def split_weakest(self, cutoff: float) -> bool:
        """Replace the node with the least bound by two. Says whether its mix was whole instead.

        Either way, the pricing is left at one of the new nodes.
        """
        node = heapq.heappop(self._open)
        children = self._best_children(node, cutoff)
        for child in children or [self._looked_at_closely(node)]:
            self._resume(child.position)
            child.bound = max(child.bound, self.pricing.prove(_PROOF_SECONDS))
            if child.bound >= cutoff or child.tries > 8:
                self._least_closed = min(self._least_closed, child.bound)
            else:
                heapq.heappush(self._open, child)
        self.splits += 1
        return not children

    def _looked_at_closely(self, node: _Node) -> _Node:
        """Estimated paths may hide what is wrong with a mix, and prices may have had too far to go."""
        pricing, estimate_spacing = self.pricing, self.pricing.estimate_spacing
        self._resume(node.position)
        pricing.estimate_spacing = pricing.proof_spacing
        pricing.master.paths["cost"] += pricing.wage
        pricing.stiffen(2.0**node.tries)
        pricing.seek(2 * _ROUNDS)
        pricing.stiffen(0.5**node.tries)
        pricing.estimate_spacing = estimate_spacing
        return _Node(node.bound, pricing.estimate, self._position(), node.tries + 1)

    def _best_children(self, node: _Node, cutoff: float) -> list[_Node]:
        """Try the most promising splits, unless it is already known what they tend to gain."""
        workers, spread = self._spread(node.position)
        promise = (self._usual_gains() * spread).prod(axis=0) * (spread.min(axis=0) > _LEAST_SPREAD)
        is_early = self.splits < 32
        best: list[_Node] = []
        most_gained = -1.0
        for number in np.argsort(-promise)[: 12 if self.splits < 4 else 6 if is_early else 4]:
            if promise[number] == 0 or (best and not is_early and self._counts[0, number]):
                continue
            crew = tuple(map(int, np.unravel_index(number, node.position.least.shape)))
            children = [self._child(node, _Split(crew, workers[number], more)) for more in (False, True)]
            estimates = np.minimum([child.estimate for child in children], 1.01 * cutoff)
            gains = np.maximum(estimates - node.estimate, 1e-3 * self.pricing.wage)
            self._gains[:, number] += np.minimum(gains, cutoff) / np.maximum(spread[:, number], 0.1)
            self._counts[:, number] += 1
            if gains.prod() > most_gained:
                best, most_gained = children, gains.prod()
        return best

    def _child(self, node: _Node, split: _Split) -> _Node:
        self._resume(node.position, split)
        self.pricing.seek(_ROUNDS)
        estimate = self.pricing.estimate
        return _Node(node.bound, estimate if estimate > -math.inf else 1e100, self._position())

    def _usual_gains(self) -> Floats:
        """A crew that has not been split yet is taken to gain what others of its kind have."""
        gains, counts = (values.reshape(2, -1, 2) for values in (self._gains, self._counts))
        of_kind = (gains.sum(axis=1) + 0.05 * self.pricing.wage) / (counts.sum(axis=1) + 1)
        return ((gains + 0.3 * of_kind[:, None]) / (counts + 0.3)).reshape(2, -1)

    @staticmethod
    def _spread(position: _Position) -> tuple[Floats, Floats]:
        """By crew: where to split it, and by how many workers the mix must move, down and up."""
        shares = (np.arange(len(position.least))[:, None] == position.owners) * position.paths["share"]
        crews = position.crews.reshape(len(position.owners), position.least[0].size).astype(float)
        workers = np.floor(shares @ crews + _LEAST_SPREAD)
        above = crews - workers[position.owners]
        spread = np.stack([shares @ np.maximum(above, 0), shares @ np.maximum(1 - above, 0)])
        return workers.ravel(), spread.reshape(2, -1)

    def _position(self) -> _Position:
        master, state = self.pricing.master, self.pricing.state
        known = np.arange(master.paths.shape[1]) < master.path_counts[:, None]
        mixed = known & (master.paths["share"] > 0)
        return _Position(
            state.least.copy(),
            state.most.copy(),
            master.best_prices.copy(),
            master.hires["workers"].copy(),
            np.nonzero(mixed)[0],
            *(part[mixed] for part in (master.paths, master.usage, master.crews)),
        )

    def _resume(self, position: _Position, split: _Split | None = None) -> None:
        master, state = self.pricing.master, self.pricing.state
        state.least[:], state.most[:] = position.least, position.most
        master.best_prices[:], master.hires["workers"] = position.prices, position.hires
        allowed = np.ones(len(position.owners), dtype=bool)
        if split:
            if split.is_more:
                state.least[split.crew] = max(state.least[split.crew], split.workers + 1)
            else:
                state.most[split.crew] = min(state.most[split.crew], split.workers)
            owner, t, j, kind = split.crew
            has_more = position.crews[:, t, j, kind] > split.workers
            allowed = (position.owners != owner) | (has_more == split.is_more)
        for p in range(len(master.paths)):
            kept = np.flatnonzero(allowed & (position.owners == p))
            count = master.path_counts[p] = len(kept)
            master.paths[p, :count], master.usage[p, :count] = position.paths[kept], position.usage[kept]
            master.crews[p, :count] = position.crews[kept]
            shares = master.paths["share"][p, :count]
            shares /= shares.sum()
        self.pricing.start_afresh()
