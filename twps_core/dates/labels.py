"""What follows from a scenario's period labels: the next ones, the year before, and their name."""

import re
from collections.abc import Sequence
from itertools import pairwise

from twps_core.dates.readings import LAST_YEAR
from twps_core.dates.timeline import Timeline, timelines

_PERIODS_IN_A_YEAR = {"year": 1, "quarter": 4, "month": 12, "week": 52, "day": 364}
_LAST_NUMBER = re.compile(r"\d{1,15}(?=\D*$)")


def _timeline(labels: Sequence[str]) -> Timeline | None:
    """The labels as dates, if they are dates that run forward."""
    forward = (line for line in timelines(labels) if all(a < b for a, b in pairwise(line.positions)))
    return next(forward, None)


def next_labels(labels: Sequence[str], count: int) -> list[str] | None:
    """The `count` labels that follow, in the same spelling, or None if the labels are not dates.

    Labels with no year come round again: "Jan" follows "Dec".
    """
    line = _timeline(labels)
    if line is None:
        return None
    position, following = line.positions[-1], []
    for _ in range(count):
        position = line.after(position)
        if line.moment_at(position).year > 2 * LAST_YEAR:
            return None
        following.append(line.label_at(position))
    return following


def next_label(labels: Sequence[str]) -> str:
    """A label for one more period, unlike any of `labels`: "P7" after "P6"."""
    if dated := next_labels(labels, 1):
        label = dated[0] if dated[0] not in labels else f"{dated[0]} (2)"
    elif labels and _LAST_NUMBER.search(labels[-1]):
        label = _after_marked_date(labels) or labels[-1]
    else:
        label = f"Period {len(labels) + 1}"
    while label in labels:
        label = _LAST_NUMBER.sub(lambda last: str(int(last[0]) + 1).zfill(len(last[0])), label)
    return label


def _after_marked_date(labels: Sequence[str]) -> str | None:
    """In a second year of months that have no year, "Feb (2)" follows "Jan (2)"."""
    marked = re.fullmatch(r"(.+)( \(\d+\))", labels[-1])
    following = marked and next_labels([marked[1]], 1)
    return following[0] + marked[2] if marked and following else None


def year_before(labels: Sequence[str], label: str) -> int | None:
    """The index in `labels` of the period a year before `label`, which is one of them or the next."""
    run = list(labels[: labels.index(label)] if label in labels else labels)
    line = _timeline([*run, label])
    if line is None or not line.has_years:
        back = _PERIODS_IN_A_YEAR.get(period_word(labels), len(run) + 1)
        return len(run) - back if back <= len(run) else None
    back = 364 if line.unit == "day" else line.per_year
    wanted = line.positions[-1] - back
    near = (wanted, wanted - 1) if line.unit == "week" else (wanted,)  # Most years have no 53rd week.
    return next((line.positions.index(position) for position in near if position in line.positions), None)


def period_word(labels: Sequence[str]) -> str:
    """What a period is called: "day", "week", "month", "quarter", "year", or else "period"."""
    line = _timeline(labels)
    return line.word if line else "period"
