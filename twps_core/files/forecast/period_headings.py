"""Which columns are headed by a period, and by what kind of figure beside it."""

import re
from collections import Counter
from collections.abc import Sequence

from twps_core.files import words
from twps_core.files.forecast.cell_kinds import count_in, is_period, is_year, period_and_measure, year_in
from twps_core.files.forecast.columns import SheetColumn
from twps_core.files.forecast.spelling import joined, moment_of

Heading = tuple[str, str]

_UNITS = {"week": words.WEEK, "month": words.MONTH, "quarter": words.QUARTER}
_BETWEEN_WORDS = re.compile(r"[\s_(\[:|/-]+")
_TRIMMED = " _-:|/()[],"


def heading_unit(columns: Sequence[SheetColumn]) -> str:
    """What headings such as 1, 2, 3 count: as the corner of the table says, or as their number shows."""
    highest = max(count_in(column.heading) or 0 for column in columns)
    by_count = {4: "quarter", 12: "month", 52: "week", 53: "week"}.get(highest, "period")
    return next((unit for unit, names in _UNITS.items() if names.names(columns[0].heading)), by_count)


def period_headings(columns: Sequence[SheetColumn], unit: str) -> dict[SheetColumn, Heading]:
    """The period of each column that has one, and its measure if the heading names one."""
    found = {column: heading for column in columns if (heading := heading_period(column, unit))}
    found |= _in_unknown_words([column for column in columns if column not in found], found)
    if len(set(found.values())) < len(found):  # The same periods again, as under "Units" and "Value".
        found = {
            c: (label, " ".join(filter(None, (_words_above(c, measure), measure))))
            for c, (label, measure) in found.items()
        }
    # A column of names before the first amounts is no period, though "Marca" is March in Polish.
    start = min((column.index for column in found if column.holds_amounts), default=0)
    return {c: found[c] for c in columns if c in found and (c.index >= start or not c.sample)}


def heading_period(column: SheetColumn, unit: str = "period") -> Heading | None:
    texts = [*column.above, column.heading]
    if is_year(column.heading) and any(is_period(text) and not is_year(text) for text in column.above):
        texts = [column.heading, *column.above]
    for place in reversed(range(len(texts))):
        label, measure = period_and_measure(texts[place])
        if not is_period(label):
            continue
        below = " ".join(texts[place + 1 :])
        if words.TOTAL.occurs_in(below):
            return None
        year = next(filter(is_year, texts[:place]), "")
        moment = moment_of(label)
        if year and not (moment and moment.year):
            label = joined({"year": year, unit: label})
        return label, below or measure
    return None


def _words_above(column: SheetColumn, measure: str) -> str:
    return next(
        (x for x in reversed(column.above) if x != measure and not is_period(period_and_measure(x)[0])), ""
    )


def _in_unknown_words(
    columns: Sequence[SheetColumn], known: dict[SheetColumn, Heading]
) -> dict[SheetColumn, Heading]:
    """In "Jan (Stk)", "Feb (Stk)", words that come round with period after period name a measure."""
    parts = {column: found for column in columns if (found := _split(column.heading))}
    periods = Counter(label for label, _ in {*parts.values(), *known.values()})
    measures = Counter(measure for _, measure in set(parts.values()))
    return {
        column: (label, measure)
        for column, (label, measure) in parts.items()
        if (measures[measure] > 1 and periods[label] > 1)
        or (measures[measure] + periods[label] > 2 and not year_in(label))
    }


def _split(heading: str) -> Heading | None:
    """The longest date at either end of a heading, and the other words."""
    cuts = [gap.start() for gap in _BETWEEN_WORDS.finditer(heading[:80])] if len(heading) < 80 else []
    ways = [(heading[:cut], heading[cut:]) for cut in cuts] + [(heading[cut:], heading[:cut]) for cut in cuts]
    for label, rest in sorted(ways, key=lambda way: -len(way[0])):
        label, rest = label.strip(_TRIMMED), rest.strip(_TRIMMED)
        is_date = is_period(label) and (not label.isdecimal() or len(label) > 3)
        if is_date and rest and not (is_period(rest) or words.TOTAL.occurs_in(rest)):
            return label, rest
    return None
