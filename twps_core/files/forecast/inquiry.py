"""What the planner has chosen about a forecast file, and what there is to choose."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from twps_core.dates.month_names import fold
from twps_core.files.choices import DecimalMark, question
from twps_core.scenario import InputError
from twps_core.scenario.problems import did_you_mean
from twps_core.wording import quoted


@dataclass(frozen=True, kw_only=True)
class ForecastChoices:
    """Whatever is left out is worked out from the file. `period`, `product` and `value` name columns."""

    sheet: Sequence[str] = ()
    table: Sequence[str] = ()
    layout: Literal["across", "down"] | None = None
    period: Sequence[str] = ()
    product: Sequence[str] = ()
    value: Sequence[str] = ()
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
    """One reading of one file: the choices going in, and the notices and offers coming out."""

    choices: ForecastChoices
    notices: list[str] = field(default_factory=list)
    offers: dict[str, Offer] = field(default_factory=dict)

    def offer(self, option: str, answers: Sequence[str], used: Sequence[str] = ()) -> None:
        self.offers[option] = Offer(tuple(answers), tuple(used))

    def ask(self, message: str, option: str, answers: Sequence[str]) -> InputError:
        self.offer(option, answers)
        return question(message, option, answers)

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

    def pass_over(self, what: str, names: Sequence[str]) -> None:
        if names:
            self.notices.append(f"Passed over {what}: {quoted(list(dict.fromkeys(names)))}.")
