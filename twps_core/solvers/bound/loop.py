"""The kernels that Python calls: look for prices, and work out a product's part of the proof."""

import numpy as np

from twps_core.solvers.bound import mix
from twps_core.solvers.bound.master import Master
from twps_core.solvers.bound.path import cheapest_path
from twps_core.solvers.bound.product import Products
from twps_core.solvers.kernel import entry_point, inlined

_PASSES = 3
_TRADES = 10
_MOST_WIDENINGS = 3


@inlined
def _estimated_path(state: Products, p: int, master: Master) -> float:
    """Where the usual range holds no path, try a wider one; where the work is too much, a wider spacing."""
    product = state.products[p]
    cost = cheapest_path(state, p, master.prices, True)
    for _ in range(_MOST_WIDENINGS):
        if np.isnan(cost):
            product.spacing *= 2
            cost = cheapest_path(state, p, master.prices, True)
    if cost == np.inf:
        product.most_backlog, product.most_level = 2 * product.most_backlog, 2 * product.most_level
        cost = cheapest_path(state, p, master.prices, True)
        if cost == np.inf:
            product.most_backlog, product.most_level = product.most_backlog / 2, product.most_level / 2
    if np.isnan(cost):
        product.spacing *= 2
    return cost


@entry_point
def seek_prices(master: Master, state: Products, rounds: int, recount: bool) -> None:
    """Each round mixes the known paths, reads the prices, and finds each product's best path at them."""
    totals = master.totals
    if recount:
        mix.recount(master)
    for _ in range(rounds):
        totals.round += 1
        for _ in range(_PASSES):
            for p in range(len(master.paths)):
                mix.mix_paths(master, p, _TRADES)
            for _ in range(2):
                mix.mix_hires(master)
        mix.read_prices(master)
        estimate = mix.value_of_rows(master)
        for p in range(len(master.paths)):
            cost = _estimated_path(state, p, master)
            if cost < np.inf:
                mix.keep_path(master, state, p)
                # Rounding can hide a path that a proof has found.
                cost = min(cost, mix.cheapest_known(master, p))
            estimate += cost
        is_gain = totals.best_estimate < estimate < np.inf
        if is_gain:
            totals.best_estimate = estimate
            totals.gains += 1
            for n in range(len(master.prices)):
                master.best_prices[n] = master.prices[n]
        mix.move_centres(master, 1.0 if is_gain else 0.1)


@entry_point
def prove_product(master: Master, state: Products, p: int, keep: bool) -> float:
    """The least that the product can cost at the best prices. Its spacing must be whole."""
    state.products[p].most_tries = np.inf
    cost = cheapest_path(state, p, master.best_prices, False)
    if keep and cost < np.inf:
        mix.keep_path(master, state, p)
    return cost
