"""Periods and cells of a forecast: their order, and what is reported about them."""

import pytest

from tests.files.forecasts import demand, notices, problem
from twps_core.files.forecast import spelt_as
from twps_core.scenario import Grid


def series(labels, order=None):
    """The n-th label has demand n, wherever it stands in the file."""
    rows = [f"{label};{n}" for n, label in enumerate(labels.split(";"), 1)]
    return "|".join(["When;Sales", *(rows[place] for place in order or range(len(rows)))])


@pytest.mark.parametrize(
    "labels",
    [
        "2026-11;2026-12;2027-01",
        "11/2026;12/2026;1/2027",
        "11.2026;12.2026;01.2027",
        "202611;202612;202701",
        "2026M11;2026M12;2027M01",
        "Nov-26;Dec-26;Jan-27",
        "November 2026;December 2026;January 2027",
        "Okt 2026;Nov 2026;Dez 2026",
        "déc. 2026;janv. 2027;févr. 2027",
        "diciembre de 2026;enero de 2027;febrero de 2027",
        "dez/26;jan/27;fev/27",
        "ديسمبر 2026;يناير 2027;فبراير 2027",
        "Декабрь 2026;Январь 2027;Февраль 2027",
        "2026年12月;2027年1月;2027年2月",
        "Jan;Feb;Mar",
        "2026Q4;2027Q1;2027Q2",
        "Q4 2026;Q1 2027;Q2 2027",
        "4Q26;1Q27;2Q27",
        "T4 2026;T1 2027;T2 2027",
        "2026-W52;2026-W53;2027-W01",
        "KW 9/2027;KW 10/2027;KW 11/2027",
        "Week 9;Week 10;Week 11",
        "2026;2027;2028",
        "2026-12-28;2027-01-04;2027-01-11",
        "2026-12-28 00:00:00;2027-01-04 00:00:00;2027-01-11 00:00:00",
        "28.12.2026;04.01.2027;11.01.2027",
        "12/28/2026;1/4/2027;1/11/2027",
        "31/12/26;31/01/27;28/02/27",
        "28 Dec 2026;4 Jan 2027;11 Jan 2027",
        "20261228;20270104;20270111",
    ],
)
@pytest.mark.parametrize("order", [(0, 1, 2), (2, 1, 0), (2, 0, 1)])
def test_dates_are_put_in_calendar_order(labels, order):
    file = series(labels, order)
    assert demand(file).endswith("|Sales,1,2,3")
    assert "Missing" not in notices(file)


def test_months_with_no_year_may_run_over_new_year():
    assert demand(series("Nov;Dec;Jan")) == "Nov,Dec,Jan|Sales,1,2,3"


def test_labels_that_are_no_dates_keep_their_order():
    assert demand(series("Ramp-up;Peak;Lull")) == "Ramp-up,Peak,Lull|Sales,1,2,3"


def test_a_financial_year_keeps_its_order():
    file = "FY,Month,Qty|2027,Nov,1|2027,Dec,2|2027,Jan,3|2027,Feb,4"
    assert demand(file).endswith("|Qty,1,2,3,4")
    assert "financial" in notices(file)


def test_a_second_year_with_no_number_is_not_added_to_the_first():
    assert demand(series("Q1;Q2;Q3;Q4;Q1;Q2")) == "Q1,Q2,Q3,Q4,Q1 (2),Q2 (2)|Sales,1,2,3,4,5,6"


def test_a_late_row_settles_which_comes_first():
    assert demand(series("1/5/2027;1/12/2027;1/19/2027")).startswith("2027-01-05,2027-01-12,2027-01-19")


def test_an_even_run_settles_it_with_a_notice():
    file = series("01/02/2027;01/03/2027;01/04/2027")
    assert demand(file).startswith("2027-02-01,2027-03-01,2027-04-01")
    assert "day-first" in notices(file)


def test_dates_that_could_be_either_are_asked_about():
    file = series("03/04/2027;05/01/2027;02/09/2027")
    assert '"03/04/2027" could be' in problem(file).message
    assert demand(file, dates="day-first").endswith("|Sales,2,1,3")
    assert demand(file, dates="month-first").endswith("|Sales,3,1,2")


def test_a_choice_that_the_dates_contradict_is_refused():
    assert '"1/19/2027" is no date' in problem(series("1/12/2027;1/19/2027"), dates="day-first").message


@pytest.mark.parametrize(
    ("labels", "missing"),
    [
        ("Jan 2027;Feb 2027;Apr 2027", "Mar 2027"),
        ("2027-01;2027-03", "2027-02"),
        ("2027Q1;2027Q2;2027Q4", "2027Q3"),
        ("2027-W01;2027-W02;2027-W04", "2027-W03"),
        ("04.01.2027;11.01.2027;25.01.2027;01.02.2027", "2027-01-18"),
    ],
)
def test_a_missing_period_is_put_in_and_reported(labels, missing):
    assert f"Missing from the file: {missing}." in notices(series(labels))
    assert f",{missing}," in demand(series(labels))


def test_days_off_are_reported_but_not_put_in():
    file = series("2027-01-07;2027-01-08;2027-01-11;2027-01-12")
    assert "2027-01-09 and 2027-01-10" in notices(file)
    assert demand(file).endswith("|Sales,1,2,3,4")


def test_a_skipped_number_is_reported():
    assert "skip 3" in notices(series("P1;P2;P4"))


@pytest.mark.parametrize("labels", ["Jan 2027;Febuary 2027;Mar 2027", "2027-11;2027-12;2027-99"])
def test_a_slip_in_a_date_loses_no_demand(labels):
    assert demand(series(labels)).endswith("|Sales,1,2,3")
    assert "Not read as a date" in notices(series(labels))


@pytest.mark.parametrize("file", [series("Jan 2027;Feb 2027;February 2027"), "Item,Jan,Feb,Feb|Sales,1,2,3"])
def test_a_repeated_period_is_asked_about(file):
    assert "is repeated" in problem(file).message
    assert demand(file, repeats="add").endswith("|Sales,1,5")


def test_a_list_adds_up_repeats_and_takes_absent_rows_as_0():
    file = "Item,Month,Qty|A,Jan,1|A,Feb,2|B,Jan,4|A,Feb,3"
    assert demand(file) == "Jan,Feb|A,1,5|B,4,0"
    assert "added up: A in Feb (cells C3 and C5)" in notices(file)
    assert "taken as 0: B in Feb" in notices(file)


@pytest.mark.parametrize("gap", ["", "*", "-", "n/a"])
@pytest.mark.parametrize("place", range(3))
def test_a_gap_is_0_and_reported(gap, place):
    cells = [gap if n == place else "7" for n in range(3)]
    month = ("Jan", "Feb", "Mar")[place]
    for file in ("Item,Jan,Feb,Mar|A,{},{},{}", "Month,A|Jan,{}|Feb,{}|Mar,{}"):
        assert demand(file.format(*cells)) == "Jan,Feb,Mar|A," + ",".join(
            x if x == "7" else "0" for x in cells
        )
        assert f"(A, {month})" in notices(file.format(*cells))


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("Item,Jan,Feb|A,1,2|B,lots,4|C,5,6", 'row 3 (B), column Jan: Cell B3 holds "lots"'),
        ("Item,Jan,Feb|A,soon,tbd|B,5,6", 'Cell B2 holds "soon"'),
        ("Month,A|Jan,1|Feb,12O|Mar,3", 'Cell B3 holds "12O"'),
        ("Month,A|Jan,1|Feb,2|Mar,lots", 'Cell B4 holds "lots"'),
        ("Month,A|Jan,lots|Feb,2|Mar,3", 'Cell B2 holds "lots"'),
        ("Month,A|Jan,1|Feb,-2", "A, column Feb: It is -2."),
        ("Month,A|Jan,1|Feb,2000000000", "1,000,000,000"),
        ("Month,A|Jan,900|Feb,1,200", '"200" in cell C3 stands under no heading'),
    ],
)
def test_a_wrong_cell_is_named(file, words):
    assert words in str(problem(file))


def test_a_range_leaves_out_other_periods_and_their_faults():
    file = "Month,A|Nov 2026,lots|Dec 2026,2|Jan 2027,3|Feb 2027,4"
    assert demand(file, first="2026-12", last="jan 2027") == "Dec 2026,Jan 2027|A,2,3"
    assert demand(file, first="2027") == "Jan 2027,Feb 2027|A,3,4"
    assert "comes before" in problem(file, first="Feb 2027", last="Jan 2027").message
    assert 'no "May 2030"' in problem(file, first="May 2030").message


def test_fractions_are_rounded_on_the_running_total():
    file = "Item,Jan,Feb,Mar,Apr|A,0.5,0.5,0.4,0.4"
    assert demand(file).endswith("|A,1,0,0,1")
    assert "rounded" in notices(file)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("1.200;1.350,0", "1200,1350"),
        ("1,200;12.0", "1200,12"),
        ("1.200;950", "1200,950"),
        ("1 200;7", "1200,7"),
    ],
)
def test_the_whole_file_shows_the_decimal_mark(cells, expected):
    assert demand(f"Item;Jan;Feb|A;{cells}") == f"Jan,Feb|A,{expected}"


@pytest.mark.parametrize("cells", ["1,200;3,400", "120;130,125"])
def test_a_mark_that_could_be_either_is_asked_about(cells):
    assert problem(f"Item;Jan;Feb|A;{cells}").option == "decimal"


def test_the_decimal_mark_can_be_chosen():
    assert demand("Item;Jan;Feb|A;1,200;3,400", decimal="point").endswith("A,1200,3400")
    assert demand("Item;Jan;Feb|A;1,200;3,400", decimal="comma").endswith("A,1,4")


def test_many_small_products_get_a_suggestion():
    def plant(count):
        return "Item,Jan,Feb|Big,9000,8000" + "".join(f"|Part {n},{n},3" for n in range(count))

    assert "families" in notices(plant(30))
    assert "families" not in notices(plant(3))


def test_a_forecast_takes_the_spelling_of_the_open_scenario():
    new = Grid(("product", "2027-02", "2027-03"), (("office  pc", 1, 2), ("Tablet", 3, 4)))
    spelt = spelt_as(new, ["Office PC"], ["Jan 2027", "Feb 2027"])
    assert spelt == Grid(("product", "Feb 2027", "Mar 2027"), (("Office PC", 1, 2), ("Tablet", 3, 4)))
