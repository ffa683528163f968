"""The invented exports and budget sheets in layouts/, against the answers in its expected.csv."""

import csv
import shlex
from pathlib import Path

import pytest

from tests.files.forecasts import read
from twps_core import InputError, load_scenario
from twps_core.files.choices import Question

FOLDER = Path(__file__).with_name("layouts")
CASES = {
    row["file"]: row for row in csv.DictReader((FOLDER / "expected.csv").read_text("utf-8").splitlines())
}
CASES["in_thousands_title.csv"]["flags"] = "--scale 1000"
REFUSALS = {
    "error_in_table_formula.xlsx": "Cell C2 holds #N/A",
    "formulas_never_calculated.xlsx": "never calculated. Open the file in a spreadsheet",
}


def is_right(forecast, case):
    rows = forecast.demand.rows
    size = len(rows), len(forecast.demand.columns) - 1, sum(sum(row[1:]) for row in rows)
    lines = ["", *(f"{name}: {' '.join(map(str, units))}" for name, *units in rows)]
    return (
        size == tuple(int(case[key]) for key in ("products", "periods", "total")) and case["one_row"] in lines
    )


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case["outcome"] != "refuse"])
def test_a_layout_is_read_right_or_asked_about(name):
    case, data = CASES[name], (FOLDER / name).read_bytes()
    flag, answer = shlex.split(case["flags"]) or ("", "")
    option, forecast = flag.removeprefix("--"), read(data)
    if forecast.demand is None:
        (question,) = forecast.problems
        assert case["outcome"] == "either"
        assert isinstance(question, Question)
        assert (question.option, answer in question.answers) == (option, True)
    elif option == "group":
        assert forecast.has_days
    else:
        assert is_right(forecast, case)
    if option:
        choice = int(answer) if option == "scale" else answer if option in ("totals", "group") else [answer]
        assert is_right(read(data, **{option: choice}), case)


@pytest.mark.parametrize("name", REFUSALS)
def test_a_cell_with_no_value_is_refused(name):
    assert REFUSALS[name] in read((FOLDER / name).read_bytes()).problems[0].message


def test_an_error_in_a_scenario_is_not_taken_for_no_limit():
    with pytest.raises(InputError, match="max_inventory: Cell D2 holds #N/A"):
        load_scenario(FOLDER / "scenario_with_error_cell.xlsx")
