"""The number in each entry, by the decimal mark that the whole table shows."""

import math
from collections.abc import Sequence

from twps_core.files.forecast.cell_kinds import is_gap
from twps_core.files.forecast.entries import Entry
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.numbers import AmbiguousNumberError, NumberStyle
from twps_core.files.sheets.sheet import ErrorCell, text_of
from twps_core.scenario import InputError, Problem
from twps_core.scenario.tables import DEMAND_CELL
from twps_core.wording import listed, shortened

_MOST_PROBLEMS = 20


def with_numbers(entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """Text becomes a number where it is one. The rest is judged later, if its period and product stay."""
    texts = dict.fromkeys(entry.cell for entry in entries if isinstance(entry.cell, str))
    style = NumberStyle(inquiry.choices.decimal)
    style.learn(texts, DEMAND_CELL)
    try:
        numbers: dict[object, float | None] = {text: style.value(text, DEMAND_CELL) for text in texts}
    except AmbiguousNumberError as error:
        raise inquiry.ask(f"{error} Choose the file's decimal mark.", "decimal", ("point", "comma")) from None
    inquiry.notices += style.notices
    return [
        entry
        if (number := numbers.get(entry.cell)) is None
        else Entry._make((*entry[:3], number, *entry[4:]))
        for entry in entries
    ]


def check_cells(entries: Sequence[Entry], inquiry: Inquiry) -> None:
    """Refuse what is not a number, and report the gaps."""
    without = [entry for entry in entries if not math.isfinite(entry.amount)]
    wrong = [entry for entry in without if not is_gap(entry.cell)]
    if wrong:
        more = map(Problem, shortened(wrong[_MOST_PROBLEMS:], 0, more="{:,} more cells hold no number."))
        raise InputError([*map(_problem, wrong[:_MOST_PROBLEMS]), *more])
    if without:
        signs = dict.fromkeys(f'"{entry.cell}"' if entry.cell else "blank" for entry in without)
        places = listed(shortened(without, 5, lambda e: f"{e.place} ({e.name}, {e.period})", "{:,} more"))
        inquiry.notices.append(f"Cells that are {' or '.join(signs)} were taken as 0: {places}.")


def _problem(entry: Entry) -> Problem:
    text = text_of(entry.cell)
    message = f'Cell {entry.place} holds "{text[:80]}", which is no number of units. Correct it in the file.'
    if isinstance(entry.cell, ErrorCell):
        message = entry.cell.message(entry.place)
    return Problem(message, row=entry.row, column=entry.period, value=text, row_name=entry.name)
