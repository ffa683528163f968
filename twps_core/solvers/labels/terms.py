"""The cost of a plan, split by the prices into a constant and a part for each product."""

import math
from typing import NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.bound import Pricing
from twps_core.solvers.crews import temporaries_on_site
from twps_core.solvers.kernel import Records, record

# A contract that may be hired, up to `most` of them. Each costs `cost` on top of its temporaries' prices.
CONTRACT = record("cost", "start kind most")
# One product, period and stage. `fixed` temporaries are on running or pinned contracts, and `net_starts` is
# how many more of those start than end. Each contract that starts beyond those that end costs
# `newcomer`, and each that ends beyond those that start costs `leaver`. The first `contracts` of its
# contracts, which all end with this period, may be hired.
CREW = record("price newcomer leaver", "fixed net_starts contracts")


class Terms(NamedTuple):
    """No plan costs less than `constant`, less the pool at its prices, plus its products' parts.

    A part is the product's stock, overtime and buying, its workers at their prices, and what is listed here.
    The two are equal unless a hiring limit, a share, a longest stay or a pin on a mix of lengths has a price.
    """

    constant: float
    prices: Floats  # as the pricing's, with nothing for regulars
    crews: Records  # p, t, j
    contracts: Records  # p, t, j, n
    pinned: Ints  # p, j, t, k


def split_cost(pricing: Pricing) -> Terms:
    plant, (program, renewal_rows) = pricing.plant, pricing.contracts
    products, stages, periods = plant.shape
    covers, shape = math.prod(plant.shape), plant.may_hire.shape
    prices = pricing.master.best_prices.copy()
    prices[covers : covers + periods] = 0
    least, most = (each[: math.prod(shape)].reshape(shape) for each in (program.lower, program.upper))
    crews = np.zeros((products, periods, stages), CREW)
    by_crew = crews.transpose(0, 2, 1)
    if renewal_rows is not None:
        saving = plant.training_cost[:, :, None] * plant.renewal_saving
        by_crew["leaver"] = prices[renewal_rows] = np.minimum(prices[renewal_rows], saving)
        by_crew["newcomer"] = saving - by_crew["leaver"]

    def extra_costs() -> Floats:
        return program.reduced_costs(-prices)[: math.prod(shape)].reshape(shape) * (least < most)

    temporary_prices = prices[:covers].reshape(products, periods, stages).transpose(0, 2, 1)
    _lower_prices(plant, temporary_prices, np.maximum(-extra_costs(), 0))
    pinned = least.astype(np.int64)
    by_crew["price"], by_crew["fixed"] = temporary_prices, temporaries_on_site(plant, pinned)
    by_crew["net_starts"] = pinned.sum(axis=3) - plant.running_ended
    for k, length in enumerate(plant.lengths):
        by_crew["net_starts"][:, :, length:] -= pinned[:, :, :-length, k]
    contracts = _by_last_period(plant, crews, np.maximum(extra_costs(), 0), most - least)
    return Terms(program.dual_bound(-prices), prices, crews, contracts, pinned)


def _lower_prices(plant: PlantArrays, prices: Floats, gains: Floats) -> None:
    """Until no contract earns more at the temporaries' prices than it costs."""
    factor = np.ones(prices.shape)
    for p, j, t, k in np.argwhere(gains).tolist():
        worked = (p, j, slice(t, t + plant.lengths[k]))
        factor[worked] = factor[worked].clip(None, 1 - gains[p, j, t, k] / (prices[worked].sum() + 1e-300))
    prices *= factor.clip(0)


def _by_last_period(plant: PlantArrays, crews: Records, costs: Floats, most: Floats) -> Records:
    periods = plant.shape[2]
    last = np.minimum(np.arange(periods)[:, None] + plant.lengths, periods) - 1
    on_offer = most.any(axis=(0, 1))
    contracts = np.zeros((*crews.shape, np.bincount(last[on_offer]).max(initial=1)), CONTRACT)
    for start, k in np.argwhere(on_offer).tolist():
        (p, j), t = np.nonzero(most[:, :, start, k]), last[start, k]
        place = (p, t, j, crews["contracts"][p, t, j])
        contracts["start"][place], contracts["kind"][place] = start, k
        contracts["cost"][place], contracts["most"][place] = costs[p, j, start, k], most[p, j, start, k]
        crews["contracts"][p, t, j] += 1
    return contracts
