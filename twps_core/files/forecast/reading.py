"""From a forecast file to a demand table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from twps_core.files.choices import question, refusal
from twps_core.files.forecast.amounts import amount, check_cells
from twps_core.files.forecast.cells import Entry
from twps_core.files.forecast.inquiry import ForecastChoices, Inquiry, Offer
from twps_core.files.forecast.periods import arranged, in_range
from twps_core.files.forecast.size import check_periods, check_products
from twps_core.files.forecast.sources import file_entries
from twps_core.files.forecast.totals import total_products
from twps_core.scenario import Grid, InputError, Problem
from twps_core.scenario.arrays import Floats
from twps_core.scenario.scenario import rounding_notice, whole_units
from twps_core.scenario.tables import MAX_PRODUCTS, MAX_UNITS
from twps_core.wording import listed

_MANY_SMALL = 10


@dataclass(frozen=True)
class Forecast:
    """`demand` is None if there are `problems`. `offers` are the choices met up to there, by option."""

    demand: Grid | None
    notices: tuple[str, ...]
    offers: dict[str, Offer]
    problems: tuple[Problem, ...] = ()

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
        return Forecast(None, (), inquiry.offers, error.problems)
    return Forecast(demand, tuple(dict.fromkeys(inquiry.notices)), inquiry.offers)


def _demand(name: str, data: bytes, inquiry: Inquiry) -> Grid:
    entries, is_long = file_entries(name, data, inquiry)
    if not entries:
        raise refusal("It holds no demand. Check that it has amounts under its headings.", name)
    periods, spelt = arranged(entries, inquiry)
    periods = in_range(periods, spelt, inquiry)
    places = {period: place for place, period in enumerate(periods)}
    places = {label: places[period] for label, period in spelt.items() if period in places}
    entries = [entry for entry in entries if entry.period in places]
    keys = list(dict.fromkeys(entry.product for entry in entries))
    check_periods(periods, inquiry)
    check_products(len(keys) if len(keys) > 2 * MAX_PRODUCTS else 0)  # Half may be subtotals.
    demand = _added_up(entries, keys, places, len(periods))
    totals = total_products(keys, demand, inquiry)
    kept = [r for r in range(len(keys)) if r not in totals]
    check_products(len(kept))
    names = _names([keys[r] for r in kept], inquiry)
    entries = [
        e if e.product == names[e.product] else e._replace(product=names[e.product])
        for e in entries
        if e.product in names
    ]
    check_cells(entries, inquiry)
    _report_rows(entries, places, is_long, inquiry)
    return _whole_demand([name for (name,) in names.values()], periods, np.nan_to_num(demand[kept]), inquiry)


def _added_up(
    entries: list[Entry], keys: list[tuple[str, ...]], places: dict[str, int], width: int
) -> Floats:
    """A row per product. NaN where the file gives no figure."""
    rows = {key: r for r, key in enumerate(keys)}
    cells = np.array([rows[entry.product] * width + places[entry.period] for entry in entries], int)
    amounts = np.array([amount(entry) for entry in entries], float)
    given, size = np.isfinite(amounts), len(keys) * width
    sums = np.bincount(cells[given], amounts[given], size)
    return np.where(np.bincount(cells[given], minlength=size), sums, np.nan).reshape(len(keys), width)


def _names(keys: list[tuple[str, ...]], inquiry: Inquiry) -> dict[tuple[str, ...], tuple[str]]:
    names = [" / ".join(filter(None, key)) or "Demand" for key in keys]
    if len(keys) == 1:
        names = [(inquiry.choices.name or "").strip() or names[0]]
        inquiry.offer("name", (), names)
    elif inquiry.choices.name:
        raise refusal(f"A name is for a file with one product, but this has {len(keys)}. Leave it out.")
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise question(f'Two products would both be called "{twice}". Choose other columns.', "product")
    return {key: (name,) for key, name in zip(keys, names, strict=True)}


def _report_rows(entries: list[Entry], places: dict[str, int], is_long: bool, inquiry: Inquiry) -> None:
    """Say what the file has twice, and what it has no row for."""
    first: dict[tuple[tuple[str, ...], int], Entry] = {}
    pairs = [
        (one, e) for e in entries if (one := first.setdefault((e.product, places[e.period]), e)) is not e
    ]
    if again := [(one, other) for one, other in pairs if one.line != other.line and not is_long]:
        one, other = again[0]
        if not inquiry.choices.repeats:
            message = (
                f'The period "{other.period}" is repeated, in cells {one.place} and {other.place}. '
                "Correct the file, or choose to add up what repeats."
            )
            raise inquiry.ask(message, "repeats", ["add"])
        inquiry.offer("repeats", ["add"], ["add"])
    if pairs:
        twice = [f"{e.name} in {e.period} (cells {one.place} and {e.place})" for one, e in pairs]
        inquiry.notices.append(f"Given more than once, and added up: {listed(twice, most=3)}.")
    products = dict.fromkeys(product for product, _ in first)
    labels = {place: label for label, place in places.items() if any((p, place) in first for p in products)}
    if absent := [
        f"{p[0]} in {label}" for p in products for t, label in labels.items() if (p, t) not in first
    ]:
        inquiry.notices.append(f"With no row in the file, and so taken as 0: {listed(absent, most=3)}.")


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
            f"{small} of the {len(names)} products are small. Each product needs whole workers of its own, "
            "so grouping them into families will give a cheaper and truer plan."
        )
    return Grid(("product", *periods), tuple((name, *row) for name, row in zip(names, units, strict=True)))
