"""A whole scenario to a folder, a zip or a workbook, and a blank workbook to start from."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Literal

from twps_core.files.choices import refusal
from twps_core.files.disk import write_file, write_files
from twps_core.files.gathering import HELP_SHEET
from twps_core.files.headings import escaped_label
from twps_core.files.sheets.archives import TABLE_SUFFIXES
from twps_core.files.writing import csv_bytes, workbook_bytes, zip_bytes
from twps_core.scenario import SETTINGS, TABLES, Cell, Column, Grid, Scenario
from twps_core.scenario.tables import DEMAND_CELL

_TEMPLATE_PERIODS = 12


def save_scenario(scenario: Scenario, path: str | os.PathLike[str], *, semicolons: bool = False) -> None:
    """Write a .zip, an .xlsx, or else a folder of CSV files. `semicolons` brings decimal commas too."""
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix in (".zip", ".xlsx"):
        write_file(path, scenario_bytes(scenario, "zip" if suffix == ".zip" else "xlsx", semicolons))
    elif suffix in TABLE_SUFFIXES and not path.is_dir():
        raise refusal(
            f"A scenario cannot be written as {suffix}. Name a folder, a .zip or an .xlsx.", str(path)
        )
    else:
        write_files(path, _csv_files(scenario, semicolons), remove=[f"{name}.csv" for name in TABLES])


def scenario_bytes(scenario: Scenario, container: Literal["zip", "xlsx"], semicolons: bool = False) -> bytes:
    if container == "zip":
        return zip_bytes(_csv_files(scenario, semicolons))
    return _workbook_with_help(_tables(scenario), scenario.currency)


def save_template(path: Path) -> None:
    if path.suffix.lower() != ".xlsx":
        raise refusal("The template is a workbook. Give it a name that ends in .xlsx.", str(path))
    if path.exists():  # It may be last week's template, filled in.
        raise refusal("This file is there already. Choose another name, or remove it.", str(path))
    write_file(path, template_bytes())


def template_bytes() -> bytes:
    """A workbook with every table's headings and nothing filled in."""
    tables = {name: Grid(tuple(c.name for c in table.columns), ()) for name, table in TABLES.items()}
    tables["settings"] = replace(tables["settings"], rows=tuple((name, None) for name in SETTINGS))
    tables["demand"] = Grid(("product", *(f"Period {t + 1}" for t in range(_TEMPLATE_PERIODS))), ())
    return _workbook_with_help(tables, "")


def _tables(scenario: Scenario) -> dict[str, Grid]:
    tables = scenario.to_tables()
    tables["demand"] = replace(tables["demand"], columns=tuple(map(escaped_label, tables["demand"].columns)))
    return tables


def _csv_files(scenario: Scenario, semicolons: bool) -> dict[str, bytes]:
    return {
        f"{name}.csv": csv_bytes(grid, semicolons) for name, grid in _tables(scenario).items() if grid.rows
    }


def _workbook_with_help(tables: dict[str, Grid], currency: str) -> bytes:
    def unit(column: Column) -> str:
        return column.unit.replace("{currency}", currency[:20] or "money")

    def hint(column: Column) -> str:
        lines = (
            column.help,
            column.unit and f"Unit: {unit(column)}.",
            column.blank and f"Blank: {column.blank}.",
        )
        return "\n".join(filter(None, lines))

    def help_rows() -> Iterator[tuple[Cell, ...]]:
        for name, table in TABLES.items():
            yield name, None, None, "not used" if table.optional else "must be filled in", table.help
            periods = [replace(DEMAND_CELL, name="(each period)")] if name == "demand" else []
            for column in SETTINGS.values() if name == "settings" else (*table.columns, *periods):
                yield None, column.name, unit(column), column.blank or "must be filled in", column.help

    hints = {(name, 0, c): hint(column) for name in TABLES for c, column in enumerate(TABLES[name].columns)}
    hints["demand", 0, 1] = hint(DEMAND_CELL)
    hints |= {
        ("settings", r, 0): hint(SETTINGS[str(row[0])]) for r, row in enumerate(tables["settings"].rows, 1)
    }
    help_sheet = Grid(("sheet", "column or setting", "unit", "if blank", "meaning"), tuple(help_rows()))
    return workbook_bytes({**tables, HELP_SHEET: help_sheet}, hints)
