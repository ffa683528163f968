"""What a benchmark's records show: faults, which fail it, and findings, which do not."""

from collections.abc import Iterator, Mapping

from benchmarks.records import PEERS, Records
from benchmarks.reference import has_shared_crews

# The reference costs are rounded to one decimal.
_ROUNDING = 0.05


def cheapest_known(records: Records, reference: Mapping[str, float]) -> dict[str, float]:
    cheapest = dict(reference)
    for run, outcome in records.items():
        # A peer's cost with shared crews is for fractions of units, and may be under that of any plan.
        if outcome.cost is not None and not (run.method in PEERS and has_shared_crews(run.plant)):
            cheapest[run.plant] = min(outcome.cost, cheapest.get(run.plant, outcome.cost))
    return cheapest


def faults(records: Records, reference: Mapping[str, float]) -> Iterator[str]:
    """Wrong answers of ours. Every plant measured has a plan."""
    return (fault for is_ours, fault in _wrong_answers(records, reference) if is_ours)


def findings(records: Records, reference: Mapping[str, float]) -> Iterator[str]:
    yield from (fault for is_ours, fault in _wrong_answers(records, reference) if not is_ours)
    for run, outcome in records.items():
        if run.method not in PEERS and outcome.seconds > run.time_limit * 1.05 + 1:
            yield f"{run}: took {outcome.seconds:.1f} s, more than its limit plus 5% and 1 s."
    for plant, cost in cheapest_known(records, reference).items():
        if cost < reference.get(plant, 0) - _ROUNDING:
            yield f"{plant}: a new best cost of {cost:,.2f}, against {reference[plant]:,.2f}."


def _wrong_answers(records: Records, reference: Mapping[str, float]) -> Iterator[tuple[bool, str]]:
    cheapest = cheapest_known(records, {plant: cost + _ROUNDING for plant, cost in reference.items()})
    for run, outcome in records.items():
        is_ours, known = run.method not in PEERS, cheapest.get(run.plant, float("inf"))
        if outcome.broken_rule:
            yield is_ours, f"{run}: its last plan breaks a rule. {outcome.broken_rule}"
        if outcome.claims_no_plan:
            yield is_ours, f"{run}: it claims that there is no plan."
        if outcome.bound is not None and outcome.bound > known * (1 + 1e-9):
            yield is_ours, f"{run}: its bound of {outcome.bound:,.2f} is above a plan costing {known:,.2f}."
