"""What the planner has chosen about a forecast file, and what there is to choose."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from twps_core.dates.month_names import fold
from twps_core.files.choices import DecimalMark, question, refusal
from twps_core.files.forecast.entries import Entry, Key, name_of
from twps_core.files.forecast.roles import Reason, TableRoles
from twps_core.files.headings import as_seen
from twps_core.scenario import InputError
from twps_core.scenario.problems import did_you_mean


@dataclass(frozen=True, kw_only=True)
class ForecastChoices:
    """Whatever is left out is worked out from the file. `period`, `product` and `value` name columns.

    `drop` and `keep` name rows or columns: by heading, by label, or as "row 5" or "column D".
    """

    sheet: Sequence[str] = ()
    table: Sequence[str] = ()
    layout: Literal["across", "down"] | None = None
    period: Sequence[str] = ()
    product: Sequence[str] = ()
    value: Sequence[str] = ()
    drop: Sequence[str] = ()
    keep: Sequence[str] = ()
    blanks: Literal["above", "apart"] | None = None
    scale: int | None = None
    group: Literal["week", "month"] | None = None
    name: str | None = None
    first: str | None = None
    last: str | None = None
    dates: Literal["day-first", "month-first"] | None = None
    repeats: Literal["add"] | None = None
    totals: Literal["drop", "keep"] | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None


class Offer(NamedTuple):
    """The answers that one choice can take for this file, and those that were used."""

    answers: tuple[str, ...]
    used: tuple[str, ...] = ()


@dataclass
class Inquiry:
    """One reading of one file: the choices going in, and the roles, notices and offers coming out."""

    choices: ForecastChoices
    notices: list[str] = field(default_factory=list)
    offers: dict[str, Offer] = field(default_factory=dict)
    tables: list[TableRoles] = field(default_factory=list)
    left_out: dict[Reason, dict[str, None]] = field(default_factory=dict)
    respelt: dict[str, str] = field(default_factory=dict)
    partly_covered: dict[str, str] = field(default_factory=dict)
    fewer_products: list[str] = field(default_factory=list)  # Columns that would name few enough.
    _found: set[str] = field(default_factory=set)

    def offer(self, option: str, answers: Sequence[str], used: Sequence[str] = ()) -> None:
        self.offers[option] = Offer(tuple(answers), tuple(used))

    def offer_totals(self, used: str | None = None) -> None:
        self.offer("totals", ("drop", "keep"), [used] if used else [])

    def ask(
        self, message: str, option: str, answers: Sequence[str], others: Sequence[str] = ()
    ) -> InputError:
        self.offer(option, answers)
        return question(message, option, answers, others)

    def drops_total(self, doubt: str, can_keep: bool = True) -> bool:
        """Whether to leave out what may be a total. Asks, unless the planner has said."""
        answers = ("drop", "keep") if can_keep else ("drop",)
        if self.choices.totals not in answers:
            advice = "choose to drop it or keep it" if can_keep else "choose to drop it"
            raise self.ask(f"{doubt} Correct the file, or {advice}.", "totals", answers)
        self.offer("totals", answers, [self.choices.totals or ""])
        return self.choices.totals == "drop"

    def drops(self, doubt: str, name: str) -> bool:
        """Whether to leave out a row or column that has no certain role. Asks, unless that was chosen."""
        if not self.choices.totals:
            raise question(f"{doubt} Choose to drop it or keep it.", "drop", [name], ["keep"])
        return self.drops_total(doubt)

    def named_by(self, option: str, names: Mapping[int, Iterable[str]]) -> set[int]:
        """The rows or columns that the planner named to drop or keep. Each goes by several `names`."""
        wanted = {name.strip().casefold() for name in getattr(self.choices, option)}
        found = {place: wanted.intersection(map(str.casefold, own)) for place, own in names.items()}
        self._found.update(*found.values())
        return {place for place in found if found[place]}

    def check_all_found(self) -> None:
        for name in (*self.choices.drop, *self.choices.keep):
            if name.strip().casefold() not in self._found:
                advice = 'Give a heading, a label, or a place such as "row 5" or "column D".'
                raise refusal(f'The table has no "{name}" to drop or keep. {advice}')

    def chosen(self, option: str, answers: Sequence[str]) -> list[str]:
        """The answers that the planner named, in any case or spacing. Empty if they named none."""
        given = getattr(self.choices, option) or ()
        found = []
        for text in [given] if isinstance(given, str) else given:
            alike = [each for each in answers if each == text] or [
                each for each in answers if fold(text) in (fold(each), fold(each.partition(": ")[0]))
            ]
            if len(alike) != 1:
                hint = did_you_mean(text, answers) or " Choose one that is there."
                raise self.ask(f'The file has no "{text}" to choose.{hint}', option, answers)
            found += alike
        return list(dict.fromkeys(found))

    def respell(self, names: Iterable[tuple[Key, Key]]) -> None:
        """Note the names that were given another's spelling, where the difference can be seen."""
        changed = ((name_of(old), name_of(new)) for old, new in dict.fromkeys(names) if old != new)
        self.respelt |= {old: new for old, new in changed if as_seen(old) != as_seen(new)}

    def pass_over(self, reason: Reason, names: Iterable[str]) -> None:
        if own := dict.fromkeys(names):
            self.left_out.setdefault(reason, {}).update(own)

    def without(
        self,
        entries: list[Entry],
        reason_for: Callable[[Entry], Reason | None],
        name: Callable[[Entry], str | None] | None = None,
    ) -> list[Entry]:
        """The entries that have no reason to be left out. The others are marked, and named in a notice."""
        kept = []
        for entry in entries:
            if (reason := reason_for(entry)) is None:
                kept.append(entry)
                continue
            self.tables[entry.table].mark_cell(entry.row, entry.column, reason)
            if name:
                self.left_out.setdefault(reason, {})[name(entry) or ""] = None
        return kept
