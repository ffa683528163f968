"""Share the time between looking for prices, proving bounds and branching."""

import math
from collections.abc import Callable

import numpy as np

from twps_core.plan import OPTIMAL_GAP
from twps_core.solvers.bound.branching import Tree
from twps_core.solvers.bound.pricing import Mix, Pricing, can_be_priced
from twps_core.solvers.cores import Work
from twps_core.solvers.search import Search

_ROUNDS = 10
# Prices are near their best after about this many rounds.
_USUAL_ROUNDS = 100
_SETTLED_GAIN = 1e-4


def estimated_mix(search: Search) -> Mix | None:
    """A small plant's plan in fractions, in some hundredths of a second. It proves nothing."""
    if not can_be_priced(search.scenario.arrays):
        return None
    pricing = Pricing(search.scenario.arrays, search.is_cut_short)
    pricing.prove(0.01, 4 * np.ceil(pricing.estimate_spacing))
    pricing.seek(_USUAL_ROUNDS // 2, 0.001)
    return pricing.mix()


def price_workers(search: Search, pricing: Pricing, seconds: float) -> Work:
    """Offer rising bounds until the prices settle, or for about so long."""
    _offer(search, pricing.prove(seconds / 50, 4 * np.ceil(pricing.estimate_spacing)))
    estimates: list[float] = []
    stiffness, next_proof, spent = 1.0, 2, 0.0
    while not search.is_over() and not _is_settled(estimates):
        yield
        began = search.seconds
        gains = pricing.seek(_ROUNDS if estimates else _ROUNDS // 2, seconds / _USUAL_ROUNDS)
        estimates.append(pricing.estimate)
        # Prices that gain in every round have far to go, and those that seldom gain overshoot.
        factor = 2.0 if gains >= _ROUNDS - 1 else 0.7 if gains < 3 and stiffness > 0.3 else 1.0
        stiffness *= factor
        pricing.stiffen(factor)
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
