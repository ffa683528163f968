"""Plan a plant with shared crews: annealers for the plan, and the relaxation and SCIP for the proof."""

import contextlib
import itertools

import numpy as np

from twps_core.plan import Plan
from twps_core.scenario.arrays import Floats
from twps_core.solvers.contracts.roster import just_in_time
from twps_core.solvers.cores import Work, share_cores
from twps_core.solvers.exact import relax, run_exact
from twps_core.solvers.exact.model import Model
from twps_core.solvers.search import Search
from twps_core.solvers.shared.annealer import Annealer
from twps_core.solvers.shared.arrays import MOST_ROWS
from twps_core.solvers.shared.chain import Crews
from twps_core.solvers.shared.offers import TINY_LINES, Offers
from twps_core.solvers.shared.programme import Stopped
from twps_core.solvers.shared.relaxation import Relaxation, fits_in_memory
from twps_core.solvers.shared.start import greedy_plan

# Products × periods up to which SCIP raises the bound.
_MOST_FOR_SCIP = 3000
# SCIP needs a good plan to beat, so it waits for this share of the time, or at most so many seconds.
_WAIT_SHARE, _LONGEST_WAIT = 0.1, 1.0
_LEAST_SCIP_SECONDS = 1.0


def run_shared(search: Search, plan: Plan | None, iterations: int | None, with_proof: bool) -> None:
    scenario, plant = search.scenario, search.scenario.arrays
    if search.plan is None:
        no_hires = np.zeros(plant.may_hire.shape)
        search.offer_plan(greedy_plan(scenario, no_hires, just_in_time(plant), search.is_over))
    if plant.running.size > MOST_ROWS:
        if mix := relax(search, 0.7 * search.seconds_left):
            search.offer_plan(greedy_plan(scenario, mix.hires, mix.production, search.is_over))
        if with_proof:
            run_exact(search, "scip")
        return
    work = [_anneal(search, number, plan, iterations) for number in range(search.threads)]
    if with_proof and search.threads > 1:
        work[-1] = _prove(search, work[-1])
    elif with_proof:
        work = [_prove(search, work[0])]
    share_cores(search, work)


def _anneal(search: Search, number: int, plan: Plan | None, iterations: int | None) -> Work:
    if not search.is_over():
        with contextlib.suppress(Stopped):
            yield from Annealer(search, number, iterations).run(plan)


def _prove(search: Search, annealing: Work) -> Work:
    """SCIP cannot pause, so it takes turns with one annealer, on that one's core."""
    plant, is_alone = search.scenario.arrays, search.threads == 1

    def anneal_for(seconds: float) -> Work:
        until = search.seconds + seconds
        yield from itertools.takewhile(lambda _: search.seconds < until, annealing)

    is_short = _bound_by_relaxation(search)
    is_tiny = plant.demand.size <= TINY_LINES
    if not is_short:
        wait = 0.4 * search.time_limit if is_alone and not is_tiny else _WAIT_SHARE * search.time_limit
        yield from anneal_for(0.1 if is_tiny else wait if is_alone else min(wait, _LONGEST_WAIT))
    seconds = _LEAST_SCIP_SECONDS
    while search.plan is None and not search.is_over():
        if seconds == _LEAST_SCIP_SECONDS:
            relax(search, search.seconds_left / 2)
        run_exact(search, "scip", seconds=seconds)
        yield from anneal_for(seconds)
        seconds *= 2
    if is_tiny or (plant.demand.size <= _MOST_FOR_SCIP and search.seconds_left > _LEAST_SCIP_SECONDS):
        _branch(search, search.seconds_left * (0.7 if is_alone else 1.0), is_tiny)
    yield from annealing


def _bound_by_relaxation(search: Search) -> bool:
    """Offer the relaxation's bound. Says whether even fractional workers seem to leave work undone."""
    model = Model(search.scenario.arrays, whole_units=False)
    if not fits_in_memory(model):
        relax(search, search.seconds_left / 2)
        return False
    with contextlib.suppress(Stopped):
        relaxation = Relaxation(model, search.is_over)
        if not (relaxation.bound() and relaxation.refresh()) or relaxation.is_short:
            return True
        search.offer_bound(relaxation.proven_bound())
    return False


def _branch(search: Search, seconds: float, is_tiny: bool) -> None:
    """First with whole workers only, which is far quicker and comes nearly as close."""
    deadline, plant = search.seconds + seconds, search.scenario.arrays
    if not is_tiny:
        offers = Offers(search, search.threads, search.is_over)

        def offer_crews(hired: Floats, assigned: Floats) -> None:
            hires, regular = (np.rint(part).astype(np.int64) for part in (hired, assigned))
            with contextlib.suppress(Stopped):
                offers.offer(Crews(hires, regular, np.ones(plant.crew_shape)))

        run_exact(search, "scip", seconds=seconds, on_crews=offer_crews)
    for with_charge in (False, True) if search.kept else (False,):
        share = 0.5 if search.kept and not with_charge else 1.0
        run_exact(search, "scip", seconds=share * (deadline - search.seconds), with_charge=with_charge)
