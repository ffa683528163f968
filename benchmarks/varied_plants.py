"""Invented plants of many shapes, each made from a seed, so that no solver is tuned to one shape."""

import math
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from twps_core.scenario import (
    Contract,
    Demand,
    Period,
    PinnedHire,
    ProcessingTime,
    Product,
    Productivity,
    RunningContract,
    Scenario,
    Wage,
)
from twps_core.scenario.arrays import Floats, Ints

Size = Literal["paper", "wide", "long"]

# The least and the most products, stages and periods.
_SIZES = {
    "paper": ((2, 4), (2, 4), (9, 12)),
    "wide": ((4, 50), (1, 5), (6, 12)),
    "long": ((3, 30), (2, 5), (18, 52)),
}
_PAPER_CELLS = 108
_HOURS = 160
# The odds that a plant names optional rules at all, and then that it names any one of them.
_ODDS_OF_RULES, _ODDS_OF_A_RULE = 0.6, 0.25

Random = np.random.Generator


def varied_plant(seed: int, size: Size = "wide", shared_crews: bool = False) -> Scenario:
    """The same seed and size give the same plant. Its limits are set to leave a plan, and nearly all do."""
    random = np.random.default_rng([seed, list(_SIZES).index(size)])
    plant = _base_plant(random, _shape(random, size), shared_crews).replace(name=f"{size}-{seed} (invented)")
    if random.random() < _ODDS_OF_RULES:
        for rule in _RULES:
            if random.random() < _ODDS_OF_A_RULE:
                plant = plant.replace(**rule(random, plant))
    return plant


def _log_uniform(random: Random, least: float, most: float, shape: Any = None) -> Any:
    return np.exp(random.uniform(math.log(least), math.log(most), shape))


def _three_digits(value: float) -> float:
    return float(f"{value:.3g}")


def _shape(random: Random, size: Size) -> tuple[int, ...]:
    while True:
        shape = tuple(int(random.integers(least, most + 1)) for least, most in _SIZES[size])
        if size != "paper" or math.prod(shape) <= _PAPER_CELLS:
            return shape


def _demand(random: Random, products: int, periods: int) -> Ints:
    """A season that products share more or less, with noise; in some plants orders are lumpy."""
    peak = random.random() + random.normal(0, random.choice([0.03, 0.15, 1]), (products, 1))
    season = 1 + random.uniform(0.05, 0.7) * np.cos(2 * np.pi * (np.arange(periods) / periods - peak))
    volume = _log_uniform(random, 30, 1e5) * random.lognormal(0, random.uniform(0.2, 1), (products, 1))
    units = volume * season * random.lognormal(0, random.uniform(0.03, 0.35), season.shape)
    is_lumpy = random.random((products, 1)) < random.choice([0, 0, 0.3, 1])
    units *= np.where(is_lumpy, 2.0 * (random.random(season.shape) < 0.5), 1)
    units[0, -1] = max(units[0, -1], volume[0, 0])
    return np.rint(units).astype(np.int64)


def _base_plant(random: Random, shape: tuple[int, ...], shared_crews: bool) -> Scenario:
    products, stages, periods = shape
    demand = _demand(random, products, periods)
    mean = np.maximum(demand.mean(axis=1), 1)
    is_worked = random.random((products, stages)) >= random.choice([0, 0, 0.25])
    is_worked[np.arange(products), random.integers(stages, size=products)] = True
    is_worked[0] = True
    # The work of one product at one stage, in workers. A shared crew does that of all products.
    workers = _log_uniform(random, 0.15, 6) if random.random() < 0.85 else _log_uniform(random, 8, 80)
    workers /= math.sqrt(products) if shared_crews else 1
    minutes = 60 * _HOURS * workers / mean.mean() * random.lognormal(0, 0.4, is_worked.shape) * is_worked
    wage = _log_uniform(random, 20, 3e6)
    wages = wage * random.uniform(0.75, 1.3, (1 if shared_crews else products, stages))
    training = random.choice([0, 0.15, 0.5, 0.5, 1.5])
    # Stock costs are set against the labour in a unit.
    labour = minutes.sum(axis=1) / 60 / _HOURS * wage
    holding = labour * _log_uniform(random, 0.02, 0.5) * random.uniform(0.7, 1.4, products)
    may_be_late = random.random(products) < random.choice([0, 0.5, 1, 1])
    lateness, room = random.uniform(1.5, 8), random.choice([0, 0, 0.4, 1, 2])
    names, stage_names = [f"Item {p + 1}" for p in range(products)], [f"Stage {j + 1}" for j in range(stages)]
    plant = Scenario(
        contract_length=int(random.integers(1, min(periods, 13) if random.random() < 0.3 else 5)),
        regular_workers=0,
        working_hours=_HOURS,
        shared_crews=shared_crews,
        period_labels=tuple(f"Period {t + 1}" for t in range(periods)),
        demand=tuple(Demand(name, tuple(units)) for name, units in zip(names, demand.tolist(), strict=True)),
        products=tuple(
            Product(
                name,
                _three_digits(holding[p]),
                _three_digits(holding[p] * lateness) if may_be_late[p] else None,
                int(room * mean[p]) if room else None,
            )
            for p, name in enumerate(names)
        ),
        processing_times=tuple(
            ProcessingTime(names[p], stage_names[j], _three_digits(minutes[p, j]))
            for p, j in np.argwhere(is_worked)
        ),
        wages=tuple(
            Wage("" if shared_crews else names[g], stage_names[j], *map(_three_digits, (pay, pay * training)))
            for (g, j), pay in np.ndenumerate(wages)
        ),
        productivity=tuple(
            Productivity(name, round(random.uniform(0.7, 1.05), 2), 1) for name in stage_names
        ),
    )
    # Small crews that work in batches need far fewer people than they would just in time.
    least = (plant.arrays.work(demand) / np.maximum(plant.arrays.regular_rate, 1e-9)).sum()
    needed = math.sqrt(least * _crews_needed(plant).sum()) / periods
    return plant.replace(regular_workers=round(random.uniform(0.3, 1.05) * needed))


def _crews_needed(plant: Scenario) -> Floats:
    """By g, j, t: the temporaries who could make each period's demand in that period."""
    arrays = plant.arrays
    return np.ceil(arrays.work(arrays.demand) / np.maximum(arrays.temporary_rate, 1e-9))


def _some_crews(random: Random, plant: Scenario, share: float) -> list[tuple[str, str]]:
    crews = np.argwhere(plant.arrays.staffed & (random.random(plant.arrays.staffed.shape) < share))
    return [(plant.crew_products[g], plant.stage_names[j]) for g, j in crews]


def _stock(random: Random, plant: Scenario) -> dict[str, Any]:
    usual = np.minimum(plant.arrays.demand.mean(axis=1), plant.arrays.max_inventory)
    shares = random.uniform(0.3, 0.8), random.choice([0, 0.15]), random.choice([0, 0.3])
    stocks = np.outer(usual, shares).astype(int).tolist()
    rows = (
        replace(row, opening_inventory=opening, safety_stock=safety, closing_inventory=closing)
        for row, (opening, safety, closing) in zip(plant.products, stocks, strict=True)
    )
    return {"products": tuple(rows)}


def _outsourcing(random: Random, plant: Scenario) -> dict[str, Any]:
    arrays, is_limited = plant.arrays, random.random() < 0.5
    labour = (arrays.minutes * arrays.wage).sum(axis=1) / 60 / _HOURS
    rows = (
        replace(
            row,
            outsourcing_cost=_three_digits(labour[p] * random.uniform(1.2, 3)),
            max_outsourced=int(0.3 * arrays.demand[p].mean()) + 1 if is_limited else None,
        )
        if p == 0 or random.random() < 0.6
        else row
        for p, row in enumerate(plant.products)
    )
    return {"products": tuple(rows)}


def _calendar(random: Random, plant: Scenario) -> dict[str, Any]:
    short, leave, dear = random.choice(plant.period_labels, 3, replace=False).tolist()
    return {
        "periods": (
            Period(short, working_hours=0.75 * _HOURS),
            Period(leave, regular_workers=int(0.7 * plant.regular_workers)),
            Period(dear, wage_factor=1.3),
        )
    }


def _overtime(random: Random, plant: Scenario) -> dict[str, Any]:
    cost = plant.arrays.wage[plant.arrays.staffed].mean() / _HOURS * random.uniform(1.2, 2)
    return {"max_overtime_hours": int(random.integers(8, 40)), "overtime_cost": _three_digits(cost)}


def _contract_mix(random: Random, plant: Scenario) -> dict[str, Any]:
    lengths = sorted({1, plant.contract_length, int(random.integers(2, 7))})
    return {"contracts": tuple(Contract(length, round(0.9 + 0.35 / length, 2)) for length in lengths)}


def _renewals(random: Random, plant: Scenario) -> dict[str, Any]:
    stay = plant.contract_length * int(random.integers(2, 4)) if random.random() < 0.5 else None
    return {"renewals": True, "renewal_factor": float(random.choice([0, 0.3])), "max_stay": stay}


def _past_horizon(random: Random, plant: Scenario) -> dict[str, Any]:
    return {"hire_past_horizon": True}


def _running_contracts(random: Random, plant: Scenario) -> dict[str, Any]:
    left = random.integers(0, plant.contract_length + 1, plant.arrays.staffed.size).tolist()
    crews = zip(_some_crews(random, plant, 0.3), left, strict=False)
    return {"running_contracts": tuple(RunningContract(*crew, 1, periods) for crew, periods in crews)}


def _lead_time(random: Random, plant: Scenario) -> dict[str, Any]:
    """With enough people on site to see it out."""
    periods = int(random.integers(1, 3))
    needed = _crews_needed(plant)[..., :periods].max(axis=2)
    kept_on = np.ceil(needed * (1 - 0.6 * min(plant.regular_workers / max(needed.sum(), 1), 1)))
    running = (
        RunningContract(plant.crew_products[g], plant.stage_names[j], int(kept_on[g, j]), periods)
        for g, j in np.argwhere(kept_on)
    )
    return {"lead_time": periods, "running_contracts": tuple(running)}


def _pins(random: Random, plant: Scenario) -> dict[str, Any]:
    start = plant.period_labels[int(random.integers(len(plant.period_labels) - plant.contract_length + 1))]
    return {"pinned_hires": tuple(PinnedHire(*crew, start, 1) for crew in _some_crews(random, plant, 0.1))}


def _places(random: Random, plant: Scenario) -> dict[str, Any]:
    most = (_crews_needed(plant).max(axis=2) + 1).astype(int)
    if plant.shared_crews:
        stages = zip(plant.productivity, most[0].tolist(), strict=True)
        return {"productivity": tuple(replace(row, max_workers=places) for row, places in stages)}
    rows = plant.processing_times
    places = (int(most[plant.arrays.station(row.product, row.stage)]) for row in rows)
    return {
        "processing_times": tuple(replace(row, max_workers=n) for row, n in zip(rows, places, strict=True))
    }


def _hiring_limits(random: Random, plant: Scenario) -> dict[str, Any]:
    pool = plant.arrays.regular_workers
    most = int(
        max((_crews_needed(plant).sum(axis=(0, 1)) - pool).max(), 0) + plant.arrays.running[..., 0].sum()
    )
    most += len(plant.pinned_hires) + 1
    if random.random() < 0.5:
        return {"max_hires": most}
    return {"max_temporary_share": math.ceil(100 * most / (most + pool.min())) / 100}


# Limits come last, as they are sized to what the other rules ask for.
_RULES = (
    _stock,
    _outsourcing,
    _calendar,
    _overtime,
    _contract_mix,
    _renewals,
    _past_horizon,
    _running_contracts,
    _lead_time,
    _pins,
    _places,
    _hiring_limits,
)
