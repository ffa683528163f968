"""What a quick search for the bound's prices tells the annealer: what regulars are worth, where to start."""

import math
from typing import NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, PlantArrays
from twps_core.solvers.anneal.cooling import Origin
from twps_core.solvers.anneal.start import Start, start_from_fractions
from twps_core.solvers.bound import Mix, Pricing
from twps_core.solvers.contracts.roster import Roster, rounded_roster
from twps_core.solvers.labels import FEW_PRODUCTS, GaveUpError, Generation, suits_labels
from twps_core.solvers.scales import has_big_crews
from twps_core.solvers.search import Search

_ROUNDS = 5
# With fewer rounds than the least, the mix misleads. Past the usual number they go on only if they are quick.
_LEAST_ROUNDS, _USUAL_ROUNDS, _MOST_ROUNDS = 10, 30, 60
_LEAST_SECONDS_A_CELL = 1.5e-6  # for a round over twelve periods
_SETTLED_GAIN = 0.005
_OVER_ESTIMATE = 1.4
_MOST_SHARE = 0.3
_COUNTED_ROUND_SECONDS = 0.004
# Shares of the time left, or of so many seconds: by when each product must have a column, and for it all.
_FIRST_COLUMNS_SHARE, _COLUMNS_SHARE, _MOST_SECONDS_FOR_SHARES = 0.35, 0.6, 0.7
# Columns that hire far too few are a poor start, as moves are slow to add long contracts, and settle slowly.
_MOST_OVERDRAFT, _SECONDS_TO_SETTLE_LATER = 0.25, 1.0
_GOLDEN_RATIO = (math.sqrt(5) - 1) / 2


class Guide(NamedTuple):
    prices: Floats  # t: of a regular
    mix: Mix
    start: Start
    origin: Origin  # of the start
    is_settled: bool  # whether the prices had nearly stopped gaining
    likely_cost: float  # of a good plan, roughly
    generation: Generation | None  # in which every product has a column, for the proof to go on with


def find_guide(search: Search, pricing: Pricing, is_counted: bool) -> Guide | None:
    """None if the time is too short for it. When `is_counted`, the clock has no say in the result."""
    plant, began = pricing.plant, search.seconds
    most = _MOST_SHARE * search.time_limit
    usual = min(most, 0.07 + 0.06 * search.time_limit)
    least_round = _LEAST_SECONDS_A_CELL * math.prod(plant.shape) * max(plant.shape[2] / 12, 1) ** 1.5
    if not is_counted and _LEAST_ROUNDS * least_round > most:
        return None
    pricing.find_first_paths()
    estimates = []
    for _ in range(_MOST_ROUNDS // _ROUNDS):
        if not is_counted and search.seconds - began > (most if pricing.rounds < _USUAL_ROUNDS else usual):
            break
        pricing.seek_and_adapt(_ROUNDS, _COUNTED_ROUND_SECONDS if is_counted else usual / _USUAL_ROUNDS)
        estimates.append(pricing.estimate)
        if len(estimates) > 4 and estimates[-1] - estimates[-3] < _SETTLED_GAIN / 2 * abs(estimates[-1]):
            break
    if pricing.rounds < _LEAST_ROUNDS or search.is_cut_short():
        return None
    mix, is_settled = pricing.mix(), estimates[-1] - estimates[-2] < _SETTLED_GAIN * abs(estimates[-1])
    likely_cost = _OVER_ESTIMATE * estimates[-1] if is_settled else math.inf
    began, seconds = search.seconds, min(search.seconds_left, _MOST_SECONDS_FOR_SHARES)
    generation = None if is_counted else _first_columns(search, pricing, _FIRST_COLUMNS_SHARE * seconds)
    if generation and generation.overdraft() <= _MOST_OVERDRAFT:
        list(generation.settle_prices(began + _COLUMNS_SHARE * seconds))
        # Columns may break a longest stay, and then need more heat to be mended.
        origin: Origin = "guide" if plant.stay_limit else "columns"
        start = _start_from_columns(generation)
        return Guide(generation.prices, mix, start, origin, True, likely_cost, generation)
    start = _constructed_start(plant, pricing, mix)
    generation = generation if search.seconds_left > _SECONDS_TO_SETTLE_LATER else None
    return Guide(pricing.regular_prices.copy(), mix, start, "guide", is_settled, likely_cost, generation)


def _first_columns(search: Search, pricing: Pricing, seconds: float) -> Generation | None:
    """Small crews work in batches that suit their contracts, which rounding the mix would miss."""
    # A few products are annealed well from any start.
    if pricing.plant.shape[0] <= FEW_PRODUCTS or not suits_labels(pricing.plant):
        return None
    deadline, generation = search.seconds + seconds, Generation(search, pricing, seconds)
    try:
        list(generation.find_columns_in_time(deadline))
    except GaveUpError:
        return None
    return generation


def _start_from_columns(generation: Generation) -> Start:
    """Columns know the limits on hiring only by their prices, and a chain takes its start's on trust."""
    columns, roster = generation.likeliest_columns(), Roster(generation.plant)
    roster.hire_all(columns.hires.astype(np.int64))
    return Start(roster.hires, columns.regular, np.zeros(generation.plant.demand.shape))


def _enough(plant: PlantArrays, production: Floats) -> Floats:
    """Raised wherever the mix's rounding leaves a product under its floor, and cut off once all is made."""
    due = plant.demand.cumsum(axis=1) + plant.min_net - plant.opening_net[:, None]
    missing = np.maximum(due - (production + plant.max_outsourced[:, None]).cumsum(axis=1), 0)
    made = production.cumsum(axis=1) + np.maximum.accumulate(missing, axis=1)
    return np.diff(np.minimum(made, plant.to_make[:, None]), axis=1, prepend=0)


def _constructed_start(plant: PlantArrays, pricing: Pricing, mix: Mix) -> Start:
    """Round the hires, and give each product the regulars that suit its temporaries best at the prices.

    A product's stages round alike, as they work together. Products round differently, to even out.
    """
    if has_big_crews(plant):
        return start_from_fractions(plant, mix.hires, _enough(plant, mix.production), lambda: False)
    offsets = (0.5 + _GOLDEN_RATIO * np.arange(plant.shape[0])) % 1
    roster = rounded_roster(plant, mix.hires, offsets[:, None, None, None])
    return Start(roster.hires, pricing.regulars_beside(roster.on_site), np.zeros(plant.demand.shape))
