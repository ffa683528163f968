"""The periods of a forecast: in calendar order, with gaps and repeats reported."""

import heapq
import re
from collections import Counter, defaultdict
from itertools import pairwise
from typing import NamedTuple

from twps_core.dates.month_names import ENGLISH_MONTHS
from twps_core.dates.readings import Moment, readings
from twps_core.dates.timeline import Timeline, timelines
from twps_core.files.choices import refusal
from twps_core.files.forecast.cell_kinds import count_in, counts_periods, split_year_in
from twps_core.files.forecast.entries import Entry
from twps_core.files.forecast.grouping import grouped
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.spelling import have_years, in_calendar_years, moment_of
from twps_core.wording import listed, quoted, shortened

_ORDERS = {"day-first": "dmy", "month-first": "mdy"}
_NUMERIC_DAY = re.compile(r"\d\d?[-/. ]\d\d?[-/. ]\d\d")


class Periods(NamedTuple):
    """`labels` are in order. `of` has the period for each of the file's labels.

    `places` has each label's place in time before any grouping. Two spellings of one date share theirs.
    """

    labels: list[str]
    of: dict[str, str]
    places: dict[str, int]


def arranged(entries: list[Entry], inquiry: Inquiry) -> Periods:
    labels = _in_file_order(entries)
    if "" in labels:
        place = next(entry.place for entry in entries if not entry.period)
        raise refusal(f"Cell {place} belongs to no period. Give its period in the file.")
    line = _timeline(labels, inquiry)
    groups = grouped(line, inquiry)
    if line is None or _is_fiscal(line):
        labels = _undated_order(labels, line is not None, inquiry)
        return Periods(labels, {x: x for x in labels}, {x: place for place, x in enumerate(labels)})
    places = dict(zip(labels, line.positions, strict=True))
    if groups:
        return Periods(*groups, places)
    spelt: dict[int, str] = {}
    for position, label, moment in zip(line.positions, labels, line.moments, strict=True):
        is_whole_day = moment.unit == "day" and moment.year
        spelt.setdefault(position, _iso(moment) if is_whole_day else label)
    if line.positions != sorted(line.positions):
        inquiry.notices.append("The periods were put in calendar order.")
    periods = spelt | _missing(line, len(spelt), inquiry)
    return Periods([periods[p] for p in sorted(periods)], {x: spelt[p] for x, p in places.items()}, places)


def _iso(day: Moment) -> str:
    """Days are written year first, so that nothing later has to guess their order."""
    return f"{day.year}-{day.number:02}-{day.day:02}"


def _in_file_order(entries: list[Entry]) -> list[str]:
    """In order of appearance, but one product's P1, P3 gives way to another's P1, P2, P3."""
    labels = list(dict.fromkeys(entry.period for entry in entries))
    places = {label: place for place, label in enumerate(labels)}
    series = defaultdict(list)
    for entry in entries:
        series[entry.product].append(places[entry.period])
    later = defaultdict(set)
    for each in series.values():
        for before, after in pairwise(dict.fromkeys(each)):
            later[before].add(after)
    waiting = Counter(after for each in later.values() for after in each)
    ready, order = [place for place in range(len(labels)) if not waiting[place]], []
    while ready:
        order.append(heapq.heappop(ready))
        for after in later[order[-1]]:
            waiting[after] -= 1
            if not waiting[after]:
                heapq.heappush(ready, after)
    return [labels[place] for place in order] if len(order) == len(labels) else labels


def _timeline(labels: list[str], inquiry: Inquiry) -> Timeline | None:
    lines = timelines(labels)
    if not lines or not all(map(_NUMERIC_DAY.match, labels)):
        return lines[0] if lines else None
    if asked := inquiry.choices.dates:
        for label in labels:
            if _ORDERS[asked] not in readings(label):
                raise inquiry.ask(
                    f'"{label}" is no date when read {asked}. Choose again.', "dates", list(_ORDERS)
                )
        inquiry.offer("dates", list(_ORDERS), [asked])
        return Timeline(labels, _ORDERS[asked])
    best, rivals = lines[0], [line for line in lines[1:] if line.order != "ymd"]
    if best.order == "ymd" and rivals and rivals[0].irregularity == best.irregularity:
        best, *rivals = rivals
    if best.order == "ymd" or not rivals:
        return best
    rival = rivals[0]
    label, *days = next(x for x in zip(labels, best.moments, rival.moments, strict=True) if x[1] != x[2])
    one, other = (f"{day.day} {ENGLISH_MONTHS[day.number - 1]}" for day in days)
    is_even = len(labels) > 2 and best.irregularity < min(0.5, rival.irregularity)
    if not is_even and (best.word != "month" or best.irregularity):
        message = f'"{label}" could be {one} or {other}, and no other date settles it. Choose the order.'
        raise inquiry.ask(message, "dates", list(_ORDERS))
    used = "day-first" if best.order == "dmy" else "month-first"
    inquiry.offer("dates", list(_ORDERS), [used])
    inquiry.notices.append(
        f'Dates were read {used}, which makes an even run: "{label}" is {one}, not {other}.'
    )
    return best


def _is_fiscal(line: Timeline) -> bool:
    """July to June, all under one year's number: the file's order is right, and the calendar's is not."""
    if line.unit == "day" or line.moments[0].unit == "day" or not line.has_years:
        return False
    per_year = 52 if line.unit == "week" else line.per_year
    pairs = list(pairwise(line.moments))
    steps = [(b.number - a.number) % per_year or int(a.number > per_year) for a, b in pairs]
    runs_on = set(steps) <= {1, 2} and (2 * steps.count(2) < len(steps) - 2 or 2 not in steps)
    is_rising = all(b.year - a.year in (0, 1) for a, b in pairs)
    return len(pairs) > 2 and runs_on and is_rising and line.positions != sorted(line.positions)


def _undated_order(labels: list[str], is_fiscal: bool, inquiry: Inquiry) -> list[str]:
    keys = None if is_fiscal else _sort_keys(labels)
    if keys is None:
        _report_undated(labels, is_fiscal, inquiry)
    elif keys != sorted(keys):
        inquiry.notices.append("The periods were put in order of their years and numbers.")
        return [label for _, label in sorted(zip(keys, labels, strict=True))]
    return labels


def _sort_keys(labels: list[str]) -> list[tuple[int, ...]] | None:
    """For labels that differ only in their numbers, as "P03-27" or "Q1 2025-26": the year, then the rest."""
    if any(len(label) > 60 or (readings(label) and not split_year_in(label)) for label in labels):
        return None
    if len({re.sub(r"\d+", "0", label) for label in labels}) > 1:
        return None
    columns = list(zip(*(map(int, re.findall(r"\d+", label)) for label in labels), strict=True))
    years = [each for each in columns if all(1900 < n < 2200 for n in each)]
    years = years or [each for each in columns if all(20 <= n <= 40 for n in each) and columns[1:]]
    keys = list(zip(*years[:1], *columns, strict=True))
    if not years:  # P1, P10, P2 were sorted as text.
        return keys if keys and labels == sorted(labels) and keys != sorted(keys) else None
    counts = [each for each in columns if len(set(each)) > 1 and each not in years]
    runs_on = bool(counts) and counts_periods(counts[0]) and list(years[0]) == sorted(years[0])
    return sorted(keys) if runs_on else keys  # July to June under one year's number is in order already.


def _report_undated(labels: list[str], is_fiscal: bool, inquiry: Inquiry) -> None:
    odd = [label for label in labels if not readings(label)]
    counts = [count for label in labels if (count := count_in(label)) is not None]
    if is_fiscal:
        inquiry.notices.append("The years seem to be financial years, so the periods keep the file's order.")
    elif len(counts) == len(labels):
        if skipped := [str(count) for count in range(min(counts), max(counts)) if count not in counts]:
            inquiry.notices.append(
                f"The periods' numbers skip {listed(skipped, most=5)}. Check that none is missing."
            )
        if counts != sorted(counts):
            inquiry.notices.append(
                f"The periods are not dates, and keep the file's order: {listed(labels, most=5)}."
            )
    elif odd and 2 * len(odd) <= len(labels):
        inquiry.notices.append(f"Not read as a date: {quoted(odd)}. So the periods keep the file's order.")
    elif not odd:
        inquiry.notices.append(
            "The periods are not all of one kind or length, so they keep the file's order."
        )


def _missing(line: Timeline, count: int, inquiry: Inquiry) -> dict[int, str]:
    """The skipped periods, if they are few enough to be holes in an even run. Days may be days off."""
    skipped = line.missing()
    is_day = line.moments[0].unit == "day" and line.has_years
    labels = {p: _iso(line.moment_at(p)) if is_day else line.label_at(p) for p in skipped[:count]}
    are_holes = len(skipped) <= count and (line.word not in ("day", "period") or line.unit == "period")
    if skipped:
        shown = listed(shortened(skipped, min(5, len(labels)), labels.__getitem__, "{:,} more"))
        outcome = "Each was put in with a demand of 0" if are_holes else "The plan would have no such periods"
        inquiry.notices.append(f"Missing from the file: {shown}. {outcome}.")
    elif line.word == "period" and line.unit not in ("half", "period"):
        inquiry.notices.append(
            f"The periods are about {line.step} {line.unit}s apart. Check that none is missing."
        )
    return labels if are_holes else {}


def in_range(periods: list[str], spelt: dict[str, str], inquiry: Inquiry) -> list[str]:
    """From the first period that the planner chose to the last."""

    def place(option: str, default: int) -> int:
        text = getattr(inquiry.choices, option)
        if not text or spelt.get(text, text) in periods:
            return periods.index(spelt.get(text, text)) if text else default
        wanted = moment_of(text)
        # "2027" or "Jan 2027" stands for all the periods in it.
        depth = {"year": 1, "month": 2}.get(wanted.unit, 0) if wanted else 0
        inside = [
            place
            for place, moment in enumerate(map(moment_of, periods))
            if wanted and moment
            if moment == wanted
            or (
                depth
                and (depth == 1 or moment.unit == "day")
                and moment[1 : 1 + depth] == wanted[1 : 1 + depth]
            )
        ]
        return inside[default and -1] if inside else periods.index(inquiry.chosen(option, periods)[0])

    for option in ("first", "last"):
        inquiry.offer(option, periods)
    first, last = place("first", 0), place("last", len(periods) - 1)
    if first > last:
        raise inquiry.ask(
            f'"{periods[last]}" comes before "{periods[first]}". Choose again.', "last", periods
        )
    inquiry.offer("first", periods, [periods[first]])
    inquiry.offer("last", periods, [periods[last]])
    return periods[first : last + 1]


def with_calendar_years(entries: list[Entry]) -> list[Entry]:
    labels = in_calendar_years(list(dict.fromkeys(entry.period for entry in entries)))
    return (
        [entry._replace(period=labels.get(entry.period, entry.period)) for entry in entries]
        if labels
        else entries
    )


def with_years_marked(entries: list[Entry]) -> list[Entry]:
    """Where January comes round again with no year given, it is "Jan (2)"."""
    labels = dict(sorted({entry.line: entry.period for entry in entries}.items()))
    run, per_year = list(labels.values()), len(set(labels.values()))
    is_cycle = per_year in (4, 12, 13, 52) and len(run) > per_year and run[per_year:] == run[:-per_year]
    if not is_cycle or have_years(run):
        return entries
    marks = {line: f" ({n // per_year + 1})" if n >= per_year else "" for n, line in enumerate(labels)}
    return [entry._replace(period=entry.period + marks[entry.line]) for entry in entries]
