"""Take a table apart into entries, whether its periods run across or down."""

import math
from dataclasses import replace

from twps_core.dates.timeline import timelines
from twps_core.files.choices import refusal
from twps_core.files.forecast.across import entries_across
from twps_core.files.forecast.cells import Entry, is_amount
from twps_core.files.forecast.columns import SheetColumn, columns_of
from twps_core.files.forecast.down import entries_down
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.outline import LAYOUTS, Outline
from twps_core.files.forecast.period_columns import heading_period, may_be_names
from twps_core.files.forecast.tables import SheetTable
from twps_core.files.sheets.sheet import column_letters
from twps_core.files.table_finder import UNDER_NO_HEADING
from twps_core.files.words import PRODUCT, TOTAL


def table_entries(table: SheetTable, inquiry: Inquiry) -> tuple[list[Entry], bool]:
    """The entries, and whether the table is a list with a row per product and period."""
    # Notes under the table would blur what its columns hold, so these are judged without them.
    figures = [row for row in table.rows if any(map(is_amount, reversed(row.cells)))] or table.rows
    columns = _without_strays(columns_of(replace(table, rows=figures)), table, inquiry)
    outline = Outline(table, columns, inquiry)
    runs_across = _runs_across(outline)
    inquiry.offer("layout", LAYOUTS, [LAYOUTS[not runs_across]])
    return (entries_across(outline), False) if runs_across else entries_down(outline)


def _without_strays(columns: list[SheetColumn], table: SheetTable, inquiry: Inquiry) -> list[SheetColumn]:
    """Right of the last heading, or sparse beyond an empty column, cells are no part of the table."""
    last = max((column.index for column in columns if column.heading), default=columns[-1].index)
    kept = columns[:1]
    for column in columns[1:]:
        is_next = column.index == kept[-1].index + 1
        if column.index <= last and (is_next or not column.is_sparse or heading_period(column)):
            kept.append(column)
        elif is_next and column.holds_amounts and table.sheet.separator == ",":
            row = next(row for row in column.rows if row.at(column.index) != "")
            cell = f"{column_letters(column.index)}{row.number}"
            raise refusal(f'"{row.text(column.index)}" in cell {cell} {UNDER_NO_HEADING}')
        else:
            words = column.heading or next(filter(None, column.texts), "")
            inquiry.pass_over(f"column {column_letters(column.index)}, beside the table", [words])
    return kept


def _runs_across(outline: Outline) -> bool:
    choices, first, units = outline.inquiry.choices, outline.columns[0], outline.units
    if choices.layout or choices.period:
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
    return first not in units or (may_be_names(first) and _unevenness(labels) < _unevenness(first.texts))


def _unevenness(labels: list[str]) -> float:
    lines = timelines([label for label in dict.fromkeys(labels) if not TOTAL.occurs_in(label)])
    return lines[0].irregularity if lines else math.inf
