"""Take a table apart into entries, whether its periods run across or down."""

import math
from dataclasses import replace
from itertools import accumulate

from twps_core.dates.timeline import timelines
from twps_core.files.choices import refusal
from twps_core.files.forecast.across import entries_across
from twps_core.files.forecast.cell_kinds import is_amount
from twps_core.files.forecast.columns import SheetColumn, columns_of
from twps_core.files.forecast.down import entries_down
from twps_core.files.forecast.entries import Entry
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.outline import LAYOUTS, Outline
from twps_core.files.forecast.period_columns import may_be_names
from twps_core.files.forecast.period_headings import heading_period
from twps_core.files.forecast.roles import Reason, TableRoles
from twps_core.files.forecast.tables import SheetTable
from twps_core.files.numbers import written_number
from twps_core.files.sheets.sheet import Row, column_letters
from twps_core.files.table_finder import UNDER_NO_HEADING
from twps_core.files.words import PRODUCT, TOTAL


def table_entries(table: SheetTable, inquiry: Inquiry) -> list[Entry]:
    roles = TableRoles(table)
    inquiry.tables.append(roles)
    inquiry.pass_over(Reason.TITLE, [row.words() for row in table.above])
    # Notes under the table would blur what its columns hold, so these are judged without them.
    figures = [row for row in table.rows if any(map(is_amount, reversed(row.cells)))] or table.rows
    columns = columns_of(replace(table, rows=figures))
    roles.names = {column.index: column.name for column in columns}
    roles.numbers = {column.index for column in columns if column.holds_amounts}
    columns = _without_strays(_without_dropped(columns, roles, inquiry), table, inquiry)
    outline = Outline(table, columns, inquiry)
    roles.dates = {column.index for column, unit in outline.units.items() if unit == "date"}
    roles.runs_across = _runs_across(outline)
    inquiry.offer("layout", LAYOUTS, [LAYOUTS[not roles.runs_across]])
    return entries_across(outline) if roles.runs_across else entries_down(outline)


def _without_dropped(columns: list[SheetColumn], roles: TableRoles, inquiry: Inquiry) -> list[SheetColumn]:
    names = {column.index: (column.name, f"column {column_letters(column.index)}") for column in columns}
    dropped, roles.kept_columns = (inquiry.named_by(option, names) for option in ("drop", "keep"))
    roles.columns |= dict.fromkeys(dropped, Reason.CHOSEN)
    inquiry.pass_over(Reason.CHOSEN, [roles.names[index] for index in sorted(dropped)])
    if len(dropped) == len(columns):
        raise refusal("Every column is left out. Keep those with the demand.")
    return [column for column in columns if column.index not in dropped]


def _without_strays(columns: list[SheetColumn], table: SheetTable, inquiry: Inquiry) -> list[SheetColumn]:
    """Right of the last heading, or sparse beyond an empty column, cells are no part of the table."""
    last = max((column.index for column in columns if column.heading), default=columns[-1].index)
    roles, kept = inquiry.tables[-1], columns[:1]
    for column in columns[1:]:
        is_next = column.index - 1 == kept[-1].index or roles.columns.get(column.index - 1) is Reason.CHOSEN
        is_inside = column.index <= last and (is_next or not column.is_sparse or heading_period(column))
        if is_inside or column.index in roles.kept_columns:
            kept.append(column)
        elif is_next and _sums_its_row(column):
            roles.columns[column.index] = Reason.UNHEADED_TOTAL
            inquiry.pass_over(Reason.UNHEADED_TOTAL, [column.name])
        elif is_next and column.holds_amounts and table.sheet.separator == ",":
            row = next(row for row in column.rows if row.at(column.index) != "")
            cell = f"{column_letters(column.index)}{row.number}"
            raise refusal(f'"{row.text(column.index)}" in cell {cell} {UNDER_NO_HEADING}')
        else:
            roles.columns[column.index] = Reason.OUTSIDE
            inquiry.pass_over(Reason.OUTSIDE, [column.heading or next(filter(None, column.texts), "")])
    return kept


def _sums_its_row(column: SheetColumn) -> bool:
    def is_sum(row: Row) -> bool:
        numbers = [written_number(row.text(c)) for c in range(column.index, -1, -1)]
        total, *parts = [(x.point or x.comma or 0) if x else 0 for x in numbers]
        return any(math.isclose(total, each) for each in list(accumulate(parts))[1:])

    return len(column.rows) > 1 and all(map(is_sum, column.rows[:20]))


def _runs_across(outline: Outline) -> bool:
    choices, first, units = outline.inquiry.choices, outline.columns[0], outline.units
    is_by_year = len(outline.headed) > 1 and {units.get(c) for c in outline.chosen("period")} == {"year"}
    if choices.layout or (choices.period and not is_by_year):
        return choices.layout == "across"
    amounts = [c for c in outline.columns if c.holds_amounts and c not in units and not c.holds_codes]
    labels = [label for label, _ in outline.headed.values()]
    if len(labels) > 1 and 2 * len(labels) >= len(amounts) and _headings_win(labels, first, units):
        return True
    if units or len(outline.columns) == 1:
        return False
    if labels or (PRODUCT.occurs_in(first.heading) and first not in amounts):
        return True
    if len(amounts) == 1 or outline.counter or any(PRODUCT.occurs_in(c.heading) for c in amounts):
        return False
    if len(first.rows) == 1 or not outline.table.header:
        return True
    message = "No dates show which way the periods run. Choose whether they run across or down."
    raise outline.inquiry.ask(message, "layout", LAYOUTS)


def _headings_win(labels: list[str], first: SheetColumn, units: dict[SheetColumn, str]) -> bool:
    """The headings look like periods. So may a column."""
    if not units:
        return True
    if set(units.values()) == {"year"}:  # Then the headings may be the parts of a year.
        return bool(timelines(labels[:2])) or len(labels) in (4, 12, 13, 52, 53) or first not in units
    if any(map(str.isdecimal, labels)):
        return False
    is_more_even = len(first.rows) == 1 or _unevenness(labels) < _unevenness(first.texts)
    return first not in units or (may_be_names(first) and is_more_even)


def _unevenness(labels: list[str]) -> float:
    lines = timelines([label for label in dict.fromkeys(labels) if not TOTAL.occurs_in(label)])
    return lines[0].irregularity if lines else math.inf
