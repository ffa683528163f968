"""From a forecast file to a demand table."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from twps_core.dates.labels import period_word
from twps_core.files.choices import question, refusal
from twps_core.files.forecast.amounts import check_cells
from twps_core.files.forecast.entries import Entry, Key, name_of
from twps_core.files.forecast.inquiry import ForecastChoices, Inquiry, Offer
from twps_core.files.forecast.periods import arranged, in_range
from twps_core.files.forecast.repeats import check_repeats, report_absent
from twps_core.files.forecast.roles import Reason, Role, TableRoles
from twps_core.files.forecast.scale import in_units
from twps_core.files.forecast.series import added_up, with_products_only
from twps_core.files.forecast.size import check_periods, check_products
from twps_core.files.forecast.sources import file_entries
from twps_core.files.headings import as_seen
from twps_core.scenario import Grid, InputError, Problem
from twps_core.scenario.arrays import Floats
from twps_core.scenario.scenario import rounding_notice, whole_units
from twps_core.scenario.tables import MAX_UNITS
from twps_core.wording import quoted

_MANY_SMALL = 10


@dataclass(frozen=True)
class Forecast:
    """`demand` is None if there are `problems`. `offers` are the choices met up to there, by option.

    `tables` are those that were read, with the roles given up to there.
    """

    demand: Grid | None
    notices: tuple[str, ...]
    offers: dict[str, Offer]
    tables: tuple[TableRoles, ...]
    problems: tuple[Problem, ...] = ()

    @property
    def has_days(self) -> bool:
        """Whether the periods are days that could be grouped."""
        periods = self.demand.columns[1:] if self.demand else ()
        return "group" in self.offers and period_word(periods) in ("day", "period")

    @property
    def summary(self) -> str:
        if self.demand is None:
            return "Nothing was read."
        rows, periods = self.demand.rows, self.demand.columns[1:]
        products = f'1 product ("{rows[0][0]}")' if len(rows) == 1 else f"{len(rows)} products"
        span = (
            f"{len(periods)} periods, {periods[0]} to {periods[-1]}"
            if periods[1:]
            else f"1 period, {periods[0]}"
        )
        units = sum(cell for row in rows for cell in row if isinstance(cell, int))
        return f"Read {products} over {span}: {units:,} units in all."


def read_forecast(name: str, data: bytes, choices: ForecastChoices | None = None) -> Forecast:
    inquiry = Inquiry(choices or ForecastChoices())
    try:
        demand = _demand(name, data, inquiry)
    except InputError as error:
        return Forecast(None, (), inquiry.offers, tuple(inquiry.tables), error.problems)
    return Forecast(demand, _notices(inquiry), inquiry.offers, tuple(inquiry.tables))


def _notices(inquiry: Inquiry) -> tuple[str, ...]:
    notices = [f"Left out {quoted(names)}: {why.value}." for why, names in inquiry.left_out.items() if names]
    if respelt := inquiry.respelt:
        notices.append(
            f"Names that differ only in capitals are one product: {quoted(respelt, 3)} "
            f"became {quoted(dict.fromkeys(respelt.values()), 3)}."
        )
    return tuple(dict.fromkeys([*notices, *inquiry.notices]))


def _demand(name: str, data: bytes, inquiry: Inquiry) -> Grid:
    entries = file_entries(name, data, inquiry)
    if not entries:
        raise refusal("It holds no demand. Check that it has amounts under its headings.", name)
    periods = arranged(entries, inquiry)
    labels = in_range(periods.labels, periods.of, inquiry)
    check_periods(labels, inquiry)
    numbers = {label: number for number, label in enumerate(labels)}
    columns = {label: numbers[period] for label, period in periods.of.items() if period in numbers}
    entries = inquiry.without(entries, lambda entry: None if entry.period in columns else Reason.OUT_OF_RANGE)
    ranks = {place: rank for rank, place in enumerate(sorted({periods.places[x] for x in columns}))}
    places = {label: ranks[periods.places[label]] for label in columns}
    if not (entries := entries and with_products_only(entries, places, inquiry)):
        raise refusal("No demand is left. Choose other periods, or leave out less.", name)
    entries = _named(in_units(entries, inquiry), inquiry)
    check_cells(entries, inquiry)
    check_repeats(entries, places, inquiry)
    report_absent(entries, periods.of, inquiry)
    for entry in entries:
        inquiry.tables[entry.table].mark_cell(entry.row, entry.column, Role.DEMAND)
    inquiry.notices += [
        f"{label} is only partly covered: {why}. To leave it out, choose the range of periods."
        for label, why in inquiry.partly_covered.items()
        if label in numbers
    ]
    rows = {key: r for r, key in enumerate(dict.fromkeys(entry.product for entry in entries))}
    demand = added_up(entries, [rows[entry.product] for entry in entries], columns, len(labels))
    return _whole_demand([name for (name,) in rows], labels, np.nan_to_num(demand), inquiry)


def _named(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """Each product gets its one name."""
    first: dict[Key, Key] = {}
    keys = dict.fromkeys(entry.product for entry in entries)
    same = {key: first.setdefault(tuple(as_seen(part).casefold() for part in key), key) for key in keys}
    check_products(len(first), inquiry)
    inquiry.respell(same.items())
    names = {key: name_of(key) or ("(blank)" if len(first) > 1 else "Demand") for key in first.values()}
    if len(names) == 1:
        names = {key: (inquiry.choices.name or "").strip() or name for key, name in names.items()}
        inquiry.offer("name", (), list(names.values()))
    elif inquiry.choices.name:
        raise refusal(f"A name is for a file with one product, but this has {len(names)}. Leave it out.")
    twice, count = Counter(names.values()).most_common(1)[0]
    if count > 1:
        raise question(f'Two products would both be called "{twice}". Choose other columns.', "product")
    products = {key: (names[other],) for key, other in same.items()}
    return [e if e.product == products[e.product] else Entry(products[e.product], *e[1:]) for e in entries]


def _whole_demand(names: Sequence[str], periods: Sequence[str], demand: Floats, inquiry: Inquiry) -> Grid:
    if len(wrong := np.argwhere((demand < 0) | (demand > MAX_UNITS))):
        advice = f"Demand is from 0 to {MAX_UNITS:,} units. Correct it in the file."
        raise InputError(
            Problem(f"It is {demand[p, t]:,.12g}. {advice}", column=periods[t], row_name=names[p])
            for p, t in wrong[:100].tolist()
        )
    asked = demand.round(9).tolist()
    units = [whole_units(series) for series in asked]
    inquiry.notices += rounding_notice(
        [name for name, a, b in zip(names, asked, units, strict=True) if a != list(b)]
    )
    totals = demand.sum(axis=1)
    small = int(((totals < 0.02 * totals.sum()) | (totals < 20 * len(periods))).sum())
    if small >= _MANY_SMALL:
        inquiry.notices.append(
            f"{small} of the {len(names)} products are small. Unless crews are shared, each needs whole "
            "workers of its own. Share the crews, or group the products into families."
        )
    return Grid(("product", *periods), tuple((name, *row) for name, row in zip(names, units, strict=True)))
