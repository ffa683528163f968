"""The arrays that one annealing chain works on: the plant, its crews, and the move under way."""

from typing import Any, NamedTuple

import numpy as np

from twps_core.scenario.arrays import PlantArrays
from twps_core.solvers.contracts.state import CHAIN_FLOATS, CHAIN_INTS, PERIOD_INTS, SLOT, contract_arrays
from twps_core.solvers.keeping import Kept
from twps_core.solvers.kernel import Records, record
from twps_core.solvers.scales import crew_size, first_penalty, unit_penalty

# One product and period. Its crew can make `level` units, `plain_level` of them without overtime.
# `supply` adds what can be bought, which is used from `bought_from` units on.
# One more unit is worth between `low_value` and `high_value`; the `worth`s are the crew's at those.
LINE = record(
    "level plain_level supply bought_from demand floor low_value high_value low_worth high_worth "
    "made bought best_made best_bought",
    "steps touched",
)
# Supply beyond the plain level, by overtime or by buying: `length` units from `start` on, cheapest first.
# The stock kernel notes the net stock from which each step is used.
STEP = record("start length unit_cost used_from")
PRODUCT = record(
    "opening holding_cost backorder_cost max_inventory to_make stock_cost shortfall penalty least_penalty "
    "new_stock_cost new_shortfall low_estimate high_estimate may_buy outsourcing_cost",
    "touched unsaved",
)
# Either each regular beyond the pool costs `penalty`, or every regular costs about `price`.
PERIOD = record("penalty price", PERIOD_INTS)
SAVED_LINE = record("level plain_level", "p t")
SEGMENT = record("length slope")
STOCK = record("net made lowest highest least_step most_step")
CHAIN = record(
    f"{CHAIN_FLOATS} stock_cost overtime_share tolerance stiffness price_step tie_price last_tie",
    f"{CHAIN_INTS} has_overtime has_steps over_pool short_products saved touched_products "
    "moves fits_pool kept",
    random="u8",
)


class State(NamedTuple):
    """Few arrays of records, not many plain ones, because every call of a kernel copies this tuple."""

    chain: Any  # the chain's own totals and counters
    cells: Records  # p, t, j
    lines: Records  # p, t
    steps: Records  # p, t, step
    contracts: Records  # p, j, t, k
    products: Records  # p
    periods: Records  # t
    held: Records  # the contracts that are hired and may be changed
    kept: Records  # those of the schedule to keep
    edits: Records  # the move's changes to contracts
    stays: Records
    leavers: Records
    saved: Records  # the lines that the move touched, as they were
    saved_regular: Records  # their regulars, by stage
    touched: Records  # the products that the move touched
    segments: Records  # working space of the stock kernel
    stock: Records  # t: the stock path last worked out


def new_state(plant: PlantArrays, seed: int, chain_number: int = 0, kept: Kept | None = None) -> State:
    """A chain with nobody hired or assigned."""
    products, stages, periods = plant.shape
    has_overtime = bool(plant.max_overtime_hours.any())
    steps = 2 * stages * has_overtime + bool(plant.max_outsourced.any())
    shared = contract_arrays(plant, kept, seed, chain_number, CHAIN, PERIOD)
    chain = shared["chain"]
    chain["has_overtime"], chain["has_steps"] = has_overtime, steps > 0
    shared["periods"]["penalty"], shared["periods"]["price"] = 2 * chain["wage"], chain["wage"]
    crew = crew_size(plant)
    chain["price_step"] = 0.02 * chain["wage"] / products / min(max(crew, 0.5), max(crew / 4, 1))
    kept_places = np.argwhere(shared["contracts"]["kept"]).tolist()
    chain["kept"] = len(kept_places)
    return State(
        **shared,
        lines=_lines(plant),
        steps=np.zeros((products, periods, steps), STEP),
        kept=np.array([(*place, 0) for place in kept_places], SLOT),
        products=_products(plant, chain["wage"]),
        saved=np.zeros(products * periods, SAVED_LINE),
        saved_regular=np.zeros((products * periods, stages), np.int64),
        touched=np.zeros(products, np.int64),
        segments=np.zeros(periods * (steps + 2) + 2, SEGMENT),
        stock=np.zeros(periods, STOCK),
    )


def _lines(plant: PlantArrays) -> Records:
    lines = np.zeros(plant.demand.shape, LINE)
    lines["demand"] = plant.demand
    # Stock cannot be thrown away, so what is left of the opening stock is a floor too.
    lines["floor"] = np.maximum(plant.min_net, plant.opening_net[:, None] - plant.demand.cumsum(axis=1))
    return lines


def _products(plant: PlantArrays, wage: float) -> Records:
    products = np.zeros(plant.shape[0], PRODUCT)
    products["opening"], products["to_make"] = plant.opening_net, plant.to_make
    products["holding_cost"], products["backorder_cost"] = plant.holding_cost, plant.backorder_cost
    products["max_inventory"] = plant.max_inventory
    products["may_buy"] = np.minimum(plant.max_outsourced, plant.to_make)
    products["outsourcing_cost"] = plant.outsourcing_cost
    products["least_penalty"] = unit_penalty(plant, wage, np.inf)
    products["penalty"] = first_penalty(plant, wage)
    return products
