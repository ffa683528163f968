"""What each row, column and cell of a table is used for, or why it is left out."""

from collections import Counter
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import TypeVar

from twps_core.files.forecast.tables import SheetTable
from twps_core.files.sheets.sheet import Row

_SHOWN_COLUMNS, _SHOWN_CELLS = 60, 6_000
T = TypeVar("T")


class Role(Enum):
    PRODUCT = "Product"
    PERIOD = "Period"
    DEMAND = "Demand"
    KIND = "Kind of figure"
    HEADING = "Headings"


class Reason(Enum):
    """Why something is left out."""

    TITLE = "text above the table"
    OUTSIDE = "not part of the table"
    NO_FIGURES = "no figures there"
    NOT_NEEDED = "neither a product, a period nor demand"
    OTHER_FIGURE = "another kind of figure than the demand"
    CALENDAR = "numbers of weeks, months or days, not units"
    NO_PERIOD = "not one of the periods"
    PERIOD_TOTAL = "a total of several periods, which would count twice"
    PRODUCT_TOTAL = "a total of products, which would count twice"
    UNHEADED_TOTAL = "the total of each row, which would count twice"
    RUNNING_TOTAL = "a running total, which would count twice"
    OUT_OF_RANGE = "outside the periods that you chose"
    CHOSEN = "your choice"


Mark = Role | Reason


class TableRoles:
    """Rows go by their number and columns by their index. What has no mark is still undecided.

    Single cells are marked only in the rows and columns that are shown: both ends of a large table.
    """

    def __init__(self, table: SheetTable) -> None:
        self.table = table
        self.runs_across = False
        self.is_a_list = False
        self.names: dict[int, str] = {}
        self.dates: set[int] = set()  # The columns that hold whole dates.
        self.numbers: set[int] = set()  # The columns that hold numbers.
        self.kept_rows: set[int] = set()
        self.kept_columns: set[int] = set()
        self.columns: dict[int, Mark] = {}
        self.rows: dict[int, Mark] = {row.number: Reason.TITLE for row in table.above}
        self.rows |= {row.number: Role.HEADING for row in table.header}
        rows = [*table.above[-10:], *table.header, *table.rows]
        used = sorted({column for row in _ends(rows, 200) for column in row.filled()})
        self.shown_columns = _ends(used, _SHOWN_COLUMNS)
        self.shown_rows = _ends(rows, _SHOWN_CELLS // max(len(self.shown_columns), 6))
        self.is_shown_whole = (len(used), len(rows)) == (len(self.shown_columns), len(self.shown_rows))
        self._cells: dict[int, dict[int, Mark]] = {row.number: {} for row in self.shown_rows}

    def mark_cell(self, row: int, column: int, mark: Mark) -> None:
        if row in self._cells:
            self._cells[row][column] = mark

    def of_column(self, column: int) -> Mark | None:
        mark = self.columns.get(column, None if column in self.names else Reason.NO_FIGURES)
        if mark is not Role.DEMAND:
            return mark
        return _overall(cells.get(column) for row, cells in self._cells.items() if row not in self.rows)

    def of_row(self, row: Row) -> Mark | None:
        cells = self._cells[row.number]
        figures = (cells.get(c) for c in self.shown_columns if self.columns.get(c) is Role.DEMAND)
        return self.rows.get(row.number) or _overall(figures)

    def of_cells(self, row: Row) -> list[Mark | None]:
        """A mark for each of the shown columns."""
        if (own := self.rows.get(row.number)) is Role.HEADING:
            marks = map(self.of_column, self.shown_columns)
            return [Role.PERIOD if self.runs_across and x in (Role.DEMAND, None) else x for x in marks]
        whole, cells = self.of_row(row), self._cells[row.number]
        if own or isinstance(whole, Reason):
            return [cells.get(column, whole) for column in self.shown_columns]
        is_figure = {column for column in self.shown_columns if self.columns.get(column) is Role.DEMAND}
        return [cells.get(c) if c in is_figure else self.of_column(c) for c in self.shown_columns]

    def has_figures(self, row: Row) -> bool:
        """Whether the row could be demand: it is no title, heading or note."""
        return self.rows.get(row.number) in (None, Reason.CHOSEN)


def _overall(marks: Iterable[Mark | None]) -> Mark | None:
    counts = Counter(marks)
    if Role.DEMAND in counts:
        return Role.DEMAND
    return None if None in counts or not counts else counts.most_common(1)[0][0]


def _ends(items: Sequence[T], most: int) -> Sequence[T]:
    return items if len(items) <= most else [*items[: most - most // 5], *items[-(most // 5) :]]
