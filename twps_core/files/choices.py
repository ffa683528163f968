"""What a planner can tell the reader, and how the reader asks for it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from twps_core.scenario import InputError, Problem

DecimalMark = Literal["point", "comma"]


@dataclass(frozen=True)
class Question(Problem):
    """A problem that needs no edit to the file: setting the reader's `option` answers it.

    `other_options` would answer it too.
    """

    option: str = ""
    answers: tuple[str, ...] = ()
    other_options: tuple[str, ...] = ()


def refusal(message: str, table: str | None = None) -> InputError:
    return InputError([Problem(message, table)])


def question(
    message: str, option: str, answers: Iterable[str] = (), others: Iterable[str] = ()
) -> InputError:
    return InputError([Question(message, option=option, answers=tuple(answers), other_options=tuple(others))])
