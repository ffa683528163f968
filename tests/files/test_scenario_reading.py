"""The sample's tables, saved again in the ways that people and spreadsheets save them."""

import csv
import datetime as dt
import io
import re
import shutil

import pytest

from tests.files.spreadsheets import Formula, ods, xls, xlsx
from twps_core import InputError, Scenario, load_scenario
from twps_core.files import read_tables, sample_folder
from twps_core.files.writing import zip_bytes

SAMPLE = load_scenario("pc-assembly")
TEXTS = {path.stem: path.read_text(encoding="utf-8") for path in sample_folder("pc-assembly").glob("*.csv")}
TABLES = sorted(TEXTS)
ARABIC_DIGITS = str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫")


def rows_of(text):
    rows = list(csv.reader(io.StringIO(text)))
    return [[float(cell) if re.fullmatch(r"[\d.]+", cell) else cell for cell in row] for row in rows]


def written(text, separator=",", number="{:g}".format, **options):
    buffer = io.StringIO()
    rows = [[x if isinstance(x, str) else number(x) for x in row] for row in rows_of(text)]
    csv.writer(buffer, delimiter=separator, **options).writerows(rows)
    return buffer.getvalue()


def with_header(text, change):
    header, rest = text.split("\n", 1)
    return f"{header if '2027' in header else change(header)}\n{rest}"


def european(number):
    return f"{number:,.2f}".translate(str.maketrans(",.", ".,"))


WAYS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: written(text, "\t").encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "Windows line ends": lambda text: text.replace("\n", "\r\n"),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: written(text, "\t"),
    "sep line": lambda text: "sep=;\n" + written(text, ";"),
    "all quoted": lambda text: written(text, quoting=csv.QUOTE_ALL),
    "spaces": lambda text: text.replace(",", " , "),
    "decimal commas": lambda text: written(text, ";", lambda x: f"{x:g}".replace(".", ",")),
    "European thousands": lambda text: written(text, ";", european),
    "English thousands": lambda text: written(text, ",", "{:,.2f}".format),
    "bare thousands": lambda text: written(text, ",", "{:,g}".format).replace('"2,800"', '"2,800.00"'),
    "thin spaces": lambda text: written(text, ";", lambda x: f"{x:,g}".replace(",", "\u202f")),
    "Arabic digits": lambda text: written(text, ",", lambda x: f"{x:g}".translate(ARABIC_DIGITS)),
    "titles": lambda text: f"Works 2\nPrinted,21/12/2026\n\n{text}",
    "footer": lambda text: f"{text}\nSource: planning office\nPage 1 of 1\n",
    "empty rows": lambda text: text.replace("\n", "\n,,\n"),
    "empty columns": lambda text: "".join(f",{line},,\n" for line in text.splitlines()),
    "stray note": lambda text: text.rstrip() + ",,,ask Finance\n",
    "row of units": lambda text: text.replace("\n", "\n,(see help),(pcs)\n", 1),
    "first column last": lambda text: re.sub(r"(?m)^([^,\n]*),(.*)$", r"\2,\1", text),
    "capitals": lambda text: with_header(text, lambda header: header.upper().replace("_", " ")),
    "xlsx": lambda text: xlsx({"Sheet1": rows_of(text), "Sheet2": []}),
    "xls": lambda text: xls({"Sheet1": rows_of(text)}),
    "ods": lambda text: ods({"Sheet1": rows_of(text)}),
}


@pytest.fixture
def load(tmp_path):
    """Loads the sample with some files replaced, or with None, removed."""

    def load(options=None, **files):
        folder = shutil.copytree(sample_folder("pc-assembly"), tmp_path / "plant", dirs_exist_ok=True)
        for name, data in files.items():
            (folder / f"{name}.csv").unlink(missing_ok=True)
            if data is not None:
                (folder / f"{name}.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
        return load_scenario(folder, **options or {})

    return load


@pytest.fixture
def refusal(load):
    def refusal(options=None, **files):
        with pytest.raises(InputError) as raised:
            load(options, **files)
        (problem,) = raised.value.problems
        return str(problem)

    return refusal


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("way", WAYS)
def test_a_table_saved_another_way_gives_the_same_scenario(load, table, way):
    assert load(**{table: WAYS[way](TEXTS[table])}) == SAMPLE


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        ("Büro-Gerät", "cp1252"),
        ("Écran à côté", "cp1252"),
        ("حاسوب مكتبي", "cp1256"),
        ("Офисный компьютер", "cp1251"),
        ("Łóżko średnie", "cp1250"),
        ("Masaüstü bilgisayarı şık", "cp1254"),
        ("事務用パソコン", "cp932"),
    ],
)
def test_a_code_page_is_recognised_and_reported(load, name, code_page):
    scenario = load(**{t: text.replace("Office PC", name).encode(code_page) for t, text in TEXTS.items()})
    assert scenario.product_names[0] == name
    assert any(code_page in notice for notice in scenario.notices)


def test_the_code_page_can_be_chosen(load, refusal):
    files = {table: text.replace("Office PC", "Я").encode("cp1251") for table, text in TEXTS.items()}
    assert load({"encoding": "cp1251"}, **files).product_names[0] == "Я"
    assert 'no encoding "klingon"' in refusal({"encoding": "klingon"}, **files)


def test_currency_signs_and_percentages(load):
    wages = written(TEXTS["wages"], ",", "SAR {:,.2f}".format)
    costs = TEXTS["products"].replace(",5,14", ",$5.00,14 €")
    paces = written(TEXTS["productivity"], ",", "{:.0%}".format)
    assert load(wages=wages, products=costs, productivity=paces) == SAMPLE


def test_a_mark_that_could_be_either_is_asked_about_once(load, refusal):
    wages = written(TEXTS["wages"], ";", "{:,g}".format)
    assert '"2,800" could be 2800 or 2.8' in refusal(wages=wages)
    assert load({"decimal": "point"}, wages=wages) == SAMPLE
    assert load({"decimal": "comma"}, wages=wages).wages[0].wage == 2.8


def test_a_point_in_a_comma_separated_file_is_decimal(load):
    assert load(wages=TEXTS["wages"].replace("2800", "2.800")).wages[0].wage == 2.8


def test_a_number_split_by_its_comma_is_refused(refusal):
    assert "under no heading" in refusal(wages=TEXTS["wages"].replace("2800", "2,800"))


@pytest.mark.parametrize(
    ("word", "meaning"), [(" YES ", True), ("True", True), ("Nein", False), ("0", False)]
)
def test_yes_and_no(load, word, meaning):
    assert load(settings=f"{TEXTS['settings']}Hire Past Horizon,{word}\n").hire_past_horizon is meaning


def test_totals_are_dropped_once_they_are_seen_to_be_sums(load, refusal):
    header, *rows = rows_of(TEXTS["demand"])
    rows.append(["Total", *map(sum, list(zip(*rows, strict=True))[1:])])
    table = [[*header, "TOTAL"], *([*row, sum(row[1:])] for row in rows)]
    scenario = load(demand=xlsx({"Plan": table}))
    assert scenario == SAMPLE
    assert sum("sum of other" in notice for notice in scenario.notices) == 2
    assert "not the sum" in refusal(demand=TEXTS["demand"] + "Total" + ",5" * 12)


def test_a_total_under_the_paces_is_no_stage(load):
    assert load(productivity=TEXTS["productivity"] + "Total,2.7,3\n") == SAMPLE


def test_periods_keep_their_order_with_a_notice_if_the_calendar_differs(load):
    scenario = load(demand=TEXTS["demand"].replace("Jan 2027,Feb 2027", "Feb 2027,Jan 2027"))
    assert scenario.period_labels[0] == "Feb 2027"
    assert "not in calendar order" in scenario.notices[0]


def test_a_period_is_the_same_in_any_case(load):
    assert load(periods="period,working_hours\nMAR 2027,100\n").periods[0].period == "Mar 2027"


def test_one_stray_byte_does_not_garble_every_name(refusal):
    settings = TEXTS["settings"].replace("PC assembly", "Büromöbel Süd").encode().replace(b"SAR", b"\x80")
    assert "line 3 has a character" in refusal(settings=settings)


def test_a_product_may_be_called_total(load):
    scenario = load(**{table: text.replace("Workstation", "Total") for table, text in TEXTS.items()})
    assert scenario.product_names[-1] == "Total"


def test_near_misses_get_a_hint(refusal):
    assert 'mean "holding_cost"' in refusal(products=TEXTS["products"].replace("holding", "holdng"))
    assert 'mean "renewals"' in refusal(settings=TEXTS["settings"] + "renewls,yes\n")
    assert 'mean "contracts"' in refusal(contract="length,wage_factor\n2,1.1\n")


@pytest.mark.parametrize("demand", ["product,period,demand\nA,Jan,1\n", "Month,A,B\nJan,1,2\n"])
def test_a_forecast_in_another_shape_is_sent_to_its_own_reader(refusal, demand):
    assert "twps demand" in refusal(demand=demand)


def test_a_missing_table_and_an_open_quotation_mark_are_named(refusal):
    assert refusal(wages=None).startswith("wages: This table is missing")
    assert "Row 3 has a quotation mark" in refusal(wages=TEXTS["wages"].replace("Software", '"Software', 1))


@pytest.mark.parametrize("workbook", [xlsx, xls, ods])
def test_a_workbook_with_a_sheet_for_each_table(tmp_path, workbook):
    sheets = {name.replace("_", " ").title(): rows_of(text) for name, text in TEXTS.items()}
    (tmp_path / "plant").write_bytes(workbook(sheets | {"Scribbles": [["x", 1]]}))
    scenario = load_scenario(tmp_path / "plant")
    assert scenario == SAMPLE
    assert any("Scribbles" in notice for notice in scenario.notices)


def test_months_that_excel_made_dates_are_months_again(load):
    header, *rows = rows_of(TEXTS["demand"])
    demand = [["product", *(dt.date(2027, month, 1) for month in range(1, 13))], *rows]
    calendar = [["period", "working_hours"], [dt.date(2027, 3, 1), 100]]
    scenario = load(demand=xlsx({"A": demand}), periods=xlsx({"A": calendar}))
    assert scenario.period_labels == tuple(header[1:])
    assert scenario.periods[0].period == "Mar 2027"


def test_a_formula_gives_its_value_and_an_error_is_never_a_blank(load, refusal):
    header, first, *rest = rows_of(TEXTS["products"])

    def with_limit(cell):
        return {"A": [header, [*first[:3], cell], *rest]}

    assert load(products=xlsx(with_limit(Formula("=2*300", 600)))) == SAMPLE
    assert "Cell D2 holds #N/A" in refusal(products=xlsx(with_limit(Formula("=NA()", "#N/A"))))
    assert "Cell D2 holds #REF!" in refusal(products=xls(with_limit("#REF!")))


def test_a_zip_with_a_folder_and_what_macos_adds():
    files = {f"My plant/{name.upper()}.CSV": text.encode() for name, text in TEXTS.items()}
    files |= {"__MACOSX/My plant/._demand.csv": b"\0\5\x16\7", "My plant/.DS_Store": b"\0\0\0\1"}
    files["My plant/old/demand.csv"] = b"product,Jan\nOld,1\n"
    tables, notices = read_tables({"plant.zip": zip_bytes(files)})
    assert (Scenario.from_tables(tables), notices) == (SAMPLE, [])


def test_a_table_that_is_there_twice_is_refused():
    files = {f"{name}.csv": text.encode() for name, text in TEXTS.items()}
    with pytest.raises(InputError, match="there twice"):
        read_tables(files | {"Demand (2).csv": files["demand.csv"]})


def test_an_unknown_name_gets_a_hint():
    with pytest.raises(InputError, match='Did you mean "pc-assembly"'):
        load_scenario("pc-asembly")


@pytest.mark.parametrize("text", ["", "period,working_hours\n"])
def test_an_empty_calendar_gets_a_notice(load, text):
    assert load(periods=text).notices == (
        "periods: It has no rows, so it changes nothing. Check that it is the right file.",
    )


def test_a_blank_product_is_the_whole_stage(load):
    wages = "product,stage,wage,training_cost\nOffice PC,Testing,9,9\n"
    stages = "".join(f",{stage},5,5\n" for stage in SAMPLE.stage_names)
    scenario = load(wages=f"{wages}\n{stages}")
    assert [row.product for row in scenario.wages] == ["Office PC", "", "", ""]
    assert scenario.notices == ()


def test_processing_times_may_have_a_column_for_each_stage(load):
    minutes = {(row.product, row.stage): row.minutes_per_unit for row in SAMPLE.processing_times}
    rows = [[x, *(f"{minutes[x, stage]:g},0" for stage in SAMPLE.stage_names)] for x in SAMPLE.product_names]
    text = "\n".join(";".join(row) for row in [["Product", *SAMPLE.stage_names], *rows])
    assert load(processing_times=text) == SAMPLE
