"""Days added up into ISO weeks or calendar months."""

import calendar
import datetime as dt
from collections.abc import Iterable

from twps_core.dates.month_names import ENGLISH_MONTHS
from twps_core.dates.timeline import Timeline
from twps_core.files.choices import refusal
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.spelling import moment_of

GROUPS = ("week", "month")
_FRIDAY = 4


def grouped(line: Timeline | None, inquiry: Inquiry) -> tuple[list[str], dict[str, str]] | None:
    """The weeks or months in order, and the one that each label is in. None if days are not to be grouped."""
    group = inquiry.choices.group
    if line is None or line.moments[0].unit != "day" or not line.has_years:
        if group and (line is None or line.word != group):
            raise refusal(
                f"Only dates with a day and a year can be grouped by {group}. Leave that choice out."
            )
        return None
    if group or line.word in ("day", "week", "period"):
        inquiry.offer("group", GROUPS, [group] if group else [])
    if not group:
        return None
    days = {label: dt.date(*moment[1:]) for label, moment in zip(line.labels, line.moments, strict=True)}
    first, last = min(days.values()), max(days.values())
    every_day = (first + dt.timedelta(count) for count in range((last - first).days + 1))
    periods = list(dict.fromkeys(_label(day, group) for day in every_day))
    if line.word == "week" and group == "month":
        inquiry.notices.append("The dates are a week apart. Each week counts in the month of its date.")
    if line.word not in (group, "month"):
        _report_parts(first, last, 6 * (line.word == "week"), group, inquiry)
    return periods, {label: _label(day, group) for label, day in days.items()}


def _label(day: dt.date, group: str) -> str:
    year, week, _ = day.isocalendar()
    return f"{year}-W{week:02}" if group == "week" else f"{ENGLISH_MONTHS[day.month - 1]} {day.year}"


def _report_parts(first: dt.date, last: dt.date, slack: int, group: str, inquiry: Inquiry) -> None:
    """A period is partly covered if it has a weekday before the file's first day, or after its last."""
    if group == "week":
        before, after = first.weekday(), 6 - last.weekday()
    else:
        before, after = first.day - 1, calendar.monthrange(last.year, last.month)[1] - last.day
    for day, missed, step, verb in ((first, before, -1, "starts"), (last, after, 1, "ends")):
        if any((day.weekday() + step * count) % 7 <= _FRIDAY for count in range(slack + 1, missed + 1)):
            inquiry.partly_covered[_label(day, group)] = f"the file {verb} on {day}"


def are_days(labels: Iterable[str]) -> bool:
    return all((moment := moment_of(label)) and moment.day and moment.year for label in labels)
