"""The kernels that Python calls: anneal the crews, and solve a programme within new bounds."""

import math

import numpy as np

from twps_core.scenario.arrays import Floats, Ints
from twps_core.solvers.contracts.booking import (
    is_new_best,
    keep_edits,
    load_contracts,
    save_crews,
    undo_edits,
)
from twps_core.solvers.contracts.randomness import uniform
from twps_core.solvers.kernel import Records, entry_point, inlined, kernel
from twps_core.solvers.shared.arrays import ENDLESS, Basis, Network
from twps_core.solvers.shared.basis import refresh, restore, save, set_bounds
from twps_core.solvers.shared.moves import balance, capacity_of, propose
from twps_core.solvers.shared.simplex import SOLVED, solve
from twps_core.solvers.shared.state import State

# What `resolve` does first.
AS_IT_IS, SAVE, RESTORE, REFRESH, RESTART = range(5)
_NO_SHORTAGE = 1e-8
_MOVE_WORK, _MOST_WORK_A_MOVE = 100, 100_000_000


@inlined
def _overtime_of(lp: Network, row: int) -> int:
    return lp.totals.arcs + len(lp.basis.slots) + row


@inlined
def _price_of(lp: Network, row: int) -> float:
    return float(lp.basis.values[lp.totals.arcs + row].reduced)


@kernel
def _set_capacity(lp: Network, row: int, plain: float, overtime: float) -> None:
    set_bounds(lp, lp.totals.arcs + row, -plain, ENDLESS)
    set_bounds(lp, _overtime_of(lp, row), 0.0, overtime)


@inlined
def _shift_cuts(
    values: Records, prices: Records, plain: float, overtime: float, overtime_cost: float
) -> None:
    for n in range(len(values)):
        values[n] -= prices[n] * plain + max(prices[n] - overtime_cost, 0.0) * overtime


@kernel
def _may_cost_at_most(state: State, lp: Network, cutoff: float) -> bool:
    """By the present prices, and then by the cuts, which are left at their values for the move."""
    chain, values, bound = state.chain, state.cut_values[1], lp.totals.objective
    for by_cuts in (False, True):
        for n in range(len(values) * by_cuts):
            values[n] = state.cut_values[0, n]
        for number in range(chain.touched):
            for j in range(chain.stages):
                r = state.touched[number] * chain.stages + j
                plain, overtime = capacity_of(state, state.touched[number], j)
                plain, overtime = plain - state.rows[r].plain, overtime - state.rows[r].overtime
                cost = lp.limits[_overtime_of(lp, r)].cost
                if not by_cuts:
                    bound -= _price_of(lp, r) * plain + max(_price_of(lp, r) - cost, 0.0) * overtime
                elif plain != 0 or overtime != 0:
                    _shift_cuts(values, state.cut_prices[r], plain, overtime, cost)
                    lp.totals.work += len(values) // 8
        if bound > cutoff:
            return False
    above = 0
    for n in range(len(values)):
        above += values[n] > cutoff
    return above == 0


@kernel
def _add_cut(state: State, lp: Network) -> None:
    """From the programme as it stands, whose bounds are those of the move."""
    chain = state.chain
    cut = chain.next_cut = (chain.next_cut + 1) % state.cut_values.shape[1]
    before = lp.totals.objective
    for r in range(len(state.rows)):
        price, overtime = _price_of(lp, r), lp.limits[_overtime_of(lp, r)]
        state.cut_prices[r, cut] = price
        before -= price * (state.rows[r].plain + lp.limits[lp.totals.arcs + r].lower)
        before -= max(price - overtime.cost, 0.0) * (state.rows[r].overtime - overtime.upper)
    state.cut_values[0, cut], state.cut_values[1, cut] = before, lp.totals.objective
    lp.totals.work += 3 * len(state.rows)


@kernel
def _accept(state: State, lp: Network, saved: Basis, best_hires: Ints, best_regular: Ints) -> None:
    chain, shortage = state.chain, 0.0
    keep_edits(state)
    save(lp, saved)
    for n in range(state.cut_values.shape[1]):
        state.cut_values[0, n] = state.cut_values[1, n]
    values = lp.basis.values
    for r in range(len(state.rows)):
        row, missing = state.rows[r], values[lp.totals.shortages + r].flow
        row.plain, row.overtime = -lp.limits[lp.totals.arcs + r].lower, lp.limits[_overtime_of(lp, r)].upper
        row.regular = state.cells[0, r // chain.stages, r % chain.stages].regular
        row.work = values[_overtime_of(lp, r)].flow + missing - values[lp.totals.arcs + r].flow
        shortage += missing
    if shortage < _NO_SHORTAGE and is_new_best(state, chain.contract_cost + lp.totals.objective * chain.wage):
        save_crews(state, 0, best_hires, best_regular)


@kernel
def _take_back(state: State) -> None:
    undo_edits(state)
    for number in range(state.chain.touched):
        t = state.touched[number]
        for j in range(state.chain.stages):
            cell, regular = state.cells[0, t, j], state.rows[t * state.chain.stages + j].regular
            state.periods[t].regulars += regular - cell.regular
            cell.regular = regular


@kernel
def _set_touched_capacities(state: State, lp: Network) -> None:
    for number in range(state.chain.touched):
        t = state.touched[number]
        for j in range(state.chain.stages):
            plain, overtime = capacity_of(state, t, j)
            _set_capacity(lp, t * state.chain.stages + j, plain, overtime)


@inlined
def _end_move(state: State) -> None:
    chain = state.chain
    for number in range(chain.touched):
        state.periods[state.touched[number]].touched = 0
    chain.edits = chain.touched = 0
    chain.change = 0.0


@entry_point
def make_moves(
    state: State,
    lp: Network,
    saved: Basis,
    moves: int,
    work: int,
    temperature: float,
    best_hires: Ints,
    best_regular: Ints,
) -> None:
    """Accept the programme as it stands, which must be solved. Then end at so many moves or so much work."""
    chain, last_move, last_work = state.chain, state.chain.moves + moves, lp.totals.work + work
    for n in range(state.cut_values.shape[1]):
        state.cut_values[1, n] = state.cut_values[0, n]
    _accept(state, lp, saved, best_hires, best_regular)
    while chain.moves < last_move and lp.totals.work < last_work:
        chain.moves += 1
        lp.totals.work += _MOVE_WORK
        is_made = propose(state)
        cutoff = lp.totals.objective - chain.change / chain.wage - temperature * math.log(uniform(chain))
        if is_made and _may_cost_at_most(state, lp, cutoff):
            _set_touched_capacities(state, lp)
            outcome = solve(lp, cutoff, _MOST_WORK_A_MOVE)
            _add_cut(state, lp)
            if outcome == SOLVED:
                _accept(state, lp, saved, best_hires, best_regular)
            else:
                _take_back(state)
                restore(lp, saved)
                _set_touched_capacities(state, lp)
        else:
            _take_back(state)
        _end_move(state)


@entry_point
def load_crews(state: State, hires: Ints, regular: Ints, work: Floats, capacities: Floats) -> None:
    """Take on these crews, with any other regulars where `work` needs them most. Writes their capacities."""
    chain = state.chain
    load_contracts(state, 0, hires)
    chain.change = chain.noise = 0.0
    state.cut_values[:] = -np.inf
    for t in range(chain.periods):
        for j in range(chain.stages):
            state.periods[t].regulars += regular[0, j, t] - state.cells[0, t, j].regular
            state.cells[0, t, j].regular = regular[0, j, t]
            row = state.rows[t * chain.stages + j]
            row.work = work[0, j, t] * row.scale
        balance(state, t, False)
        for j in range(chain.stages):
            capacities[0, t, j], capacities[1, t, j] = capacity_of(state, t, j)


@entry_point
def resolve(
    lp: Network,
    saved: Basis,
    first: int,
    variables: Ints,
    lower: Floats,
    upper: Floats,
    cutoff: float,
    work: int,
) -> int:
    """Do `first`, give these variables these bounds, and `solve`."""
    if first == SAVE:
        save(lp, saved)
    elif first == RESTORE:
        restore(lp, saved)
    elif first != AS_IT_IS:
        refresh(lp, first == RESTART)
    for n in range(len(variables)):
        set_bounds(lp, variables[n], lower[n], upper[n])
    return solve(lp, cutoff, work)
