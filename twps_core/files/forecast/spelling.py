"""One label for a period that a file gives as a date cell, or in parts such as a year and a month."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence

from twps_core.dates.month_names import ENGLISH_MONTHS
from twps_core.dates.readings import TIME_OF_DAY, Moment, readings
from twps_core.files.forecast.cell_kinds import are_serial_dates, count_in, split_year_in, year_in
from twps_core.files.sheets.sheet import SheetCell, text_of
from twps_core.files.table_finder import period_labels

_DAY_ZERO = dt.date(1899, 12, 30)


def labels_of(cells: Sequence[SheetCell]) -> list[str]:
    distinct = list(dict.fromkeys(cells))
    serials = [cell for cell in distinct if text_of(cell).isdecimal()]
    days = {}
    if are_serial_dates([text_of(cell) for cell in serials]):
        days = {cell: _DAY_ZERO + dt.timedelta(int(text_of(cell))) for cell in serials}
    texts = period_labels([days.get(cell, cell) for cell in distinct])
    labels = {
        cell: TIME_OF_DAY.sub("", x) if ":" in x[:40] else x for cell, x in zip(distinct, texts, strict=True)
    }
    return [labels[cell] for cell in cells]


def moment_of(label: str) -> Moment | None:
    """The likeliest meaning of a label on its own."""
    found = readings(label)
    orders = ("ymd", "dmy", "mdy") if any(map(str.isalpha, label)) else ("dmy", "mdy", "ymd")
    return next((found[order].moment for order in orders if order in found), None)


def have_years(labels: Iterable[str]) -> bool:
    return any((moment := moment_of(label)) and moment.year for label in set(labels))


def joined(parts: Mapping[str, str]) -> str:
    """`parts` are by unit: "year", "quarter", "month", "week", "day", or "period" for any other."""
    parts = {unit: text for unit, text in parts.items() if text}
    if "year" not in parts or len(parts) == 1:
        return " ".join(parts.values())
    written = parts.pop("year")
    year = year_in(written) or (len(written) == 2 and year_in(f"FY{written}"))
    if split := split_year_in(written):
        written = f"{split[0]}/{(split[0] + 1) % 100:02}"
        return " ".join((*(f"P{x}" if x.isdecimal() else x for x in parts.values()), written))
    if not year:
        return f"{' '.join(parts.values())} (yr {written})"
    counts = dict(_counted(unit, text) for unit, text in parts.items())
    match counts:
        case {"month": int(month), "day": int(day)}:
            return f"{year}-{month:02}-{day:02}"
        case {"month": int(month)} if len(counts) == 1 and 1 <= month <= 12:
            return f"{ENGLISH_MONTHS[month - 1]} {year}"
        case {"week": int(week)} if len(counts) == 1:
            return f"{year}-W{week:02}"
        case {"quarter": int(quarter)} if len(counts) == 1:
            return f"{year}-Q{quarter}"
        case {"month": _, "week": int(week)}:
            return f"{parts['month']} {year}, part {week}"
    # With the P, period 3 of a year is not taken for March.
    return " ".join((*(f"P{x}" if x.isdecimal() else x for x in parts.values()), str(year)))


def _counted(unit: str, text: str) -> tuple[str, int | None]:
    moment = moment_of(text)
    if moment and not moment.year and not moment.day:
        return moment.unit, moment.number
    return unit, count_in(text)


def with_years_carried(labels: Sequence[str]) -> list[str]:
    """In "Jan 2027", "Feb", "Mar" and in "2027", "Jan", "Feb", a year holds until the next one."""
    moments = {label: moment_of(label) for label in set(labels)}
    carried, year, month = [], 0, 0
    for label in labels:
        moment = moments[label]
        if moment and not (moment.year or year):
            return list(labels)
        if moment and moment.year:
            year = moment.year
        elif moment and moment.unit == "month" and (moment.number, month) == (1, 12):
            year += 1
        month = (
            moment.number if moment and moment.unit == "month" else month * (not moment or not moment.year)
        )
        is_bare = moment and not moment.year and not moment.day
        carried.append(joined({"year": str(year), "period": label}) if is_bare else label)
    return carried


def in_calendar_years(labels: Sequence[str]) -> dict[str, str]:
    """ "Apr 2025-26" is Apr 2025, and "Jan 2025-26" is Jan 2026. `labels` are in the file's order."""
    parts = {label: split for label in labels if (split := split_year_in(label)) and split[1]}
    months = {x: m.number for x in parts if (m := moment_of(parts[x][1])) and m.unit == "month" and not m.day}
    if len(months) < 2:
        return {}
    latest = max(parts[label][0] for label in months)
    run = [month for label, month in months.items() if parts[label][0] == latest]
    since_start = [(month - run[0]) % 12 for month in run]
    if run[0] == 1 or since_start != sorted(since_start):  # Nothing shows when the year starts.
        return {x: f"{parts[x][1]} (yr {parts[x][0]}/{(parts[x][0] + 1) % 100:02})" for x in months}
    return {x: f"{ENGLISH_MONTHS[month - 1]} {parts[x][0] + (month < run[0])}" for x, month in months.items()}
