"""The series that stand among the products but are none: totals, running totals, week numbers."""

import datetime as dt
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from twps_core.files import words
from twps_core.files.forecast.cell_kinds import CALENDAR, counts_periods
from twps_core.files.forecast.entries import Entry, Key, name_of
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.measures import PLAIN_WORDS, is_measure, is_statistic
from twps_core.files.forecast.roles import Reason
from twps_core.files.forecast.spelling import moment_of
from twps_core.files.forecast.totals import Totals, is_plain_total
from twps_core.files.sums import Sums
from twps_core.scenario.arrays import Floats
from twps_core.scenario.tables import MAX_PRODUCTS

MOST_SERIES = 2 * MAX_PRODUCTS  # Half may be subtotals.
_IN_A_MONTH = (range(4, 6), range(18, 24), range(24, 32))  # Weeks, working days and days.
_NUMBERING = CALENDAR | words.IDENTIFIER | words.Vocabulary("fiscal iso calendar")
_COUNTS_UP = "counts up as the periods do"
_NAMES_A_FIGURE = words.QUANTITY | words.SALES | words.STOCK | words.VERSION


def is_kept(entry: Entry, inquiry: Inquiry) -> bool:
    """Whether the planner chose to keep the entry's series."""
    table = inquiry.tables[entry.table]
    if entry.measure in entry.product and entry.column in table.kept_columns:
        return True
    return entry.row in table.kept_rows and (table.runs_across or table.is_a_list)


def without_statistics(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """Leave out a series such as "Average" or "Growth", and one of percentages."""
    products = {entry.product for entry in entries}
    counted = {e.product for e in entries if e.cell != "" and not (type(e.cell) is str and e.cell[-1] == "%")}
    others = {e.product for e in entries if e.product not in counted and e.cell != ""}
    others |= {key for key in products if key and is_statistic(key[-1])}
    if not others or others == products or inquiry.choices.value:
        return entries
    inquiry.offer_totals(inquiry.choices.totals or "drop")
    if inquiry.choices.totals == "keep":
        return entries
    others -= {entry.product for entry in entries if is_kept(entry, inquiry)}
    return inquiry.without(
        entries, lambda e: Reason.OTHER_FIGURE if e.product in others else None, lambda e: e.name
    )


def added_up(entries: Sequence[Entry], rows: Sequence[int], places: Mapping[str, int], width: int) -> Floats:
    """Each entry's amount in its row, and in the column of its period. NaN where there is no figure."""
    height = max(rows) + 1
    cells = np.array(rows) * width + np.array([places[entry.period] for entry in entries])
    amounts = np.array([entry.amount for entry in entries], float)
    given, size = np.isfinite(amounts), height * width
    sums = np.bincount(cells[given], amounts[given], size)
    return np.where(np.bincount(cells[given], minlength=size), sums, np.nan).reshape(height, width)


def with_products_only(entries: list[Entry], places: Mapping[str, int], inquiry: Inquiry) -> list[Entry]:
    """`places` has the place of each period among those that the file has."""
    if inquiry.choices.totals == "keep":
        inquiry.offer_totals("keep")
        return entries
    numbers: dict[tuple[Key, int], int] = {}
    seen: Counter[tuple[Key, int, int]] = Counter()
    rows = []
    for entry in entries:
        key, turn = entry.detail + entry.product, 0
        if not inquiry.tables[entry.table].is_a_list:  # Two rows of one name may be in different subtotals.
            turn = seen[key, entry.table, entry.line]
            seen[key, entry.table, entry.line] += 1
        rows.append(numbers.setdefault((key, turn), len(numbers)))
    keys = [key for key, _ in numbers]
    kept = {r for r, entry in zip(rows, entries, strict=True) if is_kept(entry, inquiry)}
    if len(keys) > MOST_SERIES:
        reasons = _totals_by_name(keys, kept, inquiry)
    else:
        labels = {place: label for label, place in places.items()}
        sums = Sums(added_up(entries, rows, places, len(labels)))
        reasons = _reasons(keys, sums, [labels[t] for t in range(len(labels))], kept, inquiry)
    found = {id(entry): reasons[r] for r, entry in zip(rows, entries, strict=True) if r in reasons}
    return inquiry.without(
        entries, lambda e: found.get(id(e)), lambda e: name_of(e.detail + e.product) or "a row with no name"
    )


def _totals_by_name(keys: Sequence[Key], kept: set[int], inquiry: Inquiry) -> dict[int, Reason]:
    """With too many series to try their sums, the planner is asked about those that are named as totals."""
    marked = {part for part in set().union(*keys) if words.TOTAL.occurs_in(part)}
    named = [
        r
        for r, key in enumerate(keys)
        if r not in kept and not marked.isdisjoint(key)
        if any(words.TOTAL.covers(part) for part in key) or is_plain_total(key[1:]) or not all(key)
    ]
    if named and inquiry.drops_total(f'"{name_of(keys[named[0]])}" is named as a total.'):
        return dict.fromkeys(named, Reason.PRODUCT_TOTAL)
    return {}


def _reasons(
    keys: Sequence[Key], sums: Sums, periods: Sequence[str], kept: set[int], inquiry: Inquiry
) -> dict[int, Reason]:
    if len(keys) < 2:
        return {}
    names, lines = [name_of(key) for key in keys], sums.lines
    calendar = _calendar_numbers(periods)
    open_rows = [r for r in range(len(keys)) if r not in kept]
    reasons = {r: Reason.CALENDAR for r in open_rows if _numbers_periods(names[r], lines[r], calendar)}
    reasons |= dict.fromkeys(_running_totals(lines, open_rows, lines), Reason.RUNNING_TOTAL)
    totals = Totals(keys, sums, set(reasons), kept, inquiry)
    reasons |= dict.fromkeys(totals.found, Reason.PRODUCT_TOTAL)
    left = [r for r in range(len(keys)) if r not in reasons]
    others = lines[left].sum(axis=0) - lines
    for r in (r for r in left if r not in kept and len(left) > 1):
        if _running_totals(lines, [r], others[r : r + 1]):
            reasons[r] = Reason.RUNNING_TOTAL
            continue
        doubt = totals.doubts.get(r) or _doubt_from_name(keys[r], inquiry)
        if not doubt and len(periods) > 2 and CALENDAR.occurs_in(names[r]) and _counts(lines[r]):
            doubt = _COUNTS_UP
        if not doubt and r in (left[0], left[-1]):
            doubt = _doubt_from_figures(lines[r], others[r] / (len(left) - 1), len(left), periods)
        if doubt and inquiry.drops(
            f'"{names[r]}" {doubt}, so it may be no product.', name_of(keys[r][-1:]) or names[r]
        ):
            reasons[r] = Reason.OTHER_FIGURE
    return reasons if len(reasons) < len(keys) else {}


def _running_totals(lines: Floats, rows: list[int], bases: Floats) -> list[int]:
    """The `rows` that grow, period by period, by one of the `bases`. Even steps may match by chance."""
    steps = {
        (base[1:].round(6) + 0.0).tobytes(): base
        for base in bases
        if np.count_nonzero(base[1:]) > 1 and np.ptp(base[1:]) and base.sum() >= 30
    }
    found = []
    for r in rows:
        rises = np.diff(lines[r])
        is_restart = rises < 0  # It may start again each year.
        rises[is_restart] = lines[r, 1:][is_restart]
        base = steps.get((rises.round(6) + 0.0).tobytes())
        if base is None or lines[r].sum() <= base.sum() or 2 * is_restart.sum() >= len(rises):
            continue
        if base[0] == lines[r, 0] or (np.count_nonzero(rises) > 3 and not is_restart.any()):
            found.append(r)
    return found


def _calendar_numbers(periods: Sequence[str]) -> list[list[int]]:
    """The periods' own numbers: of their week, month, quarter and year."""
    moments = [moment for label in periods if (moment := moment_of(label))]
    if len(moments) < len(periods):
        return []
    numbers = [[m.number for m in moments], [m.year for m in moments if m.year]]
    if all(m.day and m.year for m in moments):
        weeks = [dt.date(*m[1:]).isocalendar().week for m in moments]
        numbers += [weeks, [week + 1 for week in weeks]]
    return numbers


def _counts(line: Floats) -> bool:
    return counts_periods(line.tolist())


def _numbers_periods(name: str, line: Floats, calendar: list[list[int]]) -> bool:
    is_calendars = line.tolist() in calendar
    if CALENDAR.occurs_in(name) and not any(map(str.isdigit, name)):
        return is_calendars or (_counts(line) and _NUMBERING.covers(name))
    return is_calendars and len(line) > 2 and (line[0] > 4 or len(line) > 11) and bool(np.ptp(line))


def _doubt_from_name(key: Key, inquiry: Inquiry) -> str:
    name = key[-1] if key else ""
    offer = inquiry.offers.get("value")
    if not PLAIN_WORDS.covers(name) or (inquiry.choices.value and offer and name in offer.used):
        return ""
    is_figure = is_measure(name) and _NAMES_A_FIGURE.occurs_in(name) and name.lower() != "budget"
    return (
        "is the name of a kind of figure" if is_figure or (" " in name and CALENDAR.occurs_in(name)) else ""
    )


def _doubt_from_figures(line: Floats, average: Floats, count: int, periods: Sequence[str]) -> str:
    """For the first and the last series, where extra rows stand. `average` is that of the others."""
    if len(line) < 3 or not np.ptp(line):
        return ""
    if (
        count > 2
        and np.diff(line, 2).any()
        and (np.abs(line - average) <= np.minimum(0.5, average / 200)).all()
    ):
        return "is the average of the others"
    if average.mean() < 10 * line.mean():
        return ""
    are_months = all((moment := moment_of(label)) and moment.unit == "month" for label in periods)
    if _counts(line) and (line[0] == 1 or not are_months or len(line) > 6):
        return _COUNTS_UP
    if are_months and any(set(line.tolist()) <= set(counts) for counts in _IN_A_MONTH):
        return "looks like the weeks or days in each month"
    return "holds only fractions" if (np.abs(line) < 1).all() and not (average < 10).any() else ""
