import io

import pytest
import xlsxwriter

from tests.editing.drafts import demand_of
from twps_core.editing import paste_block, paste_headed_block, sheet, times_from_file, with_demand_updated
from twps_core.scenario import Grid, InputError


def times_of(tables):
    return {row[0]: list(row[1:]) for row in sheet(tables, "processing_times").rows}


@pytest.mark.parametrize(
    "text",
    [
        "Product\tFeb 2027\tMar 2027\nTable\t1\t2",
        "\tMar 2027\tFeb 2027\r\n table \t2\t1\r\n",
        "Item\t2027-02\t2027-03\nTable\t1\t2",
        "Item\tFeb\tMAR\nTable\t1\t2",
        "Feb 2027\tMar 2027\n1\t2",
        "Table\tFeb 2027\t1\nTable\tMar 2027\t2",
    ],
)
def test_a_block_with_headings_updates_only_what_it_names(tables, text):
    update = paste_headed_block(tables, "demand", 1, text)
    assert demand_of(update.tables) == {"Chair": ["10", "20", "30"], "Table": ["5", "1", "2"]}
    assert update[1:] == (1, 2, [])


@pytest.mark.parametrize(
    "text",
    [
        "Product\tFeb 2027\nShelf\t1",
        "Product\tMar 2027\tApr 2027\nChair\t1\t2",
        "Product\tFeb 2028\tMar 2028\nChair\t1\t2",
        "Product\tFeb 2027\nChair\t1\nChair\t2",
        "Chair\t1\t2\nTable\t3\t4",
        "1\t2\n3\t4",
    ],
)
def test_any_other_block_is_left_to_the_other_readers(tables, text):
    assert paste_headed_block(tables, "demand", 0, text) is None


def test_a_partial_forecast_updates_the_demand_and_adds_its_new_products(tables):
    part = Grid(("product", "Feb 2027"), (("Shelf", 4), ("Chair", 1)))
    assert demand_of(with_demand_updated(tables, part)) == {
        "Chair": ["10", "1", "30"],
        "Table": ["5", "15", "25"],
        "Shelf": ["0", "4", "0"],
    }
    with pytest.raises(InputError, match='no period "Apr 2027"'):
        with_demand_updated(tables, Grid(("product", "Apr 2027"), (("Chair", 1),)))


@pytest.mark.parametrize(
    "text",
    [
        "Product\tglue\tCut\nTable\t4\t3\nChair\t2,5\t1",
        "Cut\tGlue\n1\t2.5\n3\t4",
        "product\tstage\tminutes\nChair\tCut\t1\nChair\tGlue\t2.5\nTable\tCut\t3\nTable\tGlue\t4",
    ],
)
def test_times_are_pasted_by_their_names(tables, text):
    update = paste_headed_block(tables, "processing_times", 0, text)
    assert times_of(update.tables) == {"Chair": ["1", "2.5"], "Table": ["3", "4"]}


def test_times_with_no_headings_land_at_their_cell(tables):
    assert paste_headed_block(tables, "processing_times", 0, "Table\t3\t4\nChair\t1\t2") is None
    pasted, _ = paste_block(tables, "processing_times", 0, 0, "Table\t3\t4\nChair\t1\t2")
    assert times_of(pasted) == {"Chair": ["1", "2"], "Table": ["3", "4"]}


def test_minutes_with_three_decimals_are_not_taken_for_thousands(tables):
    update = paste_headed_block(tables, "processing_times", 0, "Cut\tGlue\n1.125\t3\n980\t4")
    pasted, _ = paste_block(tables, "processing_times", 0, 1, "1.125\t3\n980\t4")
    assert times_of(update.tables)["Chair"] == times_of(pasted)["Chair"] == ["1.125", "3"]


def test_names_that_the_plant_lacks_are_said_and_never_guessed(tables):
    update = paste_headed_block(tables, "processing_times", 0, "\tCut\tPaint\nChair\t1\t2\nSofa\t3\t4")
    assert times_of(update.tables) == {"Chair": ["1", "20"], "Table": ["30", "0"]}
    assert ['"Sofa"' in update.notices[0], '"Paint"' in update.notices[1]] == [True, True]
    with pytest.raises(InputError, match='no stage "Paint"'):
        paste_headed_block(tables, "processing_times", 0, "\tPaint\nChair\t1")


def test_times_come_from_a_workbook_with_a_title_and_other_sheets(tables):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        book.add_worksheet("Notes").write(0, 0, "Routing of 2027")
        routing = book.add_worksheet("Routing")
        for r, row in enumerate([["Minutes"], [], ["", "Cut", "Glue"], ["Chair", 1.125, 2], ["Table", 3, 0]]):
            routing.write_row(r, 1, row)
    update = times_from_file(tables, "routing.xlsx", data.getvalue())
    assert times_of(update.tables) == {"Chair": ["1.125", "2"], "Table": ["3", "0"]}
    with pytest.raises(InputError, match='under the headings "Cut" and "Glue"'):
        times_from_file(tables, "other.csv", b"a,b\n1,2\n")
