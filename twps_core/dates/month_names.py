"""The names of months in the main languages, from the Unicode locale data."""

import unicodedata
from collections.abc import Iterator
from functools import cache

ENGLISH_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")

# Where one spelling means two months, the earlier language wins.
_LANGUAGES = "en de de_AT fr es pt it nl ar ar_SY ar_MA ar_DZ tr ru pl sv da nb fi cs ro hu el uk id ms he hi"
_OTHER_SPELLINGS = {"mrz": 3, "maerz": 3, "setiembre": 9}


def fold(text: str) -> str:
    """Only the letters and digits, without case or accents: what tells two headings apart."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold().replace("ı", "i"))))


def month_spellings() -> Iterator[tuple[str, ...]]:
    """Each way of naming the twelve months. Languages load only if English does not serve."""
    yield ENGLISH_MONTHS
    for language in _LANGUAGES.split():
        yield from _spellings_in(language)


@cache
def _spellings_in(language: str) -> list[tuple[str, ...]]:
    from babel.dates import get_month_names

    spellings = []
    for context in ("stand-alone", "format"):
        for width in ("wide", "abbreviated"):
            names = get_month_names(width, context, language)
            spellings.append(tuple(names[month].rstrip(".") for month in range(1, 13)))
    return [*spellings, tuple(name[:3] for name in spellings[0])]


@cache
def _numbers() -> dict[str, int]:
    numbers = dict(_OTHER_SPELLINGS)
    for names in month_spellings():
        folded = [fold(name) for name in names]
        for month, name in enumerate(folded, start=1):
            if folded.count(name) == 1 and len(name) > (2 if name.isascii() else 1):
                numbers.setdefault(name, month)
    return numbers


def month_number(word: str) -> int | None:
    """1 for "Jan", "janvier" or "يناير"; None for a word that names no month."""
    if word.title() in ENGLISH_MONTHS:
        return ENGLISH_MONTHS.index(word.title()) + 1
    return _numbers().get(fold(word))
