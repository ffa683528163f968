"""A table as the planner sees it: with a row for everything that can be filled in.

A sheet is named as its table. Some tables have further sheets, for the parts that few plants use.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product as pairs
from typing import NamedTuple

from twps_core.editing.draft import Tables, column_text, has_shared_crews, text_grid
from twps_core.editing.names import Kind, names
from twps_core.scenario import TABLES, Cell, Column, Grid, Problem
from twps_core.scenario.cells import cell_text, is_blank
from twps_core.scenario.tables import DEMAND_CELL

# A row and a column of a sheet.
Place = tuple[int, int]

STOCK, OUTSOURCING, PLACES, STAGE_WAGES = "stock", "outsourcing", "places", "stage_wages"


class _Part(NamedTuple):
    table: str
    label: str
    columns: tuple[str, ...] = ()


_PARTS = {
    STOCK: _Part(
        "products",
        "Stock on hand",
        ("opening_inventory", "opening_backlog", "safety_stock", "closing_inventory"),
    ),
    OUTSOURCING: _Part("products", "Outsourcing", ("outsourcing_cost", "max_outsourced")),
    PLACES: _Part("processing_times", "Places", ("max_workers",)),
    STAGE_WAGES: _Part("wages", "Wages by stage"),
}
_SHEET_OF_COLUMN = {(part.table, column): name for name, part in _PARTS.items() for column in part.columns}

# The tables whose rows follow from the plant's names. In the others the planner adds the rows.
_ROW_FOR_EACH: dict[str, tuple[Kind, ...]] = {
    "demand": ("product",),
    "productivity": ("stage",),
    "products": ("product",),
    "processing_times": ("product", "stage"),
    "wages": ("product", "stage"),
    "periods": ("period",),
}


class _Layout(NamedTuple):
    """The sheet's cell (r, c) is the table's in row `rows[r] + shift` and `column`, from `cells[c]`."""

    table: Grid
    columns: list[Column]
    rows: range
    cells: list[tuple[int, int]]


def table_of(name: str) -> str:
    return _PARTS[name].table if name in _PARTS else name


def sheet_label(name: str) -> str:
    return (_PARTS.get(name) or TABLES[name]).label


def sheet_of(tables: Tables, problem: Problem) -> str:
    table = problem.table or "settings"
    if table == "wages":
        row = _row_of(tables, problem)
        is_of_stage = is_blank(row[0]) if row else problem.column == "stage"
        return STAGE_WAGES if is_of_stage else table
    return _SHEET_OF_COLUMN.get((table, problem.column or ""), table)


def name_columns(tables: Tables, name: str) -> int:
    """How many leading columns just name the row.

    0 where rows are the planner's to add and remove: in a list such as the pins, and in a table
    that came from a file with a stray, nameless or repeated row.
    """
    if not _has_fixed_rows(tables, table_of(name)):
        return 0
    return 2 if name == "wages" else 1


def is_across(tables: Tables, name: str) -> bool:
    """Whether the sheet has a row for each product, and a column for each period or stage."""
    table = table_of(name)
    return table == "demand" or (table == "processing_times" and _has_fixed_rows(tables, table))


def sheet_columns(tables: Tables, name: str) -> list[Column]:
    return _layout(tables, name).columns


def sheet(tables: Tables, name: str) -> Grid:
    table, columns, rows, cells = _layout(tables, name)
    shown = (tuple(table.rows[row + shift][column] for shift, column in cells) for row in rows)
    return Grid(tuple(column.name for column in columns), tuple(shown))


def as_table(tables: Tables, name: str, edited: Grid) -> Grid:
    """An edited sheet with all that it did not show, and without the rows that were left empty."""
    table, _, places, cells = _layout(tables, name)
    rows: list[list[Cell]] = [list(row) for row in table.rows]
    if not name_columns(tables, name):
        rows, places = [[""] * len(table.columns) for _ in edited.rows], range(len(edited.rows))
    for place, row in zip(places, edited.rows, strict=True):
        for (shift, column), cell in zip(cells, row, strict=True):
            rows[place + shift][column] = cell
    if table_of(name) == "wages" and name_columns(tables, name):
        rows = _needed_wages(rows, has_shared_crews(tables))
    first = 1 if name == "periods" else 0
    return text_grid(table.columns, (row for row in rows if not all(map(is_blank, row[first:]))))


def cells_with(tables: Tables, name: str, problems: Iterable[Problem]) -> dict[Place, Problem]:
    """The cell of the sheet that each of its problems is about, where there is one."""
    table, _, rows, cells = _layout(tables, name)
    width = len(_ROW_FOR_EACH[table_of(name)]) if name_columns(tables, name) else 0
    row_numbers = {_key(row, width): number for number, row in enumerate(table.rows)}
    places = {
        (row + shift, table.columns[column]): (r, c)
        for r, row in enumerate(rows)
        for c, (shift, column) in enumerate(cells)
    }
    found = {}
    for problem in problems:
        if (row := _row_of(tables, problem)) and problem.row and problem.column:
            number = row_numbers[_key(row, width)] if width else problem.row - 2
            if place := places.get((number, problem.column)):
                found[place] = problem
    return found


def _needed_wages(rows: list[list[Cell]], is_shared: bool) -> list[list[Cell]]:
    """An empty row is kept only where a crew has no wage yet, so that there is a cell to mark."""
    paid = {stage for product, stage, *amounts in rows if any(amounts) and bool(product) == is_shared}
    return [row for row in rows if any(row[2:]) or (bool(row[0]) != is_shared and row[1] not in paid)]


def _row_of(tables: Tables, problem: Problem) -> tuple[Cell, ...] | None:
    """Problems count the heading as row 1."""
    rows = tables[problem.table].rows if problem.table else ()
    return rows[problem.row - 2] if problem.row and 2 <= problem.row < len(rows) + 2 else None


def _layout(tables: Tables, name: str) -> _Layout:
    table = table_of(name)
    is_fixed, declared = _has_fixed_rows(tables, table), list(TABLES[table].columns)
    grid = _with_every_row(tables, table) if is_fixed else tables[table]
    rows, stages = range(len(grid.rows)), names(tables, "stage")
    if table == "demand":
        declared += [replace(DEMAND_CELL, name=label, label=label) for label in grid.columns[1:]]
        return _Layout(grid, declared, rows, [(0, column) for column in range(len(declared))])
    shown = [c for c, column in enumerate(declared) if _is_shown(tables, name, column.name, is_fixed)]
    if is_fixed and table == "processing_times":
        across = [replace(declared[shown[-1]], name=stage, label=stage) for stage in stages]
        cells = [(0, 0), *pairs(range(len(stages)), shown[-1:])]
        return _Layout(grid, [declared[0], *across], rows[:: len(stages)], cells)
    if is_fixed and table == "wages":
        rows = rows[-len(stages) :] if name == STAGE_WAGES else rows[: -len(stages)]
    return _Layout(grid, [declared[c] for c in shown], rows, [(0, c) for c in shown])


def _is_shown(tables: Tables, name: str, column: str, is_fixed: bool) -> bool:
    """A column that the kind of crew has no use for is shown only while it holds something."""
    table = table_of(name)
    if has_shared_crews(tables):
        is_unused = column == "product" and table in ("running_contracts", "pinned_hires")
    else:
        is_unused = (table, column) == ("productivity", "max_workers")
    if is_unused:
        return any(column_text(tables[table], column))
    if not is_fixed:
        return True
    if column in TABLES[table].key:
        return (name, column) != (STAGE_WAGES, "product")
    return name == STAGE_WAGES or _SHEET_OF_COLUMN.get((table, column), table) == name


def _has_fixed_rows(tables: Tables, table: str) -> bool:
    if table not in _ROW_FOR_EACH or not all(names(tables, kind) for kind in _ROW_FOR_EACH[table]):
        return False
    listed = [_key(row, len(_ROW_FOR_EACH[table])) for row in tables[table].rows]
    return len(set(listed)) == len(listed) and set(listed) <= set(_keys(tables, table))


def _with_every_row(tables: Tables, table: str) -> Grid:
    grid, width = tables[table], len(_ROW_FOR_EACH[table])
    listed = {_key(row, width): row[width:] for row in grid.rows}
    skipped = ("0",) if table == "processing_times" else ()  # No row means that the stage is skipped.
    missing = (*skipped, *[""] * (len(grid.columns) - width - len(skipped)))
    return Grid(grid.columns, tuple(key + listed.get(key, missing) for key in _keys(tables, table)))


def _key(row: tuple[Cell, ...], width: int) -> tuple[str, ...]:
    return tuple(cell_text(cell).strip() for cell in row[:width])


def _keys(tables: Tables, table: str) -> list[tuple[str, ...]]:
    """In the wages, the rows of whole stages come last."""
    keys = list(pairs(*(names(tables, kind) for kind in _ROW_FOR_EACH[table])))
    return keys + (list(pairs([""], names(tables, "stage"))) if table == "wages" else [])
