"""Moves on shared crews: regulars go to another stage, or contracts change and regulars even that out."""

import numpy as np

from twps_core.solvers.contracts.booking import keeps_limits
from twps_core.solvers.contracts.moves import CONTRACT_DRAWS, change_contracts, nearby
from twps_core.solvers.contracts.randomness import below, uniform
from twps_core.solvers.kernel import inlined, kernel
from twps_core.solvers.shared.state import State


@inlined
def touch(state: State, t: int) -> None:
    if not state.periods[t].touched:
        state.periods[t].touched = 1
        state.touched[state.chain.touched] = t
        state.chain.touched += 1


@inlined
def _has_room(state: State, t: int, j: int) -> bool:
    cell = state.cells[0, t, j]
    return bool(cell.regular + cell.temporary < cell.places and cell.regular_rate + cell.overtime_rate > 0)


@inlined
def _assign(state: State, t: int, j: int, workers: int) -> None:
    state.cells[0, t, j].regular += workers
    state.periods[t].regulars += workers


@kernel
def _move_regular(state: State, t: int, giver: int, taker: int) -> bool:
    if not (0 <= t < state.chain.periods and state.cells[0, t, giver].regular and _has_room(state, t, taker)):
        return False
    touch(state, t)
    _assign(state, t, giver, -1)
    _assign(state, t, taker, 1)
    return True


@inlined
def _cover(state: State, t: int, j: int, more: int) -> float:
    """The share of its work that the stage could do with so many more regulars."""
    cell = state.cells[0, t, j]
    rate = cell.regular_rate if cell.regular_rate > 0 else cell.overtime_rate
    return float((cell.temporary_units + (cell.regular + more) * rate) * state.weights[j])


@kernel
def balance(state: State, t: int, trades: bool) -> None:
    """Put every regular to work that has a place. With `trades`, move them to the stages that lag most."""
    chain, period = state.chain, state.periods[t]
    for j in range(chain.stages):
        cell, row = state.cells[0, t, j], state.rows[t * chain.stages + j]
        _assign(state, t, j, min(max(cell.places - cell.temporary, 0) - cell.regular, 0))
        work = row.work + 0.02 * row.usual_work + 1e-9
        state.weights[j] = row.scale / max(work + chain.noise * (uniform(chain) - 0.5), 0.1 * work)
    while True:
        giver, taker, most, least = -1, -1, -np.inf, np.inf
        for j in range(chain.stages):
            if _has_room(state, t, j) and _cover(state, t, j, 0) < least:
                taker, least = j, _cover(state, t, j, 0)
            if state.cells[0, t, j].regular and _cover(state, t, j, -1) > most:
                giver, most = j, _cover(state, t, j, -1)
        if taker >= 0 and period.regulars < period.pool:
            _assign(state, t, taker, 1)
        elif period.regulars > period.pool:
            _assign(state, t, giver, -1)
        elif trades and taker >= 0 and most > least * (1 + 1e-9):
            _assign(state, t, giver, -1)
            _assign(state, t, taker, 1)
        else:
            return


@kernel
def propose(state: State) -> bool:
    """Says whether a move could be made. It is left to be accepted or taken back either way."""
    chain = state.chain
    t, draw = below(chain, chain.periods), below(chain, 100)
    if chain.stages > 1 and (draw < 35 or chain.kinds == 0):
        giver = below(chain, chain.stages)
        taker = (giver + 1 + below(chain, chain.stages - 1)) % chain.stages
        made = _move_regular(state, t, giver, taker)
        return made and (draw % 3 > 0 or _move_regular(state, nearby(state, t, 3), taker, giver))
    if chain.kinds == 0 or not change_contracts(state, 0, t, below(chain, CONTRACT_DRAWS)):
        return False
    if draw >= 85:  # A second change, near the first.
        t = min(max(nearby(state, state.edits[0].t, 4), 0), chain.periods - 1)
        change_contracts(state, 0, t, below(chain, CONTRACT_DRAWS))
    if not keeps_limits(state):
        return False
    for number in range(chain.edits):
        edit = state.edits[number]
        for u in range(edit.t, state.contracts[0, edit.j, edit.t, edit.k].end):
            touch(state, u)
    style = below(chain, 8)
    chain.noise = 0.0 if style < 4 else 0.5
    for number in range(chain.touched):
        if _has_changed(state, state.touched[number]):
            balance(state, state.touched[number], style > 0)
    return True


@inlined
def capacity_of(state: State, t: int, j: int) -> tuple[float, float]:
    """The crew's capacity, without overtime and in overtime."""
    cell, row = state.cells[0, t, j], state.rows[t * state.chain.stages + j]
    plain = (cell.temporary * cell.temporary_rate + cell.regular * cell.regular_rate) * row.scale - row.margin
    return max(plain, 0.0), max(cell.regular * cell.overtime_rate * row.scale + min(plain, 0.0), 0.0)


@inlined
def _has_changed(state: State, t: int) -> bool:
    for j in range(state.chain.stages):
        cell, row = state.cells[0, t, j], state.rows[t * state.chain.stages + j]
        if capacity_of(state, t, j)[0] != row.plain or cell.regular + cell.temporary > cell.places:
            return True
    return False
