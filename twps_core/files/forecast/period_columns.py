"""Which columns say what period a row is for, and whether they agree."""

import re
from collections.abc import Collection, Sequence

from twps_core.dates.readings import readings
from twps_core.dates.timeline import Timeline, timelines
from twps_core.files import words
from twps_core.files.forecast.cell_kinds import (
    CALENDAR,
    TIME,
    count_in,
    counts_periods,
    is_period,
    is_year,
    period_and_measure,
)
from twps_core.files.forecast.columns import SheetColumn
from twps_core.files.forecast.spelling import joined, labels_of, moment_of, with_years_carried
from twps_core.files.limits import check_date_count
from twps_core.files.sheets.sheet import SheetCell, text_of

_UNITS = {
    "day": words.DAY,
    "week": words.WEEK,
    "month": words.MONTH,
    "quarter": words.QUARTER,
    "year": words.YEAR,
}
_FULL_YEAR = re.compile(r"(19|20)\d\d|\d[-/.]\d\d?[-/.]\d")
_FIGURE = words.QUANTITY | words.SALES | words.STATISTIC | words.STOCK
_TIME_HEADING = TIME | words.Vocabulary("no nr num number id key index fiscal calendar cal iso of the")


def period_units(columns: Sequence[SheetColumn], headed: Collection[SheetColumn]) -> dict[SheetColumn, str]:
    """The columns that are about time, each with its unit. "date" is a whole period, year and all.

    `headed` are the columns whose heading is a period.
    """
    units: dict[SheetColumn, str] = {}
    amounts = [column for column in columns if column.holds_amounts]
    for place, column in enumerate(columns):
        is_after_year = place > 0 and units.get(columns[place - 1]) == "year"
        if column.sample and (unit := _unit(column, place == 0, column not in headed and place < 20)):
            units[column] = unit
        elif column not in headed and len(amounts) > 1 and _holds_years(column, columns[0]):
            units[column] = "year"
        elif is_after_year and _counts_months(column, columns[place - 1]):
            units[column] = "month"
    if "date" not in units.values():
        return units
    return {
        column: unit for column, unit in units.items() if unit in ("date", "year") or _is_part_of_date(column)
    }


def _is_part_of_date(column: SheetColumn) -> bool:
    """Beside whole dates, figures under "Bucket" or "Week planner" are a product's."""
    if not column.holds_amounts:
        return True
    is_small = all(len(text) < 3 for text in column.texts if text.isdecimal()) and CALENDAR.occurs_in(
        column.heading
    )
    return _TIME_HEADING.covers(column.heading) and (
        is_small or counts_periods(list(dict.fromkeys(column.texts)))
    )


def _unit(column: SheetColumn, is_first: bool, may_hold_dates: bool) -> str | None:
    heading = column.heading
    if column.holds_amounts:
        is_dated = (is_first or may_hold_dates) and _holds_numeric_dates(column, is_first)
        if not (_TIME_HEADING.covers(heading) or is_dated or _counts_its_unit(column)):
            return None
    elif words.PRODUCT.occurs_in(heading) and not TIME.occurs_in(heading):
        return None
    if not column.holds_amounts and not (
        column.holds_dates or _TIME_HEADING.covers(heading) or column.mostly(holds_a_period)
    ):
        return None
    if column.mostly(lambda cell: is_year(text_of(cell))):
        return "year"
    moments = [moment for label in labels_of(column.sample) if (moment := moment_of(label))]
    if 2 * len(moments) >= len(column.sample):
        middle = moments[len(moments) // 2]
        return (
            "date" if 2 * sum(bool(each.year or each.day) for each in moments) > len(moments) else middle.unit
        )
    named = next((unit for unit, names in _UNITS.items() if names.occurs_in(heading)), "period")
    if named == "year" and column.holds_amounts and not column.mostly(lambda cell: len(text_of(cell)) < 3):
        return None  # It holds the year's total.
    return "period" if named == "day" and not column.holds_amounts else named


def _holds_numeric_dates(column: SheetColumn, is_first: bool) -> bool:
    """202701, 01.2027, or a spreadsheet's count of days. Past the first column, it takes more to be sure."""
    numbers = sorted({text for text in column.texts[:20_000] if text[:1].isdecimal()})
    if column.holds_codes or _FIGURE.occurs_in(column.heading) or not counts_periods(numbers):
        return False
    return bool(moment_of(labels_of(numbers)[0])) and (is_first or len(numbers[0]) > 5 or len(numbers) > 3)


def _counts_its_unit(column: SheetColumn) -> bool:
    """Under a heading such as "Delivery week", small numbers with few skipped."""
    heading = column.heading
    if not CALENDAR.occurs_in(heading) or _FIGURE.occurs_in(heading) or any(map(str.isdigit, heading)):
        return False
    numbers = {int(text) for text in column.texts if text.isdecimal() and len(text) < 9}
    skips = sum(number + 1 not in numbers for number in numbers)
    return len(numbers) > skips and skips <= 2 and min(numbers) > 0 and max(numbers) <= 53


def _holds_years(column: SheetColumn, first: SheetColumn) -> bool:
    """Years in a row that come again and again are years, under any heading."""
    if not column.holds_amounts or column.holds_codes or not column.mostly(lambda x: is_year(text_of(x))):
        return False
    years = sorted({int(text) for text in column.texts if text.isdecimal()})
    if not years or not counts_periods([*years, years[-1] + 1]) or not 1990 <= years[-1] <= 2060:
        return False
    is_repeated = len(years) < len(column.rows) or len(set(first.texts)) == 1 < len(years)
    return words.YEAR.occurs_in(column.heading) or (is_repeated and (len(years) > 1 or years[0] % 10 > 0))


def holds_a_period(cell: SheetCell) -> bool:
    return is_period(period_and_measure(text_of(cell))[0])


def _counts_months(column: SheetColumn, years: SheetColumn) -> bool:
    """Under a heading that we do not know, 1 to 12 beside a year that repeats."""
    counts = [count_in(text) for text in dict.fromkeys(column.texts) if text]
    is_repeated = len(set(years.texts)) < len(years.rows) / 2
    return (
        is_repeated
        and all(count and count <= 12 for count in counts)
        and counts_periods(list(map(str, counts)))
    )


def may_be_names(column: SheetColumn) -> bool:
    """Its cells pass for periods, but neither its heading nor a year in full bears that out."""
    has_years = column.mostly(lambda cell: _FULL_YEAR.search(text_of(cell)))
    return not (column.holds_amounts or has_years or TIME.occurs_in(column.heading))


def best_period_columns(units: dict[SheetColumn, str]) -> list[SheetColumn]:
    """The fewest columns that tell the periods apart."""
    if any(TIME.occurs_in(column.heading) and unit != "year" for column, unit in units.items()):
        # Beside a column headed "Month", names such as "Pro 14" only look like dates.
        units = {c: unit for c, unit in units.items() if unit == "year" or not may_be_names(c)}
    if dates := [column for column, unit in units.items() if unit == "date"]:
        best = max(dates, key=lambda c: (len(set(c.texts)) > 1, TIME.occurs_in(c.heading), len(set(c.texts))))
        has_year = best.mostly(lambda cell: (moment := moment_of(text_of(cell))) and moment.year)
        if has_year or "year" not in units.values():
            return [best]
    varied_last = sorted(units, key=lambda column: (len(set(column.texts)) > 1, -column.index))
    first = {units[column]: column for column in varied_last}
    is_week_of_month = "week" in first and all((count_in(x) or 0) <= 5 for x in set(first["week"].texts))
    for wanted in (
        ("date",),
        ("month", "day"),
        ("month", "week") if is_week_of_month else ("week",),
        *(("week",), ("month",), ("quarter",), ("half",), ("period",), ("day",), ()),
    ):
        if all(unit in first for unit in wanted):
            break
    return [first[unit] for unit in ("year", *wanted) if unit in first]


def row_periods(columns: Sequence[SheetColumn], units: dict[SheetColumn, str]) -> list[str]:
    """Each row's period. It is blank where any of the columns is."""
    if len(columns) == 1:
        labels = labels_of(columns[0].cells)
        check_date_count(len(set(labels)))
        return with_years_carried([period_and_measure(label)[0] for label in labels])
    order = ["year", "quarter", "month", "week", "day"]
    columns = sorted(columns, key=lambda c: order.index(units[c]) if units.get(c) in order else len(order))
    names = [units.get(column, "") for column in columns]
    names = [name if name and names.count(name) == 1 else f"period {i}" for i, name in enumerate(names)]
    rows = list(zip(*(column.texts for column in columns), strict=True))
    check_date_count(len(set(rows)))
    spelt = {row: joined(dict(zip(names, row, strict=True))) if all(row) else "" for row in set(rows)}
    return [spelt[row] for row in rows]


def rival_period_columns(
    chosen: list[SheetColumn], units: dict[SheetColumn, str], columns: Sequence[SheetColumn]
) -> list[SheetColumn]:
    """The columns that would put rows in other periods than the `chosen` do, as an order date would."""
    products = [c for c in columns if words.PRODUCT.occurs_in(c.heading) and c not in units][:3]
    own_units, rivals = {units[column] for column in chosen}, []
    others = [column for column in units if column not in chosen and len(set(column.texts)) > 1][:20]
    periods = row_periods(chosen, units) if others else []
    for column in others:
        unit = units[column]
        is_of_product = any(  # As a launch date is.
            len(set(zip(each.texts, column.texts, strict=True))) == len(set(each.texts)) < len(each.rows)
            for each in products
        )
        if is_of_product or unit in ("day", "period") or (may_be_names(column) and not column.holds_dates):
            continue
        labels = row_periods([column], units)
        if unit in ("month", "week", "quarter"):
            spelt = {x: joined({"year": "2001", unit: x}) for x in set(labels)}
            labels = [spelt[label] for label in labels]
        agree = _agree(periods, labels, ignore_years=unit not in ("date", "year"))
        if agree is None:
            agree = unit == "year" or not (unit == "date" or unit in own_units)
        # A financial year, or a model year, beside whole dates is no second date.
        if not agree and (unit != "year" or unit in own_units):
            rivals.append(column)
    return rivals


def _agree(ours: Sequence[str], theirs: Sequence[str], ignore_years: bool) -> bool | None:
    """Whether each row's two periods overlap. None if either column cannot be read as dates."""
    pairs = [pair for pair in dict.fromkeys(zip(ours, theirs, strict=True)) if all(map(readings, pair))]
    lines = [timelines(labels) for labels in zip(*pairs[:5000], strict=True)]
    if not lines or not all(lines):
        return None

    def overlap(one: Timeline, other: Timeline) -> bool:
        for a, b in zip(one.moments, other.moments, strict=True):
            days = one.days_of(a, b.year or 2001)
            years = (
                [b.year]
                if a.year and b.year and not ignore_years
                else [(a.year or b.year or 2001) + n for n in (0, -1, 1)]
            )
            spans = (other.days_of(b._replace(year=year)) for year in years)
            if not any(span.start < days.stop and days.start < span.stop for span in spans):
                return False
        return True

    return any(overlap(one, other) for one in lines[0] for other in lines[1])
