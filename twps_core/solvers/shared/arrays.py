"""The arrays of a linear programme made of product networks. `simplex.py` solves it.

Each product is a network: a node for each period, fed by what is made or bought, and joined to the next by
stock or backlog. Rows tie the products together. The first, one for each period and stage, say

    work − shortage + other columns + slack = 0

so a slack's lower bound is minus a capacity. A shortage is very dear, and gives any crews a solution. Work
is counted in workers, a product in what one worker makes at its slowest stage, and money in typical wages.
"""

from typing import Any, NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, PlantArrays
from twps_core.solvers.exact.program import Program
from twps_core.solvers.exact.ranges import Ranges
from twps_core.solvers.kernel import Records, record
from twps_core.solvers.scales import typical_wage

# Variable 4·(p·periods + t) + kind is an arc. Then come the slacks, the other columns and the shortages.
MAKE, BUY, HOLD, OWE = range(4)
NO_ARC = -1
ENDLESS = 1e12
# The inverse of the basis is dense, so it takes memory by the square of the rows.
MOST_ROWS = 2500

# `side` is 1 at the lower bound, -1 at the upper, and 0 in the basis or where the variable is never used.
VALUE = record("flow reduced side")
LIMIT = record("lower upper cost")
TERM = record("times", "row")
# The basis holds a tree for each product. It splits the periods into runs from `first` to `last`, each fed
# by the arc of kind `feed` in period `root`. `source` is that period if the arc makes units, and else the
# horizon. `link` is the kind of the tree's arc to the next period.
NODE = record(first="i2", last="i2", root="i2", source="i2", feed="i2", link="i2")
TOTALS = record("objective saved_objective", "products periods stages arcs shortages suspects pivots work")


class Basis(NamedTuple):
    """All that a pivot changes."""

    values: Records  # by variable
    nodes: Records  # p, t
    slots: Records  # as many as rows: the variables of the basis that are in no tree
    inverse: Records  # slot, row


class Network(NamedTuple):
    totals: Any
    basis: Basis
    limits: Records  # by variable
    work: Records  # p, j
    demand: Records  # p, t
    terms: Records  # of the variables that are no arcs, one after another
    first_terms: Records  # where each one's terms begin
    suspects: Records  # the variables that may be out of their bounds
    is_suspect: Records  # by variable
    is_changed: Records  # by slot: whether its row of the inverse differs from the saved one
    entries: Records  # the variables in the pivot's row
    factors: Records  # their factors
    candidates: Records  # those entries that may enter
    pending: Records  # by row: changes that the basis has yet to make up for
    column: Records  # by slot
    prices: Records  # working space, by row
    by_period: Records  # working space


def stage_work(plant: PlantArrays) -> Floats:
    """By j: the work of one worker in one period."""
    most = np.maximum(plant.regular_rate, plant.temporary_rate)[0].max(axis=1)
    most = np.maximum(most, plant.overtime_rate[0] * plant.max_overtime_hours.max())
    return np.where(most > 0, most, 1.0)


def unit_size(plant: PlantArrays) -> Floats:
    """By p: the workers that one unit takes at its slowest stage."""
    return (plant.minutes / stage_work(plant)).max(axis=1)


def new_basis(plant: PlantArrays, variables: int, rows: int) -> Basis:
    nodes = np.zeros((plant.shape[0], plant.shape[2] + 1), NODE)
    return Basis(np.zeros(variables, VALUE), nodes, np.zeros(rows, np.int64), np.zeros((rows, rows)))


def new_network(plant: PlantArrays, other: Program) -> Network:
    """`other` has the rows and the other columns, whose costs are money. `refresh` must set up the basis."""
    products, stages, periods = plant.shape
    rows, cells, size = len(other.row_lower), stages * periods, unit_size(plant)[:, None]
    limits = _limits(plant, other)
    totals = np.zeros(1, TOTALS)[0]
    totals["products"], totals["stages"], totals["periods"] = plant.shape
    totals["arcs"], totals["shortages"] = 4 * products * periods, len(limits) - cells
    demand = plant.demand * size
    demand[:, :1] -= plant.opening_net[:, None] * size
    order = np.argsort(other.columns, kind="stable")
    terms = np.zeros(rows + len(order) + cells, TERM)
    terms["row"] = np.concatenate([np.arange(rows), other.rows[order], np.arange(cells)])
    terms["times"] = np.concatenate([np.ones(rows), other.coefficients[order], -np.ones(cells)])
    counts = [
        np.zeros(1),
        np.ones(rows),
        np.bincount(other.columns, minlength=len(other.cost)),
        np.ones(cells),
    ]
    return Network(
        totals=totals,
        basis=new_basis(plant, len(limits), rows),
        limits=limits,
        work=plant.minutes / stage_work(plant) / size,
        demand=demand,
        terms=terms,
        first_terms=np.concatenate(counts).cumsum().astype(np.int64),
        suspects=np.zeros(len(limits), np.int64),
        is_suspect=np.zeros(len(limits), np.bool_),
        is_changed=np.ones(rows, np.bool_),
        entries=np.zeros(len(limits) + 1, np.int64),
        factors=np.zeros(len(limits) + 1),
        candidates=np.zeros(len(limits) + 1, np.int64),
        pending=np.zeros(rows),
        column=np.zeros(rows),
        prices=np.zeros(rows),
        by_period=np.zeros((2, periods + 1)),
    )


def _limits(plant: PlantArrays, other: Program) -> Records:
    products, stages, periods = plant.shape
    ranges, size, wage = Ranges(plant), unit_size(plant)[:, None], typical_wage(plant)
    counts = np.cumsum([4 * products * periods, len(other.row_lower), len(other.cost), stages * periods])
    limits = np.zeros(counts[-1], LIMIT)
    arcs, slacks, columns, shortages = np.split(limits, counts[:-1])
    arcs = arcs.reshape(products, periods, 4)
    for kind, lower, upper, cost in (
        (MAKE, 0, ranges.production, 0 * plant.holding_cost),
        (BUY, 0, ranges.outsourced, plant.outsourcing_cost),
        (HOLD, np.maximum(ranges.least_net, 0), np.maximum(ranges.most_net, 0), plant.holding_cost),
        (OWE, 0, np.maximum(-ranges.least_net, 0), plant.backorder_cost),
    ):
        arcs["lower"][..., kind], arcs["upper"][..., kind] = lower * size, upper * size
        arcs["cost"][..., kind] = cost[:, None] / size / wage
    slacks["lower"], slacks["upper"] = np.clip([-other.row_upper, -other.row_lower], -ENDLESS, ENDLESS)
    columns["lower"], columns["upper"], columns["cost"] = other.lower, other.upper, other.cost / wage
    dearest = max(arcs["cost"].max() * periods, columns["cost"].max(initial=0))
    shortages["upper"] = ENDLESS
    shortages["cost"] = 10 * dearest + 100 * plant.contract_cost.max(initial=wage) / wage
    # Costs that are all a little different keep the simplex from going round in circles.
    limits["cost"] += (limits["cost"] * 1e-8 + 1e-9) * np.random.default_rng(0).uniform(1, 2, len(limits))
    slacks["cost"] = 0
    return limits
