"""Start, cool and restart one chain, in slices short enough to report progress and to stop."""

import itertools
import math
import time
from collections.abc import Generator
from functools import cached_property

import numpy as np

from twps_core.plan import Plan
from twps_core.solvers.contracts.roster import Roster, just_in_time
from twps_core.solvers.cores import Work
from twps_core.solvers.exact.model import Model
from twps_core.solvers.scales import has_big_crews
from twps_core.solvers.search import Search
from twps_core.solvers.shared.chain import Chain, Crews
from twps_core.solvers.shared.offers import TINY_LINES, Offers
from twps_core.solvers.shared.relaxation import Relaxation, fits_in_memory
from twps_core.solvers.shared.start import crews_for, crews_from_plan
from twps_core.solvers.shared.units import largest_unit

# Moves for each stage and period: in the first cooling, which serves an early stop, and in the longest.
_FEWEST_MOVES, _MOST_MOVES = 10, 4000
# On a tiny, coarse plant the crews passed on the way matter more than where a cooling ends.
_MOST_TINY_MOVES = 100
_SLICES_IN_A_COOLING = 30
# In workers. Where a unit takes more than this, fractions say too little about what whole units cost.
_COARSE_UNIT = 0.04
# With more products × periods than this, rounding takes too long to let it fail first.
_MOST_LINES_WITH_NO_MARGIN, _USUAL_MARGIN = 1000, 0.4


class Annealer:
    """With `iterations`, neither the clock nor another chain steers it."""

    def __init__(self, search: Search, number: int, iterations: int | None) -> None:
        self.search, self.number, self.iterations = search, number, iterations
        self.plant = plant = search.scenario.arrays
        is_over = search.is_cut_short if iterations else search.is_over
        self.chain = Chain(plant, search.kept, search.seed, number, is_over)
        self.offers = Offers(search, number, is_over)
        self.random = np.random.default_rng([search.seed % 2**64, number])
        self.is_coarse = bool(largest_unit(plant).max() > _COARSE_UNIT)
        # In largest units: what crews hold back, since whole units cannot fill every minute.
        self.margin = self._least_margin = _USUAL_MARGIN * (plant.demand.size > _MOST_LINES_WITH_NO_MARGIN)
        self._is_tiny = self.is_coarse and plant.demand.size <= TINY_LINES
        self.best: tuple[float, Crews] | None = None
        self._move_seconds = self._offer_seconds = 0.0

    def is_over(self) -> bool:
        if self.iterations is None:
            return self.search.is_over()
        return self.chain.moves >= self.iterations or self.offers.cost <= 0 or self.search.is_cut_short()

    def run(self, plan: Plan | None) -> Work:
        plant, cells = self.plant, self.plant.running.size
        if plan and self._load(crews_from_plan(self.search.scenario, plan)):
            yield from self._cool(_FEWEST_MOVES * cells, 0.02)
            yield from self._offer_best()
        # Small crews round badly, and moves on a few products are quick enough to need no good start.
        first_dive = 0 if has_big_crews(plant) or plant.demand.size > _MOST_LINES_WITH_NO_MARGIN else 4
        for count in itertools.count():
            if self.is_over():
                return
            # Each cooling is longer than the last. Dives and the best crews take turns as its start.
            is_fresh = count >= first_dive and (self.best is None or count % 2 == 0)
            start = (yield from self._dive(is_first=count == self.number == 0)) if is_fresh else None
            if not self._load(start or self._known_crews()):
                return
            if count == 0:
                yield from self._offer_best()
            moves = (
                min(_FEWEST_MOVES * 6 ** min(count, 9), _MOST_TINY_MOVES if self._is_tiny else _MOST_MOVES)
                * cells
            )
            yield from self._cool(moves, 0.1 if count == 0 else 0.9)
            yield from self._offer_best()

    @cached_property
    def _relaxation(self) -> Relaxation | None:
        model = Model(self.plant, whole_units=False, kept=self.search.kept)
        if not fits_in_memory(model):
            return None
        relaxation = Relaxation(model, self.chain.production.is_over)
        if relaxation.bound() and relaxation.refresh():
            self.search.offer_bound(relaxation.proven_bound(), with_charge=model.kept is not None)
        return relaxation

    def _dive(self, is_first: bool) -> Generator[None, None, Crews | None]:
        if self._relaxation is None:
            return None
        margin = self.margin * largest_unit(self.plant)
        return (yield from self._relaxation.dive(margin, None if is_first else self.random))

    def _known_crews(self) -> Crews:
        """The best so far; failing that, those that the chain has come to, or greedy ones."""
        if self.best or self.chain.moves:
            return self.best[1] if self.best else self.chain.current
        return crews_for(self.plant, Roster(self.plant), just_in_time(self.plant), self.search.is_cut_short)

    def _load(self, crews: Crews) -> bool:
        """No one margin suits a coarse plant: its best crews may fill every minute, or waste many."""
        margin = self.random.choice([0, 0, self.margin, self.margin + 0.5]) if self.is_coarse else self.margin
        return self.chain.load(crews, margin * largest_unit(self.plant))

    def _cool(self, moves: float, share: float) -> Work:
        """It ends after `moves`, or sooner once it has had `share` of what is left of the search."""
        chain, first_move, began = self.chain, self.chain.moves, time.monotonic()
        left = self.search.seconds_left
        seconds = share * max(left - 1.5 * self._offer_seconds, left / 4, 1e-9)
        likely_moves = min(moves, seconds / self._move_seconds) if self._move_seconds else moves
        if self.iterations:
            moves = likely_moves = min(moves, math.ceil(share * (self.iterations - first_move)))
            seconds = math.inf
        # The fewer the moves, the less heat can be taken out again.
        hot = min(max(0.012 * math.sqrt(likely_moves / self.plant.running.size), 0.02), 0.6)
        hot *= self.random.choice([1, 1, 3, 8] if self._is_tiny else [1, 1, 0.5, 1.5])
        cold, done = max(hot / 12, 0.008), 0.0
        while done < 1 and not self.is_over():
            most = min(math.ceil(likely_moves / _SLICES_IN_A_COOLING), first_move + moves - chain.moves)
            chain.move(int(most), hot * (cold / hot) ** done)
            spent = time.monotonic() - began
            done = max((chain.moves - first_move) / moves, spent / seconds)
            self._move_seconds = spent / max(chain.moves - first_move, 1)
            if self.is_coarse and (self.iterations or self._offer_seconds < spent / _SLICES_IN_A_COOLING):
                self._offer(chain.current, chain.cost)
            yield

    def _offer_best(self) -> Work:
        """If whole units do not fit the best crews, hold more back and mend the crews."""
        for margin in (0.5, 1.0, 2.0, 4.0, None):
            cost, crews = self.chain.best_cost, self.chain.best
            if cost == math.inf:
                self.margin /= 2
                return
            if self._offer(crews, cost):
                self.margin = max(0.8 * self.margin, min(self.margin, self._least_margin))
                self.best = (cost, crews) if self.best is None or cost <= self.best[0] else self.best
                return
            if margin is None or self.is_over():
                return
            self.margin = max(self.margin, margin)
            self.chain.load(crews, self.margin * largest_unit(self.plant))
            yield from self._cool(3 * _FEWEST_MOVES * self.plant.running.size, 0.3)

    def _offer(self, crews: Crews, cost: float) -> bool:
        """Says False only if the crews were worth a try and gave no plan."""
        to_beat = self.offers.cost if self.iterations else self.search.cost
        # A margin makes crews seem dearer than they are. Holding a worker back costs a few wages at most.
        doubt = 3 * self.chain.state.rows["margin"].sum() * self.chain.production.wage * self.is_coarse
        if cost - doubt > to_beat * (1 + 1e-7) and self.best and cost >= self.best[0]:
            return True
        began, had_plan = time.monotonic(), self.offers.offer(crews)
        self._offer_seconds = max(time.monotonic() - began, self._offer_seconds / 2)
        return had_plan
