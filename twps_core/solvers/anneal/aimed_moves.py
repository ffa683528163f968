"""Moves that go where they are needed: to dear regulars, a broken rule, or the schedule to keep."""

from twps_core.solvers.anneal.crew import next_level_down
from twps_core.solvers.anneal.state import State
from twps_core.solvers.contracts.booking import hire
from twps_core.solvers.contracts.randomness import below
from twps_core.solvers.kernel import inlined, kernel

_TRIES, _CONTRACTS_COMPARED = 8, 4


@inlined
def overfull_period(state: State, t: int) -> int:
    """The first from t on, going round, that uses more regulars than it has. There must be one."""
    while state.periods[t].regulars <= state.periods[t].pool:
        t = t + 1 if t + 1 < state.chain.periods else 0
    return t


@inlined
def product_at_work(state: State, p: int, t: int) -> int:
    """The first from p on, going round, that has regulars in period t. There must be one."""
    while next_level_down(state, p, t) < 0:
        p = p + 1 if p + 1 < state.chain.products else 0
    return p


@inlined
def short_product(state: State, p: int) -> int:
    """The first from p on, going round, that falls under its floor. There must be one."""
    while state.products[p].shortfall <= 0:
        p = p + 1 if p + 1 < state.chain.products else 0
    return p


@kernel
def hire_to_cover(state: State, p: int, t: int) -> bool:
    """Add a contract that runs through period t."""
    chain = state.chain
    j, k = below(chain, chain.stages), below(chain, chain.kinds)
    length = state.contracts[p, j, t, k].length
    start = max(t - below(chain, length), 0)
    while start > max(t - length + 1, 0) and not state.contracts[p, j, start, k].is_free:
        start -= 1
    return hire(state, p, j, start, k, 1)


@kernel
def hire_to_relieve(state: State, p: int, t: int) -> bool:
    """Of a few contracts drawn, add the one that could free the dearest regulars for its cost."""
    chain, most, chosen = state.chain, -1.0, (p, 0, t, 0)
    for _ in range(_CONTRACTS_COMPARED):
        j, k = below(chain, chain.stages), below(chain, chain.kinds)
        contract, worth = state.contracts[p, j, t, k], 0.0
        for u in range(t, contract.end if contract.is_free else t):
            worth += state.periods[u].price * (state.cells[p, u, j].regular > 0)
        worth /= contract.cost + 1e-300
        if contract.is_free and worth > most:
            most, chosen = worth, (p, j, t, k)
        p, t = below(chain, chain.products), below(chain, chain.periods)
    p, j, t, k = chosen
    return hire(state, p, j, t, k, 1)


@kernel
def restore_contract(state: State) -> bool:
    """Take back a kept contract that was dropped, mostly in place of one that was added near it."""
    chain = state.chain
    for _ in range(_TRIES):
        old = state.kept[below(chain, chain.kept)]
        contract = state.contracts[old.p, old.j, old.t, old.k]
        if contract.workers < contract.kept:
            for _ in range(2 * _TRIES if chain.held and below(chain, 4) else 0):
                new = state.held[below(chain, chain.held)]
                added = state.contracts[new.p, new.j, new.t, new.k]
                if added.workers > added.kept and abs(new.t - old.t) < contract.length + (new.p == old.p):
                    hire(state, new.p, new.j, new.t, new.k, -1)
                    break
            return hire(state, old.p, old.j, old.t, old.k, 1)
    return False
