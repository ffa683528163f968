"""The arrays on which each product's cheapest path through the periods is found, at given prices."""

from typing import NamedTuple

import numpy as np

from twps_core.scenario.arrays import RATE_NUDGE, PlantArrays
from twps_core.scenario.cells import exact
from twps_core.solvers.crews import temporaries_on_site
from twps_core.solvers.exact.ranges import Ranges
from twps_core.solvers.kernel import Records, record

# The two kinds of worker, as an index.
TEMPORARY, REGULAR = 0, 1

# One product, period and stage. Rates are units per worker; `overtime_rate` is at full overtime.
# `cycle` temporaries make exactly as much as a whole number of regulars.
CELL = record("temporary_rate regular_rate overtime_rate overtime_unit_cost places cycle", "is_worked")
# One product and period, in units made since the start: `due` leaves no stock and no backlog.
# Branching holds the period's own production between `least_made` and `most_made`.
LINE = record("due least most least_made most_made")
# `spacing` is the units between two states. An estimated path stays within `most_backlog` and `most_level`.
# It tries `most_tries` numbers of temporaries for a crew, and a proof tries all.
# `work` is counted in steps of a few nanoseconds.
PRODUCT = record(
    "holding_cost backorder_cost outsourcing_cost may_buy spacing most_backlog most_level margin path_cost "
    "work most_work most_tries"
)
# The cheapest crew of one stage for the level last asked for. It makes `units` at that cost.
CREW = record("temporary_price regular_price temporary regular overtime_cost cost units")
# A level that a crew can reach: `step` states up. `units` finds that crew again.
LEVEL = record("units", "step", cost="f4")
# The states of one period that are kept, and where their costs start in `costs`.
SPAN = record(ints="low high start first_level last_level")


class Products(NamedTuple):
    products: Records  # p
    lines: Records  # p, t
    cells: Records  # p, t, j
    least: Records  # p, t, j, kind: workers, as running contracts, pins and branching demand
    most: Records  # p, t, j, kind
    crews: Records  # j
    levels: Records  # of every period, one after another
    spans: Records  # t + 1: at the start, and after each period
    bought: Records  # t: the spans after buying and before making
    window: Records  # working space for buying
    costs: Records  # of every period's states, one after another
    path: Records  # t, j, kind: the workers of the path last found
    made: Records  # t: what they can make
    shares: Records  # t: what an estimated path scales them by, to make up for rounding the level


# Room for the states, and for the levels, of one product's periods together.
_MOST_STATES = 2**21


def new_products(plant: PlantArrays, ranges: Ranges) -> Products:
    _, stages, periods = plant.shape
    products = np.zeros(plant.shape[0], PRODUCT)
    products["holding_cost"], products["backorder_cost"] = plant.holding_cost, plant.backorder_cost
    products["outsourcing_cost"] = plant.outsourcing_cost
    products["may_buy"] = np.minimum(plant.max_outsourced, plant.to_make)
    lines = np.zeros(plant.demand.shape, LINE)
    lines["due"] = plant.demand.cumsum(axis=1) - plant.opening_net[:, None]
    lines["least"], lines["most"] = lines["due"] + ranges.least_net, lines["due"] + ranges.most_net
    lines["most_made"] = np.inf
    least = temporaries_on_site(plant, np.maximum(plant.pinned, 0))
    counts = (lines["most"] - lines["least"] + 2).clip(2) + (ranges.supply + 2) * plant.may_outsource[:, None]
    states = int(min(counts.sum(axis=1).max() + 1, _MOST_STATES))
    return Products(
        products=products,
        lines=lines,
        cells=_cells(plant),
        least=_by_kind(least, np.zeros(plant.shape)),
        most=_by_kind(np.maximum(ranges.temporary, least), ranges.regular),
        crews=np.zeros(stages, CREW),
        levels=np.zeros(int(min((ranges.production + 3).sum(axis=1).max(), _MOST_STATES // 2)), LEVEL),
        spans=np.zeros(periods + 1, SPAN),
        bought=np.zeros(periods, SPAN),
        window=np.zeros(states * plant.may_outsource.any(), np.int32),
        costs=np.zeros(states, np.float32),
        path=np.zeros((periods, stages, 2)),
        made=np.zeros(periods),
        shares=np.zeros(periods),
    )


def _by_kind(temporary: Records, regular: Records) -> Records:
    return np.ascontiguousarray(np.stack([temporary, regular], axis=3).transpose(0, 2, 1, 3), dtype=float)


def _cells(plant: PlantArrays) -> Records:
    products, stages, periods = plant.shape
    records = np.zeros((products, periods, stages), CELL)
    cells, generous = records.transpose(0, 2, 1), 1 + 3 * RATE_NUDGE
    per_hour = plant.overtime_rate[:, :, None] * generous
    cells["temporary_rate"] = plant.temporary_rate * generous
    cells["regular_rate"] = plant.regular_rate * generous
    cells["overtime_rate"] = per_hour * plant.max_overtime_hours
    cells["overtime_unit_cost"] = plant.overtime_cost / np.where(per_hour > 0, per_hour, 1)
    cells["places"], cells["is_worked"] = plant.max_workers[:, :, None], plant.worked[:, :, None]
    paces = zip(plant.temporary_pace, plant.regular_pace, strict=True)
    cycles = np.array([float((exact(a) / exact(b)).denominator) for a, b in paces])
    cells["cycle"] = cycles[:, None]
    return records
