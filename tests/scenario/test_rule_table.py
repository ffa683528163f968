"""The table of optional rules is whole, and each entry does what it says."""

import pytest

from tests.tiny_plants import plant
from twps_core.scenario import SETTINGS, TABLES, Contract, Period, PinnedHire, Productivity, RunningContract
from twps_core.scenario.rules import EASINGS, RULES, rules_in_force, without


def calendar(**changes):
    return {"periods": (Period("Feb", **changes),)}


# Each way to switch a rule on.
WAYS = [
    ("shared_crews", {"shared_crews": True}),
    ("legal_limit", {"max_contract_length": 3}),
    ("past_horizon", {"hire_past_horizon": True}),
    ("renewals", {"renewals": True, "renewal_factor": 0.5}),
    ("max_stay", {"max_stay": 3}),
    ("lead_time", {"lead_time": 1}),
    ("hiring", {"max_hires": 0}),
    ("hiring", calendar(max_hires=0)),
    ("share", {"max_temporary_share": 0}),
    ("share", calendar(max_temporary_share=0.5)),
    ("overtime", {"max_overtime_hours": 2, "overtime_cost": 9}),
    ("overtime", calendar(max_overtime_hours=2, overtime_cost=9)),
    ("places", {"max_workers": 2}),
    ("opening_stock", {"opening_inventory": 2}),
    ("opening_stock", {"opening_backlog": 2}),
    ("safety_stock", {"safety_stock": 2}),
    ("closing_stock", {"closing_inventory": 2}),
    ("outsourcing", {"outsourcing_cost": 0}),
    ("outsourcing", {"outsourcing_cost": 9, "max_outsourced": 2}),
    ("calendar_hours", calendar(working_hours=0)),
    ("calendar_regulars", calendar(regular_workers=2)),
    ("calendar_wages", calendar(wage_factor=1.5)),
    ("contract_mix", {"contracts": (Contract(1), Contract(2))}),
    ("running_contracts", {"running_contracts": (RunningContract("Desk", "Cut", 1, 1, 2),)}),
    ("pins", {"pinned_hires": (PinnedHire("Desk", "Cut", "Jan", 0),)}),
]


def in_force(scenario):
    return [rule.name for rule in rules_in_force(scenario)]


def test_every_optional_setting_and_column_belongs_to_a_rule():
    settings = {name for rule in RULES.values() for name in rule.settings}
    columns = {name for rule in RULES.values() for name in rule.columns}
    columns |= {f"periods.{name}" for name in settings}
    optional = {name for name, setting in SETTINGS.items() if setting.optional}
    # `single_length` only sets a contract mix aside.
    assert optional - settings == {"name", "currency", "single_length"}
    for table in TABLES.values():
        loose = {f"{table.name}.{column.name}" for column in table.columns if column.optional} - columns
        assert table.name in columns or not loose


def test_every_rule_and_easing_names_what_exists():
    known = {f"{table.name}.{column.name}" for table in TABLES.values() for column in table.columns}
    known |= {*SETTINGS, *TABLES, "demand.units"}
    assert {name for rule in RULES.values() for name in (*rule.settings, *rule.columns)} <= known
    assert {easing.column for _, easing in EASINGS} <= known
    assert all(rule.help for rule in RULES.values())


@pytest.mark.parametrize(("name", "changes"), WAYS)
def test_a_rule_is_seen_to_be_on_and_is_really_switched_off(name, changes):
    scenario = plant([5, 5], **changes)
    assert in_force(scenario) == [name]
    off = without(scenario, [RULES[name]])
    assert off.periods in ((), (Period("Feb"),))
    assert off.replace(periods=()) == plant([5, 5])


def test_a_ban_on_late_delivery_is_the_one_rule_that_stays():
    """Lifting it would need a price."""
    assert set(RULES) - {name for name, _ in WAYS} == {"no_backlog"}
    assert in_force(without(plant([5, 5], backorder_cost=None), RULES.values())) == ["no_backlog"]


@pytest.mark.parametrize("places", [{"max_workers": 2}, {"productivity": (Productivity("Cut", 1, 1, 2),)}])
def test_both_kinds_of_places_count_with_shared_crews(places):
    scenario = plant([5, 5], shared_crews=True, **places)
    assert in_force(scenario) == ["shared_crews", "places"]
    assert without(scenario, [RULES["places"]]) == plant([5, 5], shared_crews=True)


def test_rules_that_depend_on_each_other_go_off_together():
    scenario = plant(
        [5, 5],
        shared_crews=True,
        contracts=(Contract(2),),
        pinned_hires=(PinnedHire("", "Cut", "Jan", 1, 2),),
        running_contracts=(RunningContract("", "Cut", 1, 1),),
    )
    assert without(scenario, RULES.values()) == plant([5, 5])
