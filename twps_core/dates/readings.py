"""The dates that one period label could stand for."""

import calendar
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from twps_core.dates.month_names import fold, month_number

FIRST_YEAR, LAST_YEAR = 1900, 2199
PER_YEAR = {"year": 1, "half": 2, "quarter": 4, "month": 12, "week": 53, "period": 53}

_UNIT_WORDS = {
    "week": "w wk ww week weeks cw kw woche sem semana semaine settimana vecka uke uge hafta неделя нед "
    "اسبوع الاسبوع 周 週",
    "quarter": "q qtr qrtr quarter quartal trim trimestre kwartaal kvartal kv ceyrek кв квартал "
    "ربع الربع 季度",
    "half": "h hy half halbjahr semestre",
    "month": "m 月 월",
}
_UNITS = {fold(word): unit for unit, words in _UNIT_WORDS.items() for word in words.split()}
# With no year beside them these are more often plain numbering: T1, T2, … or M1, M2, …
_UNITS_NEEDING_A_YEAR = {"t": "quarter", "k": "quarter", "s": "week", "m": "month", "h": "half"}
_UNITS_NEEDING_A_YEAR |= dict.fromkeys(("p", "fp", "per", "period", "periode", "periodo"), "period")
_FILLERS = (
    "fy cy y year de del of st nd rd th er e eme o a г года 年 日 第 년 일 wc we c ending commencing "
    "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday"
)
_FILLER_WORDS = frozenset(map(fold, _FILLERS.split()))
_TOKEN = re.compile(r"\d+|(?:كانون|تشرين) \w+|(?:[^\W\d_]|[\u0300-\u036f\u0900-\u0963])+")
TIME_OF_DAY = re.compile(
    r"[ T]\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([AP]M)? ?(Z|UTC|[+-]\d\d:?\d\d)?$", re.IGNORECASE
)
_LONGEST_LABEL = 48

Span = tuple[int, int]


class Moment(NamedTuple):
    """`number` counts the unit within the year; of a day, it is the month. Year 0: none is given.

    The unit "period" is a numbered part of a financial year.
    """

    unit: str
    year: int
    number: int
    day: int = 0


class Reading(NamedTuple):
    """`places` says where in the label the "year", "number" and "day" are written."""

    moment: Moment
    places: dict[str, Span]


@lru_cache(maxsize=2**14)
def readings(label: str) -> dict[str, Reading]:
    """What the label means under each order of writing: "dmy", "mdy" and "ymd". Empty if no date."""
    if len(label) > _LONGEST_LABEL:
        return {}
    found: dict[str, Reading] = {}
    for orders, unit, places in _shapes(TIME_OF_DAY.sub("", label)):
        if moment := _moment(label, unit, places):
            found = dict.fromkeys(orders.split(), Reading(moment, places)) | found
    return found


_ANY = "dmy mdy ymd"
_Shape = tuple[str, str, dict[str, Span]]


def _shapes(label: str) -> Iterator[_Shape]:
    numbers: list[Span] = []
    words: list[re.Match[str]] = []
    for token in _TOKEN.finditer(label):
        if token[0].isdecimal():
            numbers.append(token.span())
        elif fold(token[0]) not in _FILLER_WORDS:
            words.append(token)
    if len(numbers) == 3:  # "w/c 4 Jan 2027" and "2027年1月4日" are days.
        words = [word for word in words if _UNITS.get(fold(word[0])) not in ("week", "month")]
    elif len(words) == 2:
        words = [word for word in words if _UNITS.get(fold(word[0])) != "week"]
    if not words:
        yield from _numeric_shapes(numbers)
    elif len(words) == 1:
        word = fold(words[0][0])
        if word in _UNITS or word in _UNITS_NEEDING_A_YEAR:
            yield from _counted_shapes(word, words[0].start(), numbers, "FY" in label.upper())
        elif month_number(words[0][0]):
            yield from _named_shapes(words[0].span(), numbers)


def _width(span: Span) -> int:
    return span[1] - span[0]


def _numeric_shapes(numbers: list[Span]) -> Iterator[_Shape]:
    if len(numbers) == 1 and _width(numbers[0]) in (6, 8):
        start, end = numbers[0]
        numbers = [(start, start + 4), *((place, place + 2) for place in range(start + 4, end, 2))]
    elif len(numbers) == 1 and _width(numbers[0]) == 7:
        start, end = numbers[0]
        numbers = [(start, start + 4), (start + 4, end)]
    widths = [_width(span) for span in numbers]
    if widths == [4]:
        yield _ANY, "year", {"year": numbers[0]}
    elif sorted(widths) == [3, 4]:  # 001.2027 is the first period of a financial year.
        yield _ANY, "period", {"year": numbers[widths.index(4)], "number": numbers[widths.index(3)]}
    elif len(numbers) == 2 and 4 in widths:
        year, number = numbers if widths[0] == 4 else numbers[::-1]
        yield "dmy mdy", "month", {"year": year, "number": number}
        yield "ymd", "week", {"year": year, "number": number}
    elif len(numbers) == 3:
        first, second, third = numbers
        yield _ANY if widths[0] == 4 else "ymd", "day", {"year": first, "number": second, "day": third}
        yield "dmy", "day", {"day": first, "number": second, "year": third}
        yield "mdy", "day", {"number": first, "day": second, "year": third}


def _counted_shapes(word: str, at: int, numbers: list[Span], names_year: bool) -> Iterator[_Shape]:
    unit = _UNITS.get(word) or _UNITS_NEEDING_A_YEAR[word]
    if len(numbers) == 1 and word not in _UNITS_NEEDING_A_YEAR:
        yield _ANY, unit, {"number": numbers[0]}
    elif len(numbers) == 2:
        # The count follows its word (27-W05, W05-27), unless only the other way round is a date (1Q27).
        first, second = numbers
        for number, year in ((second, first), (first, second))[:: 1 if first[0] < at else -1]:
            if word not in _UNITS_NEEDING_A_YEAR or _width(year) == 4 or names_year:
                yield _ANY, unit, {"year": year, "number": number}


def _named_shapes(month: Span, numbers: list[Span]) -> Iterator[_Shape]:
    if not numbers:
        yield _ANY, "month", {"number": month}
    elif len(numbers) == 1:  # "Jan 27" is a month of 2027, or a day.
        yield _ANY if _width(numbers[0]) == 4 else "ymd", "month", {"number": month, "year": numbers[0]}
        yield "dmy mdy", "day", {"number": month, "day": numbers[0]}
    elif len(numbers) == 2:
        yield _ANY, "day", {"day": numbers[0], "number": month, "year": numbers[1]}
        yield _ANY, "day", {"year": numbers[0], "number": month, "day": numbers[1]}


def _moment(label: str, unit: str, places: dict[str, Span]) -> Moment | None:
    texts = {role: label[start:end] for role, (start, end) in places.items()}
    year, count, day = 0, texts.get("number", "1"), int(texts.get("day", 0))
    if "year" in texts:
        year = int(texts["year"])
        if len(texts["year"]) == 2:
            year += 2000 if year < 60 else 1900
        if not FIRST_YEAR <= year <= LAST_YEAR:
            return None
    number = int(count) if count.isdecimal() else month_number(count) or 0
    if not 1 <= number <= PER_YEAR.get(unit, 12) or (
        count.isdecimal() and len(count) > 2 + (unit == "period")
    ):
        return None
    if unit == "day" and (len(texts["day"]) > 2 or not 1 <= day <= days_in(year, number)):
        return None
    return Moment(unit, year, number, day)


def days_in(year: int, month: int) -> int:
    return calendar.monthrange(year or 2000, month)[1]
