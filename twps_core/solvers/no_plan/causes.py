"""Direct proofs that a plant has no plan. Each is plain arithmetic, quick at any size."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from twps_core.dates.labels import period_word
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.crews import temporaries_on_site
from twps_core.solvers.exact.ranges import crew_for, limit
from twps_core.solvers.no_plan import phrases
from twps_core.solvers.no_plan.shortages import (
    WORKFORCE_LIMITS,
    empty_mix,
    one_job_at_a_time,
    shortage,
    why_short,
)
from twps_core.wording import counted

_MOST_OF_A_KIND = 3
_HEAD_COUNT_LIMITS = tuple(name for name in WORKFORCE_LIMITS if name != "places")


class Cause(NamedTuple):
    """A sentence that proves there is no plan, and the products and periods that it is about."""

    sentence: str
    products: Sequence[int]
    periods: Sequence[int]


def plain_causes(scenario: Scenario) -> list[str]:
    """Sentences that each prove there is no plan. None does not mean that there is one."""
    return [cause.sentence for cause in find_causes(scenario)]


def find_causes(scenario: Scenario) -> list[Cause]:
    checks = (_pins_off_the_plan, _pins_that_disagree, _over_head_counts, _over_places, _over_stock_limit)
    clashes = [cause for check in checks for cause in islice(check(scenario), _MOST_OF_A_KIND)]
    if clashes:
        return clashes
    # A shared crew's shortage is seldom one product's, so the hours come first there.
    shortages = (_short_products, _short_of_hours)[:: -1 if scenario.shared_crews else 1]
    found = (list(islice(check(scenario), _MOST_OF_A_KIND)) for check in (*shortages, _short_of_workers))
    return next(filter(None, found), [])


def _products_of(plant: PlantArrays, g: int) -> Sequence[int]:
    return range(plant.shape[0]) if plant.shared_crews else [g]


def _pinned_starts(plant: PlantArrays) -> Ints:
    """By g, j, t: the fewest contracts that the pins start."""
    return np.maximum(plant.pinned_total, np.maximum(plant.pinned, 0).sum(axis=3))


def _least_on_site(plant: PlantArrays) -> Floats:
    """By g, j, t: running and pinned workers, a pin of any length taken at the shortest."""
    hires = np.maximum(plant.pinned, 0).astype(float)
    hires[..., :1] += (_pinned_starts(plant) - hires.sum(axis=3))[..., None]
    return temporaries_on_site(plant, hires)


def _most_on_site(plant: PlantArrays) -> Floats:
    """By g, j, t: the most temporaries that a crew could have if it had the plant to itself."""
    starts = np.where(plant.pinned_total < 0, plant.max_hires, plant.pinned_total)
    hires = np.where(plant.pinned < 0, starts[..., None], plant.pinned) * plant.may_hire
    room = np.minimum(plant.max_workers[:, :, None], plant.max_temporaries)
    return np.minimum(limit(temporaries_on_site(plant, hires)), limit(room))


def _pins_off_the_plan(scenario: Scenario) -> Iterator[Cause]:
    plant = scenario.arrays
    unfit = ((plant.pinned > 0) & ~plant.may_hire).any(axis=3)
    for g, j, t in np.argwhere(unfit | ((plant.pinned_total > 0) & ~plant.may_hire.any(axis=3))):
        pin = f"The pin for {phrases.crew(scenario, g, j)} in {scenario.period_labels[t]} cannot be kept"
        if not plant.lengths.size:
            yield Cause(f"{pin}: {empty_mix(scenario)}.", _products_of(plant, g), [t])
            continue
        length = plant.lengths[np.argmax((plant.pinned[g, j, t] > 0) & ~plant.may_hire[g, j, t])]
        over = counted(t + length - plant.shape[2], "period")
        contract = counted(length, "period")
        yield Cause(
            f"{pin}: a contract of {contract} would run {over} past the end of the plan.",
            _products_of(plant, g),
            [t],
        )


def _pins_that_disagree(scenario: Scenario) -> Iterator[Cause]:
    plant = scenario.arrays
    by_length, total = np.maximum(plant.pinned, 0).sum(axis=3), plant.pinned_total
    none_is_free = plant.may_hire.any(axis=3) & ~(plant.may_hire & (plant.pinned < 0)).any(axis=3)
    for g, j, t in np.argwhere((total >= 0) & ((by_length > total) | (none_is_free & (by_length < total)))):
        sentence = (
            f"The pins for {phrases.crew(scenario, g, j)} in {scenario.period_labels[t]} disagree: "
            f"{counted(total[g, j, t], 'hire')} in all, but {by_length[g, j, t]:,} by contract length."
        )
        yield Cause(sentence, _products_of(plant, g), [t])


def _over_head_counts(scenario: Scenario) -> Iterator[Cause]:
    plant, labels = scenario.arrays, scenario.period_labels
    starts, present = _pinned_starts(plant).sum(axis=(0, 1)), _least_on_site(plant).sum(axis=(0, 1))
    everything = range(plant.shape[0])
    for t in np.flatnonzero(starts > plant.max_hires).tolist():
        rule = f"the hiring limit is {plant.max_hires[t]:,}" if plant.max_hires[t] else "hiring is frozen"
        sentence = f"Pins ask for {counted(starts[t], 'hire')} in {labels[t]}, but {rule}."
        yield Cause(sentence, everything, [t])
    over = np.flatnonzero(present > plant.max_temporaries).tolist()
    for t in over[:1]:
        sentence = (
            f"{_who(plant.running[:, :, t].sum(), present[t])} put "
            f"{counted(present[t], 'temporary worker')} on site in {labels[t]}, but a temporary share "
            f"of {100 * plant.max_temporary_share[t]:g}% allows {plant.max_temporaries[t]:,}."
        )
        yield Cause(sentence, everything, range(over[-1] + 1))


def _over_places(scenario: Scenario) -> Iterator[Cause]:
    plant = scenario.arrays
    present = _least_on_site(plant)
    for g, j in np.argwhere(present.max(axis=2) > plant.max_workers):
        t = present[g, j].argmax()
        sentence = (
            f"{_who(plant.running[g, j, t], present[g, j, t])} put {counted(present[g, j, t], 'worker')} "
            f"{'at' if plant.shared_crews else 'on'} {phrases.crew(scenario, g, j)} "
            f"in {scenario.period_labels[t]}, but it has {counted(plant.max_workers[g, j], 'place')}."
        )
        yield Cause(sentence, _products_of(plant, g), range(t + 1))


def _who(running: int, present: float) -> str:
    return "Pins" if not running else "Running contracts" + (" and pins" if present > running else "")


def _over_stock_limit(scenario: Scenario) -> Iterator[Cause]:
    plant = scenario.arrays
    left = plant.opening_net - plant.demand[:, 0]
    for p in np.flatnonzero(np.maximum(left, plant.min_net[:, -1]) > plant.max_inventory).tolist():
        product, most = scenario.product_names[p], f"its stock limit of {plant.max_inventory[p]:,}"
        if left[p] > plant.max_inventory[p]:
            sentence = (
                f"The opening stock of {product} cannot get under {most}: even if none is made, "
                f"{scenario.period_labels[0]} ends with {counted(left[p], 'unit')}."
            )
        else:
            kind = "safety" if plant.safety_stock[p] > plant.max_inventory[p] else "closing"
            floor = plant.safety_stock[p] if kind == "safety" else plant.closing_inventory[p]
            sentence = f"The {kind} stock of {product}, {counted(floor, 'unit')}, is above {most}."
        yield Cause(sentence, [p], range(plant.shape[2]))


def _short_products(scenario: Scenario) -> Iterator[Cause]:
    """Products that fall short even with every regular worker and every allowed hire to themselves."""
    plant = scenario.arrays
    temporary, places = _most_on_site(plant).clip(max=1e30), limit(plant.max_workers)[:, :, None]
    regular = np.minimum(plant.regular_workers, places)
    regular_rate = plant.regular_rate + plant.overtime_rate[:, :, None] * plant.max_overtime_hours
    # Where places are scarce, the faster kind of worker takes them.
    units = np.maximum(
        regular_rate * regular + plant.temporary_rate * np.minimum(temporary, places - regular),
        plant.temporary_rate * temporary + regular_rate * np.minimum(regular, places - temporary),
    )
    units = units / np.where(plant.worked, plant.unit_work, 1)[:, :, None]
    # Capacities are overstated by more than their rounding error, so that a shortage is a true one.
    made = np.floor(
        np.where(plant.worked[:, :, None], units, np.inf).min(axis=1) * (1 + 5 * plant.rate_nudge)
    )
    capacity = np.minimum(made, limit(plant.max_production)) + limit(plant.max_outsourced)[:, None]
    short, net = np.zeros(plant.demand.shape), plant.opening_net.astype(float)
    for t in range(plant.shape[2]):
        net = np.minimum(net + capacity[:, t] - plant.demand[:, t], plant.max_inventory)
        short[:, t] = plant.min_net[:, t] - net
    for p in np.flatnonzero(short.max(axis=1) > 0).tolist():
        worst = int(short[p].argmax())
        missing = f"at least {counted(short[p, worst], 'unit')}"
        unhindered = plant.opening_net[p] + (capacity - plant.demand)[p, : worst + 1].sum()
        lacks_room = plant.min_net[p, worst] - unhindered < short[p, worst]
        limits = why_short(scenario, [p], worst, WORKFORCE_LIMITS + (("stock_limit",) if lacks_room else ()))
        sentence = f"{shortage(scenario, p, worst, missing)}: {limits}."
        yield Cause(sentence, [p], range(worst + 1))


def _short_of_hours(scenario: Scenario) -> Iterator[Cause]:
    """The work due by some period is more than the plant, or else one shared crew, can do."""
    stages = np.arange(scenario.arrays.shape[1])
    causes = [_hours_lacking(scenario, stages)]
    if scenario.shared_crews and not causes[0]:
        causes = [_hours_lacking(scenario, stages[[j]]) for j in stages]
    yield from filter(None, causes)


def _units_due(plant: PlantArrays) -> Ints:
    """By p, t: what must have been made by the period's end, though all that may be is bought."""
    bought = plant.max_outsourced[:, None] * np.arange(1, plant.shape[2] + 1)
    return np.maximum(
        np.cumsum(plant.demand, axis=1) + plant.min_net - plant.opening_net[:, None] - bought, 0
    )


def _most_temporaries(plant: PlantArrays, on_site: Floats) -> Floats:
    """By t: how many some crews can have together, if each could have `on_site` alone."""
    started = np.where(plant.may_hire.any(axis=(0, 1, 3)), limit(plant.max_hires), 0)
    longest = int(plant.lengths.max(initial=1))
    hired = np.array([started[max(t + 1 - longest, 0) : t + 1].sum() for t in range(plant.shape[2])])
    most = [hired + plant.running.sum(axis=(0, 1)), on_site.sum(axis=(0, 1)), limit(plant.max_temporaries)]
    return np.min(most, axis=0).clip(max=1e30)


def _hours_lacking(scenario: Scenario, stages: Ints) -> Cause | None:
    """At these stages, if they had the workforce to themselves. Hours are at regular pace."""
    plant, due = scenario.arrays, _units_due(scenario.arrays)
    unit_hours = (plant.minutes / 60 / plant.regular_pace)[:, stages].sum(axis=1)
    needed, temporary = unit_hours @ due, _most_temporaries(plant, _most_on_site(plant)[:, stages])
    temporary_hours = (plant.temporary_pace / plant.regular_pace)[stages].max() * plant.working_hours
    regular_hours = plant.working_hours + plant.max_overtime_hours
    hours = plant.regular_workers * regular_hours + temporary * temporary_hours
    places = np.where(plant.staffed, limit(plant.max_workers), 0)[:, stages].sum()
    supply = np.cumsum(np.minimum(hours, min(places, 1e30) * np.maximum(regular_hours, temporary_hours)))
    t = int(np.argmax(needed - supply))
    if needed[t] <= supply[t] * (1 + 1e-9):
        return None
    everything, largest = range(plant.shape[0]), int(np.argmax(unit_hours * due[:, t]))
    units = np.ceil((needed[t] - supply[t]) / unit_hours[largest])
    where = f" at {scenario.stage_names[stages[0]]}" if len(stages) < plant.shape[1] else ""
    named = WORKFORCE_LIMITS if places < np.inf else _HEAD_COUNT_LIMITS
    sentence = (
        f"The work due{where} by the end of {scenario.period_labels[t]} takes "
        f"{counted(np.ceil(needed[t]), 'hour')}, and the plant can put in at most "
        f"{np.floor(supply[t]):,.0f}: {why_short(scenario, everything, t, named)}."
    )
    if units <= due[largest, t]:
        product = scenario.product_names[largest]
        sentence += f" What is missing equals the work in {counted(units, 'unit')} of {product}."
    return Cause(sentence, everything, range(t + 1))


def _short_of_workers(scenario: Scenario) -> Iterator[Cause]:
    """Each crew with work due takes a whole worker for a period at least, however little the work is."""
    plant, on_site = scenario.arrays, _most_on_site(scenario.arrays)
    regular_rate = plant.regular_rate + plant.overtime_rate[:, :, None] * plant.max_overtime_hours
    best_rate = np.maximum.accumulate(np.maximum(regular_rate, plant.temporary_rate), axis=2) * (1 + 1e-9)
    by_crew = crew_for(plant.work(_units_due(plant)), best_rate)
    useful = np.minimum(by_crew, np.cumsum(on_site, axis=2)).sum(axis=(0, 1))
    most = np.cumsum(plant.regular_workers) + np.minimum(useful, np.cumsum(_most_temporaries(plant, on_site)))
    needed, everything = by_crew.sum(axis=(0, 1)), range(plant.shape[0])
    for t in np.flatnonzero(needed > most).tolist()[:1]:
        workers = counted(needed[t], f"worker-{period_word(scenario.period_labels)}" if t else "worker")
        sentence = (
            f"The work due by the end of {scenario.period_labels[t]} takes at least {workers}, since "
            f"{one_job_at_a_time(scenario)}, and the plant can have at most {most[t]:,.0f}: "
            f"{why_short(scenario, everything, t, _HEAD_COUNT_LIMITS)}."
        )
        yield Cause(sentence, everything, range(t + 1))
