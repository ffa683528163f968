"""Cool and reheat the chains, in slices short enough to report progress and to stop."""

import math
import threading
import time
from collections.abc import Generator

import numpy as np

from twps_core.plan import Plan
from twps_core.solvers.anneal.chain import Chain
from twps_core.solvers.anneal.cooling import Cooling, Origin, first_cooling, main_coolings, short_cooling
from twps_core.solvers.anneal.guide import Guide, find_guide
from twps_core.solvers.anneal.start import (
    Start,
    fresh_start,
    start_from_fractions,
    start_from_plan,
    start_near_mix,
)
from twps_core.solvers.bound import Pricing, can_be_priced
from twps_core.solvers.cores import Work, share_cores
from twps_core.solvers.crews import hires_array
from twps_core.solvers.exact import relax
from twps_core.solvers.scales import has_big_crews, relaxation_seconds
from twps_core.solvers.search import Search

_SLICE_SECONDS = 0.025
_LEAST_SLICE, _FIRST_SLICE, _COUNTED_SLICE = 200, 2_000, 5_000
_SLICES_IN_A_COOLING = 50
_MENDING_MOVES_A_CELL, _MENDING_SLICE = 20, 2_000
# Once the time is up: so many more, for a state that costs under this share of the best plan.
_LATE_MENDING_MOVES, _FAR_CHEAPER = 30_000, 0.8
# A chain spends at most one part in so many on having its plans checked.
_CHECK_PARTS = 30
# Once the search is stopped or out of time, no check is begun that takes more seconds than this.
_LONGEST_LATE_CHECK = 0.5
# Moves for breaking ties: for each cell, or in all once the time is up. At most a tenth of `iterations`.
_MOST_CELLS_FOR_TIES, _TIE_MOVES, _LATE_TIE_MOVES = 200, 500, 30_000
# Over more periods, prices settle slowly, and the guide's start must first beat the chain's own.
_MOST_PERIODS_TO_TRUST = 13
_RELAXATION_SHARE = 0.3
# With fewer moves for each cell, there are none to spare for comparing starts.
_MOVES_A_CELL_TO_COMPARE = 1000
# The share of the time left that a cooling leaves for mending the rules.
_MENDING_SHARE = 0.03


class Annealing:
    """What the chains of one search share. With `iterations`, the clock steers none of them."""

    def __init__(self, search: Search, plan: Plan | None, iterations: int | None) -> None:
        self.search, self.iterations = search, iterations
        scenario, is_over = search.scenario, search.is_over
        start = start_from_plan(scenario, plan, is_over) if plan else None
        self.is_warm = start is not None
        self.start = start or fresh_start(scenario.arrays, is_over)
        self.pricing: Pricing | None = None
        self._relaxing, self._pricing = threading.Lock(), threading.Lock()
        self._relaxed: list[Start | None] = []
        self._guides: list[Guide | None] = []

    @property
    def needs_relaxation(self) -> bool:
        """Big crews do, but in under a second its process is worth starting only if there is no guide."""
        plant = self.search.scenario.arrays
        is_quick = relaxation_seconds(plant) < 0.1
        return has_big_crews(plant) and (self.search.time_limit >= 1 or (is_quick and not self.guide()))

    def relaxed_start(self) -> Start | None:
        """Solve the relaxation once, if the time allows it. The search gets its bound."""
        with self._relaxing:
            if not self._relaxed:
                search, plant = self.search, self.search.scenario.arrays
                seconds = search.time_limit * _RELAXATION_SHARE
                mix = relax(search, seconds) if relaxation_seconds(plant) < seconds else None
                start = (
                    start_from_fractions(plant, mix.hires, mix.production, search.is_over) if mix else None
                )
                self._relaxed.append(start)
            return self._relaxed[0]

    def guide(self) -> Guide | None:
        """Look for prices once. After that the proof may go on with `pricing`, if there is one."""
        with self._pricing:
            if not self._guides:
                search, plant, is_counted = self.search, self.search.scenario.arrays, bool(self.iterations)
                if can_be_priced(plant) and not search.is_cut_short():
                    self.pricing = Pricing(plant, search.is_cut_short if is_counted else search.is_over)
                self._guides.append(find_guide(search, self.pricing, is_counted) if self.pricing else None)
            return self._guides[0]

    def _try_starts(self, annealer: "_Annealer") -> Generator[None, None, Origin]:
        """Cool briefly from each start there is. Leave the chain at the best, and give its origin."""
        plant, chain, is_keeping = self.search.scenario.arrays, annealer.chain, bool(self.search.kept)
        own: Origin = "kept" if is_keeping else "given" if self.is_warm else "greedy"
        if is_keeping and (guide := self.guide()):
            chain.take_prices(guide.prices)
        is_long = plant.shape[2] > _MOST_PERIODS_TO_TRUST
        if is_keeping or is_long:
            yield from annealer.cool(short_cooling(plant, own))
        if annealer.is_over():
            return own
        own_cost, own_prices = chain.best_cost, chain.state.periods["price"].copy()
        guide = self.guide()
        if guide and is_long and not guide.is_settled and own_cost < math.inf:
            guide = None
        if guide:
            chain.take_prices(guide.prices)
            chain.load(guide.start)
            chain.likely_cost = guide.likely_cost
        if relaxed := self.needs_relaxation and self.relaxed_start():
            chain.load(relaxed)
            yield from annealer.cool(first_cooling(plant))
        guided: Origin = guide.origin if guide else "guide"
        is_short_of_moves = annealer.moves_left() < _MOVES_A_CELL_TO_COMPARE * math.prod(plant.shape)
        if (guide or relaxed) and is_short_of_moves and not (is_keeping or is_long):
            return guided
        if guide or relaxed:
            yield from annealer.cool(short_cooling(plant, "guide"))
        if chain.best_cost < own_cost and not is_keeping:
            return guided
        if is_long:
            chain.take_prices(own_prices)
        chain.return_to_best()
        return own

    def chain(self, number: int) -> Work:
        if self.search.is_over():
            return
        plant, annealer = self.search.scenario.arrays, _Annealer(self, number)
        chain = annealer.chain
        for _ in annealer.cool(first_cooling(plant)):
            pass  # No other work gets the core until there is a first plan.
        yield
        if annealer.is_over():
            return
        winner = yield from self._try_starts(annealer)
        guide = None if annealer.is_over() else self.guide()
        random = np.random.default_rng([self.search.seed % 2**64, number])
        for cooling in main_coolings(plant, winner, annealer.moves_left()):
            if annealer.is_over():
                return
            if cooling.start == "best":
                chain.return_to_best()
            elif cooling.start == "guide" and guide:
                chain.load(guide.start)
            elif cooling.start == "mix" and guide:
                chain.load(start_near_mix(plant, guide.mix.hires, guide.mix.regular, random))
            yield from annealer.cool(cooling)

    def break_ties(self) -> None:
        """Last of all, so that a small plant gets the same schedule whichever of its cheapest was found."""
        search, plant = self.search, self.search.scenario.arrays
        is_wanted = not (search.stop.is_set() or search.any_plan_will_do)
        if is_wanted and search.plan and search.plan.hires and math.prod(plant.shape) <= _MOST_CELLS_FOR_TIES:
            start = Start(hires_array(plant, search.plan), search.plan.regular, np.zeros(plant.demand.shape))
            chain = Chain(search.scenario, start, 0, kept=search.kept)
            moves = _TIE_MOVES * math.prod(plant.shape) if search.seconds_left else _LATE_TIE_MOVES
            chain.break_ties(min(moves, (self.iterations or 10 * moves) // 10))
            if chain.best_cost < math.inf:
                search.offer_plan(chain.best_plan())


class _Annealer:
    def __init__(self, annealing: Annealing, number: int) -> None:
        self.search, self.iterations, self.number = annealing.search, annealing.iterations, number
        self.chain = Chain(self.search.scenario, annealing.start, self.search.seed, number, self.search.kept)
        self.moves = 0
        self._slice = _COUNTED_SLICE if self.iterations else _FIRST_SLICE
        self._offered, self._next_offer = (
            math.inf,
            0.0 if self.iterations else time.monotonic() + _SLICE_SECONDS,
        )
        self._check_seconds = 0.0

    def is_over(self) -> bool:
        if self.iterations is None or self.search.cost > 0:
            return self.search.is_over() or self.moves == self.iterations
        # Another chain's free plan must not end this one, or the faster chain would decide the result.
        return self.chain.best_cost <= 0 or self.moves == self.iterations or self.search.is_cut_short()

    def moves_left(self) -> float:
        """About how many. A slice is sized by the clock, so it tells how many the time will hold."""
        if self.iterations:
            return self.iterations - self.moves
        return self._slice * self.search.seconds_left / _SLICE_SECONDS

    def cool(self, cooling: Cooling) -> Work:
        search, first_move, began = self.search, self.moves, time.monotonic()
        # On a very large plant, checking the last plan takes a noticeable part of the time.
        left = (1 - _MENDING_SHARE) * search.seconds_left - self._check_seconds
        left = max(left, search.seconds_left / 2, 1e-9)
        moves, seconds = cooling.moves, cooling.share * left
        if self.iterations:
            moves = min(moves, math.ceil(cooling.share * (self.iterations - first_move)))
            seconds = left = math.inf
        likely_moves = min(moves, self._slice * seconds / _SLICE_SECONDS)
        moves_a_cell = likely_moves / self.chain.state.cells.size
        self.chain.prepare(moves_a_cell)
        cooling, done = cooling.within(moves_a_cell), 0.0
        spent = 0.0  # A cooling's share is of its own time, as other work may have the core in between.
        while done < 1 and not self.is_over():
            most = min(moves, self._slice * seconds / _SLICE_SECONDS) / _SLICES_IN_A_COOLING
            most = most if self.iterations else max(most, _LEAST_SLICE)
            spent += self._move(math.ceil(min(most, first_move + moves - self.moves)), *cooling.at(done))
            if self._clock() >= self._next_offer:
                self._offer()
            done = max((self.moves - first_move) / moves, spent / seconds, (time.monotonic() - began) / left)
            yield
        yield from self._mend(cooling)
        if not (search.plan and self._check_seconds > _LONGEST_LATE_CHECK and search.is_cut_short()):
            self._offer()

    def _mend(self, cooling: Cooling) -> Work:
        """Go on with a quench that has not yet kept every rule, or the cooling was for nothing."""
        last_move = self.moves + _MENDING_MOVES_A_CELL * self.chain.state.cells.size
        last_move = min(last_move, self.iterations or last_move)
        while self.chain.breaks_a_rule and self.moves < last_move and not self.is_over():
            self._move(min(last_move - self.moves, _MENDING_SLICE), *cooling.at(1.0))
            yield
        # On a busy machine the time can run out first, and leave only a far dearer plan.
        search, last_move = self.search, self.moves + _LATE_MENDING_MOVES
        while self.chain.breaks_a_rule and self.chain.cost < _FAR_CHEAPER * search.cost < math.inf:
            if search.seconds_left or search.stop.is_set() or self.iterations or self.moves >= last_move:
                return
            self._move(_MENDING_SLICE, *cooling.at(1.0))

    def _move(self, most: int, temperature: float, tolerance: float, stiffness: float) -> float:
        """Gives the seconds that it took."""
        count, began = min(self._slice, most), time.perf_counter()
        self.chain.move(count, temperature, tolerance, stiffness)
        self.moves += count
        seconds = time.perf_counter() - began + 1e-6
        if not self.iterations:
            self._slice = math.ceil(min(count * _SLICE_SECONDS / seconds, 2 * self._slice))
        return seconds

    def _clock(self) -> float:
        return self.moves if self.iterations else time.monotonic()

    def _offer(self) -> None:
        cost, began = self.chain.best_cost, self._clock()
        if cost < self._offered and (self.iterations or cost < self.search.cost):
            self._offered, started = cost, time.monotonic()
            self.search.offer_plan(self.chain.best_plan(), rank=self.number)
            self._check_seconds = time.monotonic() - started
            # Counted in moves, a check is taken to cost a thousand and one more for each cell.
            spent = 1000 + self.chain.state.cells.size if self.iterations else self._check_seconds
            self._next_offer = began + _CHECK_PARTS * spent


def run_anneal(search: Search, plan: Plan | None, iterations: int | None) -> None:
    annealing = Annealing(search, plan, iterations)
    share_cores(search, [annealing.chain(number) for number in range(search.threads)])
    annealing.break_ties()
