"""The limits on the workforce that bear on a shortage, as the second half of a sentence."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from twps_core.scenario import Scenario
from twps_core.scenario.arrays import UNLIMITED, Ints
from twps_core.solvers.no_plan import phrases
from twps_core.wording import counted, crew_name, listed

WORKFORCE_LIMITS = ("lead_time", "hiring", "share", "places", "pins")


def why_short(scenario: Scenario, products: Sequence[int], last: int, only: Collection[str]) -> str:
    """What holds these products back up to period `last`. `only` names the limits to mention."""
    plant, span = scenario.arrays, slice(0, last + 1)
    said = [*_contracts(scenario), *_shutdowns(scenario, span)]
    for name, limit in _LIMITS.items():
        if name in only:
            said += limit(scenario, products, span)
    helps = {"overtime": plant.max_overtime_hours[span], "outsourcing": plant.max_outsourced[list(products)]}
    pool = plant.regular_workers[span]
    if pool.any():
        even = listed([name for name, allowed in helps.items() if allowed.any()])
        regulars = f"{phrases.amount_range(pool, 'regular worker')} cannot make up for it"
        regulars += f", even with {even}" if even else ""
    else:
        regulars = "there are no regular workers"
        regulars += " and too little can be outsourced" if helps["outsourcing"].any() else ""
    return ("; " if len(said) > 1 else ", ").join([*said, f"and {regulars}"]) if said else regulars


def empty_mix(scenario: Scenario) -> str:
    """Why no length of the contract mix is on offer."""
    longest = scenario.longest_allowed
    limit = "legal limit" if longest == scenario.max_contract_length else "longest stay"
    return f"every contract in the mix is longer than the {limit} of {counted(longest, 'period')}"


def one_job_at_a_time(scenario: Scenario) -> str:
    place = "at one stage" if scenario.shared_crews else "on one product and stage"
    return f"each worker stays {place} for a whole period"


def _during(scenario: Scenario, periods: Ints) -> str:
    return phrases.during(scenario, periods.tolist(), phrases.MOST_LISTED)


def _contracts(scenario: Scenario) -> Iterator[str]:
    plant = scenario.arrays
    if not plant.lengths.size:
        yield f"nobody can be hired, as {empty_mix(scenario)}"
    elif not (plant.may_hire | plant.too_soon).any():
        contract, horizon = counted(plant.lengths[0], "period"), counted(plant.shape[2], "period")
        yield f"nobody can be hired, as a contract of {contract} is longer than the plan's {horizon}"


def _lead_time(scenario: Scenario, products: Sequence[int], span: slice) -> Iterator[str]:
    plant = scenario.arrays
    if plant.lead_time and (plant.may_hire | plant.too_soon).any():
        if plant.may_hire[:, :, plant.lead_time :].any():
            effect = f"lets no new contract start before {scenario.period_labels[plant.lead_time]}"
        else:
            effect = "leaves no room in the plan for a new contract"
        yield f"the lead time of {counted(plant.lead_time, 'period')} {effect}"


def _shutdowns(scenario: Scenario, span: slice) -> Iterator[str]:
    if (closed := np.flatnonzero(scenario.arrays.working_hours[span] == 0)).size:
        yield f"there are no working hours {_during(scenario, closed)}"


def _hiring(scenario: Scenario, products: Sequence[int], span: slice) -> Iterator[str]:
    most = scenario.arrays.max_hires[span]
    if (frozen := np.flatnonzero(most == 0)).size:
        yield f"hiring is frozen {_during(scenario, frozen)}"
    if (capped := np.flatnonzero((most > 0) & (most < UNLIMITED))).size:
        hires = phrases.amount_range(most[capped], "hire")
        when = phrases.per_period(scenario, hires, capped.tolist(), phrases.MOST_LISTED)
        yield f"hiring is limited to {when}"


def _share(scenario: Scenario, products: Sequence[int], span: slice) -> Iterator[str]:
    most = scenario.arrays.max_temporaries[span]
    if (capped := np.flatnonzero(most < UNLIMITED)).size:
        workers = phrases.amount_range(most[capped], "temporary worker")
        allowed = f"only {workers}" if most[capped].any() else "no temporary workers"
        yield f"the temporary share allows {allowed} {_during(scenario, capped)}"


def _places(scenario: Scenario, products: Sequence[int], span: slice) -> Iterator[str]:
    """Those of shared stages, and for each product the stage where its own places allow least."""
    names = {scenario.product_names[p] for p in products}
    times = [row for row in scenario.processing_times if row.product in names and row.minutes_per_unit]
    stages = {row.stage for row in times if scenario.shared_crews}
    places = [(row.stage, row.max_workers) for row in scenario.productivity if row.stage in stages]
    own = [row for row in times if row.max_workers is not None]
    own.sort(key=lambda row: -(row.max_workers or 0) / row.minutes_per_unit)
    places += {row.product: (crew_name(row.product, row.stage), row.max_workers) for row in own}.values()
    if said := [
        f"{name} has room for {counted(most, 'worker')}" for name, most in places if most is not None
    ]:
        yield listed(said, most=3)


def _pins(scenario: Scenario, products: Sequence[int], span: slice) -> Iterator[str]:
    plant = scenario.arrays
    crews = [0] if plant.shared_crews else list(products)
    pinned = ((plant.pinned_total >= 0) | (plant.pinned >= 0).any(axis=3))[crews, :, span]
    pinned[..., : plant.lead_time] = False  # Those are orders, and the lead time is named for them.
    if (starts := np.flatnonzero(pinned.any(axis=(0, 1)))).size:
        yield f"hires are pinned {_during(scenario, starts)}"


def _stock_limit(scenario: Scenario, products: Sequence[int], span: slice) -> Iterator[str]:
    most = scenario.arrays.max_inventory
    limited = [p for p in products if most[p] < UNLIMITED and span.stop > 1]
    if len(limited) > 1:
        yield "stock limits cap what can be made ahead"
    elif limited:
        room = f"only {counted(most[limited[0]], 'unit')}" if most[limited[0]] else "none"
        yield f"{room} of {scenario.product_names[limited[0]]} can be kept in stock"


_LIMITS = {
    "lead_time": _lead_time,
    "hiring": _hiring,
    "share": _share,
    "places": _places,
    "pins": _pins,
    "stock_limit": _stock_limit,
}


def shortage(scenario: Scenario, p: int, t: int, units: str) -> str:
    """Such as "Desk ends March 5 units short", with the rule that asks for them if it is not the demand."""
    plant = scenario.arrays
    said = f"{scenario.product_names[p]} ends {scenario.period_labels[t]} {units} short"
    if plant.min_net[p, t] > 0:
        kind = "safety" if plant.min_net[p, t] == plant.safety_stock[p] else "closing"
        return f"{said} (counting its {kind} stock of {plant.min_net[p, t]:,})"
    if t < plant.shape[2] - 1:
        return f"{said} (it may not be delivered late)"
    if plant.opening_net[p] < 0:
        return f"{said} (counting its opening backlog of {-plant.opening_net[p]:,})"
    return said
