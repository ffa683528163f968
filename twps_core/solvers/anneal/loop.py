"""The kernels that Python calls: load a state, and make moves."""

import math

from twps_core.scenario.arrays import Floats, Ints
from twps_core.solvers.anneal import level_moves
from twps_core.solvers.anneal.acceptance import (
    costs_at_most,
    keep_move,
    settle_product,
    take_back,
)
from twps_core.solvers.anneal.aimed_moves import (
    hire_to_cover,
    hire_to_relieve,
    overfull_period,
    product_at_work,
    restore_contract,
    short_product,
)
from twps_core.solvers.anneal.crew import add_regulars, fewest_regulars, update_line
from twps_core.solvers.anneal.state import State
from twps_core.solvers.contracts.booking import is_new_best, load_contracts, save_crews
from twps_core.solvers.contracts.moves import CONTRACT_DRAWS, change_contracts
from twps_core.solvers.contracts.randomness import below, uniform
from twps_core.solvers.kernel import entry_point, inlined, kernel

# In moves. A quench must get every product and period within its limits, however short it is.
_MOST_BETWEEN_ADJUSTMENTS, _MOST_IN_A_QUENCH = 10_000, 500
# A draw picks the first kind of move that it is under. Those on contracts come last.
_STEP, _TRADE, _SHIFT, _COPY, _RELIEVE = 9, 24, 59, 65, 74


@inlined
def _propose(state: State) -> bool:
    chain = state.chain
    if chain.has_overtime:
        chain.overtime_share = min(max(3 * uniform(chain) - 1, 0.0), 1.0)
    p, t = below(chain, chain.products), below(chain, chain.periods)
    # At a price, a product can change alone. The fewer the products, the more their trades still matter.
    chain.fits_pool = chain.stiffness == 0 or below(chain, 2 * chain.products) < 3
    draw = below(chain, _RELIEVE + CONTRACT_DRAWS if chain.kinds else _COPY)
    covers = False
    # Half of a quench's moves go to a broken rule, and a few of the others once prices have ended.
    is_broken = chain.stiffness == 0 and (chain.over_pool or chain.short_products)
    if is_broken and below(chain, 8) < (1 if chain.tolerance else 4):
        if chain.short_products and not (chain.over_pool and below(chain, 2)):
            p = short_product(state, p)
        else:
            t = overfull_period(state, t)
            p = product_at_work(state, p, t)
        covers = below(chain, 2) == 0
    if draw < _STEP:
        return level_moves.step_level(state, p, t)
    if draw < _TRADE:
        return level_moves.trade_levels(state, p, t)
    if draw < _SHIFT:
        return level_moves.shift_level(state, p, t)
    if draw < _COPY:
        return level_moves.copy_level(state, p, t)
    if covers:
        is_made = hire_to_cover(state, p, t)
    elif draw < _RELIEVE:
        is_made = hire_to_relieve(state, p, t)
    elif chain.kept and below(chain, 6) == 0:
        is_made = restore_contract(state)
    else:
        is_made = change_contracts(state, p, t, draw - _RELIEVE)
    return is_made and level_moves.repair(state)


@kernel
def _adjust_penalties(state: State) -> None:
    """Steer each price to use the whole pool, and each penalty so that its rule is seldom broken."""
    chain = state.chain
    rise = 1.02 if chain.tolerance else 1.2
    for t in range(chain.periods):
        period = state.periods[t]
        if chain.stiffness > 0:
            period.price = max(period.price + chain.price_step * (period.regulars - period.pool), 0.0)
            period.penalty = max(2 * period.price, 0.5 * chain.wage)
        else:
            factor = rise if period.regulars > period.pool else rise ** (-chain.tolerance)
            period.penalty = min(max(period.penalty * factor, 0.2 * chain.wage), 1e9 * chain.wage)
    for p in range(chain.products):
        product = state.products[p]
        factor = rise if product.shortfall > 0 else rise ** (-chain.tolerance)
        product.penalty = min(
            max(product.penalty * factor, product.least_penalty), 1e15 * product.least_penalty
        )
        settle_product(state, p)


@kernel
def _save_if_best(state: State, best_hires: Ints, best_regular: Ints) -> None:
    chain = state.chain
    cost = chain.contract_cost + chain.stock_cost
    if chain.over_pool or chain.short_products or not is_new_best(state, cost):
        return
    for p in range(chain.products):
        if state.products[p].unsaved:
            state.products[p].unsaved = 0
            save_crews(state, p, best_hires, best_regular)
            for line in state.lines[p]:
                line.best_made, line.best_bought = line.made, line.bought


@entry_point
def make_moves(state: State, moves: int, temperature: float, best_hires: Ints, best_regular: Ints) -> None:
    chain = state.chain
    _save_if_best(state, best_hires, best_regular)
    most = _MOST_BETWEEN_ADJUSTMENTS if chain.tolerance else _MOST_IN_A_QUENCH
    between_adjustments = min(2 * chain.products * chain.periods, most)
    for _ in range(moves):
        chain.moves += 1
        if chain.moves % between_adjustments == 0:
            _adjust_penalties(state)
        if _propose(state) and costs_at_most(state, -temperature * math.log(uniform(chain))):
            keep_move(state)
            _save_if_best(state, best_hires, best_regular)
        else:
            take_back(state)


@entry_point
def load_crews(state: State, hires: Ints, regular: Ints, units: Floats) -> None:
    """Take on these hires and regulars, with more regulars wherever they cannot make `units`."""
    chain = state.chain
    for p in range(chain.products):
        load_contracts(state, p, hires)
        for t in range(chain.periods):
            for j in range(chain.stages):
                cell = state.cells[p, t, j]
                wanted = max(regular[p, j, t], fewest_regulars(cell, units[p, t], 1.0))
                count = max(min(wanted, cell.places - cell.temporary), 0) - cell.regular
                cell.regular += count
                add_regulars(state, t, count)
            update_line(state, p, t)
        settle_product(state, p)
        state.products[p].unsaved = 1
    chain.change, chain.last_tie = 0.0, chain.tie
