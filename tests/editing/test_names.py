import pytest

from tests.editing.drafts import demand_of, places_of_problems, scenario_of, typed
from twps_core.editing import (
    add_names,
    add_periods,
    copy_figures,
    names,
    remove_names,
    rename,
    sheet,
    unfilled_products,
    with_demand,
)
from twps_core.scenario import Grid, InputError

USED_EVERYWHERE = [("product", "Chair"), ("stage", "Cut"), ("stage", "Glue"), ("period", "Feb 2027")]


def mentions(tables, name):
    return sum(row.count(name) for grid in tables.values() for row in (grid.columns, *grid.rows))


@pytest.mark.parametrize(("kind", "old"), USED_EVERYWHERE)
@pytest.mark.parametrize("new", ["007", "1,5", "=1+1", "كرسي"])
def test_every_table_follows_a_new_name(tables, kind, old, new):
    renamed = rename(tables, kind, old, new)
    assert (mentions(renamed, old), mentions(renamed, new)) == (0, mentions(tables, old))
    assert new in getattr(scenario_of(renamed), "period_labels" if kind == "period" else f"{kind}_names")
    assert rename(renamed, kind, new, old) == tables


def test_a_name_typed_over_in_the_grid_is_renamed_everywhere(tables):
    assert typed(tables, "demand", 0, 0, "Stool") == rename(tables, "product", "Chair", "Stool")
    assert typed(tables, "productivity", 0, 0, "Saw") == rename(tables, "stage", "Cut", "Saw")


def test_a_period_labelled_like_a_column_is_not_taken_for_it(tables):
    tables = rename(rename(tables, "stage", "Cut", "10"), "period", "Jan 2027", "stage")
    assert demand_of(rename(tables, "stage", "10", "Saw")) == demand_of(tables)


@pytest.mark.parametrize(
    ("new", "words"), [("Table", "already"), (" Table ", "already"), ("", "needs a name")]
)
def test_a_name_must_be_new_and_not_blank(tables, new, words):
    with pytest.raises(InputError, match=words):
        rename(tables, "product", "Chair", new)
    with pytest.raises(InputError, match=words):
        add_names(tables, "product", [new])


@pytest.mark.parametrize(("kind", "gone"), [("product", "Chair"), ("stage", "Glue"), ("period", "Feb 2027")])
def test_every_table_follows_a_removal(tables, kind, gone):
    left = remove_names(tables, kind, [gone])
    assert mentions(left, gone) == 0
    assert names(left, kind) == [name for name in names(tables, kind) if name != gone]
    assert places_of_problems(left) == set()


def test_the_last_name_cannot_be_removed(tables):
    with pytest.raises(InputError, match="at least one stage"):
        remove_names(tables, "stage", ["Cut", "Glue"])


def test_a_new_product_is_never_free(tables):
    tables = add_names(tables, "product", ["Shelf"])
    assert unfilled_products(tables) == ["Shelf"]
    assert {
        ("products", "Shelf", "holding_cost"),
        ("processing_times", "Shelf / Cut", "minutes_per_unit"),
    } <= (places_of_problems(tables))


def test_a_new_stage_asks_for_its_pace_and_times(tables):
    assert {
        ("productivity", "Paint", "temporary"),
        ("processing_times", "Table / Paint", "minutes_per_unit"),
    } <= (places_of_problems(add_names(tables, "stage", ["Paint"])))


def test_copying_fills_only_blanks_and_never_stock_or_places(tables):
    tables = typed(add_names(tables, "product", ["Shelf"]), "wages", 4, 2, "999")
    tables = copy_figures(tables, "Chair", ["Shelf"])
    assert sheet(tables, "wages").rows[4:] == (("Shelf", "Cut", "999", "50"), ("Shelf", "Glue", "110", "55"))
    assert tables["processing_times"].rows[4] == ("Shelf", "Cut", "10", "")
    shelf = scenario_of(tables).products[2]
    assert (shelf.holding_cost, shelf.backorder_cost, shelf.opening_inventory) == (1, 3, 0)


def test_added_periods_carry_on_the_labels(tables):
    scenario = scenario_of(add_periods(tables, 2))
    assert scenario.period_labels[3:] == ("Apr 2027", "May 2027")
    assert scenario.demand[0].units == (10, 20, 30, 0, 0)


def test_a_plant_cannot_grow_past_the_limits(tables):
    with pytest.raises(InputError, match="520"):
        add_periods(tables, 518)
    with pytest.raises(InputError, match="20"):
        add_names(tables, "stage", [f"Stage {number}" for number in range(19)])


def test_a_new_forecast_keeps_what_is_known_of_the_products_that_stay(tables):
    changed = with_demand(tables, Grid(("Item", "Mar 2027"), (("Shelf", 1), ("Table", 2))))
    assert mentions(changed, "Chair") == mentions(changed, "Feb 2027") == 0
    assert unfilled_products(changed) == ["Shelf"]
    assert ("Table", "Cut", "120", "60") in changed["wages"].rows
