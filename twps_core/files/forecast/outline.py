"""What is known about a table's columns, whichever way its periods run."""

from collections.abc import Sequence

from twps_core.files.forecast.cells import Entry, counts_periods, is_period
from twps_core.files.forecast.columns import SheetColumn
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.measures import is_measure
from twps_core.files.forecast.naming import naming_columns, product_keys, row_labels
from twps_core.files.forecast.period_columns import heading_period, heading_unit, holds_a_period, period_units
from twps_core.files.forecast.tables import SheetTable
from twps_core.files.sheets.sheet import Row
from twps_core.files.words import PRODUCT, TOTAL
from twps_core.wording import quoted

LAYOUTS = ("across", "down")


class Outline:
    """`units` are the columns that hold periods, and `headed` those whose heading is a period."""

    def __init__(self, table: SheetTable, columns: list[SheetColumn], inquiry: Inquiry) -> None:
        self.table, self.columns, self.inquiry = table, columns, inquiry
        self.named = self.chosen("product")
        units = period_units(columns)
        first_two = [column.index for column in columns if column not in units and heading_period(column)][:2]
        if len(first_two) == 2:  # Among the periods, a column headed "Year" is their sum.
            units = {c: unit for c, unit in units.items() if c.index < first_two[0] or not c.holds_amounts}
        self.heading_unit = heading_unit(columns)
        self.headed = _period_headings([c for c in columns if c not in units], self.heading_unit)
        # In "Month, Jan, Feb", the first heading is about its row and not about its column.
        self.units = {
            column: unit
            for column, unit in units.items()
            if column not in self.named
            if len(self.headed) < 2 or column.holds_amounts or column.mostly(holds_a_period)
        }
        self.counter = columns[0] if len(columns) > 1 and _numbers_the_rows(columns[0]) else None

    def chosen(self, option: str) -> list[SheetColumn]:
        by_name = {column.name: column for column in self.columns if column.sample}
        return [by_name[name] for name in self.inquiry.chosen(option, list(by_name))]

    def keep_rows(self, rows: list[Row]) -> None:
        numbers = {row.number for row in rows}
        notes = [row.words() for row in self.table.rows if row.number not in numbers]
        self.inquiry.pass_over("rows that hold no demand", notes)
        for column in self.columns:
            column.use_rows(rows)

    def numbered(self, count: int) -> list[str]:
        self.inquiry.notices.append(f"The file names no periods, so they were numbered 1 to {count:,}.")
        return [str(number + 1) for number in range(count)]

    def products(
        self, columns: Sequence[SheetColumn], periods: list[str], is_a_list: bool
    ) -> tuple[list[tuple[str, ...]], list[str]]:
        """Each row's product, and its measure if one of the `columns` names it: Units, Price."""
        measure = next((c for c in columns if c not in self.named and _names_measures(c)), None)
        measures = measure.texts if measure else [""] * len(periods)
        others = [column for column in columns if column is not measure]
        texts = [c for c in others if not c.holds_amounts or c.holds_codes or c in self.named]
        codes = [c for c in others[:1] if c is not self.counter and not is_measure(c.heading)]
        labels = row_labels(texts or codes, is_a_list or bool(measure))
        chosen = self.named or naming_columns(labels, list(zip(periods, measures, strict=True)), is_a_list)
        self.inquiry.offer(
            "product",
            [c.name for c in self.columns if c.sample and c not in self.headed],
            [c.name for c in chosen],
        )
        self.inquiry.pass_over("columns", [column.name for column in others if column not in chosen])
        if len(chosen) > 1 and not self.named:
            self.inquiry.notices.append(
                f"Products are named by {quoted(column.name for column in chosen)} together. "
                "Choose fewer product columns to add them up."
            )
        return product_keys(labels, chosen, len(periods)), measures

    def trimmed(self, entries: list[Entry]) -> list[Entry]:
        """In a grid of years by months, the first and the last year need not be whole."""
        periods = [period for period in dict.fromkeys(entry.period for entry in entries) if is_period(period)]
        filled = {entry.period for entry in entries if entry.cell != ""}
        places = [place for place, period in enumerate(periods) if period in filled] or [0, len(periods)]
        empty = dict.fromkeys(periods[: places[0]] + periods[places[-1] + 1 :])
        self.inquiry.pass_over("blank periods at the start or end", list(empty))
        return [entry for entry in entries if entry.period not in empty]


def _period_headings(columns: list[SheetColumn], unit: str) -> dict[SheetColumn, tuple[str, str]]:
    """A column of names before the first amounts is no period, though "Marca" is March in Polish."""
    start = next((c.index for c in columns if c.holds_amounts and heading_period(c)), 0)
    return {
        c: found for c in columns if (c.index >= start or not c.sample) and (found := heading_period(c, unit))
    }


def _numbers_the_rows(column: SheetColumn) -> bool:
    numbers = [text for text in column.texts[:100] if not TOTAL.names(text)]
    return counts_periods(numbers) and numbers[0] in ("0", "1") and not PRODUCT.occurs_in(column.heading)


def _names_measures(column: SheetColumn) -> bool:
    names = set(column.texts) - {""}
    return 1 < len(names) < 20 and not PRODUCT.occurs_in(column.heading) and all(map(is_measure, names))
