"""Close the first period of a scenario, giving the scenario to plan next."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Real

from twps_core.dates.labels import next_label, next_labels, year_before
from twps_core.plan import Hire, Plan, check_plan
from twps_core.scenario import Demand, InputError, Period, Problem, RunningContract, Scenario
from twps_core.scenario.problems import did_you_mean


def planned_signings(plan: Plan) -> list[Hire]:
    """The contracts that the plan starts in its first period."""
    return [hire for hire in plan.hires if hire.start == plan.periods[0] and hire.workers]


def planned_closing_net(scenario: Scenario, plan: Plan) -> dict[str, int]:
    """Each product's stock at the end of the first period, as planned. Backlog is negative."""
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
    closing_net: Mapping[str, int] | None = None,
    add_period: bool = True,
) -> Scenario:
    """The scenario one period on, with what happened in the first period as its starting point.

    `signed` lists every contract that really started in it, as (product, stage, start, length,
    workers); without it, those of the plan. `closing_net` gives the stock really left, by product,
    with backlog negative; other products end as planned. The added period has the demand of a year
    before, or else of the last period.
    """
    net = planned_closing_net(scenario, plan) | dict(closing_net or {})
    hires = planned_signings(plan) if signed is None else [Hire(*hire) for hire in signed]
    closed, labels = scenario.period_labels[0], scenario.period_labels[1:]
    problems = [*_signing_problems(scenario, hires), *_stock_problems(scenario, net)]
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
        running_contracts=_still_running(scenario, hires),
        periods=calendar,
        pinned_hires=tuple(pin for pin in scenario.pinned_hires if pin.start != closed),
        notices=(),
    )


def _overtime_like(scenario: Scenario, label: str, source: str) -> Period:
    row = next(row for row in scenario.periods if row.period == source)
    return Period(label, max_overtime_hours=row.max_overtime_hours, overtime_cost=row.overtime_cost)


def _still_running(scenario: Scenario, signed: Sequence[Hire]) -> tuple[RunningContract, ...]:
    """Contracts that end in the closed period stay, with 0 periods left, so that they can be renewed."""
    workers: Counter[tuple[str, str, int]] = Counter()
    for row in scenario.running_contracts:
        workers[row.product, row.stage, row.periods_left - 1] += row.workers
    for hire in signed:
        workers[hire.product, hire.stage, hire.length - 1] += hire.workers
    return tuple(
        RunningContract(product, stage, count, left)
        for (product, stage, left), count in workers.items()
        if count and left >= 0
    )


def _is_whole(number: object) -> bool:
    return isinstance(number, Real) and float(number).is_integer()


def _signing_problems(scenario: Scenario, signed: Sequence[Hire]) -> Iterator[Problem]:
    closed, products, stages = scenario.period_labels[0], scenario.product_names, scenario.stage_names
    for hire in signed:
        faults = []
        if hire.product not in products:
            faults.append(f"There is no such product.{did_you_mean(str(hire.product), products)}")
        elif hire.stage not in stages:
            faults.append(f"There is no such stage.{did_you_mean(str(hire.stage), stages)}")
        elif not scenario.arrays.worked[scenario.arrays.station(hire.product, hire.stage)]:
            faults.append("The product skips this stage. Choose another.")
        if hire.start != closed:
            faults.append(f'It starts in "{hire.start}". List only those that start in "{closed}".')
        if not _is_whole(hire.length) or hire.length < 1:
            faults.append(f'Its length is "{hire.length}". Enter a whole number, 1 or more.')
        if not _is_whole(hire.workers) or hire.workers < 0:
            faults.append(f'It has "{hire.workers}" workers. Enter a whole number, 0 or more.')
        for fault in faults:
            yield Problem(fault, "signed contracts", row_name=f"{hire.product} / {hire.stage}")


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
