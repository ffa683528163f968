"""Lists, counts and amounts in a planner's words, as plain text."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Protocol

from twps_core.dates.labels import period_word

COST_LABELS = {
    "wages": "Wages",
    "training": "Training",
    "overtime": "Overtime",
    "holding": "Holding stock",
    "backorder": "Late delivery",
    "outsourcing": "Outsourcing",
}
METHOD_LABELS = {
    "auto": "Automatic",
    "anneal": "Annealer",
    "scip": "SCIP",
    "cpsat": "CP-SAT",
    "paper": "Paper’s annealer",
}


class HasPeriods(Protocol):
    @property
    def period_labels(self) -> Sequence[str]: ...


def counted(count: float, noun: str) -> str:
    return f"{count:,.0f} {noun}{'' if count == 1 else 's'}"


def period_count(count: int, scenario: HasPeriods) -> str:
    """Such as "3 months"."""
    return counted(count, period_word(scenario.period_labels))


def crew_name(product: str, stage: str, between: str = " at ") -> str:
    """Such as "Desk at Painting", or "Painting" for a shared crew."""
    return f"{product}{between}{stage}" if product else stage


def money(amount: float, currency: str) -> str:
    """Whole amounts, unless the sum is so small that its cents matter."""
    has_cents = abs(amount) < 1000 and round(amount, 2) != round(amount)
    return f"{round(amount, 2) + 0.0:,.{2 if has_cents else 0}f} {currency}".strip()


def signed_money(amount: float, currency: str) -> str:
    sign = "" if round(amount, 2) == 0 else "+" if amount > 0 else "−"
    return sign + money(abs(amount), currency)


def signed(number: float) -> str:
    return f"{number:+,}".replace("-", "−") if number else "0"


def percent_on_time(share: float) -> float:
    """To one decimal, rounded down, so that 100% means that nothing at all is late."""
    return math.floor(share * 1000 + 1e-9) / 10


def gap_in_words(gap: float | None, *, is_optimal: bool) -> str:
    """How near a plan is to the best. `gap` is `Result.gap`; it is rounded up, so the sentence stays true."""
    if is_optimal:
        return "This is the cheapest possible plan, and that is proven."
    if gap is None or gap >= 1:
        return "This plan keeps every rule. How much a better plan could save is not known."
    return f"Even the best possible plan would save at most {math.ceil(1000 * gap - 1e-9) / 10:g}%."


def shortened(
    items: Sequence[Any], most: int, word: Callable[[Any], str] = str, more: str = "and {:,} more"
) -> list[str]:
    """The first `most` items, each put into words by `word`, and then a count of any others."""
    return [*map(word, items[:most]), *([more.format(len(items) - most)] if len(items) > most else [])]


def listed(items: Sequence[str], conjunction: str = "and", *, most: int | None = None) -> str:
    """Such as "a, b and c", or with `most=2`, "a, b and 5 more"."""
    items = items if most is None else shortened(items, most, more="{:,} more")
    return f" {conjunction} ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def quoted(names: Iterable[str], most: int = 5) -> str:
    """Names from a file, in quotes and cut to a length that suits a message."""
    return listed([f'"{name[:60]}"' for name in names], most=most)
