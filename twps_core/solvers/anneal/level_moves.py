"""Moves that change where the regulars work. Each says whether it could be made."""

import math

from twps_core.solvers.anneal.crew import (
    capacity,
    fewest_regulars,
    keep_levels,
    level_of,
    next_level_down,
    regular_price,
    set_level,
    step_down,
    step_up,
)
from twps_core.solvers.anneal.state import State
from twps_core.solvers.contracts.booking import keeps_limits
from twps_core.solvers.contracts.moves import nearby
from twps_core.solvers.contracts.randomness import below
from twps_core.solvers.contracts.state import NO_LIMIT
from twps_core.solvers.kernel import inlined, kernel

ANY_NUMBER = 1 << 40
_TRIES_TO_FIT = 4


@inlined
def other_product(state: State, p: int) -> int:
    other = p + 1 + below(state.chain, state.chain.products - 1)
    return other if other < state.chain.products else other - state.chain.products


@kernel
def fit_pool(state: State, p: int, t: int) -> None:
    """Step the product down or up until the period's regulars just fit, if the move is to do so."""
    if not state.chain.fits_pool:
        return
    period = state.periods[t]
    for _ in range(_TRIES_TO_FIT * state.chain.stages):
        if period.regulars <= period.pool or not step_down(state, p, t):
            break
    for _ in range(_TRIES_TO_FIT):
        if period.regulars >= period.pool or not step_up(state, p, t, period.pool - period.regulars):
            break


@inlined
def _worth_of_crew(state: State, p: int, t: int, units: float) -> tuple[float, float]:
    """The level of the least crew for `units`, and about what it earns at the price of regulars."""
    regulars, level, line, share = 0, NO_LIMIT, state.lines[p, t], state.chain.overtime_share
    for j in range(state.chain.stages):
        count = fewest_regulars(state.cells[p, t, j], units, share)
        regulars += count
        level = min(level, capacity(state.cells[p, t, j], count, share))
    level = float(math.floor(level))
    unit_value = line.low_value if level > line.level else line.high_value
    return level, (level - line.level) * unit_value - regulars * regular_price(state, t, 0)


@inlined
def fit_price(state: State, p: int, t: int) -> None:
    """Step the product down or up if that seems to pay. The cost of overtime is left out."""
    level, most = _worth_of_crew(state, p, t, state.lines[p, t].level)
    chosen = -1.0
    for units in (next_level_down(state, p, t), level + 1):
        if units >= 0:
            worth = _worth_of_crew(state, p, t, units)[1]
            if worth > most:
                most, chosen = worth, units
    if chosen >= 0:
        set_level(state, p, t, chosen)


@kernel
def _steps(state: State, p: int, t: int, up: bool) -> bool:
    """Mostly one step, and sometimes enough for a worker at every stage."""
    chain = state.chain
    count = 1 if below(chain, 2) else 1 + below(chain, chain.stages + 1)
    for done in range(count):
        if not (step_up(state, p, t, ANY_NUMBER) if up else step_down(state, p, t)):
            return done > 0
    return True


@kernel
def step_level(state: State, p: int, t: int) -> bool:
    chain = state.chain
    if chain.largest_batch > 1 and below(chain, 4) == 0:
        level = level_of(state, p, t, chain.overtime_share)
        leap = max(level, state.lines[p, t].demand) / (2 << below(chain, 10))
        set_level(state, p, t, level + leap if below(chain, 2) else level - leap)
        return True
    return _steps(state, p, t, below(chain, 2) == 0)


@kernel
def trade_levels(state: State, p: int, t: int) -> bool:
    """One product goes up or down, and another makes up for it."""
    if not _steps(state, p, t, below(state.chain, 2) == 0):
        return False
    fit_pool(state, other_product(state, p), t)
    return True


@kernel
def shift_level(state: State, p: int, t: int) -> bool:
    """Make less in one period and more in one nearby; another product may do the opposite."""
    u = nearby(state, t, 4)
    if not (0 <= u < state.chain.periods and _steps(state, p, t, False)):
        return False
    if below(state.chain, 2):
        _steps(state, p, u, True)
    else:
        share = state.chain.overtime_share
        lost = state.lines[p, t].level - level_of(state, p, t, 1.0)
        set_level(state, p, u, level_of(state, p, u, share) + lost)
    _make_up(state, p, t, u)
    return True


@kernel
def copy_level(state: State, p: int, t: int) -> bool:
    """Take the level of a period nearby, or swap the two."""
    u = nearby(state, t, 4)
    if not 0 <= u < state.chain.periods:
        return False
    here, there = (
        level_of(state, p, t, state.chain.overtime_share),
        level_of(state, p, u, state.chain.overtime_share),
    )
    if here == there:
        return False
    set_level(state, p, t, there)
    if below(state.chain, 2):
        set_level(state, p, u, here)
    _make_up(state, p, t, u)
    return True


@kernel
def _make_up(state: State, p: int, t: int, u: int) -> None:
    if state.chain.products > 1 and below(state.chain, 4):
        other = other_product(state, p)
        fit_pool(state, other, t)
        fit_pool(state, other if below(state.chain, 4) else other_product(state, p), u)


@kernel
def repair(state: State) -> bool:
    """Finish a move on contracts: keep the levels, and let one product a period take up the difference."""
    if not keeps_limits(state):
        return False
    keep_levels(state)
    chain = state.chain
    style = below(chain, 4)
    if not chain.fits_pool:
        for number in range(chain.saved if style else 0):
            fit_price(state, state.saved[number].p, state.saved[number].t)
        return True
    for number in range(chain.saved):
        saved = state.saved[number]
        keeps_product = style == 0 or (style < 3 and below(chain, 2) == 0)
        fit_pool(state, saved.p if keeps_product else below(chain, chain.products), saved.t)
    return True
