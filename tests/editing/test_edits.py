import pytest

from tests.editing.drafts import demand_of, places_of_problems, scenario_of, typed
from twps_core.editing import (
    OUTSOURCING,
    PLACES,
    STAGE_WAGES,
    STOCK,
    as_draft,
    both_readings,
    cells_with,
    charted_demand,
    read_draft,
    scale_demand,
    sheet,
    sheet_of,
    typing_label,
    whole_number,
    with_cells,
    with_marks_settled,
    with_typed,
)
from twps_core.scenario import TABLES, Grid, InputError


@pytest.mark.parametrize(
    ("text", "wage"),
    [("23,4", 23.4), (".07", 0.07), (",5", 0.5), ("1.234,50 €", 1234.5), ("1 200", 1200), ("١٢٣", 123)],
)
def test_a_number_means_what_was_typed(tables, text, wage):
    assert scenario_of(typed(tables, "wages", 0, 2, text)).wages[0].wage == wage


def test_a_pace_may_be_a_percentage_but_a_wage_may_not(tables):
    assert scenario_of(typed(tables, "productivity", 0, 1, "85%")).productivity[0].temporary == 0.85
    assert places_of_problems(typed(tables, "wages", 0, 2, "85%")) == {("wages", "Chair / Cut", "wage")}


@pytest.mark.parametrize(("as_thousands", "wage"), [(True, 1250), (False, 1.25)])
def test_a_number_with_two_readings_is_asked_about(tables, as_thousands, wage):
    tables = typed(tables, "wages", 0, 2, "1,250")
    (problem,) = read_draft(tables)[1]
    assert both_readings(problem.value) == ("1250", "1.25")
    settled = with_marks_settled("wages", tables["wages"], as_thousands=as_thousands)
    assert scenario_of(tables | {"wages": settled}).wages[0].wage == wage


def test_an_unclear_number_is_named_by_its_whole_row(tables):
    assert places_of_problems(typed(tables, "wages", 1, 2, "1,250")) == {("wages", "Chair / Glue", "wage")}


def test_one_cell_never_changes_what_another_means(tables):
    tables = typed(typed(tables, "wages", 0, 2, "1,250"), "wages", 1, 2, "23,4")
    assert [problem.value for problem in read_draft(tables)[1]] == ["1,250"]


def test_a_wrong_cell_stays_and_discards_no_other_edit(tables):
    tables = typed(typed(tables, "demand", 0, 1, "many"), "demand", 1, 3, "99")
    assert demand_of(tables) == {"Chair": ["many", "20", "30"], "Table": ["5", "15", "99"]}
    assert places_of_problems(tables) == {("demand", "Chair", "Jan 2027")}
    assert scenario_of(typed(tables, "demand", 0, 1, "11")).demand[1].units == (5, 15, 99)


@pytest.mark.parametrize(
    "name",
    [*list(TABLES)[1:], STOCK, OUTSOURCING, PLACES, STAGE_WAGES],
)
def test_an_untouched_sheet_changes_no_figure(tables, name):
    before, after = scenario_of(tables), scenario_of(with_cells(tables, name, sheet(tables, name)))
    assert [row for row in after.wages if row.wage] == list(before.wages)
    assert [row for row in after.processing_times if row.minutes_per_unit] == list(before.processing_times)
    assert after.replace(processing_times=before.processing_times, wages=before.wages) == before


def test_the_two_sheets_of_products_leave_each_other_alone(tables):
    tables = typed(typed(tables, "products", 0, 1, "1.5"), STOCK, 0, 3, "4")
    chair = scenario_of(tables).products[0]
    assert (chair.holding_cost, chair.opening_inventory, chair.safety_stock) == (1.5, 7, 4)


def test_the_calendar_shows_every_period_and_keeps_those_that_differ(tables):
    assert [row[0] for row in sheet(tables, "periods").rows] == ["Jan 2027", "Feb 2027", "Mar 2027"]
    tables = typed(typed(tables, "periods", 1, 1, ""), "periods", 2, 4, "0")
    assert [(row.period, row.max_hires) for row in scenario_of(tables).periods] == [("Mar 2027", 0)]


def test_a_stage_that_is_no_longer_skipped_asks_for_its_wage(tables):
    assert sheet(tables, "processing_times").rows[1] == ("Table", "30", "0")
    assert {table for table, *_ in places_of_problems(typed(tables, "processing_times", 1, 2, "5"))} == {
        "wages"
    }


def test_demand_is_charted_while_another_table_is_wrong(tables):
    assert charted_demand(typed(tables, "wages", 0, 2, "?")).demand == scenario_of(tables).demand
    assert charted_demand(typed(tables, "demand", 0, 1, "?")) is None


def test_scaling_touches_only_the_chosen_cells_and_rounds_half_up(tables):
    scaled = scale_demand(tables, "+10 %", ["Table"], "Feb 2027", "Jan 2027")
    assert demand_of(scaled) == {"Chair": ["10", "20", "30"], "Table": ["6", "17", "25"]}


def test_scaling_leaves_wrong_and_unclear_cells(tables):
    tables = typed(typed(tables, "demand", 0, 1, "many"), "demand", 0, 2, "1,200")
    scaled = scale_demand(tables, "-50", [], "Jan 2027", "Mar 2027")
    assert demand_of(scaled) == {"Chair": ["many", "1,200", "15"], "Table": ["3", "8", "13"]}


@pytest.mark.parametrize("percent", ["", "ten", "-101", "1,000"])
def test_scaling_refuses_what_is_no_percentage(tables, percent):
    with pytest.raises(InputError, match="not a change in %"):
        scale_demand(tables, percent, [], "Jan 2027", "Mar 2027")


def test_a_count_is_whole_and_has_one_reading():
    assert [whole_number(text, "Stock") for text in (" 12 ", "1,200", "0")] == [12, 1200, 0]
    for text in ("", "2.5", "-1", "1,000", "5%"):
        with pytest.raises(InputError, match="Stock: "):
            whole_number(text, "Stock")


@pytest.mark.parametrize(
    ("name", "row", "column"),
    [
        ("demand", 1, 3),
        ("wages", 2, 3),
        (STAGE_WAGES, 1, 2),
        ("products", 1, 2),
        (STOCK, 0, 1),
        (OUTSOURCING, 1, 1),
        ("processing_times", 1, 1),
        (PLACES, 0, 2),
        ("productivity", 1, 2),
        ("periods", 2, 3),
        ("running_contracts", 0, 4),
        ("pinned_hires", 1, 3),
    ],
)
def test_a_wrong_cell_is_found_again_where_it_was_typed(tables, name, row, column):
    tables = typed(tables, name, row, column, "oops")
    wrong = [problem for problem in read_draft(tables)[1] if not problem.is_blank]
    assert [sheet_of(tables, problem) for problem in wrong] == [name]
    assert list(cells_with(tables, name, wrong)) == [(row, column)]


def test_processing_times_and_places_are_products_by_stages(tables):
    assert sheet(tables, "processing_times").columns == ("product", "Cut", "Glue")
    assert sheet(tables, PLACES).rows == (("Chair", "9", ""), ("Table", "", ""))
    tables = typed(typed(tables, "processing_times", 0, 2, "7"), PLACES, 1, 1, "4")
    times = [
        (x.product, x.stage, x.minutes_per_unit, x.max_workers) for x in scenario_of(tables).processing_times
    ]
    assert times[:3] == [("Chair", "Cut", 10, 9), ("Chair", "Glue", 7, None), ("Table", "Cut", 30, 4)]


def test_one_text_fills_a_range_and_an_emptied_row_of_a_list_goes(tables):
    filled = with_typed(tables, "demand", [0, 1], [2, 3], "7")
    assert demand_of(filled) == {"Chair": ["10", "7", "7"], "Table": ["5", "7", "7"]}
    assert not scenario_of(with_typed(tables, "pinned_hires", [0], range(5), "")).pinned_hires


@pytest.mark.parametrize(
    ("edit", "label"),
    [
        (("demand", [1], [2], "99"), "Demand, Table, Feb 2027: 15 to 99"),
        (("demand", [1], [0], "Desk"), "Rename Table to Desk"),
        (("demand", [0, 1], [1, 2], ""), "Demand: 4 cells to blank"),
        (("contracts", [0], [0], "2"), "Contract mix, row 1, Length: blank to 2"),
        (("pinned_hires", [0], range(5), ""), "Pinned hires: remove 1 row"),
    ],
)
def test_an_edit_is_labelled_with_what_it_changes(tables, edit, label):
    assert typing_label(tables, *edit) == label


def test_a_draft_of_the_first_release_opens_whole(tables):
    added = {"outsourcing_cost", "max_outsourced", "served"}
    old = {}
    for name, grid in tables.items():
        lacking = added | ({"max_workers"} if name == "productivity" else set())
        kept = [c for c, column in enumerate(grid.columns) if column not in lacking]
        old[name] = Grid(
            tuple(grid.columns[c] for c in kept), tuple(tuple(r[c] for c in kept) for r in grid.rows)
        )
    assert old != tables
    assert as_draft(old) == (tables, [])
