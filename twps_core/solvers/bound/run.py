"""Share the time between looking for prices, proving bounds and branching."""

import math
from collections.abc import Callable

from twps_core.plan import OPTIMAL_GAP
from twps_core.solvers.bound.branching import Tree
from twps_core.solvers.bound.pricing import Mix, Pricing
from twps_core.solvers.cores import Work
from twps_core.solvers.search import Search

_ROUNDS = 10
# With no time for so many more, the prices are proven as they are.
_LEAST_ROUNDS = 80
# Prices are near their best after about this many rounds.
_USUAL_ROUNDS = 100
_SECONDS_TO_REFINE = 0.5
_SETTLED_GAIN = 1e-4


def price_workers(search: Search, pricing: Pricing, seconds: float) -> Work:
    """Offer rising bounds until the prices settle, or for about so long."""
    if pricing.rounds and seconds < min(_LEAST_ROUNDS * pricing.round_seconds, _SECONDS_TO_REFINE):
        _offer(search, pricing.prove(seconds / 4))
        return
    _offer(search, pricing.prove(seconds / 25) if pricing.rounds else pricing.find_first_paths())
    if seconds > _SECONDS_TO_REFINE:
        pricing.refine()
    estimates: list[float] = []
    next_proof, spent = 2, 0.0
    while not search.is_over() and not _is_settled(estimates):
        yield
        began = search.seconds
        pricing.seek_and_adapt(_ROUNDS if estimates else _ROUNDS // 2, seconds / _USUAL_ROUNDS)
        estimates.append(pricing.estimate)
        if len(estimates) == next_proof:
            _offer(search, pricing.prove(seconds / 25))
            next_proof *= 2
        spent += search.seconds - began
        if spent > 0.7 * seconds or search.seconds_left < 0.45 * seconds:
            break
    _offer(search, pricing.prove(min(seconds / 4, search.seconds_left / 2)))


def _is_settled(estimates: list[float]) -> bool:
    if len(estimates) > _USUAL_ROUNDS:
        return True
    return len(estimates) > 5 and not estimates[-1] - estimates[-5] > _SETTLED_GAIN * abs(estimates[-1])


def branch_and_bound(search: Search, pricing: Pricing, on_whole_mix: Callable[[Mix], None]) -> Work:
    """Raise the bound on a search that has a plan, until it is over or the bound can rise no more."""
    tree = Tree(pricing, search.lower_bound or 0.0)
    while tree.can_rise and not search.is_over():
        if tree.split_weakest(search.cost * (1 - OPTIMAL_GAP / 2)):
            on_whole_mix(pricing.mix())
        _offer(search, min(tree.bound, search.cost))
        yield


def _offer(search: Search, bound: float) -> None:
    if bound == math.inf:
        search.proven_infeasible = True
    elif bound > -math.inf:
        search.offer_bound(max(bound, 0.0))
