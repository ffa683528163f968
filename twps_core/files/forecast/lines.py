"""The rows or columns that stand among the periods but are none: totals, averages and notes."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from functools import cached_property
from itertools import islice

import numpy as np

from twps_core.dates.month_names import month_spellings
from twps_core.dates.readings import Moment, readings
from twps_core.files.forecast.cell_kinds import count_in, is_period, is_year, split_year_in, year_in
from twps_core.files.forecast.entries import Entry, Key
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.measures import is_measure, is_statistic
from twps_core.files.forecast.roles import Reason
from twps_core.files.forecast.spelling import moment_of
from twps_core.files.table_finder import reads_like_a_note
from twps_core.files.words import TOTAL

_LONGER_PERIOD = re.compile(r"(H|S|HY|FY|CY) ?(\d|$)", re.IGNORECASE)
_DAYS_IN = {"year": 360, "half": 180, "quarter": 90, "month": 30, "period": 30, "week": 7, "day": 1}
_PRODUCTS_TRIED = 10


def with_periods_only(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    firsts: dict[int, Entry] = {}
    for entry in entries:
        firsts.setdefault(entry.line, entry)
    odd = _odd_labels({entry.period for entry in firsts.values()})
    if len(firsts) > 3 and not is_period(last := firsts[max(firsts)].period) and last not in odd:
        odd |= {last} if _LineSums(entries, sorted(firsts)[:-1]).is_grand_total(max(firsts)) else set()
    if not odd or all(entry.period in odd for entry in firsts.values()):
        return entries
    lines, table = _Lines(entries, firsts, odd), inquiry.tables[-1]
    reasons = {
        line: lines.reason(line, inquiry)
        for line, first in sorted(firsts.items())
        if first.period in odd
        and not (first.column in table.kept_columns if table.runs_across else first.row in table.kept_rows)
    }
    return inquiry.without(entries, lambda e: reasons.get(e.line), lambda e: e.period or firsts[e.line].place)


class _Lines:
    """`firsts` has the first entry of each line. `odd` are the labels that are unlike the periods."""

    def __init__(self, entries: list[Entry], firsts: dict[int, Entry], odd: set[str]) -> None:
        self._entries, self._firsts = entries, firsts
        self._regular = sorted(line for line, first in firsts.items() if first.period not in odd)
        self._labels = {firsts[line].period for line in self._regular}
        self._shapes = set(map(_shape, self._labels))
        self._starts = {_months_of(label)[:2] for label in self._labels}
        self._all = _LineSums(entries, self._regular)

    @cached_property
    def _by_product(self) -> list["_LineSums"]:
        series: dict[Key, list[Entry]] = defaultdict(list)
        for entry in self._entries:
            series[entry.product].append(entry)
        return [_LineSums(each, self._regular) for each in islice(series.values(), _PRODUCTS_TRIED)]

    def _is_total(self, line: int) -> bool:
        """A row of week numbers has no total, so it is enough if most products add up."""
        if self._all.is_total(line):
            return True
        votes = [each.is_total(line) for each in self._by_product if each.sums.get(line)]
        return 2 * sum(votes) > len(votes) > 1

    def reason(self, line: int, inquiry: Inquiry) -> Reason | None:
        """Why the line is left out, or None if it is a period after all."""
        first = self._firsts[line]
        label = first.period or first.name
        is_named = TOTAL.occurs_in(label)
        if is_statistic(label) or "ytd" in label.lower():
            return Reason.NO_PERIOD
        if first.period and not is_named and self._is_mistyped(label):
            return None
        if self._is_total(line):
            return Reason.PERIOD_TOTAL
        if is_named or not first.period:
            if line not in self._all.sums or inquiry.choices.drop:
                return Reason.PERIOD_TOTAL
            what = (
                f'"{label}" is named as a total' if is_named else f"Cell {first.place} belongs to no period"
            )
            doubt = f"{what}, but is not the sum of other periods."
            return Reason.PERIOD_TOTAL if inquiry.drops_total(doubt, can_keep=bool(first.period)) else None
        if self._is_surely_no_period(line, label):
            return Reason.NO_PERIOD
        table = inquiry.tables[-1]
        place = table.names[first.column] if table.runs_across else f"row {first.row}"
        doubt = f'"{label}" stands among the periods, but is not like them and is not their sum.'
        return Reason.NO_PERIOD if inquiry.drops(doubt, place) else None

    def _is_mistyped(self, label: str) -> bool:
        months = [name.lower() for names in islice(month_spellings(), 2) for name in names]
        is_like = _shape(label) in self._shapes or bool(get_close_matches(_letters(label), months, 1, 0.8))
        return is_like and not is_period(label)

    def _is_surely_no_period(self, line: int, label: str) -> bool:
        year, first, last = _months_of(label)
        overlaps = first < last and any((year, month) in self._starts for month in range(first, last + 1))
        if overlaps or reads_like_a_note(label) or is_measure(label) or line not in self._all.sums:
            return True
        if line < self._regular[0]:
            return last - first == 11 or not (is_period(label) or self._all.is_like_a_period(line))
        has_a_date = is_period(label) or (any(map(str.isdigit, label)) and len(label) < 20)
        is_open = line < self._regular[-1] or has_a_date or self._all.is_like_a_period(line)
        return self._all.is_average(line) or not is_open


class _LineSums:
    """The sum of each line that has figures, and the running sum of the `regular` lines."""

    def __init__(self, entries: Sequence[Entry], regular: list[int]) -> None:
        self.sums: dict[int, float] = {}
        for entry in entries:
            if math.isfinite(amount := entry.amount):
                self.sums[entry.line] = self.sums.get(entry.line, 0) + amount
        self._regular = np.array(regular)
        self._running = np.cumsum([0, *(self.sums.get(line, 0) for line in regular)])
        self._order = np.argsort(self._running)
        self._sorted = self._running[self._order]
        self._cells = len(entries) / max(len(self.sums), 1)
        self._average = self._running[-1] / len(regular)

    def is_total(self, line: int) -> bool:
        """Whether it is the sum of all the lines, or of some just before or after it."""
        total, place = self.sums.get(line, 0), int(np.searchsorted(self._regular, line))
        runs = [(self._running[-1], len(self._regular))]
        for wanted in (self._running[place] - total, self._running[place] + total):
            near = int(np.searchsorted(self._sorted, wanted))
            for end in self._order[max(near - 1, 0) : near + 1]:
                runs.append((abs(self._running[end] - self._running[place]), abs(end - place)))
        return any(
            abs(run - total) <= min(0.5 * (count + 1) * self._cells, 0.005 * abs(total)) + 1e-6
            for run, count in runs
        )

    def is_grand_total(self, line: int) -> bool:
        return self._running[-1] >= 100 and math.isclose(self.sums.get(line, 0), self._running[-1])

    def is_average(self, line: int) -> bool:
        return bool(abs(self.sums[line] - self._average) <= min(self._cells / 2, 0.005 * self._average))

    def is_like_a_period(self, line: int) -> bool:
        return bool(self._average / 2 < self.sums[line] < 2 * self._average)


def _letters(label: str) -> str:
    return "".join(filter(str.isalpha, label[:30].lower()))


def _shape(label: str) -> str:
    return re.sub(r"\d", "9", label)


def _odd_labels(labels: Collection[str]) -> set[str]:
    odd = {label for label in labels if not label or TOTAL.occurs_in(label) or is_statistic(label)}
    periods = {label for label in labels if label not in odd and is_period(label)}
    unknown = [
        x for x in labels if not (x in odd or x in periods or is_measure(x) or _LONGER_PERIOD.match(x))
    ]
    dates = [moment for label in periods if (moment := moment_of(label))]
    if len(periods) <= len(unknown) and len(dates) < 2 and not any(moment.year for moment in dates):
        return odd
    lengths = {label: _lengths(label) for label in periods}
    counts = Counter(days for own in lengths.values() for days in own)
    usual = min(counts, key=lambda days: (-counts[days], days), default=0)
    shapes = Counter(map(_shape, periods))

    usual_word = max(words := Counter(map(_letters, sorted(periods))), key=words.__getitem__, default="")

    def is_regular(label: str) -> bool:
        if split_year_in(label) and is_year(label):  # 2027-28 is a week only among labels like it.
            return usual == _DAYS_IN["year"] or 2 * shapes[_shape(label)] > len(periods)
        if usual == 0 and count_in(label) is not None:  # "Year 1" after M1 to M12.
            return _letters(label) == usual_word
        return usual in lengths[label] or 0 < min(lengths[label]) < usual

    return {label for label in labels if label not in periods or not is_regular(label)}


def _lengths(label: str) -> set[int]:
    """How many days the label may stand for. 0 for one that only counts, as "P3" does."""
    units = {reading.moment.unit for reading in readings(label).values()}
    return {_DAYS_IN["year"]} if is_year(label) and not units else {_DAYS_IN[unit] for unit in units} or {0}


def _months_of(label: str) -> tuple[int, int, int]:
    """The year, and the first and last month counted from 0. All are -1 where the label shows no months."""
    moment = Moment("year", year, 1) if (year := year_in(label)) else moment_of(label)
    if moment is None or moment.unit == "week":
        return -1, -1, -1
    length = max(_DAYS_IN[moment.unit] // 30, 1)
    return moment.year, (moment.number - 1) * length, moment.number * length - 1
