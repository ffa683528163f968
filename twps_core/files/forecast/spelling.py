"""One label for a period that a file gives as a date cell, or in parts such as a year and a month."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence

from twps_core.dates.month_names import ENGLISH_MONTHS
from twps_core.dates.readings import Moment, readings
from twps_core.files.forecast.cells import are_serial_dates, count_in, year_in
from twps_core.files.sheets.sheet import SheetCell, text_of
from twps_core.files.table_finder import period_labels

_DAY_ZERO = dt.date(1899, 12, 30)


def labels_of(cells: Sequence[SheetCell]) -> list[str]:
    distinct = list(dict.fromkeys(cells))
    serials = [cell for cell in distinct if text_of(cell).isdecimal()]
    days = {}
    if are_serial_dates([text_of(cell) for cell in serials]):
        days = {cell: _DAY_ZERO + dt.timedelta(int(text_of(cell))) for cell in serials}
    labels = dict(zip(distinct, period_labels([days.get(cell, cell) for cell in distinct]), strict=True))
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
    carried, year = [], 0
    for label in labels:
        moment = moments[label]
        if moment and not (moment.year or year):
            return list(labels)
        if moment and moment.year:
            year = moment.year
        is_bare = moment and not moment.year and not moment.day
        carried.append(joined({"year": str(year), "period": label}) if is_bare else label)
    return carried


def filled_down(texts: Sequence[str]) -> list[str]:
    """A merged cell, or a pivot table, gives a label only on its first row."""
    filled, last = [], ""
    for text in texts:
        last = text or last
        filled.append(last)
    return filled
