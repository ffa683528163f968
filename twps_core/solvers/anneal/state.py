"""The arrays that one annealing chain works on: the plant, its crews, and the move under way."""

from typing import Any, NamedTuple

import numpy as np

from twps_core.scenario.arrays import PlantArrays
from twps_core.solvers.kernel import Records, inlined, record
from twps_core.solvers.scales import crew_size, typical_wage

# A stage that the product skips never limits its level.
NO_LIMIT = 1e18

# One product, period and stage. Rates are units per worker; `overtime_rate` is at full overtime.
CELL = record(
    "temporary_units regular_rate overtime_rate temporary_rate overtime_unit_cost renewal_saving",
    "regular temporary places starts ends pinned",
)
# One product and period. Its crew can make `level` units, `plain_level` of them without overtime.
# One more unit is worth between `low_value` and `high_value`; the `worth`s are the crew's at those.
LINE = record(
    "level plain_level demand floor low_value high_value low_worth high_worth", "overtime_steps touched"
)
# From `start` units on, overtime costs `unit_cost` a unit.
OVERTIME_STEP = record("start unit_cost")
# One product, stage, start and length. `place` is its index in `held`, or -1.
CONTRACT = record("cost", workers="i4", place="i4", end="i4", is_free="?")
SLOT = record(ints="p j t k workers")
PRODUCT = record(
    "opening holding_cost backorder_cost max_inventory to_make stock_cost shortfall penalty least_penalty "
    "new_stock_cost new_shortfall low_estimate high_estimate",
    "touched unsaved",
)
# Either each regular beyond the pool costs `penalty`, or every regular costs about `price`.
PERIOD = record("penalty price", "regulars pool starts max_hires temporaries max_temporaries touched")
SAVED_LINE = record("level plain_level", "p t")
SEGMENT = record("length slope")
STOCK = record("net made lowest highest least_step most_step")
CHAIN = record(
    "contract_cost stock_cost best_cost change overtime_share wage tolerance stiffness price_step",
    "products stages periods kinds has_overtime largest_batch over_pool short_products held "
    "edits saved touched_products moves fits_pool",
    random="u8",
)


class State(NamedTuple):
    """Few arrays of records, not many plain ones, because every call of a kernel copies this tuple."""

    chain: Any  # the chain's own totals and counters
    cells: Records  # p, t, j
    lines: Records  # p, t
    overtime: Records  # p, t, step
    contracts: Records  # p, j, t, k
    products: Records  # p
    periods: Records  # t
    held: Records  # the contracts that are hired and may be changed
    edits: Records  # the move's changes to contracts
    saved: Records  # the lines that the move touched, as they were
    saved_regular: Records  # their regulars, by stage
    touched: Records  # the products that the move touched
    segments: Records  # working space of the stock kernel
    stock: Records  # t: the stock path last worked out
    step_places: Records  # t, step: the net stock from which each overtime step is used


def new_state(plant: PlantArrays, seed: int, chain_number: int = 0) -> State:
    """A chain with nobody hired or assigned."""
    products, stages, periods = plant.shape
    has_overtime = bool(plant.max_overtime_hours.any())
    steps = 2 * stages if has_overtime else 0
    chain = np.zeros(1, CHAIN)[0]
    chain["products"], chain["stages"], chain["periods"] = plant.shape
    chain["kinds"], chain["has_overtime"] = len(plant.lengths), has_overtime
    chain["random"] = np.random.SeedSequence([seed % 2**64, chain_number]).generate_state(1, np.uint64)[0] | 1
    chain["best_cost"], chain["wage"] = np.inf, typical_wage(plant)
    chain["largest_batch"] = max(1, int(crew_size(plant) / 8))
    chain["price_step"] = 0.02 * chain["wage"] / (products * max(crew_size(plant) / 4, 1))
    return State(
        chain=chain,
        cells=_cells(plant),
        lines=_lines(plant),
        overtime=np.zeros((products, periods, steps), OVERTIME_STEP),
        contracts=_contracts(plant),
        products=_products(plant, chain["wage"]),
        periods=_periods(plant, chain["wage"]),
        held=np.zeros(int(plant.may_hire.sum()), SLOT),
        edits=np.zeros(2 * periods + 2 * stages + 16, SLOT),
        saved=np.zeros(products * periods, SAVED_LINE),
        saved_regular=np.zeros((products * periods, stages), np.int64),
        touched=np.zeros(products, np.int64),
        segments=np.zeros(periods * (steps + 2) + 2, SEGMENT),
        stock=np.zeros(periods, STOCK),
        step_places=np.zeros((periods, steps)),
    )


def _cells(plant: PlantArrays) -> Records:
    products, stages, periods = plant.shape
    records = np.zeros((products, periods, stages), CELL)
    cells, per_hour = records.transpose(0, 2, 1), plant.overtime_rate[:, :, None]
    cells["temporary_rate"], cells["regular_rate"] = plant.temporary_rate, plant.regular_rate
    cells["overtime_rate"] = per_hour * plant.max_overtime_hours
    cells["overtime_unit_cost"] = plant.overtime_cost / np.where(per_hour > 0, per_hour, 1)
    cells["renewal_saving"] = plant.training_cost[:, :, None] * plant.renewal_saving
    cells["temporary"], cells["ends"] = plant.running, plant.running_ended
    cells["temporary_units"] = np.where(
        plant.worked[..., None], plant.running * plant.temporary_rate, NO_LIMIT
    )
    cells["places"], cells["pinned"] = plant.max_workers[:, :, None], plant.pinned_total
    return records


def _lines(plant: PlantArrays) -> Records:
    lines = np.zeros(plant.demand.shape, LINE)
    lines["demand"] = plant.demand
    # Stock cannot be thrown away, so what is left of the opening stock is a floor too.
    lines["floor"] = np.maximum(plant.min_net, plant.opening_net[:, None] - plant.demand.cumsum(axis=1))
    return lines


def _contracts(plant: PlantArrays) -> Records:
    contracts = np.zeros(plant.may_hire.shape, CONTRACT)
    contracts["cost"] = plant.contract_cost
    contracts["end"] = np.minimum(np.arange(plant.shape[2])[:, None] + plant.lengths, plant.shape[2])
    contracts["is_free"], contracts["place"] = plant.may_hire & (plant.pinned < 0), -1
    return contracts


def _products(plant: PlantArrays, wage: float) -> Records:
    products = np.zeros(plant.shape[0], PRODUCT)
    products["opening"], products["to_make"] = plant.opening_net, plant.to_make
    products["holding_cost"], products["backorder_cost"] = plant.holding_cost, plant.backorder_cost
    products["max_inventory"] = plant.max_inventory
    output = plant.regular_rate.max(axis=2)
    workers_per_unit = np.divide(1, output, out=np.zeros(output.shape), where=output > 0).sum(axis=1)
    products["least_penalty"] = wage * np.where(workers_per_unit > 0, workers_per_unit, 1)
    products["penalty"] = 3 * products["least_penalty"]
    return products


def _periods(plant: PlantArrays, wage: float) -> Records:
    periods = np.zeros(plant.shape[2], PERIOD)
    periods["pool"], periods["max_hires"] = plant.regular_workers, plant.max_hires
    periods["temporaries"], periods["max_temporaries"] = plant.running.sum(axis=(0, 1)), plant.max_temporaries
    periods["penalty"], periods["price"] = 2 * wage, wage
    return periods


@inlined
def random_bits(chain: Any) -> Any:
    """32 bits from xorshift64*. Each chain has its own generator, so threads do not disturb it."""
    bits = chain.random
    bits ^= bits >> np.uint64(12)
    bits ^= bits << np.uint64(25)
    bits ^= bits >> np.uint64(27)
    chain.random = bits
    return np.int64((bits * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(32))


@inlined
def below(chain: Any, count: int) -> int:
    return (random_bits(chain) * count) >> 32


@inlined
def uniform(chain: Any) -> float:
    return (random_bits(chain) + 0.5) / 2.0**32
