"""How bad input is reported: one message per problem, all of them at once."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches


@dataclass(frozen=True)
class Problem:
    """Something wrong with the input. `message` says what was found and what to do.

    `is_blank` marks a cell that is not wrong, only still to be filled in.
    """

    message: str
    table: str | None = None
    row: int | None = None
    column: str | None = None
    value: str | None = None
    row_name: str | None = None
    is_blank: bool = field(default=False, kw_only=True)

    def __str__(self) -> str:
        row = self.row_name
        if self.row is not None:
            row = f"row {self.row} ({row})" if row else f"row {self.row}"
        column = f"column {self.column}" if self.column else None
        place = ", ".join(part for part in (self.table, row, column) if part)
        return f"{place}: {self.message}" if place else self.message


class InputError(ValueError):
    """The input cannot be planned as it is; `problems` lists every reason."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence to append to a message when `name` is a near miss, or else nothing."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    close = get_close_matches(name.casefold()[:100], by_folded, n=1, cutoff=0.7)
    return f' Did you mean "{by_folded[close[0]]}"?' if close else ""
