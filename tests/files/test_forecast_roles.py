"""Rows and columns that are no demand are left out for a reason or asked about, in whatever words."""

import pytest

from tests.files.forecasts import demand, notices, problem, read
from twps_core.files.forecast import ForecastChoices, Reason, Role, with_column_role, with_row_role

TWO = "Jan,Feb,Mar|A,410,380,455|B,210,260,190"
ACROSS = f"Item,{TWO}"
WEEKS = "2027-03-01,2027-03-08,2027-03-15"


def with_columns(headings, first, second):
    return f"Item,Jan,Feb,Mar,{headings}|A,410,380,455,{first}|B,210,260,190,{second}"


@pytest.mark.parametrize(
    "file",
    [
        with_columns("Jan $,Feb $,Mar $", "8200,7700,9000", "6300,7810,5000"),
        with_columns("Jan raha,Feb raha,Mar raha", "8200,7600,9100", "6300,7800,5700"),
        with_columns("GJ 2027,Ø", "1245,415", "660,220"),
        with_columns("12M", 1245, 660),
        with_columns("Year 1", 1245, 660),
        with_columns("Jan-Mar", 1245, 660),
        with_columns("", 1245, 660),
        with_columns("Safety stock", 400, 200),
        "Item,Jan,Value,Feb,Value,Mar,Value|A,410,8200,380,7600,455,9100|B,210,6300,260,7800,190,5700",
        "Item,Jan Menge,Jan Wert,Feb Menge,Feb Wert,Mar Menge,Mar Wert,Summe Menge,Summe Wert"
        "|A,410,9,380,8,455,7,1245,24|B,210,6,260,7,190,5,660,18",
        ",Units,,,Revenue,,|Item,Jan,Feb,Mar,Jan,Feb,Mar|A,410,380,455,81,76,91|B,210,260,190,63,78,57",
        ",A,,B,|Month,Kpl,Eurot,Kpl,Eurot|Jan,410,820,210,630|Feb,380,760,260,780|Mar,455,910,190,570",
        "Month,A Qty,A Amt,B Qty,B Amt|Jan,410,82,210,63|Feb,380,76,260,78|Mar,455,91,190,57",
        "Item,Jan,Feb,Mar|A|Forecast,410,380,455|Stock,90,85,70|B|Forecast,210,260,190|Stock,30,33,41",
        f"{ACROSS}|Kertymä,620,1260,1905",
        f"{ACROSS}|Total,620,640,645|Running total,620,1260,1905",
        f"{ACROSS}|Month no,1,2,3",
        "Item,Jan,Feb,Mar|A,410,380,455|so far,410,790,1245|B,210,260,190|so far,210,470,660",
        "Row Labels,Sum of Qty|A,1245|Jan,410|Feb,380|Mar,455|B,660|Jan,210|Feb,260|Mar,190|Grand Total,1905",
        "Month,Item,Qty|Jan,A,410|,B,210|Feb,A,380|,B,260|Mar,A,455|,B,190",
        "Item,Jan,Feb,Mar|G,410,380,455|A,410,380,455|H,210,260,190|B,210,260,190|Total,620,640,645",
        "Item,Jan,Feb,Mar|N,600,600,600|A,400,350,430|B,200,250,170|S,20,40,45|A,10,30,25|B,10,10,20"
        "|Total,620,640,645",
    ],
)
def test_what_numbers_or_structure_settle_needs_no_question(file):
    assert demand(file) == TWO


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        (f"Toode,{WEEKS}|Nädal,9,10,11|A,41,38,45", f"{WEEKS}|A,41,38,45"),
        ("Item,W1,W2,Jan,W3,W4,Feb|A,10,20,30,35,45,80", "W1,W2,W3,W4|A,10,20,35,45"),
        ("Item,Start,Peak,Lull,Kokku|A,410,380,455,1245", "Start,Peak,Lull|A,410,380,455"),
        ("Item,FY26,Jan-27,Feb-27,FY27|A,4000,410,380,790", "Jan-27,Feb-27|A,410,380"),
        ("Item,Kuu,Kpl,Vuosi|A,Dec,7,2026|A,Jan,8,2027|A,Feb,9,2027", "Dec 2026,Jan 2027,Feb 2027|A,7,8,9"),
        ("Item,M1,M2,Year 1,M3,M4|A,41,38,79,5,6", "M1,M2,M3,M4|A,41,38,5,6"),
        ("Item,Jahr,Jan,Feb|A,790,410,380", "Jan,Feb|A,410,380"),
        ("Year,Month,Qty|2026.0,12.0,7.0|2027.0,1.0,9.0", "Dec 2026,Jan 2027|Qty,7,9"),
        ("Item,P1,P10,P2|A,7,9,8", "P1,P2,P10|A,7,8,9"),
        ("Item,P01-27,P11-26,P12-26|A,9,7,8", "P11-26,P12-26,P01-27|A,7,8,9"),
        ("Item,Nov,Dec,Jan,Feb|A,41,38,45,50|Acum.,41,79,45,95", "Nov,Dec,Jan,Feb|A,41,38,45,50"),
        ("Item,Nov 2026,Dec,Jan|A,7,8,9", "Nov 2026,Dec 2026,Jan 2027|A,7,8,9"),
        ("Item,001.2027,012.2026,013.2026|A,9,7,8", "012.2026,013.2026,001.2027|A,7,8,9"),
        ("Item,Per,Qty|A,FY27 P1,9|A,FY26 P11,7|A,FY26 P12,8", "FY26 P11,FY26 P12,FY27 P1|A,7,8,9"),
        ("Year,Qty|2026-27,9|2024-25,7|2025-26,8", "2024-25,2025-26,2026-27|Qty,7,8,9"),
        ("FY,Month,Qty|25/26,Feb,7|25/26,Mar,8|26/27,Apr,9", "Feb 2026,Mar 2026,Apr 2026|Qty,7,8,9"),
        ("FY,Q3,Q4|FY25/26,7,8", "Q3 2025/26,Q4 2025/26|Demand,7,8"),
        ("From,To,Qty|2027-03-01,2027-03-07,7|2027-03-08,2027-03-14,8", "2027-03-01,2027-03-08|Qty,7,8"),
        (
            "Month,Item,Qty|Jan,A,4|Jan,,20|Jan,B,2|Feb,A,3|Feb,B,6|Feb,,10",
            "Jan,Feb|A,4,3|(blank),20,10|B,2,6",
        ),
    ],
)
def test_periods_and_labels_in_other_words(file, expected):
    assert demand(file) == expected


@pytest.mark.parametrize(
    "products",
    [
        "Stock pot,1062,0,0,1143,0,2373|Mini,30,36,42,48,54,60",
        "Forecast station,5,9,7,8,3,2|Low table,4,1,7,7,9,2|Sales kit,23,28,15,15,20,26",
        "Tag,157,168,206,152,222,165|Bucket,30,36,42,48,54,60|Price gun,4,0,0,40,2,9",
        "Week planner,5,4,2,3,3,4|Million dollar mug,30,31,42,48,54,60",
        "Left door,410,380,455,400,390,420|Right door,410,380,455,400,390,420|Hinge,7,1,8,2,8,1",
    ],
)
def test_products_that_only_resemble_other_figures_need_no_question(products):
    months = "Jan 2027,Feb 2027,Mar 2027,Apr 2027,May 2027,Jun 2027"
    rows = [row.split(",") for row in f"Month,{months}|{products}".split("|")]
    down = "|".join(map(",".join, zip(*rows, strict=True)))
    assert demand(f"Name,{months}|{products}") == demand(down) == f"{months}|{products}"


VERSIONS = "Item,{},Month,Qty|A,{a},Jan,41|A,{a},Feb,38|A,{b},Jan,7|A,{b},Feb,9"


@pytest.mark.parametrize(
    ("file", "option", "answer"),
    [
        (VERSIONS.format("Kierros", a=1, b=2), "value", ["2"]),
        (VERSIONS.format("Run", a="Old", b="New"), "value", ["New"]),
        (
            "Tuote,Mittari,Jan,Feb|A,Ennuste,7,9|,Varasto,90,85|B,Ennuste,0,0|,Varasto,3,4",
            "value",
            ["Ennuste"],
        ),
        ("Item,Jan,Feb|Vana|A,41,38|Uus|A,7,9", "value", ["Uus"]),
        ("Item,Jan,Jan LY,Feb,Feb LY|A,7,8,9,8", "value", ["(unmarked)"]),
        ("Month,Item,Annual budget,Actual|Jan,A,7,40|Feb,A,9,", "value", ["Annual budget"]),
        ("Month,Item,Qty,Confirmed|Jan,A,8,7|Feb,A,9,9", "value", ["Confirmed"]),
        ("Item,Placed,Wanted,Qty|A,Nov,Jan,7|A,Dec,Feb,9", "period", ["Wanted"]),
        ("Item,Jan,Feb|A,3,4|A,4,5", "repeats", "add"),
        ("Item,Jan,Feb,Q2|A,7,9,30", "drop", ["Q2"]),
        ("Item,Jan,Feb|A,7,9|Closing stock,30,20", "drop", ["Closing stock"]),
        ("Item,Jan,Feb|A,7,9|Total,7,9|Eelmine,6,8", "drop", ["Eelmine"]),
        ("Item,Jan,Feb|A,0.007,0.009||Angaben in Tsd. Stück", "scale", 1000),
        ("Ennuste (tuhatta)|Item,Jan,Feb|A,0.007,0.009", "scale", 1000),
        ("Item,Month,Qty|A,Jan,3|,Jan,4|,Feb,9", "blanks", "above"),
    ],
)
def test_a_doubt_is_asked_about_and_the_answer_settles_it(file, option, answer):
    question = problem(file)
    assert question.option == option
    assert (answer[0] if isinstance(answer, list) else str(answer)) in question.answers
    assert demand(file, **{option: answer}).startswith("Jan,Feb|A,7,9")


def test_a_doubtful_row_can_be_kept_without_keeping_the_total():
    assert demand("Item,Jan,Feb|A,7,9|Total,7,9|B,6,8", keep=["B"]) == "Jan,Feb|A,7,9|B,6,8"


def test_dated_versions_are_not_added_up_once_the_period_is_chosen():
    file = VERSIONS.format("Made", a="2026-10-01", b="2026-11-01")
    assert problem(file, period=["Month"]).answers == ("2026-10-01", "2026-11-01")
    assert 'The rows differ in "Made"' in notices(file, drop=["Made"])


def test_totals_are_found_before_rows_are_added_up():
    file = "Region,Product,Jan,Feb|N,Desk,7,9|N,Stool,8,4|S,Desk,1,2|Total,Desk,8,11|Total,Stool,8,4"
    assert demand(file, product=["Product"]) == "Jan,Feb|Desk,8,11|Stool,8,4"


def test_only_the_rows_that_are_in_thousands_are_multiplied():
    assert demand("Item,Unit,Jan|A,1000 pcs,4.1|B,pcs,200", scale=1000) == "Jan|A,4100|B,200"


def test_running_totals_alone_are_not_taken_for_demand():
    assert "running totals" in problem("Item,Jan YTD,Feb YTD|A,410,790").message


def test_leaving_out_a_row_leaves_its_label_for_the_rows_under_it():
    file = "Item,Month,Qty|A,Jan,1|,Feb,2|B,Jan,4|,Feb,8"
    assert demand(file, drop=["row 4"]) == "Jan,Feb|A,1,2|B,0,8"
    assert 'no "row 9"' in problem(file, drop=["row 9"]).message


def test_the_planner_can_change_roles():
    file = "Family,Item,Month,Qty,Price|F,A,Jan,1,9|F,B,Jan,2,9|G,C,Jan,4,9|G,C,Feb,8,9"
    forecast = read(file)
    (table,) = forecast.tables
    marks = [Reason.NOT_NEEDED, Role.PRODUCT, Role.PERIOD, Role.DEMAND, Reason.OTHER_FIGURE]
    assert [table.of_column(column) for column in range(5)] == marks
    choices = with_column_role(ForecastChoices(), forecast, table, 0, Role.PRODUCT)
    choices = with_column_role(choices, forecast, table, 1, None)
    choices = with_row_role(choices, forecast, table, 2, None)
    assert demand(file, **vars(choices)) == "Jan,Feb|F,2,0|G,4,8"
    choices = with_column_role(choices, forecast, table, 4, Role.DEMAND)
    choices = with_column_role(choices, forecast, table, 3, None)
    choices = with_row_role(choices, forecast, table, 2, Role.DEMAND)
    assert demand(file, **vars(choices)) == "Jan,Feb|F,18,0|G,9,9"


DAYS = "Date,Qty|2026-12-30 08:15,1|2026-12-30 14:00,2|2027-01-03 09:00,4|2027-01-12 10:00,8"


def test_days_are_grouped_into_iso_weeks_or_months():
    assert demand(DAYS, group="week") == "2026-W53,2027-W01,2027-W02|Qty,7,0,8"
    assert demand(DAYS, group="month") == "Dec 2026,Jan 2027|Qty,3,12"
    assert demand("Item,2027-01-29,2027-02-01,2027-02-02|A,1,2,4", group="month").endswith("A,1,6")


def test_a_period_that_is_partly_covered_gets_a_warning():
    said = notices(DAYS, group="week")
    assert "2026-W53 is only partly covered: the file starts on 2026-12-30" in said
    assert "2027-W02 is only partly covered: the file ends on 2027-01-12" in said
    assert "partly" not in notices(DAYS, group="week", first="2027-W01").replace(
        "2027-W02 is only partly", ""
    )
    assert "partly" not in notices("Date,Qty|2027-03-01,1|2027-03-03,1|2027-03-12,2", group="week")


def test_order_lines_are_grouped_by_product_whoever_ordered():
    rows = "X,A,2027-01-04,5|Y,A,2027-01-04,7|X,B,2027-01-05,3|Y,A,2027-02-08,2|X,B,2027-02-19,4"
    assert (
        demand(f"Asiakas,Item,Date,Qty|{rows}|X,A,2027-02-22,1", group="month")
        == "Jan 2027,Feb 2027|A,12,3|B,3,4"
    )
    file = "Pvm,Tuote,Kpl|2027-01-04,A,5|2027-01-05,B,7|2027-02-08,A,2|2027-02-19,B,4"
    assert demand(file, group="month") == "Jan 2027,Feb 2027|A,5,2|B,7,4"


def test_grouping_is_offered_only_for_days():
    assert "group" not in read(ACROSS).offers
    assert "Only dates with a day" in problem(ACROSS, group="week").message
