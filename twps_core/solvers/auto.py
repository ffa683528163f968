"""The annealer for the plan; prices, label setting, branching and the exact model for the proof."""

import itertools
import math
import time
from functools import partial

import numpy as np

from twps_core.plan import Plan
from twps_core.solvers.anneal import Annealing, Chain, Start
from twps_core.solvers.bound import Mix, branch_and_bound, price_workers
from twps_core.solvers.cores import Work, share_cores
from twps_core.solvers.exact import run_exact
from twps_core.solvers.labels import Columns, go_on_with_labels, has_time_to_start_again, start_labels
from twps_core.solvers.scales import has_big_crews
from twps_core.solvers.search import Search

# The share of the time limit that pricing may take, on a core of its own and on a shared one.
_PRICING_SHARE, _SHARED_PRICING_SHARE = 0.85, 0.2
# In cells: up to this size SCIP may prove an optimum, and up to that one branching raises the bound.
_TINY, _SMALL = 48, 400
_SMALL_FOR_STAYS = 200
_FIRST_PLAN_SECONDS, _FIRST_EXACT_SECONDS = 0.5, 1.0
_POLISHING_MOVES_A_CELL, _MOST_POLISHINGS = 4, 5


def run_auto(search: Search, plan: Plan | None, iterations: int | None) -> None:
    annealing = Annealing(search, plan, iterations)
    chains = [annealing.chain(number) for number in range(search.threads)]
    # The proof has one core, which anneals once it is done; with only one, the two take turns.
    spare = [chains.pop()] if search.threads > 1 else []
    share_cores(search, [*chains, _find_guide(annealing), itertools.chain(_prove(search, annealing), *spare)])
    annealing.break_ties()


def _find_guide(annealing: Annealing) -> Work:
    """Work of its own. Were its time counted as the proof's, the annealer would get all the rest."""
    annealing.guide()
    yield


def _prove(search: Search, annealing: Annealing) -> Work:
    plant = search.scenario.arrays
    guide = annealing.guide()
    cells, pricing, offer = math.prod(plant.shape), annealing.pricing, partial(_offer_crews, search)
    if annealing.needs_relaxation:
        annealing.relaxed_start()
        yield
    # Label setting only prices a longest stay, and so proves less under one than branching does.
    has_labels = not (plant.stay_limit and cells <= _SMALL_FOR_STAYS)
    if has_labels and guide and guide.generation and not has_time_to_start_again(guide.generation):
        yield from go_on_with_labels(guide.generation, offer)
    elif pricing:
        share = _PRICING_SHARE if search.threads > 1 else _SHARED_PRICING_SHARE
        yield from price_workers(search, pricing, share * search.seconds_left)
        yield from _wait_for_first_plan(search)
        if has_labels:
            yield from start_labels(search, pricing, offer)
    if cells <= _TINY:
        _exact_turn(search, min(_FIRST_EXACT_SECONDS, search.seconds_left / 3))
    if search.plan is None or not search.lower_bound:
        annealing.relaxed_start()
        yield
    # Where the annealer finds nothing, the exact model may find a plan or prove that there is none.
    yield from _exact_turns(search, until_a_plan=True)
    if cells <= _SMALL and search.plan:
        # On a shared core and in little time, the plan has more to gain than the bound.
        has_time = search.threads > 1 or search.seconds_left > cells / _SMALL
        if pricing and has_time and not has_big_crews(plant):
            yield from branch_and_bound(search, pricing, offer)
        if cells <= _TINY:
            yield from _exact_turns(search, until_a_plan=False)


def _wait_for_first_plan(search: Search) -> Work:
    """A small plant is priced before the annealer has offered one, and the proofs that follow need it."""
    while not (search.plan or search.is_over()) and search.seconds < _FIRST_PLAN_SECONDS:
        time.sleep(0.001)
        yield


def _exact_turn(search: Search, seconds: float) -> bool:
    """Says whether SCIP was done early. With a schedule to keep, only a run with the charge can end it."""
    is_done = True
    for with_charge in (False, True) if search.kept else (False,):
        began = search.seconds
        run_exact(search, "scip", seconds=seconds, with_charge=with_charge)
        is_done &= search.seconds - began < seconds / 2
    return is_done


def _exact_turns(search: Search, until_a_plan: bool) -> Work:
    """SCIP cannot pause, so it starts again with ever more time, and other work goes on in between."""
    seconds = _FIRST_EXACT_SECONDS
    while not (search.is_over() or (until_a_plan and search.plan) or _exact_turn(search, seconds)):
        seconds *= 4
        yield


def _offer_crews(search: Search, crews: Mix | Columns) -> None:
    """After a few cold moves, which use any regulars left idle and mend what a proof leaves out."""
    hires, regular = (np.rint(part).astype(np.int64) for part in (crews.hires, crews.regular))
    chain = Chain(
        search.scenario, Start(hires, regular, np.zeros(regular.shape[::2])), search.seed, kept=search.kept
    )
    for _ in range(_MOST_POLISHINGS):
        chain.move(_POLISHING_MOVES_A_CELL * regular.size, 0.0, 0.0)
        if chain.best_cost < math.inf or search.is_over():
            break
    if chain.best_cost < search.cost:
        search.offer_plan(chain.best_plan())
