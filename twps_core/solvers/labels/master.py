"""The cheapest mix of the products' known plans that fits the pool, by the revised simplex method.

It is small and is solved many times a second, which the solvers' process could not do. Nothing here need be
exact, since a bound holds at any prices.
"""

import numpy as np

from twps_core.scenario.arrays import Floats, Ints

_PIVOTS_A_ROW = 20
_TOLERANCE = 1e-9


def cheapest_mix(
    costs: Floats, usage: Ints, owners: Ints, pool: Ints, price_range: tuple[Floats, Floats]
) -> tuple[Floats, Floats]:
    """Each plan's share, and the prices of regulars. `usage` is by plan and period, and `owners` in order.

    Regulars can be sold at the lower prices and bought at the higher, which holds prices between the two.
    """
    (count, periods), products, (low, high) = usage.shape, owners[-1] + 1, price_range
    costs = np.concatenate([costs, -low, high])
    usage = np.concatenate([usage, np.eye(periods), -np.eye(periods)])
    owners = np.append(owners, np.full(2 * periods, products))
    # Slightly uneven, so that no pivot is a tie.
    limits = np.append(pool + 1e-6 * np.sqrt(np.arange(2, periods + 2)), np.ones(products))

    def columns(numbers: Ints) -> Floats:
        return np.vstack([usage[numbers].T, owners[numbers] == np.arange(products)[:, None]])

    by_cost = np.lexsort((costs + usage @ (low + high) / 2, owners))
    basis = by_cost[np.searchsorted(owners, np.arange(products))]
    basis = np.append(basis, count + np.arange(periods) + periods * (usage[basis].sum(axis=0) > pool))
    inverse = np.linalg.inv(columns(basis))
    for _ in range(_PIVOTS_A_ROW * len(basis)):
        duals = np.append(costs[basis] @ inverse, 0)
        reduced = costs - usage @ duals[:periods] - duals[periods + owners]
        entering = reduced.argmin(keepdims=True)
        step = inverse @ columns(entering)[:, 0]
        if reduced[entering] > -_TOLERANCE * high.max() or step.max() < _TOLERANCE:
            break
        leaving = np.where(step < _TOLERANCE, np.inf, inverse @ limits / step.clip(_TOLERANCE)).argmin()
        row = inverse[leaving] / step[leaving]
        inverse -= np.outer(step, row)
        inverse[leaving], basis[leaving] = row, entering[0]
    shares = np.zeros(len(costs))
    shares[basis] = inverse @ limits
    return shares[:count], np.clip(-(costs[basis] @ inverse)[:periods], low, high)
