"""Files that open cleanly in a spreadsheet, and are written whole or not at all."""

import io
import json
import os
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from tests.tiny_plants import plant
from twps_core import InputError, check_plan, load_plan, load_scenario, save_result, save_scenario, solve
from twps_core.files import csv_bytes, read_tables, template_bytes, workbook_bytes
from twps_core.scenario import SETTINGS, TABLES, Grid


def sheets_in(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def result():
    return solve(plant([200, 0, 90]), method="scip")


def test_csv_has_the_mark_that_excel_needs():
    assert csv_bytes(Grid(("é", "مكتب"), ())) == "\ufeffé,مكتب\n".encode()


def test_semicolons_bring_decimal_commas_that_read_one_way_only():
    grid = Grid(("a", "b", "c"), (("v1.5", 2.5, 1.234),))
    assert csv_bytes(grid, semicolons=True).decode("utf-8-sig") == "a;b;c\nv1.5;2,5;1,2340\n"


@pytest.mark.parametrize("name", ["=1+1", "+A", "-A", "@x", "'x"])
def test_text_that_a_spreadsheet_would_run_is_escaped(name):
    assert csv_bytes(Grid((name,), ((name, -1),))).decode("utf-8-sig") == f"'{name}\n'{name},-1\n"


def test_a_workbook_has_text_real_numbers_frozen_headers_and_fitted_columns():
    rows = (("=1+1", 2.5), ("007", 3), ("https://example.com/a/long/name", 4))
    data = workbook_bytes({"plan": Grid(("name", "units"), rows)})
    assert sheets_in(data)["plan"][1:] == [list(row) for row in rows]
    xml = zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml").decode()
    assert "<f>" not in xml
    assert "hyperlink" not in xml
    assert 'state="frozen"' in xml
    assert 'width="34.' in xml


def test_the_template_has_every_table_with_help_and_reads_back():
    sheets = sheets_in(template_bytes())
    assert list(sheets) == [*TABLES, "help"]
    assert {row[1] for row in sheets["help"]} >= {*SETTINGS, "wage", "minutes_per_unit"}
    tables, notices = read_tables({"template.xlsx": template_bytes()})
    assert (set(tables), notices) == (set(TABLES), [])


def test_a_table_that_is_no_longer_used_leaves_the_folder(tmp_path):
    save_scenario(load_scenario("saudi-plant"), tmp_path)
    save_scenario(load_scenario("pc-assembly"), tmp_path)
    assert load_scenario(tmp_path) == load_scenario("pc-assembly")


def test_a_full_disk_leaves_the_old_files_as_they_were(tmp_path, monkeypatch):
    save_scenario(load_scenario("saudi-plant"), tmp_path)
    before, room = contents(tmp_path), iter(range(3))

    def fill_up(_):
        if next(room, None) is None:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fill_up)
    with pytest.raises(InputError, match="No space left"):
        save_scenario(load_scenario("pc-assembly"), tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("semicolons", [False, True])
def test_a_plan_reads_back_at_the_same_cost(result, tmp_path, semicolons):
    save_result(result, tmp_path, semicolons=semicolons)
    costing = check_plan(result.scenario, load_plan(result.scenario, tmp_path))
    assert not costing.broken_rules
    assert costing.total_cost == json.loads((tmp_path / "summary.json").read_text())["total_cost"] > 0


def test_with_no_plan_only_the_summary_is_left(result, tmp_path):
    save_result(result, tmp_path)
    save_result(solve(result.scenario.replace(contract_length=9, regular_workers=0), method="scip"), tmp_path)
    (summary,) = map(json.loads, contents(tmp_path).values())
    assert (summary["status"], summary["total_cost"]) == ("infeasible", None)
    assert summary["reasons"]
