"""Share the time between the steps of label setting."""

import contextlib
from collections.abc import Callable
from typing import NamedTuple

from twps_core.scenario.arrays import PlantArrays
from twps_core.solvers.bound import Pricing
from twps_core.solvers.cores import Work
from twps_core.solvers.labels.enumeration import enumerate_plans
from twps_core.solvers.labels.generation import Generation
from twps_core.solvers.labels.neighbourhoods import improve_plans
from twps_core.solvers.labels.products import Columns, GaveUpError
from twps_core.solvers.scales import has_big_crews
from twps_core.solvers.search import Search


class _Shares(NamedTuple):
    """Of the time that is left when each step begins."""

    first_columns: float
    settling: float
    improving: float
    enumerating: float


# With many products a proof ends soon or never.
_WITH_FEW, _WITH_MANY = _Shares(0.7, 0.4, 0.3, 1.0), _Shares(0.35, 0.4, 0.85, 0.6)
_FIRST_SHARE_OF_ONE_CORE = 0.25
FEW_PRODUCTS = 5
# First columns are looked for if their time would hold so many rounds of pricing.
_LEAST_ROUNDS = 60
_SECONDS_TO_SETTLE = 1.0
# Columns take memory by the square of the periods.
_MOST_PERIODS = 60


def _after(search: Search, share: float) -> float:
    """The time at which so much of what is left will have passed."""
    return search.seconds + share * search.seconds_left


def _shares(plant: PlantArrays) -> _Shares:
    return _WITH_FEW if plant.shape[0] <= FEW_PRODUCTS else _WITH_MANY


def suits_labels(plant: PlantArrays) -> bool:
    return plant.shape[2] <= _MOST_PERIODS and not has_big_crews(plant)


def has_time_to_start_again(generation: Generation) -> bool:
    """From closer prices than the guide's. The more products there are, the longer that takes to pay."""
    products = generation.plant.shape[0]
    return generation.search.seconds_left > _SECONDS_TO_SETTLE * (products / FEW_PRODUCTS) ** 2


def start_labels(search: Search, pricing: Pricing, on_plan: Callable[[Columns], None]) -> Work:
    """`on_plan` gets plans, by product, which still need checking."""
    share = _shares(pricing.plant).first_columns if search.threads > 1 else _FIRST_SHARE_OF_ONE_CORE
    deadline = _after(search, share)
    seconds = deadline - search.seconds
    if search.plan and seconds > _LEAST_ROUNDS * pricing.round_seconds and suits_labels(pricing.plant):
        with contextlib.suppress(GaveUpError):
            generation = Generation(search, pricing, seconds)
            yield from generation.find_first_columns(deadline)
            yield from go_on_with_labels(generation, on_plan)


def go_on_with_labels(generation: Generation, on_plan: Callable[[Columns], None]) -> Work:
    """Once every product has a column."""
    search, shares = generation.search, _shares(generation.plant)
    if search.seconds_left > _SECONDS_TO_SETTLE or len(generation.costs) <= FEW_PRODUCTS:
        yield from generation.settle_prices(_after(search, shares.settling))
    # Its plans know nothing of a schedule to keep.
    if not search.kept:
        with contextlib.suppress(GaveUpError):
            yield from improve_plans(generation, _after(search, shares.improving), on_plan)
    if search.plan:
        with contextlib.suppress(GaveUpError):
            yield from enumerate_plans(generation, _after(search, shares.enumerating), on_plan)
