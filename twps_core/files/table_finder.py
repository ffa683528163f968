"""Find one of a scenario's tables in its sheet, among titles, notes and totals."""

import datetime as dt
from collections.abc import Collection, Sequence

import numpy as np

from twps_core.dates.month_names import ENGLISH_MONTHS
from twps_core.files.choices import DecimalMark
from twps_core.files.cleaning import clean_cells
from twps_core.files.headings import column_named, unescaped_label
from twps_core.files.numbers import NumberStyle, written_number
from twps_core.files.sheets.sheet import ErrorCell, Row, Sheet, SheetCell, column_letters, text_of
from twps_core.files.sums import Sums
from twps_core.files.times_by_stage import as_long_table
from twps_core.files.words import MONTH, NOTES, PERIOD, QUANTITY, SALES, TOTAL, WEEK
from twps_core.scenario import SETTINGS, Cell, Grid, InputError, Problem, Table
from twps_core.scenario.arrays import Floats
from twps_core.scenario.problems import did_you_mean
from twps_core.scenario.tables import MAX_CELLS, MAX_PERIODS, MAX_PRODUCTS, MAX_STAGES
from twps_core.scenario.validation import size_problems
from twps_core.wording import listed, quoted

UNDER_NO_HEADING = (
    "stands under no heading. Give it one, or remove it. "
    "If a comma has split a number or a name, put that in quotes."
)

_PERIOD_HEADING = PERIOD | MONTH | WEEK
_ROWS_TO_SEARCH = 200
_ROOM_FOR_NOTES = 100


def is_number(cell: SheetCell) -> bool:
    if isinstance(cell, str):
        return written_number(cell) is not None
    return not isinstance(cell, bool | dt.date)


def period_labels(cells: Sequence[SheetCell]) -> list[str]:
    """Excel turns a typed "Jan 2027" into the date of its first day. This turns it back."""
    are_months = all(cell.day == 1 for cell in cells if isinstance(cell, dt.date))
    return [
        f"{ENGLISH_MONTHS[cell.month - 1]} {cell.year}"
        if are_months and isinstance(cell, dt.date)
        else text_of(cell)
        for cell in cells
    ]


class FoundTable:
    """`headings` has each column's place in the sheet and its name, as validation knows it if it can."""

    def __init__(self, table: Table, sheet: Sheet) -> None:
        self.table, self.sheet = table, sheet
        self.notices: list[str] = []
        self.problems: list[Problem] = []
        top = self._header_place()
        self.header = sheet.rows[top] if sheet.rows else Row(1, [])
        self.rows = [
            row for row in sheet.rows[top + 1 :] if row.cells != self.header.cells or self._is_data(row)
        ]
        self._check_size()
        self.headings = self._headings()
        self._pass_over("above the headings", sheet.rows[:top])

    def _is_data(self, row: Row) -> bool:
        return any(map(is_number, row.cells))

    def _header_place(self) -> int:
        """The first row that names the most columns."""

        def fit(row: Row) -> tuple[int, bool]:
            texts = [row.text(column) for column in row.filled()[:30]]
            named = {column_named(text, self.table.columns) for text in texts} - {None}
            is_wide = len(texts) > 1
            return len(named) if is_wide or self.table.name != "demand" else 0, is_wide

        rows = self.sheet.rows[:_ROWS_TO_SEARCH]
        return max(range(len(rows)), key=lambda place: fit(rows[place]), default=0)

    def _check_size(self) -> None:
        """Refuse a table that is far too large before its cells are looked at."""
        name, count, width = self.table.name, len(self.rows), len(self.header.filled())
        if name == "demand":
            if width > 1 and self._runs_down():
                message = (
                    "Its periods run down the side, but a scenario needs a column for each. "
                    "Put it through `twps demand` first, or upload it on the Demand page."
                )
                raise InputError([Problem(message, name)])
            most_rows = MAX_PRODUCTS + _ROOM_FOR_NOTES
            if count > most_rows or width > MAX_PERIODS + _ROOM_FOR_NOTES:
                raise InputError(size_problems(count, 0, width - 1))
        else:
            most = MAX_PRODUCTS * MAX_STAGES if self.table.key and not self.table.optional else MAX_CELLS
            if count > most + _ROOM_FOR_NOTES:
                limits = f"{MAX_PRODUCTS} products, {MAX_STAGES} stages and {MAX_PERIODS} periods"
                raise InputError(
                    [Problem(f"Its {count:,} rows are past the limits of {limits}. Plan fewer.", name)]
                )

    def _runs_down(self) -> bool:
        """True for the columns product, period and demand, and for dates under a first heading "Month"."""
        first, *rest = (self.header.text(column) for column in self.header.filled())
        if len(rest) == 2 and column_named(first, self.table.columns):
            return _PERIOD_HEADING.names(rest[0]) and (QUANTITY.names(rest[1]) or SALES.names(rest[1]))
        return _PERIOD_HEADING.names(first) and not any(column_named(x, self.table.columns) for x in rest)

    def _headings(self) -> dict[int, str]:
        columns = self.header.filled()
        if self.table.name != "demand":
            texts = {column: self.header.text(column) for column in columns}
            return {c: column_named(text, self.table.columns) or text for c, text in texts.items()}
        headings = dict(zip(columns, period_labels([self.header.at(c) for c in columns]), strict=True))
        named = [column for column in columns if column_named(headings[column], self.table.columns)][:1]
        return dict.fromkeys(named, "product") | {c: text for c, text in headings.items() if c not in named}

    def names(self) -> set[str]:
        """The text in rows that hold numbers, which are surely data; and the periods."""
        names = {
            cell
            for row in self.rows
            if self._is_data(row)
            for cell in row.cells[:10]
            if isinstance(cell, str)
        }
        return (
            names | set(map(unescaped_label, self.headings.values()))
            if self.table.name == "demand"
            else names
        )

    def listed_in(self, heading: str) -> list[str]:
        columns = [column for column, name in self.headings.items() if name == heading]
        return [row.text(column) for column in columns[:1] for row in self.rows]

    def grid(self, known: Collection[str], real: Collection[str], decimal: DecimalMark | None) -> Grid:
        """`known` names keep a row from being taken for a note, and `real` ones for a total."""
        self._drop_notes(known)
        self._drop_stray_columns()
        # Our own workbooks have a sheet of headings for each table, but we write no empty CSV file.
        if self.table.optional and not self.rows and (self.sheet.separator or not self.sheet.rows):
            self.notices.append("It has no rows, so it changes nothing. Check that it is the right file.")
        columns = list(self.headings)
        rows = [row for row in self.rows if any(row.at(column) != "" for column in columns)]
        grid = Grid(
            tuple(self.headings.values()),
            tuple(tuple(self._cell(row, column) for column in columns) for row in rows),
            tuple(row.number for row in rows),
        )
        if self.table.name == "processing_times" and len(columns) <= 2 * MAX_STAGES:
            grid = as_long_table(grid) or grid
        style = NumberStyle(decimal, point_is_usual=self.sheet.separator == ",")
        grid, unclear = clean_cells(self.table.name, grid, style)
        self.notices += style.notices
        self.problems += unclear[:1]  # One answer settles them all.
        if unclear:
            grid, _ = clean_cells(self.table.name, grid, NumberStyle("point"))
        if self.table.name == "demand":
            grid = self._without_total_columns(grid)
        return grid if self.table.name == "settings" else self._without_total_rows(grid, real)

    def _cell(self, row: Row, column: int) -> Cell:
        cell, heading = row.at(column), self.headings[column]
        if isinstance(cell, ErrorCell):
            message = cell.message(f"{column_letters(column)}{row.number}")
            self.problems.append(Problem(message, self.table.name, row.number, heading, str(cell)))
            return str(cell)
        if heading == "setting" and self.table.name == "settings":
            return column_named(text_of(cell), SETTINGS.values()) or text_of(cell)
        return None if cell == "" else text_of(cell) if isinstance(cell, dt.date) else cell

    def _pass_over(self, why: str, rows: Sequence[Row]) -> None:
        if rows:
            where = listed([f"row {row.number}" for row in rows], most=1)
            self.notices.append(f"Passed over {where}, {why}: {quoted([row.words() for row in rows[:3]])}.")

    def _drop_notes(self, known: Collection[str]) -> None:
        kept: list[Row] = []
        notes: list[Row] = []
        previous, is_apart = self.header.number, False
        for row in self.rows:
            is_apart = is_apart or row.number > previous + 1
            if self._is_note(row, known, is_apart and bool(kept)):
                notes.append(row)
            else:
                kept.append(row)
                is_apart = False
            previous = row.number
        self.rows = kept
        self._pass_over("as notes", notes)

    def _is_note(self, row: Row, known: Collection[str], is_apart: bool) -> bool:
        filled = row.filled()
        first = row.text(filled[0])
        if self.table.name == "settings":
            if any(column_named(row.text(c), SETTINGS.values()) for c in filled) or did_you_mean(
                first, SETTINGS
            ):
                return False
        elif first in known and not reads_like_a_note(first):
            return False
        elif first in known or self._is_data(row):
            # "Source: ERP, 2027" falls into two cells, but leaves the rest of a wider table empty.
            is_short = len(filled) <= 2 < len(self.headings) and len(filled) > 1
            return is_short and reads_like_a_note(first) and is_apart
        is_units_row = row is self.rows[0] and filled[0] > min(self.headings, default=0)
        return len(filled) == 1 or reads_like_a_note(first) or is_apart or is_units_row

    def _drop_stray_columns(self) -> None:
        for column, heading in list(self.headings.items())[1:]:
            cells = [row.at(column) for row in self.rows]
            if NOTES.names(heading) and not all(map(is_number, cells)):
                del self.headings[column]
                self.notices.append(f'Passed over the column "{heading}", as notes.')
        headed, strays = set(self.header.filled()), []
        inside = range(min(headed, default=0), max(headed, default=0) + 2)
        for row in self.rows:
            extra = [column for column in row.filled() if column not in headed]
            # A number in or right after the table may be a value that slipped, or half of 1,200.
            slipped = [column for column in extra if column in inside and is_number(row.at(column))]
            if slipped:
                message = (
                    f'"{row.text(slipped[0])}" in column {column_letters(slipped[0])} {UNDER_NO_HEADING}'
                )
                self.problems.append(
                    Problem(message, self.table.name, row.number, value=row.text(slipped[0]))
                )
            strays += [row.text(column) for column in extra if not slipped]
        if strays:
            self.notices.append(f"Passed over what stands under no heading: {quoted(strays, 3)}.")

    def _without_total_columns(self, grid: Grid) -> Grid:
        named = [
            c for c, label in enumerate(grid.columns) if c and TOTAL.occurs_in(label) and label[0] != "'"
        ]
        sums = Sums(_amounts(grid).T)
        for c in named:
            label = grid.columns[c]
            if sums.parts(c, [0, *named]):
                self.notices.append(f'Left out the column "{label}", which is the sum of other columns.')
            else:
                message = "It is headed as a total, but is not the sum of the periods. Correct or remove it."
                self.problems.append(Problem(message, "demand", column=label, value=label))
        kept = [c for c in range(len(grid.columns)) if c not in named]
        rows = tuple(tuple(row[c] for c in kept) for row in grid.rows)
        return Grid(tuple(unescaped_label(grid.columns[c]) for c in kept), rows, grid.row_numbers)

    def _without_total_rows(self, grid: Grid, real: Collection[str]) -> Grid:
        keys = {
            column.name for column in self.table.columns if column.kind == "text" or column.name == "length"
        }
        texts = [c for c, name in enumerate(grid.columns) if name in keys][
            : 1 if self.table.name == "demand" else None
        ]
        names = [[row[c] for c in texts if row[c] is not None] for row in grid.rows]
        named = {
            r
            for r, found in enumerate(names)
            if any(isinstance(name, str) and name not in real and TOTAL.occurs_in(name) for name in found)
            or (not found and r == len(names) - 1 > 1)
        }
        if not named or len(named) > MAX_PRODUCTS + 1:
            return grid
        lines, numbers = _amounts(grid), grid.row_numbers or ()
        lines[:, texts] = np.nan
        # A stage that nothing uses yet may be called anything, and often has the same pace as another.
        is_pace = self.table.name == "productivity"
        sums = Sums(lines)
        totals = {r for r in named if len(sums.parts(r, named)) > is_pace}
        summing = {numbers[r] for r in totals}
        self._pass_over("as the sum of other rows", [row for row in self.rows if row.number in summing])
        for r in sorted(named - totals):
            if not is_pace and any(TOTAL.names(str(name)) for name in names[r]):
                message = (
                    "It is named as a total, but is not the sum of the other rows. Correct or remove it."
                )
                self.problems.append(Problem(message, self.table.name, numbers[r], row_name=str(names[r][0])))
                totals.add(r)
        kept = [r for r in range(len(grid.rows)) if r not in totals]
        return Grid(grid.columns, tuple(grid.rows[r] for r in kept), tuple(numbers[r] for r in kept))


def reads_like_a_note(text: str) -> bool:
    return text.startswith(("#", "*", "©", "//")) or ":" in text or NOTES.names(text.partition(" ")[0])


def _amounts(grid: Grid) -> Floats:
    rows = [[cell if isinstance(cell, int | float) else np.nan for cell in row] for row in grid.rows]
    return np.array(rows, dtype=float).reshape(len(grid.rows), len(grid.columns))
