"""What holds for any scenario, and for any bytes."""

import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.files.spreadsheets import ods, xls, xlsx
from tests.tiny_plants import RULES, tiny_plants
from twps_core import InputError, Scenario, load_scenario, save_scenario
from twps_core.files import read_tables, sample_folder, scenario_bytes
from twps_core.files.forecast import ForecastChoices, read_forecast
from twps_core.scenario import Grid

AWKWARD = [
    *("=1+1", "-A", "@x", "+1", "<b>", "$5 $6", "*x*", "[red]", "'", "'=x", '"', '="x"', "../x", "<r>x</r>"),
    *("007", "NA", "1,234", "1.234", "1e5", "50%", "yes", "#N/A", "2027-01-01", "Jan 2027", "_x0041_"),
    *("Total", "total 2", "Sum", "product", "stage", "value", "Notes", "Source: ERP", "# 1", "sep=;"),
    *("a;b", "a,b", "a\tb", "a\nb", "a\r\nb", "a\r\r\nb", "a  b", "a\0b", "\x1a", "\ufeffa", "\uffff"),
    *("مكتب", "é", "e\u0301"),
]
NAMES = (st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=6)).map(str.strip).filter(bool)
AMOUNTS = st.sampled_from([1.234, 12.345, 0.1 + 0.2, 1234.0, 1e-7]) | st.floats(1e-6, 1e9)


@st.composite
def scenarios(draw):
    """A tiny plant with any rules, under any names and with amounts of any precision."""
    plant = draw(tiny_plants(rules=RULES))
    new = {}
    for old in (plant.product_names, plant.stage_names, plant.period_labels):
        new |= zip(old, draw(st.lists(NAMES, min_size=len(old), max_size=len(old), unique=True)), strict=True)
    wages = tuple(replace(row, wage=draw(AMOUNTS)) for row in plant.wages)
    tables = plant.replace(wages=wages).to_tables()
    renamed = {
        name: Grid(
            tuple(new.get(x, x) for x in grid.columns) if name == "demand" else grid.columns,
            tuple(tuple(new.get(x, x) if isinstance(x, str) else x for x in row) for row in grid.rows),
        )
        for name, grid in tables.items()
    }
    return Scenario.from_tables(renamed).replace(name=draw(NAMES), currency=draw(NAMES))


@pytest.mark.parametrize(
    ("name", "semicolons"), [("folder", False), ("folder", True), ("a.zip", False), ("a.xlsx", False)]
)
@settings(max_examples=40)
@given(scenario=scenarios())
def test_what_is_written_reads_back_the_same(scenario, name, semicolons):
    with tempfile.TemporaryDirectory() as folder:
        save_scenario(scenario, Path(folder, name), semicolons=semicolons)
        assert load_scenario(Path(folder, name)) == scenario


SAMPLE_FILES = {path.name: path.read_bytes() for path in sample_folder("pc-assembly").glob("*.csv")}
ROWS = [["product", "Jan", "Feb"], ["Desk", 1, 2.5]]
WHOLE_FILES = [
    *(data for _, data in sorted(SAMPLE_FILES.items())),
    *(workbook({"demand": ROWS}) for workbook in (xlsx, xls, ods)),
    scenario_bytes(load_scenario("pc-assembly"), "zip"),
]
CELLS = st.sampled_from(
    [
        *(
            "",
            "",
            "",
            "product",
            "stage",
            "Total",
            "Year",
            "Month",
            "Week",
            "Qty",
            "Price",
            "Actual",
            "A",
            "B",
        ),
        *("Jan", "Feb", "Jan 2027", "Q1", "P1", "2027", "2028", "01/02/2027", "2027-03-31", "46388"),
        *("0", "1", "2", "3", "12", "-4", "1,234", "1.5", "5%", "1e999", "*"),
    ]
)
TEXT_TABLES = st.lists(st.lists(CELLS, max_size=6).map(";".join), max_size=7).map("\n".join).map(str.encode)


@st.composite
def damaged_files(draw):
    data = draw(st.sampled_from(WHOLE_FILES))
    start = draw(st.integers(0, len(data)))
    return data[:start] + draw(st.binary(max_size=4)) + data[start + draw(st.integers(0, 40)) :]


ANY_FILE = st.binary() | damaged_files() | TEXT_TABLES


@settings(max_examples=200)
@given(st.sampled_from([*sorted(SAMPLE_FILES), "periods.csv", "plant.xlsx"]), ANY_FILE)
def test_any_bytes_give_a_scenario_or_an_input_error(name, data):
    with suppress(InputError):
        tables, _ = read_tables({name: data} if name == "plant.xlsx" else SAMPLE_FILES | {name: data})
        assert Scenario.from_tables(tables).product_names


CHOICES = st.sampled_from(
    [
        *({}, {"layout": "across"}, {"layout": "down"}, {"totals": "drop"}, {"totals": "keep"}),
        *({"group": "month"}, {"blanks": "above"}, {"scale": 1000}, {"product": ["column A"]}),
        *({option: [name]} for option in ("drop", "keep") for name in ("row 2", "column B")),
    ]
)


@settings(max_examples=400)
@given(ANY_FILE | TEXT_TABLES, CHOICES, CHOICES)
def test_any_bytes_give_a_forecast_or_a_problem(data, choice, other_choice):
    forecast = read_forecast("forecast", data, ForecastChoices(**choice | other_choice))
    assert (forecast.demand is None) == bool(forecast.problems)
    if forecast.demand:
        names, periods = [row[0] for row in forecast.demand.rows], forecast.demand.columns[1:]
        assert all(each and all(each) and len(set(each)) == len(each) for each in (names, periods))
        assert all(type(cell) is int and cell >= 0 for row in forecast.demand.rows for cell in row[1:])
