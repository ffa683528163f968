"""The tables in a sheet, among its titles and notes. They may be stacked, or stand side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from twps_core.files.choices import refusal
from twps_core.files.forecast.cell_kinds import TIME, counts_periods, is_amount, is_date, is_gap, year_in
from twps_core.files.limits import MAX_FORECAST_TABLES
from twps_core.files.numbers import is_currency
from twps_core.files.sheets.sheet import Row, Sheet, text_of
from twps_core.files.words import IDENTIFIER, PRODUCT, UNIT

_MOST_HEADER_ROWS = 3
_SAMPLE_ROWS = 50
_HEADING = PRODUCT | IDENTIFIER | TIME


@dataclass(eq=False)
class SheetTable:
    """`above` are the titles before it. `rows` may still hold notes and totals."""

    sheet: Sheet
    above: list[Row]
    header: list[Row]
    rows: list[Row] = field(default_factory=list)

    @property
    def title(self) -> str:
        titles = self.above[-1:] or self.header[-1:] or self.rows
        return titles[0].words()[:80]

    @property
    def is_substantial(self) -> bool:
        """False for a line such as "Version, 3" among the titles."""
        amounts = sum(len(_amount_columns(row)) for row in self.rows[:_SAMPLE_ROWS])
        is_dated = any(map(is_date, self.rows[0].cells)) if self.rows else False
        return amounts >= (4 if not self.header else 1 if is_dated else 2)

    @property
    def has_dates(self) -> bool:
        rows = (*self.header, *self.rows[:20])
        is_headed = any(TIME.covers(text_of(cell)) for row in self.header for cell in row.cells[:20])
        is_counted = any(_is_period_header(row) for row in self.header)
        return is_headed or is_counted or sum(is_date(cell) for row in rows for cell in row.cells[:20]) > 1


def find_tables(sheet: Sheet) -> list[SheetTable]:
    tables: list[SheetTable] = []
    waiting: list[Row] = []  # The rows since the last one with amounts.
    for row, following in zip(sheet.rows, [*sheet.rows[1:], Row(0, [])], strict=False):
        current = tables[-1] if tables else None
        if not any(map(is_amount, reversed(row.cells))) or _heads(row, following, current, waiting):
            waiting.append(row)
            continue
        if current and not waiting:
            current.rows.append(row)
            continue
        start, end = _header_span(waiting, row)
        if current and not _is_another_table(current, waiting[:start], waiting[start:end]):
            current.rows += (each for each in waiting if not _repeats_header(current, each))
        else:
            # What follows a table with no gap is its own: a footnote, or a period with no figure yet.
            own = _adjoining(current.rows[-1], waiting[:start]) if current else []
            if current:
                current.rows += own
            early = [each for each in waiting[end:] if not (end and _gives_units(each, waiting[end - 1]))]
            tables.append(SheetTable(sheet, waiting[len(own) : start], waiting[start:end], early))
            _check_count(sheet, len(tables))
        tables[-1].rows.append(row)
        waiting = []
    if tables:
        tables[-1].rows += waiting
    return [part for table in tables for part in _side_by_side(table)]


def _check_count(sheet: Sheet, tables: int) -> None:
    if tables > MAX_FORECAST_TABLES:
        message = (
            f"It has more than the limit of {MAX_FORECAST_TABLES} tables. Put the forecast in one table."
        )
        raise refusal(message, sheet.name)


def _amount_columns(row: Row) -> list[int]:
    return [column for column, cell in enumerate(row.cells) if is_amount(cell)]


def _has_a_corner(row: Row) -> bool:
    """Whether it starts as a header does, and not with a product's name."""
    return not row.text(0) or _HEADING.covers(row.text(0)) or not _amount_columns(row)


def _has_only_years(row: Row) -> bool:
    years = [year_in(row.text(column)) for column in _amount_columns(row)]
    return bool(years) and all(years)


def _has_years_over(row: Row, columns: list[int]) -> bool:
    """Years that each span several columns, so that the next row must name the periods."""
    years = {row.text(column) for column in columns} - {""}
    return all(map(year_in, years)) and len(years) < len(columns)


def _is_period_header(row: Row) -> bool:
    numbers = [row.at(column) for column in _amount_columns(row)]
    return counts_periods(numbers) or (not numbers and sum(map(is_date, row.cells)) > 1)


def _heads(row: Row, following: Row, current: SheetTable | None, waiting: list[Row]) -> bool:
    """Whether a row that holds numbers is a header all the same: years, or periods 1, 2, 3, or codes."""
    if current and current.header and not waiting and row.number == current.rows[-1].number + 1:
        return _repeats_header(current, row)
    if any(is_date(cell) for cell in row.cells[:1]) or not following.cells:
        return False
    if _has_only_years(row):  # Years stand over the periods, or under them.
        is_over = _is_period_header(following) and _has_a_corner(following) and not _has_only_years(following)
        is_under = bool(waiting) and _is_period_header(waiting[-1]) and not _has_only_years(waiting[-1])
        if is_over or (is_under and not row.at(0)):
            return True
    start, end = _header_span(waiting, row)
    columns = _amount_columns(row)
    if start < end and not (_has_years_over(waiting[end - 1], columns) and _has_a_corner(row)):
        return False
    first = row.text(0)
    if current and len(current.rows[-1].cells) >= len(row.cells):  # It may just be the table's next row.
        return _has_a_corner(row) and _is_period_header(row)
    if not columns[0]:
        return len(columns) > 2 and _is_period_header(row)
    is_over_figures = is_date(following.at(0)) or (is_amount(following.at(0)) and _HEADING.covers(first))
    is_like_following = len(following.cells) >= len(row.cells) - 1
    return is_like_following and (is_over_figures or _HEADING.covers(first) or _is_period_header(row))


def _header_span(rows: Sequence[Row], data: Row) -> tuple[int, int]:
    """Where the header over `data` starts and ends among `rows`. With none, the span is empty."""
    if not rows:
        return 0, 0
    columns = _amount_columns(data)
    dated = [column for column, cell in enumerate(data.cells[:20]) if is_date(cell)]
    end = len(rows)
    while end and dated and is_date(rows[end - 1].at(dated[0])) and not _is_period_header(rows[end - 1]):
        end -= 1  # Early periods that have no figures.
    for last in reversed(range(max(end - 20, 0), end)):
        headed = [column for column in columns if not is_gap(rows[last].at(column))]
        if (
            2 * len(headed) >= len(columns)
            and not (last and _is_below_header(rows[last], rows[last - 1]))
            and (len(data.cells) == 1 or rows[last].filled() != [0])
        ):
            start = last
            while (
                start > max(last + 1 - _MOST_HEADER_ROWS, 0)
                and rows[start - 1].number + 1 == rows[start].number
                and len(rows[start - 1].cells) > max(columns[0], 1)
            ):
                start -= 1
            return start, last + 1
    return end, end


def _is_below_header(row: Row, above: Row) -> bool:
    """True also for a first product whose figures are all mistyped."""
    is_named = "" not in (row.at(0), above.at(0)) and not _HEADING.covers(row.text(0))
    return _gives_units(row, above) or (is_named and _is_period_header(above) and not _is_period_header(row))


def _gives_units(row: Row, above: Row) -> bool:
    """A row such as "pcs, pcs, $" under the headings."""
    texts = [row.text(column).strip("[]()") for column in row.filled()]
    are_units = all(UNIT.names(text) or is_currency(text) or is_gap(text) or text == "%" for text in texts)
    return are_units and len(above.filled()) >= len(texts)


def _repeats_header(table: SheetTable, row: Row) -> bool:
    return row.cells in [each.cells for each in table.header]


def _is_another_table(current: SheetTable, between: list[Row], header: list[Row]) -> bool:
    if not header:
        return False
    if all(_repeats_header(current, row) for row in header):  # As at the top of each printed page.
        return bool(between)
    last = current.rows[-1]
    is_apart = header[0].number > last.number + len(between) + 1
    is_wider = len(header[-1].cells) > max(len(row.cells) for row in (last, *current.header))
    return is_apart or is_wider or not current.header or _is_period_header(header[-1])


def _adjoining(last: Row, rows: list[Row]) -> list[Row]:
    return [row for count, row in enumerate(rows, 1) if row.number == last.number + count]


def _side_by_side(table: SheetTable) -> Iterator[SheetTable]:
    """After an empty column, labels followed by amounts are a table of their own."""
    sample = table.rows[:_SAMPLE_ROWS]
    used = {column for row in (*table.header, *sample) for column in row.filled()}
    amounts = {column for row in sample for column in _amount_columns(row)}
    starts = [0]
    for column in sorted(used):
        is_after_table = column - 1 not in used and any(starts[-1] <= each < column for each in amounts)
        if is_after_table and column not in amounts and column + 1 in amounts:
            starts.append(column)
            _check_count(table.sheet, len(starts))
    if len(starts) == 1:
        yield table
        return
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        above, header, rows = (_cut(part, start, end) for part in (table.above, table.header, table.rows))
        yield replace(table, above=above, header=header, rows=rows)


def _cut(rows: list[Row], start: int, end: int | None) -> list[Row]:
    parts = (Row(row.number, [*[""] * start, *row.cells[start:end]]) for row in rows)
    return [part for part in parts if part.filled()]
