"""A result in a few lines."""

from collections.abc import Mapping

from twps_core.analysis.headlines import HEADLINES
from twps_core.analysis.sweep_findings import length_findings
from twps_core.cli.terminal import aligned
from twps_core.plan import Costing, Result, ScheduleChanges, orders
from twps_core.scenario import Scenario
from twps_core.wording import (
    COST_LABELS,
    counted,
    gap_in_words,
    money,
    period_count,
    shortened,
)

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
        *["shared crews"] * scenario.shared_crews,
        "a mix of contracts"
        if scenario.has_contract_mix
        else f"contracts of {period_count(scenario.contract_length, scenario)}",
    )
    return ": ".join(filter(None, (scenario.name, ", ".join(size))))


def standing(result: Result) -> str:
    """The cost and what is proven about it, or that there is no plan."""
    if result.total_cost is None:
        return "No plan is possible." if result.proven_infeasible else "No plan was found."
    proof = gap_in_words(result.gap, is_optimal=result.status == "optimal")
    return f"{money(result.total_cost, result.scenario.currency)}. {proof}"


def stay_notice(result: Result) -> list[str]:
    scenario, costing = result.scenario, result.costing
    if not (costing and result.outstays_legal_limit):
        return []
    return [
        f"Someone stays for {period_count(costing.longest_stay, scenario)}, and the legal limit on one "
        f"contract is {scenario.max_contract_length}. If there is a limit on a whole stay too, set max_stay."
    ]


def result_lines(result: Result) -> list[str]:
    scenario, costing = result.scenario, result.costing
    if costing is None:
        verdict = f"{standing(result).removesuffix('.')} ({result.status})."
        return [plant_line(scenario), verdict, *(f"  {reason}" for reason in result.reasons)]
    return [
        plant_line(scenario),
        f"Total cost: {standing(result)} ({result.status}, {result.method}, {result.seconds:.1f} s)",
        "",
        *_cost_lines(costing, scenario.currency),
        "",
        " ".join(f"{each.label}: {each.shown(result)}." for each in HEADLINES[1:]),
        *_change_lines(result.changes),
        *_first_hires(costing, scenario),
    ]


def _cost_lines(costing: Costing, currency: str) -> list[str]:
    costs = [(COST_LABELS[kind], money(cost, currency)) for kind, cost in costing.costs.items() if cost]
    owed = [(_COMMITTED_LABELS[kind], money(x, currency)) for kind, x in costing.committed.items() if x]
    lines = aligned([*costs, *owed])
    return [*lines[: len(costs)], *(["Committed, outside the total:"] if owed else []), *lines[len(costs) :]]


def _change_lines(changes: ScheduleChanges | None) -> list[str]:
    if changes is None:
        return []
    if not changes.lines:
        return ["The schedule is kept as it was."]
    return [
        f"Against the plan to keep: {counted(changes.added, 'contract')} added, {changes.dropped:,} dropped."
    ]


def _first_hires(costing: Costing, scenario: Scenario) -> list[str]:
    """Those that are the next to be ordered."""
    open_orders = [order for order in orders(scenario, costing) if order.due]
    first = [order.hire for order in open_orders if order.due == open_orders[0].due]
    if not first:
        return []
    rows = [
        (hire.product, hire.stage, f"{hire.workers:,} for {period_count(hire.length, scenario)}")
        for hire in first
    ]
    lines = aligned([row[scenario.shared_crews :] for row in rows], text_columns=2 - scenario.shared_crews)
    due = open_orders[0].due
    when = "now" if due == scenario.period_labels[0] else f"in {due}"
    title = f"To order {when}, for" if scenario.lead_time else "First hires, for"
    return [f"{title} {first[0].start}:", *shortened(lines, _MOST_HIRES, more="  and {:,} more in hires.csv")]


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
