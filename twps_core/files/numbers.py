"""Numbers as people write them: 23,4  1.234,50 €  85%  1 200  ١٢٣"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, lru_cache
from statistics import median
from typing import NamedTuple

from twps_core.files.choices import DecimalMark
from twps_core.scenario import Column

_LONGEST_NUMBER = 64
_DIGIT = re.compile(r"\d")
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "٬": "'", "،": ",", "٪": "%"})
_PARTS = re.compile(
    r"([-+]?) ?([^\d.,٫+-]*(?:\.[^\d.,+-]+)?(?:(?<=\D)\. ?)?) ?([-+]?)([\d.,٫' ]*\d\.?)(e[-+]?\d{1,3})?(\D*)"
)
_GROUPED = r"[1-9]\d{{0,2}}(?:{0}\d{{3}})+|[1-9]\d?(?:{0}\d\d)+{0}\d{{3}}"  # The second is India's 12,34,567.
_CURRENCY_WORDS = (
    "sr rs kr zł zl kč ft lei tl rm rp dh fr sfr r euro euros رس ريال دإ درهم جم جنيه دك руб р 円 元"
)
_PIECES = ("pcs", "pieces", "units", "stk", "stück")


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    whole = "|".join(_GROUPED.format(mark) for mark in (group, " ", "'"))
    return re.compile(rf"({whole}|\d*)(?:[{decimal}٫](\d*))?")


_WITH_POINT, _WITH_COMMA = _pattern(".", ","), _pattern(",", r"\.")


class Written(NamedTuple):
    """A number's value if the decimal mark is a point, and if it is a comma. None: it cannot be."""

    point: float | None
    comma: float | None
    is_percentage: bool = False

    @property
    def is_ambiguous(self) -> bool:
        return None not in (self.point, self.comma) and self.point != self.comma


def written_number(text: str) -> Written | None:
    """What the text could mean as a number, or None if it is not one."""
    if len(text) > _LONGEST_NUMBER:
        return None
    if text.isdecimal():
        return Written(float(text), float(text))
    return _formatted_number(text) if _DIGIT.search(text) else None


@lru_cache(maxsize=4096)
def _formatted_number(text: str) -> Written | None:
    text = _plain_characters(text).lstrip("'").removesuffix(",-").removesuffix(".-")
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    if text.startswith("(") and text.endswith(")"):
        text = f"-{text[1:-1]}"
    parts = _PARTS.fullmatch(text)
    if not parts:
        return None
    sign, before, inner_sign, digits, exponent, after = parts.groups("")
    if after == "-":
        inner_sign, after = after, ""
    affixes = [affix.strip() for affix in (before, after) if affix.strip()]
    is_percentage = affixes == ["%"]
    if after.strip(" .") in _PIECES:
        affixes.pop()
    if (sign and inner_sign) or not (is_percentage or all(map(is_currency, affixes))):
        return None
    if before.isalpha() and not is_percentage and len(before) == 1:  # R03 is a name, and "R 3" an amount.
        return None
    values = []
    for pattern in (_WITH_POINT, _WITH_COMMA):
        found = pattern.fullmatch(digits.strip())
        plain = found and f"{sign}{inner_sign}0{re.sub(r'[^0-9]', '', found[1])}.{found[2] or 0}{exponent}"
        values.append(float(Decimal(plain).scaleb(-2) if is_percentage else plain) if plain else None)
    return None if values == [None, None] else Written(values[0], values[1], is_percentage)


def _plain_characters(text: str) -> str:
    if not text.isascii():
        text = "".join(
            str(unicodedata.decimal(each, each)) for each in text if unicodedata.category(each) != "Cf"
        )
        text = text.translate(_SIGNS).translate(
            {ord(wide): plain for wide, plain in zip("．，％", ".,%", strict=True)}
        )
    return " ".join(text.lower().split())


def is_currency(text: str) -> bool:
    """Whether it is a currency's sign or code: €, US$, SAR, ر.س."""
    word = text.lower().replace(".", "").strip()
    if any(unicodedata.category(each) == "Sc" for each in word):
        return len(word) <= 3
    return word in _CURRENCY_WORDS.split() or (len(word) == 3 and word.upper() in _currency_codes())


@cache
def _currency_codes() -> frozenset[str]:
    from babel.core import get_global

    regions = get_global("territory_currencies").values()
    return frozenset(
        code for used in regions for code, _, ended, is_tender in used if is_tender and not ended
    )


@dataclass
class NumberStyle:
    """Which decimal mark one file uses, worked out from all of its numbers.

    `point_is_usual` holds where a lone 1.234 is a decimal: in a comma-separated file, or typed in.
    """

    chosen: DecimalMark | None = None
    point_is_usual: bool = False
    _proven: set[DecimalMark] = field(default_factory=set)
    _likely: set[DecimalMark] = field(default_factory=set)
    _points_group: bool = False
    notices: list[str] = field(default_factory=list)

    def learn(self, texts: Iterable[str], column: Column) -> None:
        """Take in all the text cells of one column, or of one block of like amounts."""
        plain, unclear = [], []
        for text in set(texts):
            number = written_number(text)
            if number is None:
                continue
            if number.is_ambiguous:
                unclear.append((text, number))
            elif number.point == number.comma:
                plain.append(number.point or 0)
            else:
                self._proven.add("comma" if number.point is None else "point")
                self._points_group |= number.point is None and "." in text
        are_thousands = _are_thousands([number for _, number in unclear], plain)
        for text, number in unclear:
            if mark := _only_fit(number, column):
                self._likely.add(mark)
            elif are_thousands:
                self._likely.add("point" if "," in text else "comma")

    def value(self, text: str, column: Column) -> float | None:
        """The number, or None if the text is not one for this column. Raises AmbiguousNumberError."""
        number = written_number(text)
        if number is None or (number.is_percentage and not _is_a_share(column)):
            return None
        if not number.is_ambiguous:
            return number.comma if number.point is None else number.point
        mark = self.chosen or self._mark_for(text)
        if mark is None:
            low, high = sorted((number.point or 0, number.comma or 0), key=abs)
            raise AmbiguousNumberError(f'"{text.strip()}" could be {high:.0f} or {low:g}.')
        value = number.point if mark == "point" else number.comma
        if not (self.chosen or self._proven or self.notices) and abs(value or 0) >= 1000:
            self.notices.append(
                f'Numbers such as "{text.strip()}" were read as {value:.0f}, going by those around them. '
                "If that is wrong, choose the decimal mark."
            )
        return value

    def _mark_for(self, text: str) -> DecimalMark | None:
        if self.point_is_usual and "," not in text and not self._points_group:
            return None if self._proven == {"comma"} else "point"
        marks = self._proven or self._likely
        return next(iter(marks)) if len(marks) == 1 else None


class AmbiguousNumberError(ValueError):
    """Nothing shows whether the mark in a number such as 1,234 is decimal."""


def _is_a_share(column: Column) -> bool:
    return column.most <= 10 or column.name == "wage_factor"


def _only_fit(number: Written, column: Column) -> DecimalMark | None:
    """The decimal mark, if only one of the two gives a value within the column's range."""
    most = 10 if _is_a_share(column) else column.most
    point, comma = (
        value is not None and value <= most and (column.kind != "whole" or value.is_integer())
        for value in number[:2]
    )
    return None if point == comma else "point" if point else "comma"


def _are_thousands(unclear: list[Written], plain: list[float]) -> bool:
    """Whether the mark in numbers such as 1,055 separates thousands, going by the column's other numbers.

    It does if those without a mark stop below 1000, and a decimal reading would be tiny beside them.
    """
    if not (unclear and plain and 100 <= max(plain) < 1000):
        return False
    as_decimals = [min(abs(number.point or 0), abs(number.comma or 0)) for number in unclear]
    return median(as_decimals) < max(plain) / 20
