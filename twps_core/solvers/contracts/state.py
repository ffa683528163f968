"""The arrays in which a chain keeps its contracts. A crew is indexed g, j."""

from typing import Any, Protocol

import numpy as np

from twps_core.scenario.arrays import PlantArrays
from twps_core.solvers.contracts.randomness import random_seed
from twps_core.solvers.keeping import Kept, tie_weights
from twps_core.solvers.kernel import Records, record
from twps_core.solvers.scales import crew_size, typical_wage

# A stage that the product skips never limits its level.
NO_LIMIT = 1e18

# One crew and period. Rates are work per worker; `overtime_rate` is at full overtime.
CELL = record(
    "temporary_units regular_rate overtime_rate temporary_rate overtime_unit_cost renewal_saving",
    "regular temporary places starts ends pinned",
)
# One crew, start and length. `place` is its index in `held`, or -1. Each worker more or fewer than
# `kept` costs `charge`, and `tie` is the weight that decides between plans of equal cost.
CONTRACT = record("cost charge tie", workers="i4", kept="i4", place="i4", end="i4", length="i4", is_free="?")
SLOT = record(ints="p j t k workers")
# Under a longest stay. Row g·stages + j is a crew: `workers` counts its renewals, and its running
# contracts' leavers are the rows from `first` to `last`.
STAY = record(ints="workers t stay first last")

# The fields that each annealer's own records must have.
CHAIN_FLOATS = "contract_cost best_cost change wage tie best_tie"
CHAIN_INTS = "products stages periods kinds largest_batch held edits stay_limit"
PERIOD_INTS = "regulars pool starts max_hires temporaries max_temporaries"


class Contracts(Protocol):
    """The part of a chain's state that this package works on. `chain.products` counts g."""

    @property
    def chain(self) -> Any: ...
    @property
    def cells(self) -> Records: ...  # g, t, j
    @property
    def contracts(self) -> Records: ...  # g, j, t, k
    @property
    def periods(self) -> Records: ...  # t
    @property
    def held(self) -> Records: ...  # the contracts that are hired and may be changed
    @property
    def edits(self) -> Records: ...  # the move's changes to contracts
    @property
    def stays(self) -> Records: ...
    @property
    def leavers(self) -> Records: ...  # t · stay_limit + stay: working space for counting renewals


def contract_arrays(
    plant: PlantArrays, kept: Kept | None, seed: int, number: int, chain_type: Any, period_type: Any
) -> dict[str, Any]:
    """The fields of `Contracts` for chain `number`, with nobody hired or assigned."""
    _, stages, horizon = plant.crew_shape
    chain = np.zeros(1, chain_type)[0]
    chain["products"], chain["stages"], chain["periods"] = plant.crew_shape
    chain["kinds"], chain["stay_limit"] = len(plant.lengths), plant.stay_limit
    chain["random"], chain["wage"] = random_seed(seed, number), typical_wage(plant)
    chain["best_cost"], chain["contract_cost"] = np.inf, kept.charge_for(0 * kept.hires) if kept else 0.0
    chain["largest_batch"] = max(1, int(crew_size(plant) / 8))
    periods = np.zeros(horizon, period_type)
    periods["pool"], periods["max_hires"] = plant.regular_workers, plant.max_hires
    periods["temporaries"], periods["max_temporaries"] = plant.running.sum(axis=(0, 1)), plant.max_temporaries
    return {
        "chain": chain,
        "cells": _cells(plant),
        "contracts": _contracts(plant, kept),
        "periods": periods,
        "held": np.zeros(int(plant.may_hire.sum()), SLOT),
        "edits": np.zeros(2 * horizon + 2 * stages + 16, SLOT),
        "stays": _stays(plant),
        "leavers": np.zeros(horizon * plant.stay_limit, np.int32),
    }


def _cells(plant: PlantArrays) -> Records:
    groups, stages, periods = plant.crew_shape
    records = np.zeros((groups, periods, stages), CELL)
    cells, per_hour = records.transpose(0, 2, 1), plant.overtime_rate[:, :, None]
    cells["temporary_rate"], cells["regular_rate"] = plant.temporary_rate, plant.regular_rate
    cells["overtime_rate"] = per_hour * plant.max_overtime_hours
    cells["overtime_unit_cost"] = plant.overtime_cost / np.where(per_hour > 0, per_hour, 1)
    cells["renewal_saving"] = plant.training_cost[:, :, None] * plant.renewal_saving
    cells["temporary"], cells["ends"] = plant.running, plant.running_ended
    cells["temporary_units"] = np.where(
        plant.staffed[..., None], plant.running * plant.temporary_rate, NO_LIMIT
    )
    cells["places"], cells["pinned"] = plant.max_workers[:, :, None], plant.pinned_total
    return records


def _contracts(plant: PlantArrays, kept: Kept | None) -> Records:
    contracts = np.zeros(plant.may_hire.shape, CONTRACT)
    contracts["cost"], contracts["tie"] = plant.contract_cost, tie_weights(plant)
    contracts["length"] = plant.lengths
    contracts["end"] = np.minimum(np.arange(plant.shape[2])[:, None] + plant.lengths, plant.shape[2])
    contracts["is_free"], contracts["place"] = plant.may_hire & (plant.pinned < 0), -1
    if kept:
        contracts["kept"], contracts["charge"] = kept
    return contracts


def _stays(plant: PlantArrays) -> Records:
    leavers = [each for each in plant.leavers if each.stay < plant.stay_limit]
    crews = plant.staffed.size if plant.stay_limit else 0
    stays = np.zeros(crews + len(leavers), STAY)
    for row, (g, j, t, stay, workers) in enumerate(leavers, start=crews):
        stays[row] = (workers, t, stay, 0, 0)
        crew = stays[g * plant.shape[1] + j]
        crew["first"], crew["last"] = crew["first"] or row, row + 1
    return stays
