"""A result in a few lines."""

import math
from collections.abc import Mapping

from twps_core.analysis.sweep_findings import length_findings
from twps_core.cli.terminal import aligned
from twps_core.plan import Costing, Result
from twps_core.scenario import Scenario
from twps_core.wording import COST_LABELS, counted, money, percent_on_time, period_count

_COMMITTED_LABELS = {
    "running_wages": "Wages of running contracts",
    "wages_past_horizon": "Wages after the last period",
}
_MOST_HIRES = 6


def plant_line(scenario: Scenario) -> str:
    size = (
        counted(len(scenario.product_names), "product"),
        counted(len(scenario.stage_names), "stage"),
        period_count(len(scenario.period_labels), scenario),
        "a mix of contracts"
        if scenario.has_contract_mix
        else f"contracts of {period_count(scenario.contract_length, scenario)}",
    )
    return ": ".join(filter(None, (scenario.name, ", ".join(size))))


def standing(result: Result) -> str:
    """The cost and what is proven about it."""
    if result.total_cost is None:
        return "no plan is possible" if result.proven_infeasible else "no plan was found"
    return f"{money(result.total_cost, result.scenario.currency)}, {_proof(result)}"


def _proof(result: Result) -> str:
    if result.gap is None or (result.gap and not result.lower_bound):
        return "with no proof of how good it is"
    if result.status == "optimal":
        return "proven to be the best possible"
    return f"no plan can cost over {math.ceil(1000 * result.gap) / 10:g}% less"


def result_lines(result: Result) -> list[str]:
    scenario, costing = result.scenario, result.costing
    if costing is None:
        verdict = f"{standing(result).capitalize()} ({result.status})."
        return [plant_line(scenario), verdict, *(f"  {reason}" for reason in result.reasons)]
    return [
        plant_line(scenario),
        f"Total cost: {standing(result)} ({result.status}, {result.method}, {result.seconds:.1f} s).",
        "",
        *_cost_lines(costing, scenario.currency),
        "",
        f"People hired: {costing.people_hired:,}. Peak temporaries: {costing.peak_temporaries:,}. "
        f"Delivered on time: {percent_on_time(costing.share_on_time):g}%.",
        *_first_hires(costing, scenario),
    ]


def _cost_lines(costing: Costing, currency: str) -> list[str]:
    costs = [(COST_LABELS[kind], money(cost, currency)) for kind, cost in costing.costs.items() if cost]
    owed = [(_COMMITTED_LABELS[kind], money(x, currency)) for kind, x in costing.committed.items() if x]
    lines = aligned([*costs, *owed])
    return [*lines[: len(costs)], *(["Committed, outside the total:"] if owed else []), *lines[len(costs) :]]


def _first_hires(costing: Costing, scenario: Scenario) -> list[str]:
    first = [hire for hire in costing.hires if hire.start == costing.hires[0].start]
    if not first:
        return []
    rows = [
        (hire.product, hire.stage, f"{hire.workers:,} for {period_count(hire.length, scenario)}")
        for hire in first[:_MOST_HIRES]
    ]
    more = [f"  and {len(first) - _MOST_HIRES:,} more in hires.csv"] if len(first) > _MOST_HIRES else []
    return [f"First hires, for {first[0].start}:", *aligned(rows, text_columns=2), *more]


def sweep_lines(results: Mapping[int, Result]) -> list[str]:
    def amount(figure: float | None, result: Result) -> str:
        return "" if figure is None else money(figure, result.scenario.currency)

    rows = [
        (str(length), each.status, amount(each.total_cost, each), amount(each.lower_bound, each))
        for length, each in results.items()
    ]
    return [
        *aligned([("Length", "Status", "Total cost", "Proven at least"), *rows], text_columns=2),
        "",
        *(f"Length {length}: {reason}" for length, each in results.items() for reason in each.reasons),
        *length_findings(results).sentences,
    ]
