"""Blank labels. In a pivot table a blank stands for the label above it, and in a flat list it does not."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from twps_core.files.forecast.columns import SheetColumn
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.sheets.sheet import SheetCell
from twps_core.files.words import NOTES, TOTAL

_ANSWERS = ("above", "apart")


class Blanks:
    """Fills the blanks in `columns` that stand for the label above. `period` names the periods."""

    def __init__(self, columns: Sequence[SheetColumn], period: SheetColumn | None, inquiry: Inquiry) -> None:
        self._inquiry = inquiry
        self._filled: set[SheetColumn] = set()
        self._left: dict[SheetColumn, int] = {}
        columns = sorted((c for c in columns if not NOTES.covers(c.heading)), key=lambda c: c.index)
        if not any("" in column.texts for column in columns):
            return
        rows = list(zip(*(column.texts for column in columns), strict=True))
        totals = {text for text in set().union(*rows) if TOTAL.occurs_in(text)}
        # A row that ends before a column is a subtotal or a heading, and takes no label from above.
        ends = [max((c for c, text in enumerate(row) if text), default=-1) for row in rows]
        is_dated = list(map(bool, period.texts)) if period else [False] * len(rows)
        is_total = [not totals.isdisjoint(row) for row in rows]
        outer = [0] * len(rows)  # Numbers the labels in the columns to the left.
        for c, column in enumerate(columns):
            is_period = column is period
            blank = [
                r
                for r, text in enumerate(column.texts)
                if not text and (ends[r] > c or (is_dated[r] and not is_period))
                if not (is_total[r] and is_period)
            ]
            if blank:
                self._fill(column, blank, outer, [row[c + 1 :] for row in rows], totals)
            numbers: dict[tuple[int, str], int] = {}
            outer = [numbers.setdefault(pair, len(numbers)) for pair in zip(outer, column.texts, strict=True)]

    def _fill(
        self,
        column: SheetColumn,
        blank: list[int],
        outer: list[int],
        inner: list[tuple[str, ...]],
        totals: set[str],
    ) -> None:
        cells = _filled_down(column.cells, blank)
        given = [(group, text) for group, text in zip(outer, column.texts, strict=True) if text]
        given = [each for each in given if each[1] not in totals]
        is_once_a_group = (
            len(set(given)) == len(given)
            and all(r and outer[r] == outer[r - 1] for r in blank)
            and 3 * len(blank) >= len(given)
        )
        is_once = is_once_a_group or len({text for _, text in given}) == len(given)
        rows = zip(outer, cells, inner, strict=True)
        takes_a_twin = {r for r, pair in enumerate(pairwise(rows), 1) if pair[0] == pair[1]}.intersection(
            blank
        )
        choice = self._inquiry.choices.blanks
        if choice == "above" or (not choice and is_once and not takes_a_twin):
            column.use_cells(cells)
            self._filled.add(column)
        else:
            self._left[column] = len(blank)

    def report(self, column: SheetColumn, is_period: bool = False) -> None:
        """For a column that is used: say what became of its blanks, or ask if the file does not show."""
        inquiry = self._inquiry
        if column in self._filled:
            inquiry.offer("blanks", _ANSWERS, ["above"])
            inquiry.notices.append(f'A blank under "{column.name}" was read as the label above it.')
        elif column in self._left:
            if not inquiry.choices.blanks and 2 * self._left[column] >= len(column.rows):
                message = (
                    f'"{column.name}" is blank in most rows. Choose whether a blank stands for the label '
                    "above it, or those rows are kept apart."
                )
                raise inquiry.ask(message, "blanks", _ANSWERS)
            inquiry.offer("blanks", _ANSWERS, ["apart"])
            if not is_period:
                inquiry.notices.append(
                    f'Rows with nothing under "{column.name}" were not given the label above them, '
                    "since other rows repeat theirs."
                )


def _filled_down(cells: Sequence[SheetCell], blank: Collection[int]) -> list[SheetCell]:
    filled, places = list(cells), set(blank)
    last: SheetCell = ""
    for r, cell in enumerate(cells):
        if cell != "":
            last = "" if TOTAL.names(str(cell)) else cell
        elif r in places:
            filled[r] = last
    return filled
