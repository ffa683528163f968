"""Add and drop contracts, keeping their cost up to date. Each edit is noted, so that it can be taken back."""

from typing import Any

from twps_core.scenario.arrays import Ints
from twps_core.solvers.contracts.state import Contracts
from twps_core.solvers.kernel import Records, inlined, kernel


@kernel
def _recount_renewals(
    chain: Any, contracts: Records, stays: Records, leavers: Records, p: int, j: int
) -> int:
    """Follow a crew's stays as `cost_plan` does. Says how many more renewals there are than before."""
    crew = stays[p * chain.stages + j]
    limit, renewed = chain.stay_limit, 0
    leavers[:] = 0
    for row in range(crew.first, crew.last):
        leavers[stays[row].t * limit + stays[row].stay] += stays[row].workers
    for t in range(chain.periods):
        for k in range(chain.kinds - 1, -1, -1):
            contract = contracts[p, j, t, k]
            left, stay, length = int(contract.workers), 1, contract.length
            while left:
                if stay + length > limit:
                    taken, stay = left, 0
                else:
                    taken = min(left, leavers[t * limit + stay])
                    leavers[t * limit + stay] -= taken
                    renewed += taken
                if contract.end < chain.periods and stay + length < limit:
                    leavers[contract.end * limit + stay + length] += taken
                left, stay = left - taken, stay + 1
    more = renewed - crew.workers
    crew.workers = renewed
    return more


@kernel
def book_contracts(state: Contracts, p: int, j: int, t: int, k: int, workers: int) -> None:
    """Add (or with a negative number, drop) contracts, and leave the regulars as they are."""
    contract, first = state.contracts[p, j, t, k], state.cells[p, t, j]
    changes = abs(contract.workers + workers - contract.kept) - abs(contract.workers - contract.kept)
    contract.workers += workers
    renewed = min(first.starts + workers, first.ends) - min(first.starts, first.ends)
    first.starts += workers
    state.periods[t].starts += workers
    if contract.end < state.chain.periods:
        after = state.cells[p, contract.end, j]
        renewed += min(after.starts, after.ends + workers) - min(after.starts, after.ends)
        after.ends += workers
    if state.chain.stay_limit:
        renewed = _recount_renewals(state.chain, state.contracts, state.stays, state.leavers, p, j)
    cost = workers * contract.cost - renewed * first.renewal_saving + changes * contract.charge
    state.chain.tie += workers * contract.tie
    state.chain.contract_cost += cost
    state.chain.change += cost
    for u in range(t, contract.end):
        cell = state.cells[p, u, j]
        cell.temporary += workers
        cell.temporary_units = cell.temporary * cell.temporary_rate
        state.periods[u].temporaries += workers


@kernel
def hire(state: Contracts, p: int, j: int, t: int, k: int, workers: int) -> bool:
    """As `book_contracts`, as part of a move. Says whether there is such a contract to change."""
    chain = state.chain
    if not 0 <= t < chain.periods or chain.edits == len(state.edits):
        return False
    contract = state.contracts[p, j, t, k]
    if not contract.is_free or contract.workers + workers < 0:
        return False
    edit = state.edits[chain.edits]
    edit.p, edit.j, edit.t, edit.k, edit.workers = p, j, t, k, workers
    chain.edits += 1
    book_contracts(state, p, j, t, k, workers)
    return True


@kernel
def keeps_limits(state: Contracts) -> bool:
    """Whether the move's contracts keep the pins, the hiring cap, the share and the places."""
    for number in range(state.chain.edits):
        edit = state.edits[number]
        first, period = state.cells[edit.p, edit.t, edit.j], state.periods[edit.t]
        if first.pinned >= 0 and first.starts != first.pinned:
            return False
        if edit.workers > 0:
            if period.starts > period.max_hires:
                return False
            for t in range(edit.t, state.contracts[edit.p, edit.j, edit.t, edit.k].end):
                cell, period = state.cells[edit.p, t, edit.j], state.periods[t]
                if cell.temporary > cell.places or period.temporaries > period.max_temporaries:
                    return False
    return True


@kernel
def list_as_held(state: Contracts, p: int, j: int, t: int, k: int) -> None:
    """Keep `held` in step with this contract, so that moves can draw a hired one at once."""
    chain, contract = state.chain, state.contracts[p, j, t, k]
    if contract.workers and contract.is_free and contract.place < 0:
        slot = state.held[chain.held]
        slot.p, slot.j, slot.t, slot.k = p, j, t, k
        contract.place = chain.held
        chain.held += 1
    elif not contract.workers and contract.place >= 0:
        chain.held -= 1
        slot, last = state.held[contract.place], state.held[chain.held]
        slot.p, slot.j, slot.t, slot.k = last.p, last.j, last.t, last.k
        state.contracts[last.p, last.j, last.t, last.k].place = contract.place
        contract.place = -1


@inlined
def keep_edits(state: Contracts) -> None:
    for number in range(state.chain.edits):
        edit = state.edits[number]
        list_as_held(state, edit.p, edit.j, edit.t, edit.k)


@inlined
def undo_edits(state: Contracts) -> None:
    for number in range(state.chain.edits - 1, -1, -1):
        edit = state.edits[number]
        book_contracts(state, edit.p, edit.j, edit.t, edit.k, -edit.workers)


@kernel
def load_contracts(state: Contracts, p: int, hires: Ints) -> None:
    """Take on these hires for the crews of g = p."""
    for j in range(state.chain.stages):
        for t in range(state.chain.periods):
            for k in range(state.chain.kinds):
                more = hires[p, j, t, k] - state.contracts[p, j, t, k].workers
                if more != 0:
                    book_contracts(state, p, j, t, k, more)
                    list_as_held(state, p, j, t, k)


@inlined
def is_new_best(state: Contracts, cost: float) -> bool:
    """If the cost is lower, or the same with less tie weight, note it as the chain's best."""
    chain = state.chain
    if cost > chain.best_cost * (1 + 1e-10):
        return False
    if cost >= chain.best_cost * (1 - 1e-10) and chain.tie > chain.best_tie - 1e-6:
        return False
    chain.best_cost, chain.best_tie = cost, chain.tie
    return True


@inlined
def save_crews(state: Contracts, p: int, hires: Ints, regular: Ints) -> None:
    for j in range(state.chain.stages):
        for t in range(state.chain.periods):
            regular[p, j, t] = state.cells[p, t, j].regular
            for k in range(state.chain.kinds):
                hires[p, j, t, k] = state.contracts[p, j, t, k].workers
