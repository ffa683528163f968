"""Check each table on its own: its columns, its cells, and rows that repeat."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from twps_core.scenario.cells import CellError, cell_text, cell_value, is_blank, to_fill_in
from twps_core.scenario.problems import Problem, did_you_mean
from twps_core.scenario.tables import DEMAND_CELL, SETTINGS, TABLES, Cell, Column, Grid, Table


@dataclass
class TypedRow:
    """`values` lacks the cells that were wrong, so that each fault is reported only once."""

    table: str
    number: int
    name: str
    values: dict[str, Any] = field(default_factory=dict)

    def problem(self, column: str | None, message: str, found: Cell = None) -> Problem:
        if found is None and column is not None:
            found = self.values.get(column)
        return Problem(message, self.table, self.number, column, cell_text(found), self.name or None)

    def blank(self, column: str, wanted: str) -> Problem:
        return replace(self.problem(column, to_fill_in(wanted), ""), is_blank=True)


@dataclass
class TypedTables:
    """`rows` lacks the tables that were missing or unusable."""

    rows: dict[str, list[TypedRow]] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    period_labels: tuple[str, ...] = ()
    problems: list[Problem] = field(default_factory=list)


def type_tables(grids: Mapping[str, Grid]) -> TypedTables:
    typed = TypedTables()
    for name in grids:
        if name not in TABLES:
            message = f"There is no such table. Rename or remove it.{did_you_mean(name, TABLES)}"
            typed.problems.append(Problem(message, name))
    for table in TABLES.values():
        grid = grids.get(table.name)
        if table.optional and (grid is None or not grid.rows):
            typed.rows[table.name] = []
        elif grid is None:
            columns = ", ".join(column.name for column in table.columns if not column.optional)
            more = " and one for each period" if table.name == "demand" else ""
            message = f"This table is missing. Add it, with the columns {columns}{more}."
            typed.problems.append(Problem(message, table.name))
        elif table.name == "demand":
            _type_demand(grid, typed)
        elif _header_is_usable(table, grid, typed.problems):
            typed.rows[table.name] = _type_rows(table, grid, typed.problems)
    if "settings" in typed.rows:
        _type_settings(typed)
    return typed


def _filled_rows(grid: Grid) -> list[tuple[int, tuple[Cell, ...]]]:
    numbers = grid.row_numbers or range(2, len(grid.rows) + 2)
    return [
        (number, (*cells, *[None] * (len(grid.columns) - len(cells))))
        for number, cells in zip(numbers, grid.rows, strict=True)
        if not all(map(is_blank, cells))
    ]


def _header_is_usable(table: Table, grid: Grid, problems: list[Problem]) -> bool:
    known = [column.name for column in table.columns]
    absent = [name for name in known if name not in grid.columns]
    hints = ""
    for place, name in enumerate(grid.columns):
        if name not in known:
            hint = did_you_mean(name, absent)
            hints += hint
            advice = hint or f" Remove it, or use one of: {', '.join(known)}."
            problems.append(Problem(f"There is no such column.{advice}", table.name, column=name, value=name))
        elif name in grid.columns[:place]:
            problems.append(Problem("This column appears twice. Keep one.", table.name, column=name))
    for column in table.columns:
        if column.name in absent and not column.optional and f'"{column.name}"' not in hints:
            problems.append(Problem("This column is missing. Add it.", table.name, column=column.name))
    return not any(c.name in absent for c in table.columns if c.kind == "text")


def _type_cell(row: TypedRow, cell: Cell, column: Column, heading: str, problems: list[Problem]) -> Cell:
    try:
        row.values[column.name] = value = cell_value(cell, column)
    except CellError as error:
        problem = row.problem(heading, str(error), "" if cell is None else cell)
        problems.append(replace(problem, is_blank=is_blank(cell)))
        return None
    return value


def _type_rows(table: Table, grid: Grid, problems: list[Problem]) -> list[TypedRow]:
    columns = table.columns
    if table.name == "wages":  # Whether a blank is allowed depends on the processing times.
        columns = tuple(c if c.kind == "text" else replace(c, blank="skipped") for c in columns)
    names = [column.name for column in columns if column.kind == "text" and column.name != "value"]
    typed = []
    for number, cells in _filled_rows(grid):
        by_column = dict(zip(grid.columns, cells, strict=False))
        name = " / ".join(filter(None, (cell_text(by_column[key]).strip() for key in names)))
        row = TypedRow(table.name, number, name)
        for column in columns:
            if column.name in by_column or column.optional:
                _type_cell(row, by_column.get(column.name), column, column.name, problems)
        if row.values.get("product", "") is None:
            row.values["product"] = ""
        _refuse_extra_cells(row, cells[len(grid.columns) :], problems)
        typed.append(row)
    _refuse_repeats(table, typed, problems)
    return typed


def _refuse_extra_cells(row: TypedRow, extra: tuple[Cell, ...], problems: list[Problem]) -> None:
    for cell in [cell for cell in extra if not is_blank(cell)][:1]:
        message = f'"{cell_text(cell)}" stands under no heading. Remove it, or give its column a heading.'
        problems.append(row.problem(None, message, cell))


def _refuse_repeats(table: Table, rows: list[TypedRow], problems: list[Problem]) -> None:
    first: dict[tuple[Cell, ...], int] = {}
    for row in rows:
        if table.key and all(name in row.values for name in table.key):
            key = tuple(row.values[name] for name in table.key)
            if key in first:
                shown = " / ".join(cell_text(part) for part in key if part not in (None, ""))
                message = f'"{shown}" is a duplicate of row {first[key]}. Remove or rename one of them.'
                problems.append(row.problem(table.key[0], message))
            first.setdefault(key, row.number)


def _type_demand(grid: Grid, typed: TypedTables) -> None:
    table, problems = TABLES["demand"], typed.problems
    if grid.columns[:1] != ("product",):
        found = grid.columns[0] if grid.columns else ""
        message = f'The first column must be headed "product", not "{found}". Rename it.'
        problems.append(Problem(message, "demand", column=found, value=found))
        return
    labels = typed.period_labels = tuple(label.strip() for label in grid.columns[1:])
    if not labels:
        problems.append(Problem("There are no periods. Add a column for each period.", "demand"))
    seen: set[str] = set()
    for place, label in enumerate(labels, start=2):
        if not label:
            problems.append(Problem(f"Column {place} has no heading. Enter its period.", "demand"))
        elif label in seen:
            message = f'The period "{label}" is a duplicate. Remove or rename one of its columns.'
            problems.append(Problem(message, "demand", column=label, value=label))
        seen.add(label)
    rows = typed.rows["demand"] = []
    for number, cells in _filled_rows(grid):
        row = TypedRow("demand", number, cell_text(cells[0]).strip())
        _type_cell(row, cells[0], table.columns[0], "product", problems)
        row.values["units"] = [
            cell if type(cell) is int and 0 <= cell <= DEMAND_CELL.most
            else _type_cell(row, cell, DEMAND_CELL, label, problems)
            for label, cell in zip(labels, cells[1:], strict=False)
        ]  # fmt: skip
        _refuse_extra_cells(row, cells[len(grid.columns) :], problems)
        rows.append(row)
    if not rows:
        problems.append(Problem("There are no products. Add a row for each product.", "demand"))
    _refuse_repeats(table, rows, problems)


def _type_settings(typed: TypedTables) -> None:
    rows = [row for row in typed.rows["settings"] if "setting" in row.values]
    absent = [name for name in SETTINGS if name not in {row.values["setting"] for row in rows}]
    hints = ""
    for row in rows:
        name = row.values["setting"]
        if name in SETTINGS:
            _type_cell(row, row.values.get("value"), SETTINGS[name], "value", typed.problems)
            if name in row.values:
                typed.settings[name] = row.values[name]
        else:
            hint = did_you_mean(name, absent)
            hints += hint
            advice = hint or f" Remove it, or use one of: {', '.join(SETTINGS)}."
            typed.problems.append(row.problem("setting", f'There is no setting "{name}".{advice}'))
    for name in absent:
        if SETTINGS[name].optional:
            typed.settings[name] = None
        elif f'"{name}"' not in hints:
            typed.problems.append(Problem(f'The setting "{name}" is missing. Add it.', "settings"))
