"""What one cell of a forecast looks like: an amount, a gap, a period, or the name of a measure."""

import datetime as dt
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from twps_core.dates.readings import readings
from twps_core.files import words
from twps_core.files.sheets.sheet import ErrorCell, SheetCell, text_of
from twps_core.files.table_finder import is_number

TIME = words.YEAR | words.QUARTER | words.MONTH | words.WEEK | words.DAY | words.PERIOD
# Without the words that are also names of things, such as "Tag" and "Bucket".
CALENDAR = words.YEAR | words.QUARTER | words.MONTH | words.WEEK | words.Vocabulary("day date period periode")
MEASURE = words.KIND_OF_FIGURE

_GAP = re.compile(r"[-–—.…:/?*]{0,3}|x|na|n/a|n\.a\.|nan|null|none|tbd", re.IGNORECASE)
_NUMBERED = re.compile(r"([^\W\d_]*)[\s._#-]*(\d{1,3})")
_COUNTING_WORD = TIME | words.Vocabulary("p per m w y")
_YEAR = re.compile(r"(?:FY|CY|GJ|WJ)? ?((?:19|2[01])\d\d)|(?:FY|CY) ?(\d\d)", re.IGNORECASE)
_SPLIT_YEAR = re.compile(
    r"(?:(?:FY|GJ) ?(?:20)?|(?<!\d)(?:19|20))(\d\d) ?[-/–] ?(?:19|20)?(\d\d)(?![-/]?\d)", re.IGNORECASE
)
_SHORT_SPLIT_YEAR = re.compile(r"(?<![\d/])([23]\d)/(\d\d)$")
# The F in "Jan 27 (F)" or "2027F" marks a forecast.
_STATUS_MARK = re.compile(r"(?: ?\([AFEPB]\)|(?<=\d) ?[AFEPB]|\*+)$", re.IGNORECASE)


def is_gap(cell: SheetCell) -> bool:
    """Blank, or one of the signs that stand in for a figure that is not known."""
    return isinstance(cell, str) and bool(_GAP.fullmatch(cell))


def is_amount(cell: SheetCell) -> bool:
    if type(cell) is str:  # "000 pcs" is a unit.
        return cell.isdecimal() or (is_number(cell) and not cell.startswith(("'000", "000 ")))
    return isinstance(cell, ErrorCell) or is_number(cell)


def is_date(cell: SheetCell) -> bool:
    """A bare number such as 2027 is not counted, since it may be an amount."""
    return isinstance(cell, dt.date) or (
        isinstance(cell, str) and not is_number(cell) and bool(readings(cell))
    )


def year_in(text: str) -> int | None:
    found = _YEAR.fullmatch(text)
    return int(found[1] or f"20{found[2]}") if found else None


def split_year_in(label: str) -> tuple[int, str] | None:
    """2025 and "Apr" for "Apr 2025-26": the year in which a financial year starts, and the other words."""
    found = _SPLIT_YEAR.search(label[:60]) or _SHORT_SPLIT_YEAR.search(label[:60])
    if not found or (int(found[1]) + 1) % 100 != int(found[2]):
        return None
    century = 1900 if int(found[1]) >= 60 else 2000
    rest = label.replace(found[0], "").strip(" ,-/()")
    return century + int(found[1]), "" if re.fullmatch("[A-Z]{2}", rest) or TIME.names(rest) else rest


def is_year(text: str) -> bool:
    return bool(year_in(text)) or (split_year_in(text) or (0, text))[1] == "" != text


def count_in(label: str) -> int | None:
    """3 for "3", "P3" or "Month 3"."""
    found = _NUMBERED.fullmatch(label)
    return int(found[2]) if found and (not found[1] or _COUNTING_WORD.names(found[1])) else None


def is_period(label: str) -> bool:
    if split := split_year_in(label):
        return not split[1] or is_period(split[1])
    return bool(readings(label)) or count_in(label) is not None or words.SEASON.occurs_in(label)


@lru_cache(maxsize=2**14)
def period_and_measure(label: str) -> tuple[str, str]:
    """Parts "Jan 2027 Forecast" in two. A label that has no period in it stays whole."""
    rest, measure = MEASURE.split_off(_STATUS_MARK.sub("", label[:100]))
    if signs := [sign for sign in rest if sign == "%" or unicodedata.category(sign) == "Sc"]:
        rest, measure = rest.replace(signs[0], "").strip(" _-()[]"), f"{measure} {signs[0]}".strip()
    return (rest, measure) if rest != label and is_period(rest) else (label, "")


def counts_periods(cells: Sequence[SheetCell]) -> bool:
    """Whether numbers run as periods do: 1, 2, 3 or 11, 12, 1 or 2026, 2027 or 202612, 202701."""
    texts = [text_of(cell) for cell in cells]
    if len(texts) < 2 or max(map(len, texts)) > 8:
        return False
    if all(len(text) > 4 and readings(text) for text in texts):
        return True
    if not all(map(str.isdecimal, texts)):
        return False
    steps = pairwise(map(int, texts))
    return are_serial_dates(texts) or all(
        b == a + 1 or (b == 1 and a in (4, 12, 13, 52, 53)) for a, b in steps
    )


def are_serial_dates(texts: Sequence[str]) -> bool:
    """A spreadsheet counts days from 1900, and shows the count when a date has lost its format."""
    if len(texts) < 2 or not all(len(x) == 5 and x.isdecimal() and 30_000 < int(x) < 60_000 for x in texts):
        return False
    steps = {b - a for a, b in pairwise(sorted(set(map(int, texts))))}
    return steps in ({1}, {7}) or (bool(steps) and steps <= {28, 29, 30, 31})
