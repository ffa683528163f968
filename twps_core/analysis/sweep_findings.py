"""What a sweep shows, in sentences that claim no more than is proven."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from twps_core.analysis.change import change_between
from twps_core.dates.labels import period_word
from twps_core.plan import OPTIMAL_GAP, Result
from twps_core.scenario import Scenario
from twps_core.scenario.rules import RULES
from twps_core.wording import listed, money, period_count

_MOST_LISTED = 6


class LengthFindings(NamedTuple):
    """`cheapest` is the lawful length with the cheapest plan found, or None if none has a plan."""

    cheapest: int | None
    is_certain: bool
    sentences: tuple[str, ...]


class RegularSaving(NamedTuple):
    """What each of the regulars after `fewer`, up to `workers`, saves: in all, and per period.

    Per period, it is the wage at which one pays for themselves. `proven` is the range of that wage.
    """

    fewer: int
    workers: int
    saving: float
    break_even_wage: float
    proven: tuple[float, float] | None

    @property
    def is_rough(self) -> bool:
        """Whether the proven range is wider than the wage itself."""
        return self.proven is None or self.proven[1] - self.proven[0] > self.break_even_wage


def is_lawful(scenario: Scenario) -> bool:
    """Whether its contracts keep the legal limit and the longest stay."""
    return max(scenario.offered_lengths, default=0) <= scenario.longest_allowed


def length_limit(scenario: Scenario) -> tuple[str, int] | None:
    """The name and the number of the tighter limit on a contract's length, if there is one."""
    if scenario.longest_allowed == math.inf:
        return None
    is_legal = scenario.longest_allowed == scenario.max_contract_length
    return "legal limit" if is_legal else "longest stay", int(scenario.longest_allowed)


def contenders(results: Mapping[int, Result]) -> list[int]:
    """The lawful length with the cheapest plan, and then those that are not proven to cost more."""
    ranked = _by_cost(results)
    cost = results[ranked[0]].total_cost if ranked else None
    if cost is None:
        return []
    return [ranked[0], *(length for length in ranked[1:] if not _is_dearer(results[length], cost))]


def length_findings(
    results: Mapping[int, Result], current: Result | None = None, lead: str = "The"
) -> LengthFindings:
    """From the results of a sweep over contract lengths. `current` is today's plan, to compare with.

    The first sentence begins with `lead`.
    """
    if not (close := contenders(results)):
        return LengthFindings(
            None, False, ("No contract length that was tried, and is allowed, gave a plan.",)
        )
    (cheapest, *rivals), others = close, _by_cost(results)[1:]
    best, scenario = results[cheapest], results[cheapest].scenario
    lawful = "lawful " if scenario.max_contract_length else "allowed " if scenario.max_stay else ""
    single = "single " * (current is not None and current.scenario.has_contract_mix)
    sentences = [
        f"{lead} cheapest {lawful}{single}contract length "
        f"{'found is' if rivals else 'is'} {period_count(cheapest, scenario)}, "
        f"at {money(best.total_cost or 0, scenario.currency)}."
    ]
    runner_up = results[others[0]] if others else None
    is_today = current is not None and runner_up is not None and current.scenario == runner_up.scenario
    if runner_up and not is_today:
        sentences += _driver(runner_up, best, f"{period_count(others[0], scenario)}, the next best")
    if current and current.scenario != scenario and is_lawful(current.scenario):
        length = period_count(current.scenario.contract_length, scenario)
        today = "contract mix" if current.scenario.has_contract_mix else length
        sentences += _driver(current, best, f"today’s {today}")
    if _renewals_settle_it(results):
        sentences.append(
            f"Renewals are free, so {period_count(1, scenario)} cannot be beaten: "
            "renewing it gives any longer contract that is allowed, at no extra cost."
        )
    elif others:
        sentences.append(_certainty(best, {length: results[length] for length in sorted(rivals)}))
    return LengthFindings(cheapest, not rivals, (*sentences, *_unlawful_bargain(results, best)))


def regular_savings(results: Mapping[int, Result]) -> list[RegularSaving]:
    """From a sweep over the number of regulars: a row for each step that has a plan at both ends."""
    savings = []
    for (fewer, before), (workers, after) in pairwise(sorted(results.items())):
        change = change_between(before, after)
        if change is None:
            continue
        paid = int((after.scenario.arrays.regular_workers - before.scenario.arrays.regular_workers).sum())
        paid = max(paid, 1)
        saving = max(-change.total, 0.0)
        proven = change.proven and (max(-change.proven[1], 0.0) / paid, max(-change.proven[0], 0.0) / paid)
        savings.append(RegularSaving(fewer, workers, saving / (workers - fewer), saving / paid, proven))
    return savings


def regular_findings(results: Mapping[int, Result], now: int) -> list[str]:
    """What the step up from today's number of regulars saves, and what the step down costs."""
    savings, sentences = regular_savings(results), []
    steps = [step for step in reversed(savings) if now in (step.fewer, step.workers)]
    for step in steps:
        scenario, size = results[now].scenario, step.workers - step.fewer
        saving, wage = (money(amount, scenario.currency) for amount in (step.saving, step.break_even_wage))
        wage = f"{wage} a {period_word(scenario.period_labels)}"
        if step.fewer == now:
            who = "One more regular" if size == 1 else f"Each of {size:,} more regulars"
            worth = f"saves about {saving}, and so pays for themselves at a wage of up to {wage}"
            sentences.append(f"{who} {worth if step.saving else 'saves nothing in the plans found'}.")
        else:
            who = "One regular fewer" if size == 1 else f"With {size:,} regulars fewer, each"
            worth = f"adds about {saving} to the cost, or {wage}"
            sentences.append(f"{who} {worth if step.saving else 'adds nothing to the cost'}.")
    if any(step.is_rough for step in steps):
        sentences.append("This is a rough estimate: a longer search could change it a good deal.")
    return sentences


def _is_dearer(result: Result, cost: float) -> bool:
    return result.proven_infeasible or (result.lower_bound or 0.0) > cost * (1 + 1e-9)


def _by_cost(results: Mapping[int, Result]) -> list[int]:
    """The lawful lengths. To the cent, so that a tie goes to the shorter contract, which commits to less."""

    def rank(length: int) -> tuple[float, int]:
        cost = results[length].total_cost
        return math.inf if cost is None else round(cost, 2), length

    return sorted((length for length, result in results.items() if is_lawful(result.scenario)), key=rank)


def _driver(other: Result, best: Result, name: str) -> list[str]:
    change = change_between(other, best)
    if change is None:
        return []
    if change.is_nothing:
        return [f"It costs the same as {name}."]
    size = f"{money(abs(change.total), change.currency)} {'less' if change.total < 0 else 'more'}"
    return [f"It costs {size} than {name}, {change.cause}."]


def _certainty(best: Result, rivals: Mapping[int, Result]) -> str:
    if not rivals:
        return "This is certain: every other length tried is proven to cost more, or to have no plan."
    cost = best.total_cost or 0.0
    if all((each.lower_bound or 0.0) >= cost * (1 - OPTIMAL_GAP) for each in rivals.values()):
        return "It is proven that no other length tried costs less."
    lengths = [str(length) for length in rivals]
    if len(lengths) > _MOST_LISTED:
        named = f"{len(lengths)} other lengths"
    else:
        unit = period_word(best.scenario.period_labels)
        named = f"{listed(lengths, 'or')} {unit}{'' if lengths == ['1'] else 's'}"
    return f"This is not certain: a longer search could still find a cheaper plan with {named}."


def _renewals_settle_it(results: Mapping[int, Result]) -> bool:
    """Renewals count against hiring limits and pins, and a mix may pay more for short contracts.

    A longest stay does not matter, since the shortest contracts can use all of it.
    """
    if 1 not in results or results[1].plan is None:
        return False
    scenario = results[1].scenario
    factors = [each.scenario.offered_lengths[length] for length, each in results.items()]
    return (
        scenario.renewals
        and scenario.renewal_factor == 0
        and scenario.offered_lengths[1] <= min(factors)
        and not scenario.pinned_hires
        and not RULES["hiring"].is_on(scenario)
    )


def _unlawful_bargain(results: Mapping[int, Result], best: Result) -> list[str]:
    scenario = best.scenario
    costs = {length: each.total_cost for length, each in results.items() if each.total_cost is not None}
    length = min(costs, key=lambda length: (round(costs[length], 2), length))
    if (limit := length_limit(scenario)) is None or is_lawful(results[length].scenario):
        return []
    return [
        f"A cheaper plan was found with {period_count(length, scenario)}, but the {limit[0]} is "
        f"{period_count(limit[1], scenario)}."
    ]
