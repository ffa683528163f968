"""The roles of a table's label columns: they name products or kinds of figure, or are not needed."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from twps_core.files import words
from twps_core.files.choices import refusal
from twps_core.files.forecast.columns import SheetColumn
from twps_core.files.forecast.entries import Key
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.measures import are_measures, is_measure
from twps_core.files.headings import as_seen
from twps_core.files.sheets.sheet import ErrorCell, column_letters
from twps_core.files.words import NOTES, PRODUCT, TOTAL

_FEW_LABELS = 5
_CAN_BE_ADDED = PRODUCT | words.BREAKDOWN | words.Vocabulary("order invoice")


class LabelRoles(NamedTuple):
    """`details` tell rows apart too, but the planner chose `products` without them."""

    products: list[SheetColumn]
    kinds: list[SheetColumn]
    details: list[SheetColumn]


class Labels:
    """`periods` has each row's period, if rows have one. `dates` are the columns that hold other dates."""

    def __init__(
        self, columns: Sequence[SheetColumn], periods: Sequence[str], dates: Collection[SheetColumn]
    ):
        self._periods, self._dates = periods, dates
        self._is_a_list = any(periods)
        self.texts: dict[SheetColumn, list[str]] = {}
        self.distinct: dict[SheetColumn, list[str]] = {}
        for column in columns:
            first: dict[str, str] = {}
            spelt = {x: first.setdefault(as_seen(x).casefold(), x) for x in dict.fromkeys(column.texts)}
            self.texts[column] = [spelt[text] for text in column.texts]
            self.distinct[column] = [text for text in first.values() if text]
        self._ranked = sorted(columns, key=self._rank, reverse=True)

    def _rank(self, column: SheetColumn) -> tuple[bool, bool, bool, int]:
        is_product, is_note = PRODUCT.occurs_in(column.heading), NOTES.covers(column.heading)
        return is_product, not is_note, not column.holds_amounts, len(self.distinct[column])

    def _count(self, *columns: SheetColumn) -> int:
        """How many different names these columns give."""
        return len(set(zip(*(self.texts[column] for column in columns), strict=True))) or 1

    def _told_apart(self, *columns: SheetColumn) -> int:
        return len(set(zip(self._periods, *(self.texts[column] for column in columns), strict=True)))

    def roles(self, named: list[SheetColumn], values: Collection[str], are_orders: bool) -> LabelRoles:
        """`named` are the product columns that the planner chose, and `values` the figures.

        `are_orders` is for days that will be grouped, where it is chance whether two rows share a date.
        """
        kinds = [c for c in self.texts if c not in named and self._names_kinds(c, values)]
        splitting = self._splitting(kinds, named)
        if are_orders and not splitting:
            splitting = [c for c in self._ranked if c not in kinds and self._comes_round(c)][:1]
        others = [column for column in splitting if column not in named and column not in self._dates]
        main = named or self._main(others)
        for column in splitting:
            rest = [each for each in splitting if each is not column]
            is_open = column in self._dates or (not named and column not in main)
            is_chance = are_orders and self._told_apart(*splitting) < 1.5 * self._told_apart(*rest)
            if is_open and not is_chance and self._may_be_versions(column, rest):
                kinds.append(column)
        others = [column for column in self.texts if column in others and column not in kinds]
        products = named or [c for c in others if not are_orders or c in main or self._rank(c)[0]]
        return LabelRoles(products, kinds, [column for column in others if column not in products])

    def _comes_round(self, column: SheetColumn) -> bool:
        """Whether a few names come again and again, and not as weekdays do."""
        texts = self.texts[column]
        if column in self._dates or column.holds_amounts or not self._rank(column)[1] or "" in texts:
            return False
        is_weekly = any(len(texts) > days and texts[days:] == texts[:-days] for days in (5, 6, 7))
        return 1 < len(self.distinct[column]) <= 2 * len(texts) / 3 and not is_weekly

    def _names_kinds(self, column: SheetColumn, values: Collection[str]) -> bool:
        labels = self.distinct[column]
        if values and any(label.casefold() in values for label in labels):
            return True
        if not 1 < len(labels) <= 100 or NOTES.covers(column.heading):
            return False
        if PRODUCT.occurs_in(column.heading):  # "Line item" may head Demand, Production and Stock.
            return are_measures(labels) and any(is_measure(x) and words.QUANTITY.occurs_in(x) for x in labels)
        return words.KIND.occurs_in(column.heading) or are_measures(labels)

    def _splitting(self, kinds: list[SheetColumn], named: list[SheetColumn]) -> list[SheetColumn]:
        """The fewest columns that tell apart the rows which agree in period and kind of figure."""
        ranked = [column for column in self._ranked if column not in kinds and column not in named]
        ranked.sort(key=lambda column: column in self._dates)
        first = [c for c in ranked[:1] if (self._rank(c)[0] or not self._is_a_list) and c not in self._dates]
        chosen, rows = named or first, len(self._periods)
        told_apart, has_many_periods = self._told_apart(*kinds, *chosen), len(set(self._periods)) > 2
        for column in ranked:
            if told_apart == rows:
                break
            wider = [*chosen, column]
            if column in chosen or (chosen and self._is_a_list and NOTES.covers(column.heading)):
                continue
            # A column such as an order number would make a product of nearly every row.
            is_about_rows = has_many_periods and 3 * self._count(*wider, *kinds) > 2 * rows
            if not is_about_rows and (count := self._told_apart(*kinds, *wider)) > told_apart:
                chosen, told_apart = wider, count
        for column in chosen[max(len(named), 1) :]:
            if self._told_apart(*kinds, *(each for each in chosen if each is not column)) == told_apart:
                chosen = [each for each in chosen if each is not column]
        return chosen

    def _main(self, columns: list[SheetColumn]) -> list[SheetColumn]:
        """The column that most likely names the products. With no other sign, it is the leftmost."""
        if not columns:
            return []
        # Under headings between the rows, the first column's own heading may be about those.
        has_sections = any(column.index < 0 for column in columns) and len(self.distinct[columns[0]]) > 1
        if self._rank(columns[0])[0] and not has_sections:
            return columns[:1]
        fewest = max(len(self.distinct[column]) for column in columns) / (1 if has_sections else 2)
        return [min((c for c in columns if len(self.distinct[c]) >= fewest), key=lambda c: c.index)]

    def _may_be_versions(self, column: SheetColumn, others: list[SheetColumn]) -> bool:
        """Whether its labels come round for product after product, and nothing says that they add up."""
        can_be_added = _CAN_BE_ADDED.occurs_in(column.heading) and not any(
            map(is_measure, self.distinct[column][:100])
        )
        if column in self._dates:
            if self._told_apart(column) == self._count(column):  # They are the days within each period.
                return False
        elif can_be_added and all(each.index >= 0 for each in others):
            return False
        labels = {label for label in self.distinct[column] if not TOTAL.occurs_in(label)}
        rows = zip(self.texts[column], *(self.texts[each] for each in others), strict=True)
        pairs = {row for row in rows if row[0] in labels and (any(row[1:]) or not others)}
        names = len({pair[1:] for pair in pairs})
        is_sole_product = names == 1 and any(PRODUCT.occurs_in(each.heading) for each in others)
        if others and len(pairs) == len(labels) and not is_sole_product:  # Each belongs to one name only.
            return False
        is_dense = 2 * (len(pairs) - names) >= names * (len(labels) - 1)
        is_few = len(labels) <= _FEW_LABELS and column not in self._dates
        return len(pairs) > names and (is_dense or is_few)

    def keys(self, columns: Sequence[SheetColumn]) -> list[Key]:
        """Each row's labels in these columns."""
        return list(zip(*(self.texts[c] for c in columns), strict=True)) or [()] * len(self._periods)

    def product_keys(self, columns: Sequence[SheetColumn], inquiry: Inquiry) -> list[Key]:
        """Where a row is blank in all these columns, as a Total row may be, another column names it."""
        for column in columns:
            for row, cell in zip(column.rows, column.cells, strict=True):
                if isinstance(cell, ErrorCell):
                    raise refusal(cell.message(f"{column_letters(column.index)}{row.number}"))
        written = list(zip(*(column.texts for column in columns), strict=True)) or self.keys(())
        first: dict[Key, Key] = {}
        keys = [first.setdefault(key, own) for key, own in zip(self.keys(columns), written, strict=True)]
        inquiry.respell(zip(written, keys, strict=True))
        for r, key in enumerate(keys):
            if key and not any(key):
                others = filter(None, (texts[r] for texts in self.texts.values()))
                keys[r] = (
                    next((x for x in others if not self._is_a_list or TOTAL.occurs_in(x)), ""),
                    *key[1:],
                )
        return keys
