import io
import zipfile
from dataclasses import replace

import pytest

from tests.analysis.results import by_hand
from tests.charts.plants import named_plant
from tests.files.test_writing import sheets_in
from tests.tiny_plants import plant
from twps_core import Result
from twps_core.files.plan_workbook import result_workbook
from twps_core.plan import schedule_changes
from twps_core.scenario import PinnedHire

PLANT = plant([5, 10, 5], name="Desks", currency="SAR", regular_workers=1)
BEFORE, AFTER = by_hand(PLANT, ("Jan", 1, 1), ("Feb", 1, 1)), by_hand(PLANT, ("Feb", 1, 3))


def rows_of(result, sheet="Hiring schedule", **options):
    rows = sheets_in(result_workbook(result, **options))[sheet]
    return [filled for row in rows if (filled := [cell for cell in row if cell not in (None, "")])]


def test_it_opens_on_a_schedule_with_totals_and_the_headcount():
    assert list(sheets_in(result_workbook(BEFORE))) == [
        "Hiring schedule",
        "hires",
        "staffing",
        "production",
        "summary",
    ]
    assert rows_of(BEFORE) == [
        ["Hiring schedule: Desks"],
        ["Jan to Mar: 2 temporary workers to hire."],
        ["People to start"],
        ["Month", "Cut", "All stages", "Temporaries on site", "On site, with regulars"],
        ["Jan", 1, 1, 1, 2],
        ["Feb", 1, 1, 1, 2],
        ["Mar", 0, 0, 0, 1],
        ["Total", 2, 2],
        ["Their contracts"],
        ["Starts", "Stage", "Product", "Contract length", "Until the end of", "People", "Wages", "Training"],
        ["Jan", "Cut", "Desk", "1 month", "Jan", 1, 100, 50],
        ["Feb", "Cut", "Desk", "1 month", "Feb", 1, 100, 50],
        ["Total", 2, 200, 100],
    ]


def test_it_prints_on_one_pages_width_and_amounts_carry_their_currency():
    with zipfile.ZipFile(io.BytesIO(result_workbook(BEFORE))) as book:
        sheet, styles = (book.read(f"xl/{name}.xml").decode() for name in ("worksheets/sheet1", "styles"))
    assert 'fitToPage="1"' in sheet
    assert 'fitToHeight="0"' in sheet
    assert "#,##0 &quot;SAR&quot;" in styles


def test_with_a_lead_time_each_order_has_its_date():
    pin = PinnedHire("", "Cut", "Jan", 1)
    scenario = plant([5] * 3, lead_time=1, shared_crews=True, renewals=True, pinned_hires=(pin,))
    result = by_hand(scenario, *((month, 1, 1) for month in ("Jan", "Feb", "Mar")))
    headings, *lines, _ = rows_of(result)[-5:]

    assert "Product" not in headings
    assert [line[headings.index("Order by the start of")] for line in lines] == [
        "Ordered",
        "Jan (now)",
        "Feb",
    ]
    assert [line[headings.index("Of whom stay on")] for line in lines] == [0, 1, 1]


def test_changes_have_a_sheet_that_says_what_they_are_against():
    changes = schedule_changes(PLANT, BEFORE.plan, AFTER.plan)
    _, line, _, _, *rows = rows_of(AFTER, "Changes", changes=changes)

    assert line == ["Since the agreed schedule: 2 contracts added and 1 dropped."]
    assert [[row[0], *row[1:][-3:]] for row in rows] == [["Jan", 1, 0, -1], ["Feb", 1, 3, 2], ["Total", 1]]
    same = replace(AFTER, changes=schedule_changes(PLANT, AFTER.plan, AFTER.plan))
    assert rows_of(same, "Changes")[1:] == [["Since the schedule before: nothing has changed."]]


def test_warnings_come_first():
    unlawful = replace(BEFORE, notices=("Do not sign.",))
    assert rows_of(unlawful, warning="OUT OF DATE")[:2] == [["OUT OF DATE"], ["Do not sign."]]


def test_no_hires_and_no_plan_are_said():
    assert "0 temporary workers" in rows_of(by_hand(plant([0])))[1][0]
    no_plan = rows_of(Result(scenario=PLANT, reasons=("Too little time.",)))
    assert (no_plan[0], no_plan[-1]) == (["Too little time."], ["There is no plan."])


@pytest.mark.parametrize("name", ["=1+1", '"; [Red]0', "<r>x</r>", "007"])
def test_names_stay_text(name):
    assert rows_of(by_hand(named_plant(name), (name, 1, 1)))[-2][:3] == [name] * 3
