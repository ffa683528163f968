"""A whole row of period labels as dates: their order, their step, and the periods around them."""

import math
from collections import Counter
from collections.abc import Sequence
from datetime import date
from functools import cached_property
from itertools import pairwise

from twps_core.dates.month_names import ENGLISH_MONTHS, fold, month_spellings
from twps_core.dates.readings import PER_YEAR, Moment, Reading, days_in, readings

_YEAR_UNKNOWN = 2001  # Has 52 weeks, and is no leap year.


class Timeline:
    """`positions` count days, weeks, months… from a fixed start, one for each label."""

    def __init__(self, labels: Sequence[str], order: str) -> None:
        self.labels, self.order = labels, order
        self.readings: list[Reading] = [readings(label)[order] for label in labels]
        self.moments = [reading.moment for reading in self.readings]
        self.has_years = bool(self.moments[0].year)
        self.unit = "month" if self._is_one_day_a_month() else self.moments[0].unit
        # A calendar that is not ISO's may have its 53rd week in any year, so weeks are counted plainly.
        self.per_year = PER_YEAR.get(self.unit, 0)
        if self.unit == "week" and not self.has_years:
            self.per_year = max(52, *(moment.number for moment in self.moments))
        if self.unit == "period":  # Only a change of year shows how many periods a year has.
            is_one_year = len({moment.year for moment in self.moments}) == 1
            self.per_year = max(12 * is_one_year, *(moment.number for moment in self.moments))
        self.positions = [self._position(moment) for moment in self.moments]
        if not self.has_years:
            self._unwrap()

    def _is_one_day_a_month(self) -> bool:
        days = sorted(set(self.moments))
        if days[0].unit != "day" or len(days) < 2 or len({day[:3] for day in days}) < len(days):
            return False
        if max(day.day for day in days) - min(day.day for day in days) > 7:
            return False
        return not all((_ordinal(b) - _ordinal(a)) % 28 == 0 for a, b in pairwise(days)) or (
            len({day.day for day in days}) == 1
        )

    def _position(self, moment: Moment) -> int:
        if self.unit == "day":
            return _ordinal(moment)
        return moment.year * self.per_year + moment.number - 1

    def _unwrap(self) -> None:
        """With no years, July…December, January…June runs on into the next year."""
        year = self.per_year or 365
        running = self.positions[:1]
        for before, after in pairwise(self.positions):
            running.append(running[-1] + (after - before) % year)
        distinct = set(self.positions)
        is_shuffled_run = max(distinct) - min(distinct) + 1 == len(distinct) < year  # Mar, Jan, Feb
        if running[-1] - running[0] < year and not is_shuffled_run:
            self.positions = running

    @cached_property
    def step(self) -> int:
        """The usual distance from one period to the next."""
        gaps = Counter(b - a for a, b in pairwise(sorted(set(self.positions))))
        if self.unit != "day":
            return math.gcd(*gaps) if gaps.total() > 1 or self.moments[0].unit == "day" else 1
        return min(gaps, key=lambda gap: (-gaps[gap], gap), default=1)

    @property
    def word(self) -> str:
        """What one period is called."""
        named = {("day", 7): "week", ("month", 3): "quarter", ("month", 12): "year"}
        plain = self.unit if self.step == 1 and self.unit != "half" else "period"
        return named.get((self.unit, self.step), plain)

    @property
    def irregularity(self) -> float:
        """0 for an unbroken run of days, weeks, months…; larger the less it looks like one."""
        gaps = [b - a for a, b in pairwise(sorted(set(self.positions)))]
        uneven = sum(gap != self.step for gap in gaps) / max(len(gaps), 1)
        return uneven + (self.word == "period")

    def after(self, position: int) -> int:
        """The position of the next period."""
        position += self.step
        year, index = divmod(position, 53)
        if self.unit == "week" and self.has_years and index == 52:
            return position + (date(year, 12, 28).isocalendar().week < 53)
        return position

    def missing(self) -> list[int]:
        """The positions of the periods that are skipped."""
        skipped = []
        for position, end in pairwise(sorted(set(self.positions))):
            while (position := self.after(position)) <= end - (self.step + 1) // 2:
                skipped.append(position)
        return skipped

    def moment_at(self, position: int) -> Moment:
        last = self.moments[-1]
        if self.unit == "day":
            day = date.fromordinal(position)
            return Moment("day", day.year, day.month, day.day)
        year, index = divmod(position, self.per_year)
        month_ends = last.day and all(m.day == days_in(m.year, m.number) for m in self.moments)
        day_of_month = last.day and min(31 if month_ends else last.day, days_in(year, index + 1))
        return Moment(last.unit, year, index + 1, day_of_month)

    def days_of(self, moment: Moment, year: int = _YEAR_UNKNOWN) -> range:
        """The days in a moment's period, as ordinals. `year` is for a moment that has none."""
        year = moment.year or year
        if self.unit == "day":
            first = _ordinal(moment._replace(year=year))
            return range(first, first + (7 if self.word == "week" else 1))
        if self.unit == "week":  # Calendars differ by up to a week in where week 1 starts.
            first = date(year, 1, 1).toordinal() + 7 * (moment.number - 1)
            return range(first - 7, first + 14)
        months = (12 * number // self.per_year for number in (moment.number - 1, moment.number))
        return range(*(date(year + month // 12, month % 12 + 1, 1).toordinal() for month in months))

    def label_at(self, position: int) -> str:
        """The label of any period, spelt as the last label is."""
        moment, label = self.moment_at(position), self.labels[-1]
        for role, (start, end) in sorted(self.readings[-1].places.items(), key=lambda item: -item[1][0]):
            label = label[:start] + self._spell(role, getattr(moment, role), label[start:end]) + label[end:]
        return label

    def _written(self, role: str) -> list[str]:
        pairs = zip(self.labels, self.readings, strict=True)
        return [label[slice(*reading.places[role])] for label, reading in pairs]

    def _spell(self, role: str, value: int, like: str) -> str:
        if role == "year":
            return str(value)[-len(like) :]
        if like.isdecimal():
            return str(value).zfill(min(map(len, self._written(role))))
        name = self._month_names[value - 1]
        return name.upper() if like.isupper() else name.lower() if like.islower() else name.title()

    @cached_property
    def _month_names(self) -> Sequence[str]:
        seen = {m.number: fold(name) for m, name in zip(self.moments, self._written("number"), strict=True)}
        fitting = (s for s in month_spellings() if all(fold(s[n - 1]) == name for n, name in seen.items()))
        return next(fitting, ENGLISH_MONTHS)


def _ordinal(day: Moment) -> int:
    return date(day.year or _YEAR_UNKNOWN, day.number, 1).toordinal() + day.day - 1


def timelines(labels: Sequence[str]) -> list[Timeline]:
    """Each different way of reading all the labels as dates of one kind, likeliest first."""
    found: list[Timeline] = []
    for order in ("dmy", "mdy", "ymd"):
        if labels and all(order in readings(label) for label in labels):
            moments = [readings(label)[order].moment for label in labels]
            is_new = all(moments != other.moments for other in found)
            if is_new and len({(moment.unit, bool(moment.year)) for moment in moments}) == 1:
                found.append(Timeline(labels, order))
    if _are_split_years(found):
        return []
    if found and found[0].moments[0].unit == "month":  # 2027-01 is a week only beside 2027-13.
        return found[:1]
    # 1/1, 1/2, 1/3 are far more often months than days, and "Jan 27" more often has a year than a day.
    return sorted(found, key=lambda line: (line.irregularity, not line.has_years, line.word != "month"))


def _are_split_years(found: list[Timeline]) -> bool:
    """2010/11, 2011/12 are financial years, not months."""
    return any(
        len(line.moments) > 1
        and all(m.unit != "day" and (m.year + 1) % 100 == m.number for m in line.moments)
        for line in found
    )
