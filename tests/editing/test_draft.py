from datetime import date

import pytest

from tests.editing.drafts import places_of_problems, scenario_of, typed
from twps_core.editing import (
    as_draft,
    blank_plant,
    name_columns,
    names,
    setting,
    sheet,
    with_setting,
)
from twps_core.files import load_scenario, sample_folder, sample_names
from twps_core.scenario import Grid
from twps_core.scenario.rules import rules_in_force


@pytest.mark.parametrize("name", sample_names())
def test_a_scenario_is_unchanged_as_a_draft(name):
    scenario = load_scenario(sample_folder(name))
    tables, notices = as_draft(scenario.to_tables())
    assert (scenario_of(tables), notices) == (scenario, [])


@pytest.mark.parametrize("wage", [1.25, 1.234, 12.345, 1234.567, 0.001])
def test_a_decimal_of_a_scenario_is_not_doubted_in_its_draft(tables, wage):
    grids = scenario_of(tables).to_tables()
    wages = Grid(grids["wages"].columns, (("Chair", "Cut", wage, 50), *grids["wages"].rows[1:]))
    assert scenario_of(as_draft(grids | {"wages": wages})[0]).wages[0].wage == wage


def test_what_has_no_place_in_a_draft_is_named(tables):
    odd = {
        "notes": Grid(("a",), ()),
        "contracts": Grid(("length", "wage_facter"), ((1, 2, 3),)),
        "settings": Grid(("setting", "value"), (("renewal", "yes"),)),
    }
    notices = " ".join(as_draft(tables | odd)[1])
    for words in ('table "notes"', 'column "wage_facter"', "no heading in contracts", 'setting "renewal"'):
        assert words in notices


def test_a_table_with_a_stray_row_is_shown_as_it_is(tables):
    wages = Grid(tables["wages"].columns, (*tables["wages"].rows, ("Sofa", "Cut", "1", "1")))
    assert name_columns(tables | {"wages": wages}, "wages") == 0
    assert sheet(tables | {"wages": wages}, "wages") == wages


def test_a_blank_plant_starts_next_month_and_is_planned_only_once_filled_in():
    tables = blank_plant(date(2026, 12, 21))
    assert names(tables, "period")[::11] == ["Jan 2027", "Dec 2027"]
    assert {"products", "processing_times"} <= {table for table, *_ in places_of_problems(tables)}
    for name, column in (("products", 1), ("processing_times", 1), ("stage_wages", 1), ("stage_wages", 2)):
        tables = typed(tables, name, 0, column, "5")
    assert scenario_of(tables).product_names == ("Product 1",)


def test_settings_switch_rules_on(tables):
    before = {rule.name for rule in rules_in_force(scenario_of(tables))}
    assert before == {"places", "opening_stock", "calendar_hours", "running_contracts", "pins"}
    tables = as_draft(with_setting(with_setting(tables, "renewals", True), "max_temporary_share", "30%"))[0]
    assert setting(tables, "max_temporary_share") == "0.3"
    assert {rule.name for rule in rules_in_force(scenario_of(tables))} - before == {"renewals", "share"}
