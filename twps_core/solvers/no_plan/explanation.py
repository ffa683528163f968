"""Explain a plant that is proven to have no plan: what falls short, and changes that were tried."""

import contextlib
from collections.abc import Collection

import numpy as np

from twps_core.plan import Remedy
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Ints
from twps_core.solvers.no_plan import words
from twps_core.solvers.no_plan.causes import Cause, find_causes
from twps_core.solvers.no_plan.dials import Focus
from twps_core.solvers.no_plan.elastic import Stretch, stretch
from twps_core.solvers.no_plan.levers import Shortfall
from twps_core.solvers.no_plan.limits import WORKFORCE_LIMITS, shortage, why_short
from twps_core.solvers.no_plan.remedies import Trials, TryPlan
from twps_core.solvers.search import Search

# Shares of the time left for finding what falls short, with fractional workers and with whole ones.
_SPLIT_SHARE, _WHOLE_SHARE = 0.3, 0.1
_MOST_SHORTAGES = 3


def explain(search: Search, try_plan: TryPlan) -> None:
    """Add to `search.reasons`, which holds the plain causes if there are any, within the search's time."""
    scenario, trials = search.scenario, Trials(search, try_plan)
    causes = find_causes(scenario)
    split = whole = None
    if not causes:
        split = _least_shortfall(trials, trials.seconds(_SPLIT_SHARE), whole_workers=False)
    if not causes and trials.model_is_quick:
        whole = _least_shortfall(trials, trials.seconds(_WHOLE_SHARE, 0.3), whole_workers=True)
        trials.model_is_quick = bool(whole and whole.is_least)
    remedies = trials.remedies(_focus(causes))
    if not causes:
        helpful = {name for remedy in remedies for name in remedy.limits}
        search.reasons += _what_falls_short(scenario, split, whole, helpful)
    search.remedies += [Remedy(tuple(remedy.limits), remedy.said) for remedy in remedies]
    if not remedies:
        search.reasons.append(
            "No change that gives a plan was found in the time. Ease a rule named here, or allow more time."
        )


def _focus(causes: list[Cause]) -> Focus | None:
    products = sorted({int(p) for cause in causes for p in cause.products})
    periods = sorted({int(t) for cause in causes for t in cause.periods})
    return Focus(tuple(products), tuple(periods)) if causes else None


def _least_shortfall(trials: Trials, seconds: float, whole_workers: bool) -> Stretch | None:
    with contextlib.suppress(TimeoutError):
        if not trials.is_over():
            return stretch(trials.scenario, [Shortfall()], seconds, trials.is_over, whole_workers)
    return None


def _what_falls_short(
    scenario: Scenario, split: Stretch | None, whole: Stretch | None, helpful: Collection[str]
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
        if found and found.amounts[0].any():
            sentences = [f"{opening}, {_shortages(scenario, found.amounts[0], named)}."]
            break
    else:
        products, _, periods = scenario.arrays.shape
        sentences = [
            f"No plan can meet the demand: {why_short(scenario, range(products), periods - 1, named)}."
        ]
    if split and not split.amounts[0].any():
        sentences.append(
            "The hours would be enough, but each worker stays on one product and stage for a whole period."
        )
    return sentences


def _shortages(scenario: Scenario, missing: Ints, limits: Collection[str]) -> str:
    products = [p for p in np.argsort(-missing.sum(axis=1), kind="stable").tolist() if missing[p].any()]
    # A product is short by the first period, from its last missing unit on, that cannot be late.
    due = {}
    for p in products:
        last = int(np.flatnonzero(missing[p])[-1])
        due[p] = last + int(np.argmax(scenario.arrays.min_net[p, last:] >= 0))
    said = [shortage(scenario, p, due[p], words.count(missing[p].sum(), "unit")) for p in products]
    if others := said[_MOST_SHORTAGES:]:
        said[_MOST_SHORTAGES:] = [f"{words.count(len(others), 'other product')} short too"]
    return f"{words.listed(said)}: {why_short(scenario, products, max(due.values()), limits)}"
