"""Moves that change the contracts. Each says whether it could be made, and leaves the regulars alone."""

from typing import Any

from twps_core.solvers.contracts.booking import hire
from twps_core.solvers.contracts.randomness import below
from twps_core.solvers.contracts.state import Contracts
from twps_core.solvers.kernel import inlined, kernel

CONTRACT_DRAWS = 52


@inlined
def nearby(state: Contracts, t: int, reach: int) -> int:
    """Another period, mostly the next or the last one. It may lie outside the horizon."""
    distance = 1 + below(state.chain, 1 + below(state.chain, reach))
    return t + distance if below(state.chain, 2) else t - distance


@inlined
def _batch(state: Contracts) -> int:
    """How many contracts move together: one, unless crews are large."""
    chain = state.chain
    if chain.largest_batch == 1 or below(chain, 4):
        return 1
    return 1 + below(chain, 1 + (chain.largest_batch >> below(chain, 12)))


@inlined
def _held(state: Contracts) -> Any:
    return state.held[below(state.chain, state.chain.held)]


@inlined
def _end(state: Contracts, slot: Any) -> int:
    return state.contracts[slot.p, slot.j, slot.t, slot.k].end


@kernel
def _hire_from(state: Contracts, p: int, j: int, t: int, k: int, workers: int) -> bool:
    """Hire at this length or, near the horizon, at the longest shorter one on offer."""
    while 0 <= t < state.chain.periods and k > 0 and not state.contracts[p, j, t, k].is_free:
        k -= 1
    return hire(state, p, j, t, k, workers)


@kernel
def add_contract(state: Contracts, p: int, t: int) -> bool:
    chain = state.chain
    return hire(state, p, below(chain, chain.stages), t, below(chain, chain.kinds), _batch(state))


@kernel
def drop_contract(state: Contracts) -> bool:
    slot = _held(state)
    return hire(state, slot.p, slot.j, slot.t, slot.k, -_batch(state))


@kernel
def move_contract(state: Contracts, in_time: bool, in_place: bool) -> bool:
    """To another start, to another stage or product, or both."""
    chain, slot, workers = state.chain, _held(state), _batch(state)
    p, j, t = slot.p, slot.j, nearby(state, slot.t, _end(state, slot) - slot.t + 1) if in_time else slot.t
    if in_place:
        j = below(chain, chain.stages)
        p = p if below(chain, 3) == 0 else below(chain, chain.products)
    if p == slot.p and j == slot.j and t == slot.t:
        return False
    return _hire_from(state, p, j, t, slot.k, workers) and hire(
        state, slot.p, slot.j, slot.t, slot.k, -workers
    )


@kernel
def move_run(state: Contracts) -> bool:
    """Shift back-to-back contracts by one period, or move them to another crew."""
    chain, slot = state.chain, _held(state)
    p, j, shift = slot.p, slot.j, 2 * below(chain, 2) - 1
    if below(chain, 2):
        p, j, shift = p if below(chain, 2) else below(chain, chain.products), below(chain, chain.stages), 0
        if p == slot.p and j == slot.j:
            return False
    t, k, count = slot.t, slot.k, 0
    while k < chain.kinds and (count < 2 or below(chain, 4)):
        if not (hire(state, slot.p, slot.j, t, k, -1) and _hire_from(state, p, j, t + shift, k, 1)):
            return False
        t, k, count = state.contracts[slot.p, slot.j, t, k].end, 0, count + 1
        if t == chain.periods:
            break
        while k < chain.kinds and not state.contracts[slot.p, slot.j, t, k].workers:
            k += 1
    return count > 1


@kernel
def trade_starts(state: Contracts) -> bool:
    """Two contracts that are near in time swap their crews."""
    first, second = _held(state), _held(state)
    for _ in range(4):
        if abs(first.t - second.t) > _end(state, first) - first.t:
            second = _held(state)
    if (first.p == second.p and first.j == second.j) or (first.t == second.t and first.k == second.k):
        return False
    return (
        hire(state, first.p, first.j, second.t, second.k, 1)
        and hire(state, second.p, second.j, first.t, first.k, 1)
        and hire(state, first.p, first.j, first.t, first.k, -1)
        and hire(state, second.p, second.j, second.t, second.k, -1)
    )


@kernel
def change_length(state: Contracts) -> bool:
    """Keep the start or the end. Short contracts may fill what is freed, or go where it is covered."""
    chain, slot = state.chain, _held(state)
    p, j, k, end = slot.p, slot.j, below(chain, chain.kinds), _end(state, slot)
    start = slot.t if below(chain, 2) else end - state.contracts[p, j, 0, k].end
    if k == slot.k or not (hire(state, p, j, start, k, 1) and hire(state, p, j, slot.t, slot.k, -1)):
        return False
    if below(chain, 3):
        new_end = state.contracts[p, j, start, k].end
        if k < slot.k:
            _fill(state, p, j, slot.t, start, k)
            _fill(state, p, j, new_end, end, k)
        else:
            _clear(state, p, j, start, slot.t)
            _clear(state, p, j, end, new_end)
    return True


@kernel
def _fill(state: Contracts, p: int, j: int, t: int, end: int, k: int) -> None:
    while t < end and k >= 0:
        if state.contracts[p, j, t, k].end <= end and hire(state, p, j, t, k, 1):
            t = state.contracts[p, j, t, k].end
        else:
            k -= 1


@kernel
def _clear(state: Contracts, p: int, j: int, t: int, end: int) -> None:
    while t < end:
        following = t + 1
        for k in range(state.chain.kinds - 1, -1, -1):
            if state.contracts[p, j, t, k].end <= end and hire(state, p, j, t, k, -1):
                following = state.contracts[p, j, t, k].end
                break
        t = following


@inlined
def change_contracts(state: Contracts, p: int, t: int, draw: int) -> bool:
    """One move, chosen by a `draw` below CONTRACT_DRAWS. A new contract is for g = p, from period t."""
    if draw < 6 or state.chain.held == 0:
        return add_contract(state, p, t)
    if draw < 13:
        return drop_contract(state)
    if draw < 18:
        return move_run(state)
    if draw < 25:
        return trade_starts(state)
    if draw < 34 and state.chain.kinds > 1:
        return change_length(state)
    how = below(state.chain, 5)
    return move_contract(state, how < 3, how > 1)
