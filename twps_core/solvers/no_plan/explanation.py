"""Explain a plant that is proven to have no plan: what falls short, and changes that were tried."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Ints
from twps_core.solvers.exact.engine import Job, last_report
from twps_core.solvers.exact.model import Model
from twps_core.solvers.exact.relaxation import linear_job
from twps_core.solvers.exact.run import scip_options
from twps_core.solvers.no_plan.causes import find_causes
from twps_core.solvers.no_plan.change import Scope
from twps_core.solvers.no_plan.remedies import Trials, TryPlan
from twps_core.solvers.no_plan.shortages import WORKFORCE_LIMITS, one_job_at_a_time, shortage, why_short
from twps_core.solvers.search import Search
from twps_core.wording import counted, listed

# Shares of the time left for finding what falls short, with fractional workers and with whole ones.
_SPLIT_SHARE, _WHOLE_SHARE = 0.3, 0.1
_MOST_SHORTAGES = 3


class Shortfall(NamedTuple):
    units: Ints  # p, t
    is_least: bool


def explain(search: Search, try_plan: TryPlan) -> None:
    """Add to `search.reasons`, which holds the plain causes if there are any, within the search's time."""
    scenario, trials = search.scenario, Trials(search, try_plan)
    causes, (products, _, periods) = find_causes(scenario), scenario.arrays.shape
    scopes, split, whole = [Scope(tuple(range(products)), tuple(range(periods)))], None, None
    if causes:
        named = (
            {p for cause in causes for p in cause.products},
            {t for cause in causes for t in cause.periods},
        )
        scopes.insert(0, Scope(*(tuple(sorted(map(int, each))) for each in named)))
    else:
        split = _least_shortfall(trials, trials.seconds(_SPLIT_SHARE), whole_workers=False)
        if trials.is_small:
            whole = _least_shortfall(trials, trials.seconds(_WHOLE_SHARE, 0.3), whole_workers=True)
    remedies = trials.remedies(scopes)
    search.remedies += remedies
    if not causes:
        helpful = {name for remedy in remedies for name in remedy.rules}
        search.reasons += _what_falls_short(scenario, split, whole, helpful)
    if not remedies:
        search.reasons.append(
            "No change that gives a plan was found in the time. Ease a rule named here, or allow more time."
        )


def _least_shortfall(trials: Trials, seconds: float, whole_workers: bool) -> Shortfall | None:
    """The exact model, where units may go missing and nothing else costs. They go as late as they can."""
    if trials.is_over():
        return None
    deadline, model = trials.search.seconds + seconds, Model(trials.scenario.arrays)
    missing = model.program.variables(model.ranges.supply / model.lot, whole=model.lot == 1)
    model.program.add(model.balance, missing, -1)
    program = model.program.finish()
    program = replace(program, cost=np.zeros_like(program.cost))
    program.cost[missing] = model.lot / model.lot.max() * np.linspace(1 + 1e-3, 1, missing.shape[1])
    parameters = {"relative_gap_tolerance": 1e-3, "gscip": scip_options(model)}
    job = Job(program, "GSCIP", parameters) if whole_workers else linear_job(program)
    report = last_report(job, deadline - trials.search.seconds, trials.is_over)
    if report.values is None or not (whole_workers or report.optimal):
        return None
    units = np.ceil(report.values[missing] * model.lot - 1e-4).clip(min=0)
    return Shortfall(units.astype(np.int64), report.optimal)


def _what_falls_short(
    scenario: Scenario, split: Shortfall | None, whole: Shortfall | None, helpful: Collection[str]
) -> list[str]:
    """From the best evidence at hand. `helpful` names the limits whose easing gave a plan."""
    # The stock limit is to blame only if it was seen to be; the other limits are named unless one was.
    named = helpful if set(helpful) & set(WORKFORCE_LIMITS) else {*helpful, *WORKFORCE_LIMITS}
    evidence = (
        (whole if whole and whole.is_least else None, "At best"),
        (split, "Even if workers could be split between stages"),
        (whole, "In the closest plan found"),
    )
    for found, opening in evidence:
        if found and found.units.any():
            sentences = [f"{opening}, {_shortages(scenario, found.units, named)}."]
            break
    else:
        products, _, periods = scenario.arrays.shape
        sentences = [
            f"No plan can meet the demand: {why_short(scenario, range(products), periods - 1, named)}."
        ]
    if split and not split.units.any():
        sentences.append(f"The hours would be enough, but {one_job_at_a_time(scenario)}.")
    return sentences


def _shortages(scenario: Scenario, missing: Ints, limits: Collection[str]) -> str:
    products = [p for p in np.argsort(-missing.sum(axis=1), kind="stable").tolist() if missing[p].any()]
    # A product is short by the first period, from its last missing unit on, that cannot be late.
    due = {}
    for p in products:
        last = int(np.flatnonzero(missing[p])[-1])
        due[p] = last + int(np.argmax(scenario.arrays.min_net[p, last:] >= 0))
    said = [shortage(scenario, p, due[p], counted(missing[p].sum(), "unit")) for p in products]
    if others := said[_MOST_SHORTAGES:]:
        said[_MOST_SHORTAGES:] = [f"{counted(len(others), 'other product')} short too"]
    return f"{listed(said)}: {why_short(scenario, products, max(due.values()), limits)}"
