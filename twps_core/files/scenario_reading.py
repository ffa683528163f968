"""A whole scenario from a folder, a zip, a workbook or uploaded files."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from twps_core.dates.timeline import timelines
from twps_core.files.choices import DecimalMark
from twps_core.files.cleaning import validated
from twps_core.files.gathering import files_at, gather
from twps_core.files.headings import as_seen, unescaped_label
from twps_core.files.samples import sample_folder
from twps_core.files.table_finder import FoundTable
from twps_core.scenario import TABLES, Grid, InputError, Problem, Scenario
from twps_core.scenario.cells import cell_text


@dataclass
class _Tables:
    grids: dict[str, Grid]
    notices: list[str]
    problems: list[Problem]
    unreadable: set[str]

    def scenario(self) -> Scenario:
        try:
            return validated(self.grids, self.notices, self.problems)
        except InputError as error:
            # A table that could not be read is not also reported as missing.
            raise InputError(
                each for each in error.problems if each.table not in self.unreadable or each in self.problems
            ) from None


def load_scenario(
    source: str | os.PathLike[str], *, decimal: DecimalMark | None = None, encoding: str | None = None
) -> Scenario:
    """Read a folder, a zip, a workbook or a bundled sample. Raises InputError with every problem.

    `decimal` settles numbers such as 1,234, and `encoding` is for text files that are not Unicode.
    """
    path = Path(source)
    if not os.fspath(source) or not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a long name)
        path = sample_folder(os.fspath(source))
    return _read(files_at(path), decimal, encoding).scenario()


def read_tables(
    uploads: Mapping[str, bytes], *, decimal: DecimalMark | None = None, encoding: str | None = None
) -> tuple[dict[str, Grid], list[str]]:
    """The tables in these files, not yet validated, and notices.

    Raises InputError only for what cannot be corrected in an editor afterwards.
    """
    tables = _read(uploads, decimal, encoding)
    if tables.problems:
        raise InputError(tables.problems)
    return tables.grids, tables.notices


def _read(files: Mapping[str, bytes], decimal: DecimalMark | None, encoding: str | None) -> _Tables:
    if decimal not in (None, "point", "comma"):
        raise InputError([Problem(f'The decimal mark is "point" or "comma", not "{decimal}".')])
    gathered = gather(files, encoding)
    tables = _Tables({}, gathered.notices, gathered.problems, gathered.unreadable)
    found = {}
    for name in (name for name in TABLES if name in gathered.sheets):
        tables.notices += [notice for notice in gathered.sheets[name].notices if notice not in tables.notices]
        try:
            found[name] = FoundTable(TABLES[name], gathered.sheets[name])
        except InputError as error:
            tables.problems += error.problems
            tables.unreadable.add(name)
    known = {name for table in found.values() for name in table.names()}
    real = _real_names(found)
    for name, table in found.items():
        tables.grids[name] = table.grid(known, real, decimal)
        tables.notices += [f"{name}: {notice}" for notice in table.notices]
        tables.problems += table.problems
    _match_spellings(tables.grids)
    if "demand" in tables.grids and _are_out_of_order(tables.grids["demand"].columns[1:]):
        tables.notices.append(
            "demand: Its dates are not in calendar order. Periods are planned in the columns' order."
        )
    return tables


def _are_out_of_order(labels: tuple[str, ...]) -> bool:
    lines = timelines(labels)
    return bool(lines) and all(line.has_years and line.positions != sorted(line.positions) for line in lines)


def _real_names(found: Mapping[str, FoundTable]) -> set[str]:
    """Names that other tables vouch for, so that a product called "Total" is not taken for a sum."""

    def names(table: str, column: str) -> list[str]:
        return found[table].listed_in(column) if table in found else []

    stations = list(
        zip(names("processing_times", "product"), names("processing_times", "stage"), strict=False)
    )
    made = {product for product, stage in stations if stage}
    labels = found["demand"].headings.values() if "demand" in found else ()
    return {
        *made.intersection(names("products", "product")),
        *(stage for product, stage in stations if product),
        *(unescaped_label(label) for label in labels if label.startswith("'")),
    }


def _match_spellings(grids: dict[str, Grid]) -> None:
    """Give a name the spelling of its own table where only unseen characters, or a period's form, differ."""

    def names(table: str, column: str) -> list[str]:
        grid = grids.get(table, Grid((), ()))
        return [cell_text(row[grid.columns.index(column)]) for row in grid.rows if column in grid.columns]

    labels = list(grids["demand"].columns[1:]) if "demand" in grids else []
    homes = {"product": names("demand", "product"), "stage": names("productivity", "stage")}
    spellings = {column: {as_seen(name): name for name in known} for column, known in homes.items()}
    periods = _date_spellings(labels) | {as_seen(x).casefold(): x for x in labels}
    spellings["period"] = spellings["start"] = periods
    for table, grid in grids.items():
        for c, column in enumerate(grid.columns if table != "demand" else ()):
            if column in spellings:
                exact, spelt = set(homes.get(column, labels)), spellings[column]
                plain = (
                    as_seen(row[c]) if column in homes else as_seen(row[c]).casefold() for row in grid.rows
                )
                cells = (
                    row[c] if row[c] in exact else spelt.get(name, row[c])
                    for row, name in zip(grid.rows, plain, strict=True)
                )
                rows = tuple(
                    (*row[:c], cell, *row[c + 1 :]) for row, cell in zip(grid.rows, cells, strict=True)
                )
                grids[table] = grid = replace(grid, rows=rows)


def _date_spellings(labels: list[str]) -> dict[str, str]:
    """Each label by the date that a spreadsheet makes of it."""
    moments = next((line.moments for line in timelines(labels) if line.unit in ("day", "month")), [])
    return {f"{m.year}-{m.number:02}-{m.day or 1:02}": x for m, x in zip(moments, labels, strict=False)}
