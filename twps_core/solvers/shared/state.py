"""The arrays that one chain of the annealer for shared crews works on. Its crews all have g = 0."""

from typing import Any, NamedTuple

import numpy as np

from twps_core.scenario.arrays import PlantArrays
from twps_core.solvers.contracts.state import CHAIN_FLOATS, CHAIN_INTS, PERIOD_INTS, contract_arrays
from twps_core.solvers.keeping import Kept
from twps_core.solvers.kernel import Records, record
from twps_core.solvers.shared.arrays import stage_work

_MOST_CUTS = 256

CHAIN = record(f"{CHAIN_FLOATS} noise", f"{CHAIN_INTS} touched next_cut moves", random="u8")
PERIOD = record(ints=f"{PERIOD_INTS} touched")
# One stage and period, in workers. `plain` and `overtime` are the capacity of the crews last accepted,
# `regular` their regulars, and `work` what they do. A `margin` is held back, for making units whole.
ROW = record("plain overtime work usual_work margin scale", "regular")


class State(NamedTuple):
    chain: Any
    cells: Records
    contracts: Records
    periods: Records
    held: Records
    edits: Records
    stays: Records
    leavers: Records
    rows: Records  # t · stages + j
    touched: Records  # the periods that the move touched
    # A cut is the rows' prices at some earlier solve. It bounds the cost of production for any crews.
    cut_prices: Records  # row, cut
    cut_values: Records  # 2, cut: at the crews last accepted, and at those of the move
    weights: Records  # j: working space


def new_state(plant: PlantArrays, kept: Kept | None, seed: int, number: int) -> State:
    _, stages, periods = plant.shape
    rows = np.zeros((periods, stages), ROW)
    rows["scale"] = 1 / stage_work(plant)
    rows["usual_work"] = plant.work(plant.to_make[:, None] / periods)[0].T * rows["scale"]
    return State(
        **contract_arrays(plant, kept, seed, number, CHAIN, PERIOD),
        rows=rows.ravel(),
        touched=np.zeros(periods, np.int64),
        cut_prices=np.zeros((rows.size, _MOST_CUTS)),
        cut_values=np.zeros((2, _MOST_CUTS)),
        weights=np.zeros(stages),
    )
