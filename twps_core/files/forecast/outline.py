"""A table's columns and rows as they are given their roles, whichever way its periods run."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from twps_core.dates.month_names import fold
from twps_core.files.forecast.blanks import Blanks
from twps_core.files.forecast.cell_kinds import counts_periods, is_period
from twps_core.files.forecast.columns import SheetColumn
from twps_core.files.forecast.entries import Entry, Key
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.measures import is_measure
from twps_core.files.forecast.naming import Labels
from twps_core.files.forecast.period_columns import holds_a_period, may_be_names, period_units
from twps_core.files.forecast.period_headings import heading_unit, period_headings
from twps_core.files.forecast.roles import Mark, Reason, Role
from twps_core.files.forecast.tables import SheetTable
from twps_core.files.limits import MAX_FORECAST_FIGURES, too_large
from twps_core.files.sheets.sheet import Row
from twps_core.files.words import KIND, PRODUCT, TOTAL
from twps_core.scenario.tables import MAX_PRODUCTS
from twps_core.wording import quoted

LAYOUTS = ("across", "down")
_MOST_LABEL_COLUMNS = 50


class RowNames(NamedTuple):
    """Each row's product and `Entry.detail`, and by column, each row's kind of figure."""

    products: list[Key]
    details: list[Key]
    kinds: dict[str, dict[int, str]]


class Outline:
    """`units` are the columns that hold periods, and `headed` those whose heading is a period."""

    def __init__(self, table: SheetTable, columns: list[SheetColumn], inquiry: Inquiry) -> None:
        self.table, self.columns, self.inquiry, self.roles = table, columns, inquiry, inquiry.tables[-1]
        self.rows = columns[0].rows
        self.named = self.chosen("product")
        self.heading_unit = heading_unit(columns)
        headed = period_headings(columns, self.heading_unit)
        units = period_units(columns, headed)
        first_two = [column.index for column in headed if column not in units][:2]
        if len(first_two) == 2:  # Among the periods, a column headed "Year" is their sum.
            units = {c: unit for c, unit in units.items() if c.index < first_two[0] or not c.holds_amounts}
        self.headed = {column: found for column, found in headed.items() if column not in units}
        # In "Month, Jan, Feb", the first heading is about its row and not about its column.
        self.units = {
            column: unit
            for column, unit in units.items()
            if column not in self.named and column.index not in self.roles.kept_columns
            if len(self.headed) < 2 or column.holds_amounts or column.mostly(holds_a_period)
        }
        self.counter = columns[0] if len(columns) > 1 and _numbers_the_rows(columns[0]) else None

    def chosen(self, option: str) -> list[SheetColumn]:
        by_name = {column.name: column for column in self.columns if column.sample}
        return [by_name[name] for name in self.inquiry.chosen(option, list(by_name))]

    def mark(self, columns: Iterable[SheetColumn], mark: Mark) -> None:
        own = [column for column in columns if column.index >= 0]
        self.roles.columns |= {column.index: mark for column in own}
        if isinstance(mark, Reason):
            self.inquiry.pass_over(mark, [column.name for column in own])

    def mark_figures(self, columns: Sequence[SheetColumn]) -> None:
        """Each of their cells will be an entry."""
        if len(columns) * len(self.rows) > MAX_FORECAST_FIGURES:
            raise too_large(self.table.sheet.name, f"{MAX_FORECAST_FIGURES:,} figures")
        self.mark(columns, Role.DEMAND)

    def use_rows(self, rows: list[Row], reason: Reason = Reason.NO_FIGURES) -> None:
        """The table's other rows are left out."""
        numbers = {row.number for row in rows} | self.roles.rows.keys()
        others = [row for row in self.table.rows if row.number not in numbers]
        self.roles.rows |= {row.number: reason for row in others}
        self.inquiry.pass_over(reason, [row.words() for row in others])
        self.rows = rows
        for column in self.columns:
            column.use_rows(rows)

    def add_sections(self, headings: Collection[Row]) -> SheetColumn | None:
        """Rows such as "North" or "Budget" that head the rows under them, as one more label column."""
        texts = {row.number: row.text(row.filled()[0]) for row in headings}
        figures, cells, last = {row.number for row in self.rows}, [], ""
        for row in self.table.rows:
            last = texts.get(row.number, last)
            cells += [last] if row.number in figures else []
        if len(set(cells)) < 2 or not cells[0]:
            return None
        column = SheetColumn(-1, "", (), self.rows, "the headings between the rows")
        column.use_cells(list(cells))
        self.columns = [column, *self.columns]
        return column

    def _mark_sections(self, sections: SheetColumn, role: Role) -> None:
        """These rows were left out for having no figures, but are used after all."""
        names = set(sections.texts)
        for row in self.table.rows:
            if self.roles.rows.get(row.number) is Reason.NO_FIGURES and row.text(row.filled()[0]) in names:
                self.roles.rows[row.number] = role
                self.inquiry.left_out[Reason.NO_FIGURES].pop(row.words(), None)

    def settle_labels(self, columns: Sequence[SheetColumn], period: SheetColumn | None) -> None:
        """Fill the blanks of these label columns. Only then can rows that the planner names be left out."""
        self.blanks = Blanks(columns, period, self.inquiry)
        dropped, self.roles.kept_rows = (self._rows_named(option, columns) for option in ("drop", "keep"))
        if dropped:
            self.use_rows([row for row in self.rows if row.number not in dropped], Reason.CHOSEN)

    def _rows_named(self, option: str, columns: Sequence[SheetColumn]) -> set[int]:
        if not getattr(self.inquiry.choices, option):
            return set()
        sheet, names = self.table.sheet.name, {}
        for place, row in enumerate(self.rows):
            labels = (f"row {row.number}", f"row {row.number} of {sheet}", *(c.texts[place] for c in columns))
            names[row.number] = labels
        return self.inquiry.named_by(option, names)

    def numbered(self, count: int) -> list[str]:
        self.inquiry.notices.append(f"The file names no periods, so they were numbered 1 to {count:,}.")
        return [str(number + 1) for number in range(count)]

    def label_columns(self, others: Sequence[SheetColumn]) -> list[SheetColumn]:
        """Those of the `others` that could tell rows apart: text, codes, and numbers that repeat."""
        others = [column for column in others if column.sample]
        texts = [c for c in others if not c.holds_amounts or c.holds_codes or c in self.named]
        first = [c for c in others[:1] if not texts and c is not self.counter and not is_measure(c.heading)]
        labels = {*texts, *first, *self.units}
        return self.likeliest(
            [c for c in others if c in labels or KIND.occurs_in(c.heading) or c.repeats_numbers]
        )

    def likeliest(self, labels: list[SheetColumn]) -> list[SheetColumn]:
        """Label columns are compared with each other, so only so many are looked at."""
        ranked = sorted(labels, key=lambda c: (c not in self.named, not PRODUCT.occurs_in(c.heading)))
        return sorted(ranked[: max(_MOST_LABEL_COLUMNS, len(self.named))], key=lambda column: column.index)

    def row_names(self, columns: Sequence[SheetColumn], periods: Sequence[str]) -> RowNames:
        """Give their roles to the label `columns`, and to any other column that has none yet."""
        inquiry, dates = self.inquiry, {column for column in self.units if not may_be_names(column)}
        labels = Labels(columns, periods, dates)
        own_names = {fold(column.name) for column in self.columns}
        values = {value.casefold() for value in inquiry.choices.value if fold(value) not in own_names}
        products, kinds, details = labels.roles(
            self.named, values, bool(inquiry.choices.group and any(periods))
        )
        offered = [c.name for c in self.columns if c.sample and c.index >= 0 and c not in self.headed]
        inquiry.offer("product", offered, [column.name for column in products if column.index >= 0])
        self.mark(products, Role.PRODUCT)
        self.mark(kinds, Role.KIND)
        for column in (column for column in (*products, *kinds) if column.index < 0):
            self._mark_sections(column, Role.KIND if column in kinds else Role.PRODUCT)
        rest = [column for column in self.columns if column.index not in self.roles.columns]
        self.mark([column for column in rest if column.sample], Reason.NOT_NEEDED)
        self.mark([column for column in rest if not column.sample], Reason.NO_FIGURES)
        for column in (*products, *kinds):
            self.blanks.report(column)
        if len(products) > 1 and not self.named:
            inquiry.notices.append(
                f"Products are named by {quoted(column.name for column in products)} together. "
                "Choose fewer product columns to add them up."
            )
        inquiry.fewer_products = [
            column.name
            for column in columns
            if 1 < len(labels.distinct[column]) <= MAX_PRODUCTS and column.name in offered
            if column not in kinds and column not in dates and [column] != products
        ]
        numbers = [row.number for row in self.rows]
        by_row = {column.name: dict(zip(numbers, labels.texts[column], strict=True)) for column in kinds}
        return RowNames(labels.product_keys(products, inquiry), labels.keys(details), by_row)

    def trimmed(self, entries: list[Entry]) -> list[Entry]:
        """In a grid of years by months, the first and the last year need not be whole."""
        periods = [period for period in dict.fromkeys(entry.period for entry in entries) if is_period(period)]
        filled = {entry.period for entry in entries if entry.cell != ""}
        places = [place for place, period in enumerate(periods) if period in filled] or [0, len(periods)]
        empty = {*periods[: places[0]], *periods[places[-1] + 1 :]}
        return self.inquiry.without(
            entries, lambda entry: Reason.NO_FIGURES if entry.period in empty else None, lambda e: e.period
        )


def _numbers_the_rows(column: SheetColumn) -> bool:
    numbers = [text for text in column.texts[:100] if not TOTAL.names(text)]
    return counts_periods(numbers) and numbers[0] in ("0", "1") and not PRODUCT.occurs_in(column.heading)
