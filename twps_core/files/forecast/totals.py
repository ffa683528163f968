"""Totals, subtotals and statistics, which would count the same demand twice."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from itertools import combinations

import numpy as np

from twps_core.dates.month_names import month_spellings
from twps_core.files.forecast.amounts import amount
from twps_core.files.forecast.cells import Entry, is_period
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.measures import is_measure, is_statistic
from twps_core.files.forecast.spelling import moment_of
from twps_core.files.sums import summed_lines
from twps_core.files.table_finder import reads_like_a_note
from twps_core.files.words import TOTAL
from twps_core.scenario.arrays import Floats
from twps_core.wording import quoted

Key = tuple[str, ...]

_LONGER_PERIOD = re.compile(r"(H|S|HY|FY|CY) ?(\d|$)", re.IGNORECASE)
_FEW_SERIES = 12
_ANSWERS = ("drop", "keep")
_UNIT_LENGTHS = {"year": 12, "half": 6, "quarter": 3}


def without_statistics(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """Leave out a series such as "Average" or "Growth", and one of percentages."""
    names = {entry.product: "".join(entry.product[-1:]) for entry in entries}
    counted = {e.product for e in entries if e.cell != "" and not str(e.cell).endswith("%")}
    shares = {e.product for e in entries if e.product not in counted and e.cell != ""}
    others = [key for key, name in names.items() if key in shares or is_statistic(name)]
    if not others or len(others) == len(names) or inquiry.choices.value:
        return entries
    inquiry.offer("totals", _ANSWERS, [inquiry.choices.totals or "drop"])
    if inquiry.choices.totals == "keep":
        return entries
    inquiry.pass_over("what is not demand in units", [" / ".join(filter(None, key)) for key in others])
    return [entry for entry in entries if entry.product not in others]


def without_total_periods(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """Leave out the rows or columns that stand among the periods, but are none: Total, Q1, Average."""
    lines: dict[int, Entry] = {}
    sums: dict[int, float] = defaultdict(float)
    for entry in entries:
        lines.setdefault(entry.line, entry)
        sums[entry.line] += 0 if math.isnan(value := amount(entry)) else value
    odd = _odd_labels({entry.period for entry in lines.values()})
    order = sorted(lines)
    running = np.cumsum([0, *(0 if lines[line].period in odd else sums[line] for line in order)])
    regular = [line for line in order if lines[line].period not in odd]
    if not odd or not regular:
        return entries
    covered = {_months_of(label)[:2] for label in {lines[line].period for line in regular}}
    totals, notes = set(), set()
    for place, line in enumerate(order):
        first = lines[line]
        label = first.period or first.name
        if first.period not in odd:
            continue
        is_stray = not regular[0] < line < regular[-1] and not _may_be_a_period(label)
        is_named = TOTAL.occurs_in(label)
        if is_statistic(label) or "ytd" in label.lower():
            notes.add(line)
        elif _is_a_run(sums[line], running, place, len(entries) / len(lines)) and (
            is_named or not first.period or is_period(label) or _LONGER_PERIOD.match(label)
        ):
            totals.add(line)
        elif is_named or not first.period:
            what = (
                f'"{label}" is named as a total' if is_named else f"Cell {first.place} belongs to no period"
            )
            if _is_dropped(
                f"{what}, but is not the sum of other periods.", inquiry, can_keep=bool(first.period)
            ):
                notes.add(line)
        elif reads_like_a_note(label) or _covers_any(label, covered) or is_stray:
            notes.add(line)
    for what, found in (("the sums of other periods", totals), ("what is not a period", notes)):
        inquiry.pass_over(what, [lines[line].period or lines[line].place for line in sorted(found)])
    return [entry for entry in entries if entry.line not in totals and entry.line not in notes]


def _odd_labels(labels: Collection[str]) -> set[str]:
    odd = {label for label in labels if not label or TOTAL.occurs_in(label) or is_statistic(label)}
    periods = {label for label in labels if label not in odd and is_period(label)}
    unknown = [
        x for x in labels if not (x in odd or x in periods or is_measure(x) or _LONGER_PERIOD.match(x))
    ]
    if len(periods) <= len(unknown):
        return odd
    lengths = {x: _UNIT_LENGTHS.get(m.unit, 0) if (m := moment_of(x)) else 0 for x in periods}
    usual = min(Counter(lengths.values()).most_common(), key=lambda each: (-each[1], each[0]))[0]
    return {label for label in labels if label not in periods or lengths[label] > usual}


def _months_of(label: str) -> tuple[int, int, int]:
    """The year, and the first and last month counted from 0. All are -1 where the label shows no months."""
    moment = moment_of(label)
    if moment is None or moment.unit == "week":
        return -1, -1, -1
    length = _UNIT_LENGTHS.get(moment.unit, 1)
    return moment.year, (moment.number - 1) * length, moment.number * length - 1


def _covers_any(label: str, starts: Collection[tuple[int, int]]) -> bool:
    """Whether a year or a quarter overlaps shorter periods that the file has too."""
    year, first, last = _months_of(label)
    return first < last and any((year, month) in starts for month in range(first, last + 1))


def _may_be_a_period(label: str) -> bool:
    """A date with a slip in it must not vanish as a note."""
    months = [name.lower() for names, _ in zip(month_spellings(), range(2), strict=False) for name in names]
    is_like_a_month = bool(get_close_matches(label[:20].lower(), months, 1, 0.8))
    return is_like_a_month or (any(map(str.isdigit, label)) and len(label) < 20)


def _is_a_run(total: float, running: Floats, place: int, cells_per_line: float) -> bool:
    """Whether it is the sum of all the lines, or of some just before or after `place`."""
    sums = np.append(np.abs(running - running[place]), running[-1])
    counts = np.append(np.abs(np.arange(len(running)) - place), len(running))
    rounding = np.minimum(0.5 * (counts + 1) * cells_per_line, 0.005 * abs(total))
    return bool((np.abs(sums - total) <= rounding + 1e-6).any())


def _is_dropped(doubt: str, inquiry: Inquiry, can_keep: bool = True) -> bool:
    answers = _ANSWERS if can_keep else _ANSWERS[:1]
    if inquiry.choices.totals not in answers:
        advice = "choose to drop it or keep it" if can_keep else "choose to drop it"
        raise inquiry.ask(f"{doubt} Correct the file, or {advice}.", "totals", answers)
    inquiry.offer("totals", answers, [inquiry.choices.totals or ""])
    return inquiry.choices.totals == "drop"


def total_products(keys: Sequence[Key], demand: Floats, inquiry: Inquiry) -> set[int]:
    """The series that are sums of others. `demand` has a row for each key."""
    if inquiry.choices.totals == "keep":
        inquiry.offer("totals", _ANSWERS, ["keep"])
        return set()
    names = [" / ".join(filter(None, key)) for key in keys]
    named = {r for r, name in enumerate(names) if not name or TOTAL.occurs_in(name)}
    groups = {r: members for r in range(len(keys)) if (members := _members(r, keys))}
    heads = {
        r for r, members in groups.items() if _adds_up(demand, r, [m for m in members if m not in groups])
    }
    unnamed = set() if inquiry.choices.value else _unnamed_sums(names, demand, named | heads, inquiry)
    found = heads | unnamed
    found |= {r for r in named - found if summed_lines(demand, r, named | found, rounded=True)}
    found |= {r for r in named - found if summed_lines(demand, r, found | _plain_totals(keys), rounded=True)}
    inquiry.pass_over("the sums of other products", [names[r] or "a row with no name" for r in sorted(found)])
    if found:
        inquiry.offer("totals", _ANSWERS, ["drop"])
    for r in sorted(_plain_totals(keys) - found if len(keys) > 1 else ()):
        what = f'"{names[r]}" is named as a total' if names[r] else "A row has no product's name"
        if _is_dropped(f"{what}, but is not the sum of other products.", inquiry, can_keep=bool(names[r])):
            inquiry.pass_over("as a total", [names[r] or "a row with no name"])
            found.add(r)
    if doubtful := [names[r] for r in sorted(named - found) if len(keys) > 1]:
        inquiry.notices.append(
            f"Kept as products, since they are not sums of the others: {quoted(doubtful)}."
        )
    return found


def _plain_totals(keys: Sequence[Key]) -> set[int]:
    return {r for r, key in enumerate(keys) if all(not part or TOTAL.covers(part) for part in key)}


def _members(r: int, keys: Sequence[Key]) -> list[int]:
    """The series that ("Chairs", "") or ("Total", "Stool") would stand for."""
    fixed = [(i, part) for i, part in enumerate(keys[r]) if part and not TOTAL.covers(part)]
    if not fixed or len(fixed) == len(keys[r]):
        return []
    return [m for m, key in enumerate(keys) if m != r and all(key[i : i + 1] == (x,) for i, x in fixed)]


def _adds_up(demand: Floats, r: int, parts: list[int]) -> bool:
    return bool(parts) and len(summed_lines(demand[[r, *parts]], 0, (), rounded=True)) == len(parts)


def _unnamed_sums(names: Sequence[str], demand: Floats, left_out: set[int], inquiry: Inquiry) -> set[int]:
    """A subtotal that nothing marks as one. Small or even figures may add up by chance."""
    found: set[int] = set()
    overall = np.nan_to_num(demand).mean(axis=1, keepdims=True)
    for r in np.argsort(overall[:, 0]).tolist():  # A subtotal comes before the total that it is part of.
        series = np.nan_to_num(demand[r])
        if r in left_out or np.count_nonzero(series) < 3:
            continue
        # Trying the averages first keeps 500 products quick.
        run = summed_lines(overall, r, left_out | found, rounded=True)
        run = run and summed_lines(demand, r, left_out | found, rounded=True)
        parts = [p for p in run or _summed_pair(demand, r) if overall[p, 0]]
        if len(parts) < 2:
            continue
        doubt = f'"{names[r]}" is the sum of {quoted([names[p] for p in parts], 3)} in every period'
        is_even = not np.diff(series, 2).any() or np.linalg.matrix_rank(np.nan_to_num(demand[parts])) < 2
        if (is_even or series.sum() < 100) and not inquiry.choices.totals:
            inquiry.offer("totals", _ANSWERS, ["keep"])
            inquiry.notices.append(f"{doubt}. It was kept as a product: if it is a total, choose to drop it.")
            continue
        columns = inquiry.offers.get("value")
        if columns and len(columns.used) > 1 and not inquiry.choices.totals:
            inquiry.offer("totals", _ANSWERS)
            message = f"{doubt}, so the columns overlap. Choose which of them hold the demand."
            raise inquiry.ask(message, "value", columns.answers)
        if _is_dropped(f"{doubt}, so it may be a subtotal.", inquiry):
            found.add(r)
    return found


def _summed_pair(demand: Floats, r: int) -> list[int]:
    """Among a few series, two that add up to series `r` though they do not stand next to it."""
    others = [p for p in range(len(demand)) if p != r and len(demand) <= _FEW_SERIES]
    return next((list(pair) for pair in combinations(others, 2) if _adds_up(demand, r, list(pair))), [])
