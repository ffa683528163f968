"""Invented plants small enough for brute force: `plant()` by hand, `tiny_plants()` by Hypothesis."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import strategies as st

from tests.brute_force import brute_force, change_charge
from twps_core.plan import Hire, Plan
from twps_core.scenario import (
    Contract,
    Demand,
    Period,
    PinnedHire,
    ProcessingTime,
    Product,
    Productivity,
    RunningContract,
    Scenario,
    Wage,
)

__all__ = [
    "PER_PRODUCT_RULES",
    "RULES",
    "about",
    "brute_force",
    "change_charge",
    "kept_plans",
    "plant",
    "schedule",
    "tiny_plants",
]

PRODUCTS = ("Desk", "Chair", "Shelf")
STAGES = ("Cut", "Paint", "Pack")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
PRODUCT_COLUMNS = set(Product.__dataclass_fields__)


def about(cost):
    """Equal within 0.01%, or within the cent that rounded overtime hours can add. None equals None."""
    return None if cost is None else pytest.approx(cost, rel=1e-4, abs=0.01)


def plant(*demand, minutes=(120,), wage=100, training_cost=50, pace=1, max_workers=None, **changes):
    """One product for each list of demand, one stage for each of `minutes`.

    Unless changed there are no regulars, and a worker makes 5 units a month. `changes` are fields of
    the scenario, or columns of every product.
    """
    products, stages = PRODUCTS[: len(demand)], STAGES[: len(minutes)]
    stock = {"holding_cost": 1, "backorder_cost": 3}
    stock |= {column: changes.pop(column) for column in PRODUCT_COLUMNS & set(changes)}
    fields = {
        "contract_length": 1,
        "regular_workers": 0,
        "working_hours": 10,
        "period_labels": MONTHS[: len(demand[0])],
        "demand": tuple(Demand(name, tuple(units)) for name, units in zip(products, demand, strict=True)),
        "products": tuple(Product(name, **stock) for name in products),
        "processing_times": tuple(
            ProcessingTime(product, stage, time, max_workers)
            for product in products
            for stage, time in zip(stages, minutes, strict=True)
        ),
        "wages": tuple(Wage(product, stage, wage, training_cost) for product in products for stage in stages),
        "productivity": tuple(Productivity(stage, pace, 1) for stage in stages),
    }
    return Scenario(**fields | changes)


def schedule(scenario, *hires):
    """A plan to keep, with only these (product, stage, start, length, workers). It has any name they use."""
    hires = tuple(Hire(*hire) for hire in hires)
    products = tuple(dict.fromkeys((*scenario.product_names, *(h.product for h in hires if h.product))))
    periods = tuple(dict.fromkeys((*scenario.period_labels, *(hire.start for hire in hires))))
    stages, is_shared = scenario.stage_names, scenario.shared_crews
    idle = np.zeros((1 if is_shared else len(products), len(stages), len(periods)), dtype=np.int64)
    units = np.zeros((len(products), len(periods)), dtype=np.int64)
    return Plan(products, stages, periods, hires, idle, idle * 0.0, units, shared_crews=is_shared)


def _one_of(*values):
    return st.sampled_from(values)


# Products, stages and periods. Sharing needs several products to show, and a longest stay needs time.
_SHAPES = ((1, 2, 3), (2, 1, 3), (1, 1, 4), (2, 2, 2), (1, 2, 4), (2, 1, 2))
_SHAPES_FOR = {
    "shared_crews": ((2, 1, 3), (2, 2, 2), (2, 1, 4), (2, 2, 3), (3, 1, 2), (1, 2, 3)),
    "max_stay": ((1, 1, 4), (1, 1, 5), (2, 1, 3), (1, 2, 3)),
}


@st.composite
def _base_plants(draw, shapes):
    shape = draw(_one_of(*shapes))
    products, stages, periods = PRODUCTS[: shape[0]], STAGES[: shape[1]], MONTHS[: shape[2]]
    stations = [(product, stage) for product in products for stage in stages]
    skipped = draw(_one_of(None, None, *stations)) if len(stages) > 1 else None
    return Scenario(
        contract_length=draw(_one_of(2, 1, 2, 1, 2, 1, len(periods), 3)),
        regular_workers=draw(_one_of(1, 0, 1, len(stations) // 2 + 1)),
        working_hours=10,
        period_labels=periods,
        demand=tuple(
            Demand(name, tuple(draw(_one_of(4, 0, 1, 2, 3, 5)) for _ in periods)) for name in products
        ),
        products=tuple(
            Product(
                name, draw(_one_of(7, 0, 2.5, 40)), draw(_one_of(19, 0, 4, 90)), draw(_one_of(None, 0, 2))
            )
            for name in products
        ),
        processing_times=tuple(
            ProcessingTime(*station, 0 if station == skipped else draw(_one_of(170, 100, 120, 200, 255)))
            for station in stations
        ),
        wages=tuple(
            Wage(*station, draw(_one_of(100, 35.5, 60)), draw(_one_of(50, 0, 180))) for station in stations
        ),
        productivity=tuple(
            Productivity(stage, draw(_one_of(0.85, 1, 1.2)), draw(_one_of(1, 0.9))) for stage in stages
        ),
    )


def _in_rows(table, **columns):
    """A rule that draws these columns afresh for each row of a table."""

    def rule(draw, scenario):
        return {
            table: tuple(
                type(row)(**vars(row) | {name: draw(_one_of(*values)) for name, values in columns.items()})
                for row in getattr(scenario, table)
            )
        }

    return rule


def _in_settings(**settings):
    return lambda draw, scenario: {name: draw(_one_of(*values)) for name, values in settings.items()}


def _calendar(draw, scenario):
    columns = {
        "working_hours": (7.5, 0, 12),
        "regular_workers": (0, 2),
        "wage_factor": (1.5, 0.5),
        "max_hires": (0, 1),
        "max_overtime_hours": (0, 5),
        "max_temporary_share": (0.5, 1),
    }
    rows = []
    for label in draw(st.lists(_one_of(*scenario.period_labels), min_size=1, max_size=2, unique=True)):
        names = draw(st.lists(_one_of(*columns), min_size=1, max_size=2, unique=True))
        cells = {name: draw(_one_of(*columns[name])) for name in names}
        if "max_overtime_hours" in cells:
            cells["overtime_cost"] = draw(_one_of(9, 30))
        rows.append(Period(label, **cells))
    return {"periods": tuple(rows)}


def _contract_mix(draw, scenario):
    lengths = draw(_one_of((1, 2), (1, 3), (2, 3), (2, 5)))
    return {"contracts": tuple(Contract(length, draw(_one_of(1, 1.25, 0.7))) for length in lengths)}


def _stage_wages(draw, scenario):
    """Some stages get a row with no product, and some of their products lose their own."""
    stages = draw(st.lists(_one_of(*scenario.stage_names), min_size=1, unique=True))
    own = [row for row in scenario.wages if row.stage not in stages or draw(st.booleans())]
    general = [Wage("", stage, draw(_one_of(80, 20, 130)), draw(_one_of(70, 0, 200))) for stage in stages]
    return {"wages": (*own, *general)}


def _max_stay(draw, scenario):
    """Mostly with short contracts and dear training, so that the limit bears on the cost."""
    more = draw(_one_of(120, 0, 300))
    return {
        "max_stay": draw(_one_of(2, 3, 2, 3, 4, 1)),
        "contract_length": draw(_one_of(1, 1, scenario.contract_length)),
        "wages": tuple(replace(row, training_cost=row.training_cost + more) for row in scenario.wages),
    }


def _crews(scenario, by_product=False):
    worked = [(row.product, row.stage) for row in scenario.processing_times if row.minutes_per_unit]
    shared = list(dict.fromkeys(("", stage) for _, stage in worked))
    return _one_of(*(shared + worked * by_product if scenario.shared_crews else worked))


def _running_contracts(draw, scenario):
    rows = st.tuples(_crews(scenario, by_product=True), _one_of(1, 2), _one_of(1, 0, 2, 5))
    return {
        "running_contracts": tuple(
            RunningContract(*crew, workers, left, draw(_one_of(None, 0, 1, 2)) if scenario.max_stay else None)
            for crew, workers, left in draw(st.lists(rows, min_size=1, max_size=2))
        )
    }


def _pins(draw, scenario):
    keys = st.tuples(
        _crews(scenario), _one_of(*scenario.period_labels), _one_of(None, *scenario.offered_lengths)
    )
    return {
        "pinned_hires": tuple(
            PinnedHire(*crew, start, draw(_one_of(1, 0, 2)), length)
            for crew, start, length in draw(st.lists(keys, min_size=1, max_size=2, unique=True))
        )
    }


# Pins come last, as they name lengths that the other rules put on offer.
_RULES = {
    "shared_crews": _in_settings(shared_crews=(True,)),
    "stage_places": _in_rows("productivity", max_workers=(3, None, 2, 4)),
    "stage_wages": _stage_wages,
    "max_stay": _max_stay,
    "lead_time": _in_settings(lead_time=(1, 1, 2, 1, 5)),
    "outsourcing": _in_rows(
        "products", outsourcing_cost=(45, None, 12.5, 150, 0), max_outsourced=(2, None, 1, 0)
    ),
    "opening_stock": _in_rows("products", opening_inventory=(2, 0, 4), opening_backlog=(0, 2)),
    "safety_stock": _in_rows("products", safety_stock=(1, 0, 2)),
    "closing_inventory": _in_rows("products", closing_inventory=(2, 0, 1)),
    "no_backlog": _in_rows("products", backorder_cost=(None, None, 19)),
    "calendar": _calendar,
    "contract_mix": _contract_mix,
    "hire_past_horizon": _in_settings(hire_past_horizon=(True,)),
    "renewals": _in_settings(renewals=(True,), renewal_factor=(0, 0.4, 1)),
    "running_contracts": _running_contracts,
    "max_workers": _in_rows("processing_times", max_workers=(2, None, 1, 3)),
    "max_hires": _in_settings(max_hires=(2, 1, 3)),
    "overtime": _in_settings(max_overtime_hours=(4, 2.5, 10), overtime_cost=(12, 0, 31.5)),
    "max_temporary_share": _in_settings(max_temporary_share=(0.75, 0.5, 0.6)),
    "max_contract_length": _in_settings(max_contract_length=(2, 1, 3)),
    "pins": _pins,
}
# These do nothing without another.
_NEEDS = {"stage_places": "shared_crews", "max_stay": "renewals"}
RULES = tuple(_RULES)
PER_PRODUCT_RULES = tuple(name for name in _RULES if name not in ("shared_crews", "stage_places"))


@st.composite
def tiny_plants(draw, rules=(), always=()):
    """Base plants, with a random few of `rules` (pass RULES for any) and all of `always` switched on.

    Some have no plan.
    """
    chosen = {*always, *(_NEEDS[name] for name in always if name in _NEEDS)}
    scenario = draw(_base_plants(next((_SHAPES_FOR[n] for n in _SHAPES_FOR if n in chosen), _SHAPES)))
    if rules:
        chosen |= draw(st.sets(_one_of(*rules), min_size=1, max_size=7))
        chosen |= {_NEEDS[name] for name in chosen if _NEEDS.get(name) in rules}
    for name in sorted(chosen, key=list(_RULES).index):
        scenario = scenario.replace(**_RULES[name](draw, scenario))
    return scenario


@st.composite
def kept_plans(draw, scenario):
    """A schedule to keep. It need not be lawful, and may name a product or a period that has gone."""
    lines = st.tuples(
        _crews(scenario), _one_of(*scenario.period_labels), _one_of(*scenario.offered_lengths, 1, 2)
    )
    drawn = draw(st.lists(lines, max_size=3, unique=True))
    hires = [(*crew, start, length, draw(_one_of(1, 2, 1, 3))) for crew, start, length in drawn]
    gone = [("Stool", "Cut", "Jan", 1, 1), (scenario.crew_products[0], "Cut", "Dec", 1, 2)]
    return schedule(scenario, *hires, *gone[: draw(_one_of(0, 1, 2))])
