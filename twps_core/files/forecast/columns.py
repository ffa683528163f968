"""A table's columns, and what each one seems to hold."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from twps_core.files.forecast.cell_kinds import CALENDAR, is_amount, is_date, is_gap
from twps_core.files.forecast.spelling import labels_of
from twps_core.files.forecast.tables import SheetTable
from twps_core.files.limits import MAX_FORECAST_COLUMNS, check_cell_count, too_large
from twps_core.files.sheets.sheet import Row, SheetCell, column_letters, text_of
from twps_core.files.words import IDENTIFIER, KIND, KIND_OF_FIGURE, PRODUCT, TOTAL

_SAMPLE = 100
_CODE_HEADING = PRODUCT | IDENTIFIER


@dataclass(eq=False)
class SheetColumn:
    """`above` has the header's upper rows, whose merged cells reach to the right. `name` is unique."""

    index: int
    heading: str
    above: tuple[str, ...]
    rows: list[Row]
    name: str = ""

    def use_rows(self, rows: list[Row]) -> None:
        if len(rows) != len(self.rows) or rows != self.rows:  # Blanks that were filled stay so.
            cells = {row.number: cell for row, cell in zip(self.rows, self.cells, strict=True)}
            self.use_cells([cells.get(row.number) or row.at(self.index) for row in rows])
        self.rows = rows

    def use_cells(self, cells: list[SheetCell]) -> None:
        self.cells = cells
        self.__dict__.pop("texts", None)

    @cached_property
    def cells(self) -> list[SheetCell]:
        cells = [row.at(self.index) for row in self.rows]
        if CALENDAR.covers(self.heading):  # A script may write the year as 2027.0.
            return [cell.removesuffix(".0") if type(cell) is str else cell for cell in cells]
        return cells

    @cached_property
    def texts(self) -> list[str]:
        return [cell if type(cell) is str else text_of(cell) for cell in self.cells]

    @cached_property
    def sample(self) -> list[SheetCell]:
        """Filled cells from all along the column."""
        filled = [cell for cell in self.cells if cell != ""]
        return filled[:_SAMPLE] + filled[_SAMPLE :: len(filled) // _SAMPLE + 1]

    @cached_property
    def _telling_cells(self) -> list[SheetCell]:
        return [x for x in self.sample if is_amount(x) or not (is_gap(x) or TOTAL.occurs_in(text_of(x)))]

    def mostly(self, test: Callable[[SheetCell], object]) -> bool:
        cells = self._telling_cells
        return bool(cells) and 2 * sum(bool(test(cell)) for cell in cells) >= len(cells)

    @cached_property
    def holds_amounts(self) -> bool:
        return self.mostly(is_amount) or (bool(self.sample) and all(map(is_gap, self.sample)))

    @cached_property
    def holds_dates(self) -> bool:
        return self.mostly(is_date)

    @property
    def is_sparse(self) -> bool:
        return 2 * len(self.sample) < min(len(self.rows), _SAMPLE)

    @cached_property
    def repeats_numbers(self) -> bool:
        """Whether it has a few whole numbers again and again, under a heading that names no figure."""
        if not self.holds_amounts or (
            KIND_OF_FIGURE.occurs_in(self.heading) and not KIND.occurs_in(self.heading)
        ):
            return False
        numbers = set(self.cells) - {""}
        return 2 * len(numbers) <= len(self.rows) and all(text_of(x).isdecimal() for x in numbers)

    @cached_property
    def holds_codes(self) -> bool:
        """Numbers under "Item no" are names, and those under "Item 2" are amounts."""
        return _CODE_HEADING.covers(self.heading)


def columns_of(table: SheetTable) -> list[SheetColumn]:
    width = max(len(row.cells) for row in (*table.header, *table.rows))
    used = {column for row in table.header for column in row.filled()}
    for row in table.rows:
        if len(used) < width:
            used.update(row.filled())
    places = sorted(used)
    if len(places) > MAX_FORECAST_COLUMNS:
        raise too_large(table.sheet.name, f"{MAX_FORECAST_COLUMNS:,} columns")
    check_cell_count(table.sheet.name, len(places) * len(table.rows))
    *upper, lowest = [labels_of([row.at(c) for c in places]) for row in table.header or [Row(0, [])]]
    columns, reach = [], [""] * len(upper)
    under: set[str] = set()
    for i, place in enumerate(places):
        own = [row[i] for row in upper]
        if any(own):
            under = set()
        elif upper and lowest[i] in under:  # A merged cell does not reach over the same heading twice.
            reach[-1] = ""
        under |= {lowest[i]} - {""}
        reach = [text or before for text, before in zip(own, reach, strict=True)]
        heading = lowest[i] or next(filter(None, reversed(own)), "")
        above = tuple(filter(None, reach)) if lowest[i] else ()
        columns.append(SheetColumn(place, " ".join(heading.split("\n")), above, table.rows))
    _name(columns)
    return columns


def _name(columns: list[SheetColumn]) -> None:
    headings = Counter(column.heading for column in columns)
    for column in columns:
        is_shared = headings[column.heading] > 1
        column.name = " ".join((*column.above[-1:], column.heading)) if is_shared else column.heading
    names = Counter(column.name for column in columns)
    for column in columns:
        letters = column_letters(column.index)
        if not column.name:
            column.name = f"column {letters}"
        elif names[column.name] > 1:
            column.name = f"{column.name} (column {letters})"
