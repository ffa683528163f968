"""One forecast, laid out in each of the ways that planners keep one."""

import datetime as dt

import pytest

from tests.files.forecasts import demand, notices, problem, read
from tests.files.spreadsheets import Formula, ods, xls, xlsx
from twps_core.files.writing import zip_bytes

MONTHS = "Jan 2027,Feb 2027,Mar 2027"
TWO = f"{MONTHS}|Desk,120,95,143|Stool,40,57,31"
ACROSS = f"Product,{TWO}"
DOWN = "Month,Desk,Stool|Jan 2027,120,40|Feb 2027,95,57|Mar 2027,143,31"
ONE = f"{MONTHS}|Sales,120,95,143"


def as_list(header, row):
    figures = {"Desk": (120, 95, 143), "Stool": (40, 57, 31)}
    rows = [
        row.format(p=p, code=len(p), m=m + 1, month=month, n=units[m], id=7001 + 3 * len(p) + m)
        for p, units in figures.items()
        for m, month in enumerate(MONTHS.split(","))
    ]
    return "|".join(filter(None, [header, *rows]))


TWO_PRODUCTS = {
    "across": ACROSS,
    "down": DOWN,
    "empty corner": f",{TWO}",
    "empty corner, down": DOWN.removeprefix("Month"),
    "list": as_list("product,period,demand", "{p},{month},{n}"),
    "list, period first": as_list("ds,unique_id,y", "{month},{p},{n}"),
    "list, no header": as_list("", "{p},{month},{n}"),
    "list, unknown headings": as_list("Tuote,Kuukausi,Kpl", "{p},{month},{n}"),
    "year and month": as_list("Year,Month,Item,Qty", "2027,{m},{p},{n}"),
    "month and year": as_list("Artikel;Monat;Jahr;Menge", "{p};{m:02};2027;{n}"),
    "year, quarter and month": as_list("Year,Quarter,Month,SKU,Units", "2027,1,{m},{p},{n}"),
    "a date and its parts": as_list("Date,Year,Month,SKU,Units", "{month},2027,{m},{p},{n}"),
    "a share": as_list("Year,Month,Make,Quantity,Pct", "2027,{m},{p},{n},1.5"),
    "price and revenue": as_list("Month,Product,Unit price,Units sold,Revenue", "{month},{p},9.5,{n},{id}"),
    "sales beside units": as_list("Month,Product,Sales,Units", "{month},{p},{id},{n}"),
    "order numbers": as_list("Order no,Month,Product,Qty", "{id},{month},{p},{n}"),
    "a row index": "|".join(f"{i - 1 if i else ''},{x}" for i, x in enumerate(DOWN.split("|"))),
    "a family and a unit": as_list("Family,Product,UoM,Month,Qty", "Wood,{p},pcs,{month},{n}"),
    "a code beside the name": as_list("Item no,Product,Month,Qty", "{code},{p},{month},{n}"),
    "titles and a footer": f"Plan for 2027|Version,3|Made by sales, in December||{ACROSS}||Source: ERP, 2026",
    "a title with a year": f"Forecast,2027|{ACROSS}",
    "a title, down": f"Works 2, 2026|Updated,21/12/2026|{DOWN}|,|Monthly sales 2027,",
    "margins": "||" + "|".join(f",,{row},," for row in ACROSS.split("|")),
    "empty rows": ACROSS.replace("|", "|,,,|"),
    "the header again": ACROSS.replace("|Stool", f"|Product,{MONTHS}|Stool"),
    "notes column": f"Product,{MONTHS},Comment|Desk,120,95,143,new model|Stool,40,57,31,",
    "a stray note": f"Product,{MONTHS},,ask sales|Desk,120,95,143|Stool,40,57,31",
    "price before the periods": f"Product,Price,{MONTHS}|Desk,80,120,95,143|Stool,25,40,57,31",
    "launch dates": f"Product,Launched,{MONTHS}|Desk,2020-05-01,120,95,143|Stool,2021-06-01,40,57,31",
    "totals": f"Product,{MONTHS},Total|Desk,120,95,143,358|Stool,40,57,31,128|Total,160,152,174,486",
    "totals first": f"Item,Total,{MONTHS}|All,486,160,152,174|Desk,358,120,95,143|Stool,128,40,57,31",
    "totals, down": (
        "Month,Desk,Stool,Total|Jan 2027,120,40,160|Feb 2027,95,57,152|Mar 2027,143,31,174|Sum,358,128,486"
    ),
    "a total with no name": f"{ACROSS}|,160,152,174",
    "a total with no name, down": f"{DOWN}|,358,128",
    "a total under a list": as_list("Product,Month,Qty", "{p},{month},{n}") + "|Grand Total,,486",
    "quarter and year sums": f"Product,{MONTHS},Q1 2027,2027|Desk,120,95,143,358,358|Stool,40,57,31,128,128",
    "average and growth": f"Product,{MONTHS},Average|Desk,120,95,143,119|Stool,40,57,31,43|Growth,,-5%,14%,",
    "year above months": ",2027,,|Product,Jan,Feb,Mar|Desk,120,95,143|Stool,40,57,31",
    "year above month numbers": "Year,2027,2027,2027|Month,1,2,3|Desk,120,95,143|Stool,40,57,31",
    "year on the first month": "Product,Jan 2027,Feb,Mar|Desk,120,95,143|Stool,40,57,31",
    "a year column": "Product,Year,Jan,Feb,Mar|Desk,2027,120,95,143|Stool,2027,40,57,31",
    "marked headings": "Item,Jan 2027 Actual,Feb 2027 (F),Forecast Mar 2027|Desk,120,95,143|Stool,40,57,31",
    "units and value under each month": (
        ",Jan 2027,,Feb 2027,,Mar 2027,|Product,Qty,Revenue,Qty,Revenue,Qty,Revenue"
        "|Desk,120,9,95,9,143,9|Stool,40,7,57,7,31,7"
    ),
    "a row for each measure": (
        f"Product,Measure,{MONTHS}|Desk,Units,120,95,143|,Price,9,9,8|Stool,Units,40,57,31|,Price,7,7,7"
    ),
    "a pivot table": (
        "Product,Month,Qty|Desk,Jan 2027,120|,Feb 2027,95|,Mar 2027,143|Desk Total,,358"
        "|Stool,Jan 2027,40|,Feb 2027,57|,Mar 2027,31|Stool Total,,128|Grand Total,,486"
    ),
    "a row of units": as_list("Month,Product,Qty,Price|,,pcs,$", "{month},{p},{n},9.5"),
    "a row of units, across": ACROSS.replace("|", "|,(units),(units),(units)|", 1),
    "a constant column": DOWN.replace("|", ",ok|") + ",ok",
    "unseen spaces": as_list("Item,Month,Qty", "{p},{month},{n}").replace("Desk,Feb", "Desk\xa0,Feb"),
    "years under months": "Product,Jan,Feb,Mar|,2027,2027,2027|Desk,120,95,143|Stool,40,57,31",
    "working days": f"{ACROSS}||Working days,21,20,23",
    "a signature": f"{ACROSS}||Prepared by,Sales|Date,2026-12-01|Version,3",
    "statistics": f"{DOWN}||Mean,119,43|Std dev,24,13|Count,3,3",
    "a year that is no sum": f"Product,{MONTHS},2027|Desk,120,95,143,2000|Stool,40,57,31,900",
    "newest first": "Month,Desk,Stool|Mar 2027,143,31|Feb 2027,95,57|Jan 2027,120,40",
    "pasted": ACROSS.replace(",", "\t"),
    "dates that lost their format": "Product,46388,46419,46447|Desk,120,95,143|Stool,40,57,31",
}
ONE_PRODUCT = {
    "down": "Month,Sales|Jan 2027,120|Feb 2027,95|Mar 2027,143",
    "across": f",{ONE}",
    "month names": "Jahr,Monat,Sales|2027,Januar,120|2027,Februar,95|2027,März,143",
    "the year once": "Year,Month,Sales|2027,Jan,120|,Feb,95|,Mar,143",
    "comments": "Month,Sales,Remark|Jan 2027,120,|Feb 2027,95,strike|Mar 2027,143,",
    "a status": "Month,Status,Sales|Jan 2027,firm,120|Feb 2027,open,95|Mar 2027,open,143",
    "other measures": "Month,Sales,Price,Ad spend|Jan 2027,120,9,500|Feb 2027,95,9,300|Mar 2027,143,8,700",
    "other measures, across": f",{ONE}|Price,9,9,8",
    "a side note": "Month,Sales,,From the web|Jan 2027,120|Feb 2027,95,,12|Mar 2027,143",
    "pieces": "Month,Sales|Jan 2027,120 pcs|Feb 2027,95 pcs|Mar 2027,143 pcs",
}


@pytest.mark.parametrize("shape", TWO_PRODUCTS)
def test_two_products(shape):
    assert demand(TWO_PRODUCTS[shape]) == TWO


@pytest.mark.parametrize("shape", ONE_PRODUCT)
def test_one_series_takes_its_heading_as_a_name(shape):
    assert demand(ONE_PRODUCT[shape]) == ONE


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("Jan 2027,120|Feb 2027,95", "Jan 2027,Feb 2027|Demand,120,95"),
        ("Jan,Feb,Mar|120,95,143", "Jan,Feb,Mar|Demand,120,95,143"),
        ("Jan,Feb|7,9|8,4", "Jan,Feb|Row 2,7,9|Row 3,8,4"),
        ("Item,Month,Qty|A B,Jan,7|A\xa0B,Feb,9", "Jan,Feb|A B,7,9"),
        ("Item,Q1,Q2,H1,FY|A,1,9,10,10|B,5,15,20,20", "Q1,Q2|A,1,9|B,5,15"),
        ("Year,Nov,Dec|2026,7,9|2027,1,2|Total,8,11", "Nov 2026,Dec 2026,Nov 2027,Dec 2027|Demand,7,9,1,2"),
        ("Name,Jan,Feb|Pro 14,7,9|Pro 16,8,4", "Jan,Feb|Pro 14,7,9|Pro 16,8,4"),
        ("Name,Jan,Feb|T1,7,9|T2,8,4", "Jan,Feb|T1,7,9|T2,8,4"),
        ("Year,P1,P2|2026,7,9|2027,8,4", "2026,2027|P1,7,8|P2,9,4"),
        ("Type,Month,Qty|P1,Jan,7|P1,Feb,9|P2,Jan,8|P2,Feb,4", "Jan,Feb|P1,7,9|P2,8,4"),
        ("Item,Jan,Feb|,2027,2027|A,1,2|B,8,4", "Jan 2027,Feb 2027|A,1,2|B,8,4"),
        ("ds,yhat,yhat_lower,yhat_upper|2027-01,7,5,8|2027-02,9,6,12", "2027-01,2027-02|yhat,7,9"),
        ("Sales|120|95|143", "1,2,3|Sales,120,95,143"),
        ("Desk,120,95,143|Stool,40,57,31", "1,2,3|Desk,120,95,143|Stool,40,57,31"),
        ("product,1,2,3|Desk,4,5,6|Stool,1,2,3", "1,2,3|Desk,4,5,6|Stool,1,2,3"),
        (",P1,P2|Desk,7,9", "P1,P2|Desk,7,9"),
        ("Name,Spring,Summer|Desk,7,9|Stool,1,4", "Spring,Summer|Desk,7,9|Stool,1,4"),
        ("Model,2027,2028|Desk,2030,2031|Stool,5,8", "2027,2028|Desk,2030,2031|Stool,5,8"),
        ("Year,Desk|2027,2030|2028,2010", "2027,2028|Desk,2030,2010"),
        ("Week,Desk,Stool|1,7,9|2,8,4", "1,2|Desk,7,8|Stool,9,4"),
        ("Month,Sales|1-11,7|1-12,9|2-01,8", "1-11,1-12,2-01|Sales,7,9,8"),
        ("Month,1001,1002|Jan,7,9|Feb,8,4", "Jan,Feb|1001,7,8|1002,9,4"),
        ("Month,Pro 14,Pro 16|Jan,7,9|Feb,8,4", "Jan,Feb|Pro 14,7,8|Pro 16,9,4"),
        ("Month,Product 1,Product 2|Jan,7,9|Feb,8,4", "Jan,Feb|Product 1,7,8|Product 2,9,4"),
        ("Month,Budget,Premium|Jan,7,9|Feb,8,4", "Jan,Feb|Budget,7,8|Premium,9,4"),
        ("SKU,Jan,Feb|007,7,9|NA,8,4", "Jan,Feb|007,7,9|NA,8,4"),
        ("Nimi,Jan,Feb|4711,7,9|4712,8,4", "Jan,Feb|4711,7,9|4712,8,4"),
        ("Month,Tuote,Kpl|Jan,11,7|Jan,12,8|Feb,11,9|Feb,12,4", "Jan,Feb|11,7,9|12,8,4"),
        ("Item,Jan,Feb|Total Care,7,9|Basic,8,4", "Jan,Feb|Total Care,7,9|Basic,8,4"),
        ("Item,Jan,Feb|=1+1,7,9|*x*,8,4", "Jan,Feb|'=1+1,7,9|*x*,8,4"),
        ("Month,Actual,Forecast|Jan,7,|Feb,,9", "Jan,Feb|Demand,7,9"),
        ("Year,Nov,Dec,Total|2026,7,9,16|2027,8,,8", "Nov 2026,Dec 2026,Nov 2027|Demand,7,9,8"),
        (
            "Quarter,2026,2027|Q1,,5|Q2,2,6|Q3,3,|Q4,4,",
            "2026-Q2,2026-Q3,2026-Q4,2027-Q1,2027-Q2|Demand,2,3,4,5,6",
        ),
        ("Year,Week,Qty|2026,53,7|2027,1,9", "2026-W53,2027-W01|Qty,7,9"),
        (
            "Year,Month,Day,Qty|2027,1,31,7|2027,2,1,9|2027,2,2,3",
            "2027-01-31,2027-02-01,2027-02-02|Qty,7,9,3",
        ),
        ("Year,Quarter,Qty|1,4,7|2,1,9", "4 (yr 1),1 (yr 2)|Qty,7,9"),
        ("Item,Period,Qty|A,P1,1|A,P3,3|B,P1,4|B,P2,5|B,P3,6", "P1,P2,P3|A,1,0,3|B,4,5,6"),
        ("المنتج;يناير;فبراير|مكتب;١٢٠;٩٥", "يناير,فبراير|مكتب,120,95"),
    ],
)
def test_other_shapes(file, expected):
    assert demand(file) == expected


REGIONS = "Region,Product,Jan,Feb|North,Desk,7,9|North,Stool,8,4|South,Desk,1,2"


def test_several_label_columns_name_a_product_together():
    assert demand(REGIONS) == "Jan,Feb|North / Desk,7,9|North / Stool,8,4|South / Desk,1,2"
    assert '"Region" and "Product" together' in notices(REGIONS)


def test_fewer_product_columns_add_rows_up():
    assert demand(REGIONS, product=["product"]) == "Jan,Feb|Desk,8,11|Stool,8,4"


def test_totals_over_one_label_column_are_left_out():
    assert demand(f"{REGIONS}|Total,Desk,8,11|Total,Stool,8,4|Total,,16,15") == demand(REGIONS)


def test_only_the_leaves_of_an_outline_are_products():
    file = ",,Jan,Feb|Total,,20,19|Wood,,15,13|,Desk,7,9|,Stool,8,4|Lamps,,5,6"
    assert demand(file) == "Jan,Feb|Wood / Desk,7,9|Wood / Stool,8,4|Lamps,5,6"


def test_a_subtotal_that_nothing_marks_is_asked_about():
    file = f"Product,{MONTHS}|Wood,160,152,174|Desk,120,95,143|Stool,40,57,31"
    assert problem(file).option == "totals"
    assert demand(file, totals="drop") == TWO
    assert "Wood,160" in demand(file, totals="keep")


def test_round_figures_that_add_up_by_chance_are_kept_with_a_notice():
    file = "Product,Jan,Feb,Mar|A,100,200,300|B,200,400,600|C,300,600,900"
    assert "|C,300" in demand(file)
    assert '"C" is the sum of "A" and "B"' in notices(file)


def test_a_total_that_is_no_sum_is_asked_about():
    assert "not the sum" in problem(f"{ACROSS}|Total,900,152,174").message
    assert "not the sum" in problem(f"{DOWN}|Total,900,128").message
    assert demand(f"{ACROSS}|Total,900,152,174", totals="drop") == TWO


def test_a_product_with_the_name_of_a_statistic_can_be_kept():
    file = "Item,Jan,Feb|Desk,7,9|Average,8,4"
    assert '"Average"' in notices(file)
    assert demand(file, totals="keep") == "Jan,Feb|Desk,7,9|Average,8,4"


def test_a_choice_that_would_change_nothing_is_refused():
    assert "no value to choose" in problem(ACROSS, value=["Jan 2027"]).message


def test_columns_that_overlap_are_asked_about():
    file = "Year;Beer sold;Home;Abroad;Breweries|2025;160;120;40;9|2026;152;95;57;-|2027;174;143;31;8"
    assert problem(file).answers == ("Beer sold", "Home", "Abroad", "Breweries")
    assert demand(file, value=["beer sold"]) == "2025,2026,2027|Beer sold,160,152,174"


@pytest.mark.parametrize(
    "file",
    [
        "Month,Actual,Forecast|Jan,1,7|Feb,2,9",
        "Item,Month,Actual,Forecast|A,Jan,1,7|A,Feb,2,9",
        "Item,Version,Jan,Feb|A,Actual,1,2|A,Forecast,7,9",
        "Item,Jan Actual,Jan Forecast,Feb Actual,Feb Forecast|A,1,7,2,9",
    ],
)
def test_two_versions_of_the_demand_are_asked_about(file):
    assert problem(file).answers == ("Actual", "Forecast")
    assert demand(file, value=["Forecast"]).endswith(",7,9")


def test_with_no_dates_the_layout_is_asked_for():
    file = ",Ramp-up,Peak|Desk,7,9|Stool,8,4"
    assert problem(file).option == "layout"
    assert demand(file, layout="across") == "Ramp-up,Peak|Desk,7,9|Stool,8,4"
    assert demand(file, layout="down") == "Desk,Stool|Ramp-up,7,8|Peak,9,4"


@pytest.mark.parametrize(
    "file",
    [
        "Last year|Item,Jan,Feb|Desk,1,2||This year|Item,Jan,Feb|Desk,7,9",
        "Month,Desk,,Month,Desk|Jan,1,,Jan,7|Feb,2,,Feb,9",
    ],
)
def test_one_of_several_tables_is_asked_for(file):
    assert problem(file).option == "table"
    assert demand(file, table=["2"]) == "Jan,Feb|Desk,7,9"


def test_a_choice_that_is_not_there_gets_a_hint():
    assert 'Did you mean "Stool"?' in problem(DOWN, value=["Stol"]).message


def test_a_single_series_can_be_named():
    assert demand("Month,Sales|Jan,7|Feb,9", name="Desk") == "Jan,Feb|Desk,7,9"
    assert "has 2" in problem(DOWN, name="Desk").message


ROWS = [["Product", *MONTHS.split(",")], ["Desk", 120, 95, 143], ["Stool", 40, 57, 31]]


@pytest.mark.parametrize("workbook", [xlsx, xls, ods])
def test_the_sheet_with_the_forecast_is_found(workbook):
    assert demand(workbook({"About": [["Made by sales"], ["Version", 3]], "Plan": ROWS, "Empty": []})) == TWO


@pytest.mark.parametrize("workbook", [xlsx, ods])
def test_date_cells_are_periods(workbook):
    months = [dt.date(2027, month, 1) for month in (1, 2, 3)]
    rows = [["Product", *months], *ROWS[1:]]
    assert demand(workbook({"Across": rows})) == TWO
    assert demand(workbook({"Down": [["Date", "Desk", "Stool"], *list(zip(*rows, strict=True))[1:]]})) == TWO


def test_a_formula_gives_its_value_and_an_error_is_named():
    assert demand(xlsx({"Plan": [*ROWS[:2], ["Stool", Formula("=B2/3", 40), 57, 31]]})) == TWO
    broken = xlsx({"Plan": [*ROWS[:2], ["Stool", 40, Formula("=1/0", "#DIV/0!"), 31]]})
    assert "Cell C3 holds #DIV/0!" in problem(broken).message


def test_one_of_several_sheets_is_asked_for_unless_the_others_are_hidden():
    sheets = {"Plan": ROWS, "Old": ROWS[:2]}
    assert problem(xlsx(sheets)).answers == ("Plan", "Old")
    assert demand(xlsx(sheets), sheet=["plan"]) == demand(xlsx(sheets, hidden=["Old"])) == TWO


def test_a_sheet_for_each_year_or_product_can_be_read_together():
    years = {"2026": [["Month", "Qty"], ["Nov", 1], ["Dec", 2]], "2027": [["Month", "Qty"], ["Jan", 3]]}
    assert demand(xlsx(years), sheet=list(years)) == "Nov 2026,Dec 2026,Jan 2027|Qty,1,2,3"
    products = dict.fromkeys(("Desk", "Stool"), years["2026"])
    assert demand(xlsx(products), sheet=list(products)) == "Nov,Dec|Desk,1,2|Stool,1,2"


def test_a_zip_with_one_table_is_opened():
    assert demand(zip_bytes({"plan/sales.csv": ACROSS.replace("|", "\n").encode()})) == TWO


@pytest.mark.parametrize("file", ["", "Dear all,|the forecast follows next week.", "Product,Jan,Feb"])
def test_a_file_with_no_forecast_is_refused(file):
    assert "No forecast was found" in problem(file).message


def test_what_was_understood_is_offered_for_correction():
    offers = read(TWO_PRODUCTS["a share"]).offers
    used = {option: offers[option].used for option in ("layout", "period", "product", "value")}
    assert used == {
        "layout": ("down",),
        "period": ("Year", "Month"),
        "product": ("Make",),
        "value": ("Quantity",),
    }
