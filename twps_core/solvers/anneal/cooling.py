"""How hot a chain runs, and for how long. Temperatures are in typical wages."""

import itertools
import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from twps_core.scenario.arrays import PlantArrays
from twps_core.solvers.scales import crew_size, has_big_crews

# The odds of a rule being broken, until the quench.
_TOLERANCE = 0.05
# The last part of a cooling settles on a plan that keeps every rule.
_QUENCH, _QUENCH_MOVES_A_CELL = 0.04, 8
# A plant of so many cells needs about so many moves to cool, and a larger one far more.
_SMALL_CELLS, _SMALL_MOVES = 108, 120_000
_FEWEST_MOVES, _GENTLE_MOVES_A_CELL = 20_000, 1000
# A chain that has so many moves for each cell can afford so much heat after a good start, and more with more.
_AFFORDED_MOVES_A_CELL, _AFFORDED_HEAT = 100, 0.09

# Where a chain's plan came from: greedy hires, the guide's mix or its columns, a plan given as a start, or
# the one to keep.
Origin = Literal["greedy", "guide", "columns", "given", "kept"]


class Cooling(NamedTuple):
    """It ends after `moves`, or sooner once it has had `share` of what was left of the search.

    For the first `priced` of it, regulars have a price in place of a limit, ever stiffer. It may
    `start` from the chain's best plan, the guide's start, or a random rounding of the bound's fractional mix.
    """

    hot: float
    cold: float
    moves: float
    share: float = 1.0
    priced: float = 0.0
    quench: float = _QUENCH
    stiffness: tuple[float, float] = (0.0, 0.0)
    start: Literal["as it is", "best", "guide", "mix"] = "as it is"

    def within(self, moves_a_cell: float) -> "Cooling":
        """With few moves to spend, more of them must go into keeping the rules."""
        quench = min(max(_QUENCH_MOVES_A_CELL / max(moves_a_cell, 1e-9), self.quench), 0.9)
        return self._replace(quench=quench, priced=min(self.priced, 1 - quench))

    def at(self, done: float) -> tuple[float, float, float]:
        """The temperature, the tolerance and the stiffness when this share of the cooling is done."""
        if done >= 1 - self.quench:
            return _between(self.cold, self.cold / 10, 1 - (1 - done) / self.quench), 0.0, 0.0
        stiffness = _between(*self.stiffness, done / self.priced) if done < self.priced else 0.0
        return _between(self.hot, self.cold, done / (1 - self.quench)), _TOLERANCE, stiffness


def _between(first: float, last: float, done: float) -> float:
    return float(first * (last / first) ** done)


def first_cooling(plant: PlantArrays) -> Cooling:
    """Short and cold, so that there is soon a plan to show, and a good start is not lost."""
    return Cooling(0.06, 0.02, 200 * math.prod(plant.shape), share=0.02)


def _full_cooling(plant: PlantArrays) -> Cooling:
    cells, products = math.prod(plant.shape), plant.shape[0]
    moves = max(_SMALL_MOVES * (cells / _SMALL_CELLS) ** 2, _FEWEST_MOVES)
    # The more products and workers share the pool, the less one worker should move the price. Small crews
    # need a firmer one, and long horizons a softer one.
    crew, shortness = crew_size(plant), min(12 / plant.shape[2], 1)
    scale = 3.3 * shortness**0.7 / (products * max(crew / 4, 1)) * min(max(1.5 / max(crew, 1e-9), 1), 3)
    cooling = Cooling(
        0.5, 0.04, moves, priced=0.95 - 0.15 * shortness, stiffness=(scale / products, 1.5 * scale)
    )
    if has_big_crews(plant):
        return cooling._replace(hot=0.15, cold=0.02, moves=16 * moves)
    return cooling._replace(hot=0.16, cold=0.08, priced=0.6) if cells <= 3 * _SMALL_CELLS else cooling


def short_cooling(plant: PlantArrays, origin: Origin) -> Cooling:
    """A priced chain has no plan to show until it is cold, so this one serves an early stop."""
    cooling, hot = _full_cooling(plant), {"greedy": 0.3, "given": 0.08, "kept": 0.06}.get(origin, 0.1)
    return cooling._replace(hot=hot, cold=0.02, moves=cooling.moves / 10, share=0.09)


def main_coolings(plant: PlantArrays, origin: Origin, moves_left: float) -> Iterator[Cooling]:
    """A small plant is cooled many times, and a large one hardly more than once."""
    cells, products, cooling = math.prod(plant.shape), plant.shape[0], _full_cooling(plant)
    moves = cooling.moves
    heat = _AFFORDED_HEAT * (moves_left / cells / _AFFORDED_MOVES_A_CELL) ** 0.35
    if (heat := max(heat * (3 if origin == "greedy" else 1), 0.06)) < cooling.hot:
        cooling = cooling._replace(
            hot=heat, cold=min(0.02 + heat / 20, cooling.cold), priced=cooling.priced - max(0.25 - heat, 0)
        )
    if origin == "kept":
        # The best plan is near the one to keep, and heat would mostly lose the way back to it.
        for hot, share in ((0.08, 0.25), (0.04, 0.15), (0.14, 0.5), (0.06, 0.5), (0.04, 1.0)):
            yield cooling._replace(hot=hot, cold=hot / 4, moves=moves / 2, share=share, start="best")
    elif origin == "given":
        yield cooling._replace(hot=0.08, cold=0.03, moves=moves / 2, share=0.3, start="best")
    elif origin == "columns" and cells > 3 * _SMALL_CELLS:
        # Much heat would lose the products' own patterns, which moves seldom find again.
        gentle = cooling._replace(hot=min(cooling.hot, 0.06), cold=0.025, moves=_GENTLE_MOVES_A_CELL * cells)
        yield from itertools.cycle([gentle._replace(start="guide"), gentle._replace(start="best")])
    from_mix = cooling._replace(hot=0.14, cold=0.07, moves=moves / 3, priced=0.5, start="mix")
    hotter = from_mix._replace(hot=0.3)
    for number in itertools.count():
        if cells <= 3 * _SMALL_CELLS and not has_big_crews(plant) and number % 7 != 6:
            yield from (*[from_mix] * 3, hotter, hotter._replace(start="as it is"))
        is_priced = products > 5 or (products > 1 and number % 2 == 0)
        # Now and then a hotter, longer cooling gets out of a rut, and a return to the best polishes it.
        this = cooling._replace(hot=2 * cooling.hot, moves=3 * cooling.moves) if number % 7 == 6 else cooling
        yield this._replace(
            priced=cooling.priced * is_priced, start="best" if number % 7 == 5 else "as it is"
        )
