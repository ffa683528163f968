"""Close the first period of a scenario, giving the scenario to plan next."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Real

from twps_core.analysis.overrides import as_pin
from twps_core.dates.labels import next_label, next_labels, year_before
from twps_core.plan import Hire, Plan, check_plan
from twps_core.plan.costing import cost_plan
from twps_core.scenario import Demand, InputError, Period, PinnedHire, Problem, RunningContract, Scenario
from twps_core.scenario.problems import did_you_mean
from twps_core.wording import crew_name, listed


def planned_signings(plan: Plan) -> list[Hire]:
    """The contracts that the plan starts in its first period."""
    return [hire for hire in plan.hires if hire.start == plan.periods[0] and hire.workers]


def ordered_start(scenario: Scenario) -> str | None:
    """The period whose hires must be ordered in the first one. None with no lead time, or past the end."""
    lead_time, labels = scenario.lead_time, scenario.period_labels
    return labels[lead_time] if 0 < lead_time < len(labels) else None


def planned_orders(scenario: Scenario, plan: Plan) -> list[Hire]:
    """The contracts that must be ordered in the first period, to start once the lead time is over."""
    return [hire for hire in plan.hires if hire.start == ordered_start(scenario) and hire.workers]


def planned_closing_net(scenario: Scenario, plan: Plan) -> dict[str, int]:
    """Each product's stock at the end of the first period, bought units included. Backlog is negative."""
    costing = check_plan(scenario, plan)
    net = costing.inventory[:, 0] - costing.backlog[:, 0]
    return dict(zip(plan.products, map(int, net), strict=True))


def added_label(scenario: Scenario) -> str:
    """The label of the period that closing adds. In a year of bare months, "Jan" comes round again."""
    labels = scenario.period_labels
    return labels[0] if next_labels(labels, 1) == [labels[0]] else next_label(labels)


def close_period(
    scenario: Scenario,
    plan: Plan,
    *,
    signed: Iterable[Hire] | None = None,
    ordered: Iterable[Hire] | None = None,
    closing_net: Mapping[str, int] | None = None,
    add_period: bool = True,
) -> Scenario:
    """The scenario one period on, with what happened in the first period as its starting point.

    `signed` lists every contract that really started in it, as (product, stage, start, length,
    workers), and `ordered` every one that was ordered in it, to start after the lead time. Without
    them, those of the plan count. The product is "" where crews are shared. `closing_net` gives the
    stock really left, by product, with backlog negative; other products end as planned. The added
    period has the demand of a year before, or else of the last period.
    """
    net = planned_closing_net(scenario, plan) | dict(closing_net or {})
    hires = planned_signings(plan) if signed is None else [Hire(*hire) for hire in signed]
    closed, labels = scenario.period_labels[0], scenario.period_labels[1:]
    orders = planned_orders(scenario, plan) if ordered is None else [Hire(*hire) for hire in ordered]
    problems = [
        *_contract_problems(scenario, hires, closed, "signed contracts"),
        *_contract_problems(scenario, orders, ordered_start(scenario), "orders placed"),
        *_stock_problems(scenario, net),
    ]
    if not labels and not add_period:
        problems.append(Problem(f'"{closed}" is the only period. Add a period when closing it.'))
    if problems:
        raise InputError(problems)

    columns = list(range(1, len(scenario.period_labels)))
    calendar = tuple(row for row in scenario.periods if row.period != closed)
    if add_period:
        added = added_label(scenario)
        source = 0 if added == closed else year_before(scenario.period_labels, added)
        labels, columns = (*labels, added), [*columns, -1 if source is None else source]
        if scenario.max_overtime_hours and scenario.overtime_cost is None:  # Only the calendar prices it.
            calendar += (_overtime_like(scenario, added, scenario.period_labels[columns[-1]]),)
    return scenario.replace(
        period_labels=labels,
        demand=tuple(Demand(row.product, tuple(row.units[t] for t in columns)) for row in scenario.demand),
        products=tuple(
            replace(
                row, opening_inventory=max(net[row.product], 0), opening_backlog=max(-net[row.product], 0)
            )
            for row in scenario.products
        ),
        running_contracts=_still_running(scenario, plan, hires),
        periods=calendar,
        pinned_hires=_next_pins(scenario, orders),
        notices=(),
    )


def _overtime_like(scenario: Scenario, label: str, source: str) -> Period:
    row = next(row for row in scenario.periods if row.period == source)
    return Period(label, max_overtime_hours=row.max_overtime_hours, overtime_cost=row.overtime_cost)


def _still_running(scenario: Scenario, plan: Plan, signed: Sequence[Hire]) -> tuple[RunningContract, ...]:
    """Contracts that end in the closed period stay, with 0 periods left, so that they can be renewed."""
    workers: Counter[tuple[str, str, int, int]] = Counter()
    for row in scenario.running_contracts:
        workers[row.product, row.stage, row.periods_left - 1, scenario.served(row) + 1] += row.workers
    # Which of them are renewals follows from what was signed, which need not be what was planned.
    whole = tuple(hire._replace(length=int(hire.length), workers=int(hire.workers)) for hire in signed)
    for stay in cost_plan(scenario, replace(plan, hires=whole)).stays:
        workers[stay.product, stay.stage, stay.length - 1, stay.served + 1] += stay.workers
    return tuple(
        RunningContract(product, stage, count, left, served)
        for (product, stage, left, served), count in workers.items()
        if count and left >= 0
    )


def _next_pins(scenario: Scenario, ordered: Sequence[Hire]) -> tuple[PinnedHire, ...]:
    """What was ordered replaces the pins of its period, where nothing else can start any more."""
    gone = (scenario.period_labels[0], ordered_start(scenario))
    workers: Counter[PinnedHire] = Counter()
    for hire in ordered:
        workers[as_pin(scenario, *hire[:3], 0, int(hire.length))] += int(hire.workers)
    placed = (replace(pin, workers=count) for pin, count in workers.items() if count)
    return (*(pin for pin in scenario.pinned_hires if pin.start not in gone), *placed)


def _is_whole(number: object) -> bool:
    return isinstance(number, Real) and float(number).is_integer()


def _contract_problems(
    scenario: Scenario, hires: Sequence[Hire], start: str | None, table: str
) -> Iterator[Problem]:
    offered = scenario.offered_lengths
    for hire in hires:
        faults = [*_crew_faults(scenario, hire.product, hire.stage)]
        if start is None:
            faults.append("No order is due, since there is no lead time that ends inside the plan.")
        elif hire.start != start:
            faults.append(f'It starts in "{hire.start}". List only those that start in "{start}".')
        if not _is_whole(hire.length) or hire.length < 1:
            faults.append(f'Its length is "{hire.length}". Enter a whole number, 1 or more.')
        elif start != scenario.period_labels[0] and hire.length not in offered:
            lengths = listed([str(length) for length in offered], "or")
            faults.append(
                f"Its length of {hire.length} is not on offer. Enter {lengths}, or add it to the mix."
            )
        if not _is_whole(hire.workers) or hire.workers < 0:
            faults.append(f'It has "{hire.workers}" workers. Enter a whole number, 0 or more.')
        for fault in faults:
            yield Problem(fault, table, row_name=crew_name(hire.product, hire.stage, " / "))


def _crew_faults(scenario: Scenario, product: str, stage: str) -> Iterator[str]:
    if scenario.shared_crews and product:
        yield "Crews are shared, so a contract is for a whole stage. Leave the product blank."
    elif product not in scenario.crew_products:
        yield f"There is no such product.{did_you_mean(str(product), scenario.product_names)}"
    elif stage not in scenario.stage_names:
        yield f"There is no such stage.{did_you_mean(str(stage), scenario.stage_names)}"
    elif not scenario.arrays.has_crew(product, stage):
        yield f"{'The' if product else 'Every'} product skips this stage. Choose another."


def _stock_problems(scenario: Scenario, net: Mapping[str, int]) -> Iterator[Problem]:
    products = scenario.product_names
    for product, units in net.items():
        if product not in products:
            fault = f"There is no such product.{did_you_mean(str(product), products)}"
        elif not _is_whole(units):
            fault = f'"{units}" is not a whole number. Enter the units in stock, or minus the backlog.'
        else:
            continue
        yield Problem(fault, "closing stock", row_name=str(product))
