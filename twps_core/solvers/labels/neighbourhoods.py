"""Large neighbourhood search: plan a few products again together, with the regulars that the others leave."""

from collections.abc import Callable

import numpy as np

from twps_core.plan import OPTIMAL_GAP
from twps_core.scenario.arrays import Ints
from twps_core.solvers.cores import Work
from twps_core.solvers.labels.forward import EXHAUSTED, FOUND, FULL, search_tree
from twps_core.solvers.labels.generation import Generation
from twps_core.solvers.labels.pieces import END
from twps_core.solvers.labels.products import Columns, GaveUpError
from twps_core.solvers.labels.tree import Tree

# At first, in cost units: how far a product may be from its cheapest, and a regular over the pool.
_FIRST_EXCESS, _FIRST_OVERDRAFT = 0.5, 0.5
# In the first pass: the work for one try, and the tries in vain, for each product, that end it.
_WORK_A_TRY, _TRIES_A_PRODUCT = 25_000, 0.5
_RAISE, _MOST_RAISES = 3, 8
_TRIES_A_TURN, _PASSES_IN_VAIN = 10, 2


class _Choice:
    """One plan for each product. They may overdraw the pool, at a cost."""

    def __init__(self, generation: Generation) -> None:
        self.generation, self.columns = generation, generation.likeliest_columns()
        self.usage = self.columns.usage
        self.excess = self.columns.costs + self.usage @ generation.prices - generation.costs
        self.is_changed = np.zeros(len(self.excess), dtype=bool)
        self.size, self.effort = 3.0, 1
        self.random = np.random.default_rng(generation.search.seed % 2**64)

    @property
    def idle(self) -> Ints:
        return self.generation.plant.regular_workers - self.usage.sum(axis=0)

    def total_excess(self, overdraft: float) -> float:
        idle = self.idle
        return float(self.excess.sum() + np.maximum(self.generation.prices * idle, -overdraft * idle).sum())

    def try_some(self, tree: Tree, overdraft: float) -> bool:
        """Says whether they were improved. There are as many as can usually be searched in full."""
        members = self.random.permutation(len(self.excess))[: round(self.size)]
        totals, depth = tree.totals, len(members) * len(tree.periods)
        least_gain = OPTIMAL_GAP / 20 * max(self.generation.bound, self.generation.unit)
        tree.members[: len(members)], tree.choices["prefix"][:depth] = members, END
        tree.periods["pool"] = self.idle + self.usage[members].sum(axis=0)
        totals["members"], totals["depth"], totals["overdraft"] = len(members), 0, overdraft
        others = self.excess.sum() - self.excess[members].sum()
        totals["limit"] = self.total_excess(overdraft) - others - least_gain
        last_work, is_improved = int(totals["work"]) + self.effort * _WORK_A_TRY, False
        while (outcome := search_tree(tree, last_work - int(totals["work"]))) == FOUND:
            prefixes = tree.prefixes[tree.choices["prefix"][:depth]].reshape(-1, len(members))
            self.usage[members], self.excess[members] = prefixes["regulars"].T, prefixes["excess"][-1]
            self.is_changed[members] = is_improved = True
            totals["limit"] = tree.choices["excess"][depth - 1] - least_gain
        if outcome == FULL:
            raise GaveUpError
        self.size = min(max(self.size + (0.2 if outcome == EXHAUSTED else -0.2), 2), len(self.excess))
        return is_improved

    def improve(self, tree: Tree, overdraft: float, deadline: float) -> Work:
        search, tries, in_vain = self.generation.search, 0, 0
        most_in_vain = _TRIES_A_PRODUCT * len(self.excess) * self.effort**0.5
        while in_vain < most_in_vain and search.seconds < deadline and not search.is_over():
            tries, in_vain = tries + 1, 0 if self.try_some(tree, overdraft) else in_vain + 1
            if tries % _TRIES_A_TURN == 0:
                yield

    def find_columns(self) -> Work:
        for p in np.flatnonzero(self.is_changed).tolist():
            column = yield from self.generation.column_for(p, self.usage[p], self.excess[p])
            self.columns.hires[p], self.columns.regular[p] = column.hires[0], column.regular[0]
        self.is_changed[:] = False


def improve_plans(generation: Generation, deadline: float, on_plan: Callable[[Columns], None]) -> Work:
    """From the rounded mix. Each pass lets products go further from their cheapest, and overdraw at first.

    `on_plan` gets each pass's plan, by product. It may still overdraw the pool.
    """
    search, choice, excess = generation.search, _Choice(generation), _FIRST_EXCESS * generation.unit
    in_vain = 0
    while search.seconds < deadline and not search.is_over():
        before = choice.total_excess(_FIRST_OVERDRAFT * generation.unit * _RAISE**_MOST_RAISES)
        tree = yield from generation.tree(min(excess, max(search.cost - generation.bound, 0)), deadline)
        for raises in range(_MOST_RAISES):
            yield from choice.improve(tree, _FIRST_OVERDRAFT * generation.unit * _RAISE**raises, deadline)
            if choice.idle.min() >= 0:
                break
        yield from choice.find_columns()
        on_plan(choice.columns)
        in_vain = in_vain + 1 if choice.idle.min() >= 0 and choice.total_excess(0) >= before else 0
        if in_vain == _PASSES_IN_VAIN or excess >= search.cost - generation.bound:
            return
        excess, choice.effort = 1.5 * excess, 2 * choice.effort
