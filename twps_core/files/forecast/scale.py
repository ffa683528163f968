"""Figures that a title, a heading or a unit says are in thousands or millions."""

import math
import re
from collections.abc import Iterable
from itertools import groupby

from twps_core.files.forecast.entries import Entry
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.measures import is_money
from twps_core.files.forecast.roles import Reason, Role, TableRoles
from twps_core.files.words import QUANTITY
from twps_core.scenario.tables import MAX_UNITS

_THOUSAND = r"1[,.' ]?000(?![\d,.]\d)"
_PHRASES = {
    1000: re.compile(
        r"\b(?:thousands?|tausend\w*|tsd|tst(?:k|ück)?|milliers|miles de|en miles|milhares|migliaia|"
        r"duizend\w*|tys|тыс\w*|k ?(?:units|pcs|pieces)|in k|000'?s|000 (?:units|pcs))\b(?<![\d,.]000s)|"
        rf"千|بال[آا]ل[اف]+|(?<!\d)['’`]000|[(\[](?:k|0{{3}}|{_THOUSAND}[^)\]]{{0,12}})[)\]]|"
        rf"(?:\b(?:in|en|em|x|scale|fa[ck]tor|units?|einheit):?|×) ?{_THOUSAND}|"
        rf"^{_THOUSAND} ?(?:pcs|units|st\w*)\.?$",
        re.IGNORECASE,
    ),
    10**6: re.compile(r"\b(?:million\w*|mio|mln|millones|milhões|milioni|млн)\b|百万", re.IGNORECASE),
    10**5: re.compile(r"\blakhs?\b", re.IGNORECASE),
    100: re.compile(r"\bhundreds\b", re.IGNORECASE),
    12: re.compile(r"\b(?:dozens?|doz|dutzend)\b", re.IGNORECASE),
}

Phrase = tuple[int, str]


def in_units(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """Such words may be about another column, so the planner is asked before anything is multiplied."""
    parts = groupby(entries, lambda entry: entry.table)
    return [entry for table, own in parts for entry in _in_units(list(own), inquiry.tables[table], inquiry)]


def _in_units(entries: list[Entry], table: TableRoles, inquiry: Inquiry) -> list[Entry]:
    scale = inquiry.choices.scale
    overall, rows, columns = _phrases(table)
    marked = [entry for entry in entries if entry.row in rows or entry.column in columns]
    found = (rows.get(marked[0].row) or columns[marked[0].column]) if marked else overall
    marked = entries if overall or not marked else marked
    factor, text = found or (1000, "")
    answers = list(dict.fromkeys(map(str, (1, factor, scale or 1))))
    if scale and not found and any(any(_phrases(other)) for other in inquiry.tables):
        return entries  # The choice is about another table.
    if scale is None:
        figures = [amount for entry in marked if (amount := entry.amount) > 0]
        is_too_large = max(figures, default=0) * factor > MAX_UNITS
        if found and (is_too_large or (is_money(text) and not QUANTITY.occurs_in(text))):
            inquiry.notices.append(f'The file says "{text[:80]}". Its figures were read as they stand.')
        elif found:
            message = f'The file says "{text[:80]}". Choose how many units a figure of 1 stands for.'
            raise inquiry.ask(message, "scale", answers)
        elif table.table.above and _are_small_fractions(figures):
            message = (
                "The figures are small fractions, so rounding to whole units would change them a lot. "
                "Check the file's title, and choose how many units a figure of 1 stands for."
            )
            raise inquiry.ask(message, "scale", answers)
    inquiry.offer("scale", answers, [str(scale or 1)])
    if not scale or scale == 1:
        return entries
    which = "The figures" if marked is entries else f'The figures marked "{text[:80]}"'
    inquiry.notices.append(f"{which} were multiplied by {scale:,}.")
    scaled = {id(entry) for entry in marked if math.isfinite(entry.amount)}
    return [e._replace(cell=round(e.amount * scale, 6)) if id(e) in scaled else e for e in entries]


def _are_small_fractions(figures: list[float]) -> bool:
    """Under a title in words that we do not know, these are the sign of a larger unit."""
    errors = [abs(figure - round(figure)) for figure in figures]
    return sum(errors) > 0.02 * sum(figures) and 4 * errors.count(0) <= len(errors)


def _phrases(roles: TableRoles) -> tuple[Phrase | None, dict[int, Phrase], dict[int, Phrase]]:
    """What is said of the whole table, of single rows and of single columns."""
    table = roles.table
    notes = [row for row in table.rows if roles.rows.get(row.number) is Reason.NO_FIGURES]
    top = (table.header or table.rows)[0].number
    above = [row for row in table.sheet.rows if top - 10 <= row.number < top and len(row.filled()) <= 3]
    texts = [
        " ".join(map(row.text, row.filled()[:9]))
        for row in (*table.above[-20:], *above, *notes[:5], *notes[-20:])
    ]
    rows: dict[int, Phrase] = {}
    columns: dict[int, Phrase] = {}
    is_a_product = (
        not (roles.runs_across or roles.is_a_list) and [*roles.columns.values()].count(Role.DEMAND) > 1
    )
    for column, mark in roles.columns.items():
        headings = [row.text(column) for row in table.header]
        if mark is Role.DEMAND:
            is_name = is_a_product and not any(
                x.endswith((")", "]")) or QUANTITY.occurs_in(x) for x in headings
            )
            if not is_name and (found := _phrase_in(headings[-1:])):
                columns[column] = found
            texts += headings[:-1]
        elif isinstance(mark, Role) or mark is Reason.OUTSIDE:
            texts += headings
        if mark in (Role.PRODUCT, Role.KIND, Reason.NOT_NEEDED):
            labels = {row.text(column) for row in table.rows}
            if mark is Role.PRODUCT or len(labels) > 50:  # "Million Dollar Lamp" says nothing of its figures.
                labels = {label for label in labels if label.endswith((")", "]"))}
            said = {label: found for label in labels if (found := _phrase_in([label]))}
            rows |= {row.number: said[x] for row in table.rows if said and (x := row.text(column)) in said}
    return _phrase_in([*texts, table.sheet.name.rpartition(".")[0] or table.sheet.name]), rows, columns


def _phrase_in(texts: Iterable[str]) -> Phrase | None:
    found = (
        (n, text) for text in texts if text for n, phrase in _PHRASES.items() if phrase.search(text[:300])
    )
    return min(found, key=lambda each: is_money(each[1]), default=None)
