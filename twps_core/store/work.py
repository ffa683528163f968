"""What is stored: a scenario's tables as typed, with the latest result and the schedules to keep."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import get_args

from twps_core.analysis.steady import Schedule
from twps_core.editing import Kind, as_draft, names, read_draft, rename, setting, with_setting
from twps_core.plan import Result
from twps_core.scenario import Grid, InputError, Scenario


@dataclass(frozen=True)
class Work:
    """The tables may hold wrong cells, and the result may be for the tables before an edit.

    `agreed` is the schedule that a planner has marked so, and `previous` the one before the last edit.
    `guessed_periods` were added by closing a period, and nobody has confirmed their demand yet.
    """

    tables: Mapping[str, Grid]
    result: Result | None = None
    agreed: Schedule | None = None
    previous: Schedule | None = None
    guessed_periods: tuple[str, ...] = ()

    @cached_property
    def scenario(self) -> Scenario | None:
        return read_draft(as_draft(self.tables)[0])[0]

    @property
    def name(self) -> str:
        return setting(dict(self.tables), "name").strip()

    def named(self, name: str) -> "Work":
        """The same work under another name. A plan that was up to date stays so."""
        if name == self.name:
            return self
        result = self.result and replace(self.result, scenario=self.result.scenario.replace(name=name))
        return replace(self, tables=with_setting(dict(self.tables), "name", name), result=result)

    def as_version(self) -> "Work":
        """Without a result that is out of date, or else without the schedule that came before it."""
        if self.result and self.result.scenario == self.scenario:
            return replace(self, previous=None) if self.result.plan else self
        return replace(self, result=None)

    def with_tables(self, tables: Mapping[str, Grid]) -> "Work":
        """After an edit. The schedules and guessed periods follow a new name."""
        agreed, previous, guessed = self.agreed, self.previous, self.guessed_periods
        for kind, old, new in _renamings(dict(self.tables), dict(tables)):
            agreed, previous = (each and each.renamed(kind, old, new) for each in (agreed, previous))
            guessed = tuple(new if (kind, old) == ("period", label) else label for label in guessed)
        periods = names(dict(tables), "period")
        return Work(tables, self.result, agreed, previous, tuple(filter(periods.__contains__, guessed)))

    def after_closing(self, closed: str, added: str) -> "Work":
        """The schedules and guessed periods, once `closed` has dropped off and `added` has come."""
        agreed, previous = (each and each.after_closing(closed) for each in (self.agreed, self.previous))
        guessed = (*(label for label in self.guessed_periods if label != added), added)
        return replace(self, agreed=agreed, previous=previous, guessed_periods=guessed)


def _renamings(before: dict[str, Grid], after: dict[str, Grid]) -> Iterator[tuple[Kind, str, str]]:
    """The old and new names, if an edit did nothing but rename."""
    for kind in get_args(Kind):
        old_names, new_names = names(before, kind), names(after, kind)
        if len(old_names) != len(new_names) or old_names == new_names:
            continue
        pairs = [(old, new) for old, new in zip(old_names, new_names, strict=True) if old != new]
        with suppress(InputError):  # A name that is in use: the rows have moved.
            renamed = before
            for old, new in pairs:
                renamed = rename(renamed, kind, old, new)
            if renamed == after:
                yield from ((kind, old, new) for old, new in pairs)
