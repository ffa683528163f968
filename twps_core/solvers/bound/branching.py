"""Branch and bound: a whole number is at most so much, or it is more.

The numbers are a crew's workers of one kind, and a product's production in one period.
"""

import heapq
import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, Ints
from twps_core.solvers.bound.pricing import Pricing
from twps_core.solvers.kernel import Records

_ROUNDS = 12
# For so many splits at the top, several are tried even if their usual gains are known.
_EARLY_SPLITS = 8
_PROOF_SECONDS = 0.1
_MOST_BYTES = 200e6
# Workers by which the mix must straddle a number for that to be worth a split.
_LEAST_SPREAD = 1e-3


def _by_number(crews: Records, made: Records) -> Floats:
    return np.concatenate([crews.reshape(len(made), math.prod(crews.shape[1:])), made], axis=1)


class _Position(NamedTuple):
    """Where the search for prices stood: its limits, and the paths in its mix."""

    least: Floats  # p, number: the product's crews by t, j, kind, and then its production by t
    most: Floats
    prices: Floats
    hires: Floats
    owners: Ints  # n: each path's product
    paths: Records
    usage: Records
    crews: Records
    made: Records

    @property
    def numbers(self) -> Floats:
        """By path, and by number of its product."""
        return _by_number(self.crews, self.made)


class _Split(NamedTuple):
    p: int
    number: int
    at: float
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
        self.pricing, state = pricing, pricing.state
        made = state.lines["least_made"]
        self._least, self._most = (
            _by_number(state.least, made),
            _by_number(state.most, state.lines["most_made"]),
        )
        self._one_worker = _by_number(
            np.ones(state.least.shape), 0 * made + state.products["margin"][:, None]
        )
        kinds = _by_number(np.indices(state.least.shape)[3], np.full(made.shape, 2))
        self._is_of_kind = (kinds.reshape(-1, 1) == np.arange(3)).astype(float)
        self._open = [_Node(bound, pricing.estimate, self._position())]
        self._most_open = _MOST_BYTES / sum(part.nbytes for part in self._open[0].position)
        self._least_closed = math.inf
        self.splits = 0
        # By direction and number: what splits have gained for each worker moved, and how many there were.
        self._gains, self._counts = np.zeros((2, 2, self._least.size))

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
            child.position = self._position(with_unused=True)  # The proof's paths too.
            if child.bound >= cutoff or child.tries > 8:
                self._least_closed = min(self._least_closed, child.bound)
            else:
                heapq.heappush(self._open, child)
        self.splits += 1
        return not children

    def _looked_at_closely(self, node: _Node) -> _Node:
        """Estimated paths may hide what is wrong with a mix, and prices may have had too far to go."""
        pricing, usual = self.pricing, (self.pricing.estimate_spacing, self.pricing.most_tries)
        self._resume(node.position)
        pricing.estimate_spacing, pricing.most_tries = pricing.proof_spacing, math.inf
        pricing.master.paths["cost"] += pricing.wage
        pricing.stiffen(2.0**node.tries)
        pricing.seek(2 * _ROUNDS)
        pricing.stiffen(0.5**node.tries)
        pricing.estimate_spacing, pricing.most_tries = usual
        return _Node(node.bound, pricing.estimate, self._position(), node.tries + 1)

    def _best_children(self, node: _Node, cutoff: float) -> list[_Node]:
        """Try the most promising splits, unless it is already known what they tend to gain."""
        at, spread = self._spread(node.position)
        promise = (self._usual_gains() * spread).prod(axis=0) * (spread.min(axis=0) > _LEAST_SPREAD)
        is_early = self.splits < _EARLY_SPLITS
        best: list[_Node] = []
        most_gained = -1.0
        for number in np.argsort(-promise)[: 9 if is_early else 5].tolist():
            if promise[number] == 0 or (best and not is_early and self._counts[0, number]):
                continue
            p, own = divmod(number, self._least.shape[1])
            children = [self._child(node, _Split(p, own, at[number], more)) for more in (False, True)]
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
        """A number that has not been split yet is taken to gain what others of its kind have."""
        of_kind = (self._gains @ self._is_of_kind + 0.05 * self.pricing.wage) / (
            self._counts @ self._is_of_kind + 1
        )
        return (self._gains + 0.3 * of_kind @ self._is_of_kind.T) / (self._counts + 0.3)

    def _spread(self, position: _Position) -> tuple[Floats, Floats]:
        """By number: where to split it, and by how many workers the mix must move, down and up."""
        shares = (np.arange(len(position.least))[:, None] == position.owners) * position.paths["share"]
        numbers = position.numbers
        at = np.floor(shares @ numbers + _LEAST_SPREAD)
        above = numbers - at[position.owners]
        spread = np.stack([shares @ np.maximum(above, 0), shares @ np.maximum(1 - above, 0)])
        is_open = (position.least <= at) & (at < position.most)
        return at.ravel(), (spread * is_open / self._one_worker).reshape(2, -1)

    def _position(self, with_unused: bool = False) -> _Position:
        master = self.pricing.master
        known = np.arange(master.paths.shape[1]) < master.path_counts[:, None]
        mixed = known & ((master.paths["share"] > 0) | with_unused)
        return _Position(
            self._least,
            self._most,
            master.best_prices.copy(),
            master.hires["workers"].copy(),
            np.nonzero(mixed)[0],
            *(part[mixed] for part in (master.paths, master.usage, master.crews, master.made)),
        )

    def _resume(self, position: _Position, split: _Split | None = None) -> None:
        master = self.pricing.master
        master.best_prices[:], master.hires["workers"] = position.prices, position.hires
        self._least, self._most = position.least, position.most
        allowed = np.ones(len(position.owners), dtype=bool)
        if split:
            self._least, self._most = self._least.copy(), self._most.copy()
            (self._least if split.is_more else self._most)[split.p, split.number] = split.at + split.is_more
            has_more = position.numbers[:, split.number] > split.at
            allowed = (position.owners != split.p) | (has_more == split.is_more)
        self._set_limits()
        for p in range(len(master.paths)):
            kept = np.flatnonzero(allowed & (position.owners == p))
            count = master.path_counts[p] = len(kept)
            master.paths[p, :count], master.usage[p, :count] = position.paths[kept], position.usage[kept]
            master.crews[p, :count], master.made[p, :count] = position.crews[kept], position.made[kept]
            shares = master.paths["share"][p, :count]
            shares += 1e-9
            shares /= shares.sum()
        self.pricing.start_afresh()

    def _set_limits(self) -> None:
        state, periods = self.pricing.state, self.pricing.plant.shape[2]
        state.least[:] = self._least[:, :-periods].reshape(state.least.shape)
        state.most[:] = self._most[:, :-periods].reshape(state.most.shape)
        state.lines["least_made"], state.lines["most_made"] = (
            self._least[:, -periods:],
            self._most[:, -periods:],
        )
