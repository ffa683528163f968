"""Text for a terminal. Names come from files, so nothing in them is taken as markup or as a control code."""

import re
import shlex
import sys
from collections.abc import Iterable, Sequence

from twps_core.scenario import Problem
from twps_core.wording import shortened

NO_GOOD_PLAN, BAD_INPUT = 1, 2

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_MOST_ANSWERS = 30


def printable(text: str) -> str:
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def say(*lines: str) -> None:
    """Results go to standard output."""
    for line in lines:
        print(printable(line))


def tell(*lines: str) -> None:
    """Notices and progress go to standard error."""
    for line in lines:
        print(printable(line), file=sys.stderr, flush=True)


def report_notices(notices: Iterable[str]) -> None:
    tell(*(f"Notice: {notice}" for notice in dict.fromkeys(notices)))


def report_problems(problems: Sequence[Problem]) -> None:
    from twps_core.files.choices import Question

    for problem in problems:
        tell(f"Error: {problem}")
        if isinstance(problem, Question):
            tell(*_ways_to_answer(f"--{problem.option}", problem.answers))
    if len(problems) > 1:
        tell(f"{len(problems):,} problems.")


def _ways_to_answer(flag: str, answers: Sequence[str]) -> list[str]:
    ways = shortened(answers, _MOST_ANSWERS, lambda answer: f"{flag} {_as_typed(answer)}")
    return [f"  {way}" for way in ways or [f"Use {flag}."]]


def _as_typed(answer: str) -> str:
    """Double quotes work in every shell, Windows' too, unless it would run something between them."""
    if re.search(r'["$`\\!]', answer):
        return shlex.quote(answer)
    return answer if re.fullmatch(r"[\w.-]+", answer) else f'"{answer}"'


def aligned(rows: Sequence[Sequence[str]], text_columns: int = 1) -> list[str]:
    """Rows as lines of a table, with the first columns set to the left and the figures to the right."""
    from rich.cells import cell_len

    rows = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]

    def padded(cell: str, column: int) -> str:
        room = " " * (widths[column] - cell_len(cell))
        return cell + room if column < text_columns else room + cell

    return ["  " + "  ".join(padded(cell, c) for c, cell in enumerate(row)).rstrip() for row in rows]
