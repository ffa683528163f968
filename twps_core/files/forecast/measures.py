"""Which kind of figure is the demand, where a file also has prices, stock or last year's actuals."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from twps_core.files import words
from twps_core.files.choices import question, refusal
from twps_core.files.forecast.cell_kinds import CALENDAR, MEASURE, is_gap
from twps_core.files.forecast.entries import Entry, Key
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.roles import Reason
from twps_core.files.numbers import is_currency, written_number
from twps_core.wording import quoted

UNMARKED = "(unmarked)"
PLAIN_WORDS = (
    MEASURE
    | CALENDAR
    | words.TOTAL
    | words.Vocabulary("unit net gross per of in vs monthly weekly last prior days opening closing safety")
)
_NEVER_A_VERSION = words.STATISTIC | words.STOCK
_UNITS_SOLD = words.QUANTITY | words.SALES

Figures = dict[tuple[Key, str], float]


@lru_cache(maxsize=4096)
def is_measure(name: str) -> bool:
    """True for "Units sold" or "Unit price", which say what is counted but not of which product."""
    return PLAIN_WORDS.covers(name) and (MEASURE.occurs_in(name) or "%" in name)


def is_statistic(name: str) -> bool:
    return name == "%" or (is_measure(name) and (words.STATISTIC.occurs_in(name) or "%" in name))


def are_measures(names: Sequence[str]) -> bool:
    """Whether these labels are kinds of figure, as "Consensus demand" and "Projected stock" are."""
    nouns = [word for name in names for word in name.partition("(")[0].split()[-1:]]  # Not "Stock pot".
    is_mostly = 2 * sum(map(MEASURE.names, nouns)) > len(names)
    return all(map(is_measure, names)) or (is_mostly and any(map(_UNITS_SOLD.names, nouns)))


def is_money(name: str) -> bool:
    signs = (word for word in name[:200].translate(dict.fromkeys(b"()[]/'0", " ")).split())
    return words.MONEY.occurs_in(name) or any(
        is_currency(x) and x == x.upper() and not x.isalpha() for x in signs
    )


def _is_version(name: str) -> bool:
    return words.VERSION.occurs_in(name) and is_measure(name)


def with_demand_only(
    entries: list[Entry], kinds: Mapping[str, Mapping[int, str]], may_be_products: bool, inquiry: Inquiry
) -> list[Entry]:
    """`kinds` has each row's kind of figure, for each column that names one.

    Where several kinds stay, each is a product or a part of its name.
    """
    ways: dict[str, Callable[[Entry], str | None]] = {name: _by_row(rows) for name, rows in kinds.items()}
    ways[""] = lambda entry: UNMARKED if entry.measure == "" else entry.measure
    offered = {column: [x for x in dict.fromkeys(map(way, entries)) if x] for column, way in ways.items()}
    offered = {column: names for column, names in offered.items() if set(names) - {UNMARKED}}
    answers = list(dict.fromkeys(name for names in offered.values() for name in names))
    if inquiry.choices.value and not answers:
        raise refusal("This table has only one kind of figure, so there is no value to choose. Leave it out.")
    chosen, default_name = inquiry.chosen("value", answers), ""
    used: list[str] = []
    for column, names in offered.items():
        series = _Series(entries, ways[column], names, may_be_products and not column, inquiry)
        kept = [name for name in names if name in chosen]
        if not kept and series.follow_each_other():
            entries, kept = series.merged(), names
        else:
            kept = kept or series.demand()
            kept = [name for name in names if name in kept or name in series.kept_by_planner]
            if not kept:
                inquiry.offer("value", answers, used)
                raise question(_question(column, names), "value", names, ["product"] * bool(column))
            entries = series.only(kept)
            default_name = default_name or ("" if kept == [UNMARKED] else kept[0])
        used += kept
        inquiry.offer("value", answers, used)
    if default_name and not any(entry.product for entry in entries):
        return [entry._replace(product=(default_name,)) for entry in entries]
    return entries


def _by_row(labels: Mapping[int, str]) -> Callable[[Entry], str | None]:
    totals = {label for label in set(labels.values()) if words.TOTAL.covers(label)}
    return lambda entry: label if (label := labels[entry.row]) and label not in totals else UNMARKED


def _question(column: str, names: Sequence[str]) -> str:
    if not column:
        return f"The file has several kinds of figure: {quoted(names)}. Choose which of them is the demand."
    return (
        f'The same demand may be there several times: "{column}" has {quoted(names)}. Choose which of them '
        "is the demand. If they are parts of it, choose the product columns instead."
    )


class _Series:
    """The entries, by the kind of figure that `kind_of` gives them. None: the entry is of no kind."""

    def __init__(
        self,
        entries: list[Entry],
        kind_of: Callable[[Entry], str | None],
        names: list[str],
        may_be_products: bool,
        inquiry: Inquiry,
    ) -> None:
        self._entries, self._kind_of, self._names = entries, kind_of, names
        self._may_be_products, self._inquiry = may_be_products, inquiry
        table = inquiry.tables[-1]
        rows, columns = table.kept_rows, table.kept_columns
        self.kept_by_planner: set[str | None] = set()
        for field, kept in (("row", rows), ("column", columns)):
            kinds = defaultdict(set)
            for entry in entries if kept else ():
                if (place := getattr(entry, field)) in kept:
                    kinds[place].add(kind_of(entry))
            self.kept_by_planner.update(*(each for each in kinds.values() if len(each - {None}) == 1))

    def follow_each_other(self) -> bool:
        """Actuals so far and the forecast from there on: no product has two kinds in one period."""
        if len(self._names) < 2 or (self._may_be_products and not all(map(is_measure, self._names))):
            return False
        if any(_NEVER_A_VERSION.occurs_in(name) or is_money(name) for name in self._names):
            return False
        first: dict[tuple[Key, str], str | None] = {}
        return all(
            first.setdefault((entry.product, entry.period), kind) == kind
            for entry in self._entries
            if not is_gap(entry.cell) and (kind := self._kind_of(entry))
        )

    def merged(self) -> list[Entry]:
        given = {(entry.product, entry.period) for entry in self._entries if not is_gap(entry.cell)}
        blanks = {(e.product, e.period): e for e in self._entries if (e.product, e.period) not in given}

        def is_spare(entry: Entry) -> bool:
            return is_gap(entry.cell) and blanks.get((entry.product, entry.period)) is not entry

        return self._inquiry.without(self._entries, lambda e: Reason.NO_FIGURES if is_spare(e) else None)

    def only(self, kept: list[str]) -> list[Entry]:
        wanted, kind_of = {*kept, None}, self._kind_of
        entries = self._inquiry.without(
            self._entries, lambda entry: None if kind_of(entry) in wanted else Reason.OTHER_FIGURE, kind_of
        )
        if len(kept) == 1:
            return entries
        return [entry._replace(product=(*entry.product, kind_of(entry) or "")) for entry in entries]

    def demand(self) -> list[str]:
        """The kinds that are demand. Empty if only the planner can tell."""
        names = self._names
        versions = [name for name in names if _is_version(name) and name.lower() != "budget"]
        are_kinds = bool(versions) or not self._may_be_products  # A product may be called "Budget".
        known = [x for x in names if not self._may_be_products or is_measure(x)]
        has_units = any(_UNITS_SOLD.occurs_in(x) and not words.STATISTIC.occurs_in(x) for x in known)

        def is_other(name: str) -> bool:
            if words.STATISTIC.occurs_in(name) or is_money(name) or "%" in name:
                return is_statistic(name) or has_units or are_kinds
            is_beside_demand = has_units or (are_kinds and any(map(_is_version, names)))
            return is_beside_demand and words.OTHER_MEASURE.occurs_in(name)

        left = [name for name in names if not is_other(name)] or names
        if all(map(words.RUNNING.occurs_in, left)) and (are_kinds or all(map(is_measure, left))):
            advice = "Give each period's own demand in the file, or choose it as it is."
            raise self._inquiry.ask(f"{quoted(left)} may hold running totals. {advice}", "value", names)
        units = [name for name in left if is_measure(name) and not words.TOTAL.occurs_in(name)]
        if len(left) == 1 or not (are_kinds or any(map(_UNITS_SOLD.occurs_in, units))):
            return left
        figures = self._figures(left)
        left = [
            x for x in left if not any(_is_running_total(figures[x], figures[y]) for y in left[:12] if y != x)
        ]
        if len(left) == 1:
            return left
        counted = [x for x in left if words.QUANTITY.occurs_in(x) and not x.lower().endswith("value")]
        if len(counted) == 1 and (not self._may_be_products or len(units) == len(left)):
            rivals = (x for x in left if x != counted[0])
            if not any(
                words.VERSION.occurs_in(x) or _could_be(figures[x], figures[counted[0]]) for x in rivals
            ):
                return counted
        whole = [name for name in left if all(map(float.is_integer, figures[name].values()))]
        base = min(whole, key=lambda name: sum(figures[name].values()), default=None)
        if base and not counted and all(x == base or _is_priced(figures[x], figures[base]) for x in left):
            return [base]
        return []

    def _figures(self, names: Sequence[str]) -> dict[str, Figures]:
        """Roughly, since the file's decimal mark is not yet known."""
        figures: dict[str, Figures] = {name: defaultdict(float) for name in names}
        for entry in self._entries:
            if (kind := self._kind_of(entry)) in figures and kind:
                number = written_number(entry.cell) if isinstance(entry.cell, str) else None
                amount = max(number.point or 0, number.comma or 0) if number else entry.amount
                if math.isfinite(amount):
                    figures[kind][entry.product, entry.period] += amount
        return figures


def _could_be(other: Figures, demand: Figures) -> bool:
    """Whether `other` could be the demand too: it is of much the same size, or far more complete."""
    both = other.keys() & demand.keys()
    one, two = (sum(figures[place] for place in both) for figures in (other, demand))
    is_fuller = sum(map(bool, other.values())) > 2 * sum(map(bool, demand.values()))
    return is_fuller or (one < 2 * two and two < 2 * one and not _is_priced(other, demand))


def _is_running_total(totals: Figures, figures: Figures) -> bool:
    sums: dict[Key, float] = defaultdict(float)
    for place, figure in figures.items():
        sums[place[0]] += figure
        if not math.isclose(totals.get(place, 0), sums[place[0]]):
            return False
    return len(figures) > 2 * len(sums) and totals != figures


def _is_priced(money: Figures, units: Figures) -> bool:
    """Whether each product's figures in `money` are its `units` times a price of its own."""
    prices: dict[Key, float] = {}
    for place, count in sorted(units.items(), key=lambda each: -each[1]):
        price = prices.setdefault(place[0], money.get(place, 0) / count if count else 0)
        if abs(money.get(place, 0) - price * count) > 0.011:
            return False
    counts = Counter(product for (product, _), count in units.items() if count)
    return len({round(prices[product], 4) for product in counts if counts[product] > 1}) > 1


def with_measures_split_off(entries: list[Entry]) -> list[Entry]:
    """Parts names such as "Lamp forecast" and "Lamp stock" into a product and a kind of figure."""
    in_columns = not any(entry.product for entry in entries)
    names = {(entry.measure or "") if in_columns else "".join(entry.product[-1:]) for entry in entries}
    if not in_columns and any(entry.measure for entry in entries):
        return entries
    parts = {name: MEASURE.split_off(name[:200]) for name in names}
    kinds = Counter(rest for rest, _ in set(parts.values()) if rest)
    parts = {name: part for name, part in parts.items() if kinds[part[0]] > 1}
    measures = {measure for _, measure in parts.values()}
    if 2 * len(parts) <= len(names) or not any(
        map((_UNITS_SOLD | words.VERSION).occurs_in, measures - {"Budget"})
    ):
        return entries

    def split(entry: Entry) -> Entry:
        name = (entry.measure or "") if in_columns else entry.product[-1]
        rest, measure = parts.get(name, (name, None))
        return entry._replace(product=(*entry.product[:-1], rest), measure=measure)

    return list(map(split, entries))
