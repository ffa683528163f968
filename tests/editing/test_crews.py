from tests.editing.drafts import scenario_of, typed
from twps_core.editing import (
    STAGE_WAGES,
    add_names,
    default_wages,
    has_pins_by_product,
    read_draft,
    sheet,
    sheet_of,
    with_pins_by_stage,
    with_shared_crews,
    with_typed,
)


def without_pins(tables):
    return with_typed(tables, "pinned_hires", [0], range(5), "")


def test_switching_there_and_back_loses_nothing(tables):
    back = with_shared_crews(with_shared_crews(tables, True), False)
    for name in ("wages", STAGE_WAGES, "pinned_hires", "running_contracts", "processing_times"):
        assert sheet(back, name) == sheet(tables, name)


def test_no_empty_wage_rows_are_left_where_another_row_holds(tables):
    shared = with_shared_crews(without_pins(tables), True)
    assert shared["wages"] == tables["wages"]
    assert typed(shared, STAGE_WAGES, 0, 1, "1")["wages"].rows[3:] == (("", "Cut", "1", "60"),)


def test_the_grey_wages_are_those_that_are_planned_with(tables):
    shared = with_shared_crews(without_pins(tables), True)
    assert default_wages(shared, STAGE_WAGES) == {(0, 1): "120", (0, 2): "60", (1, 1): "110", (1, 2): "55"}
    assert scenario_of(shared).arrays.wage.tolist() == [[120, 110]]

    own = typed(typed(tables, STAGE_WAGES, 0, 1, "90"), STAGE_WAGES, 0, 2, "9")
    own = with_typed(own, "wages", [2], [2, 3], "")
    assert default_wages(own, "wages") == {(2, 2): "90", (2, 3): "9"}
    assert scenario_of(own).arrays.wage[:, 0].tolist() == [100, 90]


def test_typing_a_wage_over_a_grey_one_keeps_the_training_cost(tables):
    shared = typed(with_shared_crews(without_pins(tables), True), STAGE_WAGES, 0, 1, "200")
    assert sheet(shared, STAGE_WAGES).rows == (("Cut", "200", "60"), ("Glue", "", ""))


def test_with_shared_crews_a_new_stage_asks_for_one_wage_and_a_new_product_for_none(tables):
    shared = with_shared_crews(without_pins(tables), True)
    for kind, blanks in (("stage", 2), ("product", 0)):
        added = add_names(shared, kind, ["New"])
        of_wages = [problem for problem in read_draft(added)[1] if problem.table == "wages"]
        assert [(sheet_of(added, each), each.is_blank) for each in of_wages] == [(STAGE_WAGES, True)] * blanks


def test_pins_are_added_up_by_stage_and_then_name_no_product(tables):
    for row, cells in enumerate([("Table", "Cut", "Feb 2027", "2"), ("Chair", "Glue", "Jan 2027", "0")], 1):
        for column, text in enumerate(cells):
            tables = typed(tables, "pinned_hires", row, column, text)
    shared = with_shared_crews(tables, True)
    assert has_pins_by_product(shared)
    by_stage = with_pins_by_stage(shared)
    assert sheet(by_stage, "pinned_hires").rows == (("Cut", "Feb 2027", "3", ""),)
    assert scenario_of(typed(by_stage, "pinned_hires", 0, 2, "4")).pinned_hires[0].workers == 4


def test_places_at_a_stage_are_shown_with_shared_crews_or_while_they_hold_something(tables):
    assert "max_workers" not in sheet(tables, "productivity").columns
    shared = typed(with_shared_crews(without_pins(tables), True), "productivity", 0, 3, "6")
    assert scenario_of(shared).productivity[0].max_workers == 6
    assert sheet(with_shared_crews(shared, False), "productivity").rows[0][3] == "6"
