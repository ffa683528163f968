"""Which of several series is the demand, where a file also has prices, shares or last year's actuals."""

from collections.abc import Sequence

from twps_core.files import words
from twps_core.files.choices import refusal
from twps_core.files.forecast.cells import MEASURE, TIME, Entry, is_gap
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.wording import quoted

_PLAIN_WORDS = (
    MEASURE | TIME | words.TOTAL | words.Vocabulary("unit net gross per of in vs monthly weekly last days")
)
_UNITS_SOLD = words.QUANTITY | words.SALES


def is_measure(name: str) -> bool:
    """True for "Units sold" or "Unit price", which say what is counted but not of which product."""
    return _PLAIN_WORDS.covers(name) and (MEASURE.occurs_in(name) or "%" in name)


def is_statistic(name: str) -> bool:
    return name == "%" or (is_measure(name) and (words.STATISTIC.occurs_in(name) or "%" in name))


def demand_among(names: Sequence[str], may_be_products: bool) -> list[str]:
    """The names that stand for demand. Empty if only the planner can tell."""
    has_units = any(_UNITS_SOLD.occurs_in(name) and not words.STATISTIC.occurs_in(name) for name in names)

    def is_other(name: str) -> bool:
        is_beside_units = has_units or not may_be_products
        return is_statistic(name) or (
            is_beside_units and (words.OTHER_MEASURE.occurs_in(name) or "%" in name)
        )

    left = [name for name in names if not is_other(name)] or list(names)
    measures = [name for name in left if is_measure(name) and not words.TOTAL.occurs_in(name)]
    if len(left) == 1 or (may_be_products and not any(map(_UNITS_SOLD.occurs_in, measures))):
        return left
    counted = [name for name in left if words.QUANTITY.occurs_in(name) and is_measure(name)]
    is_clear = len(counted) == 1 and not any(map(words.VERSION.occurs_in, left))
    return counted if is_clear and (len(measures) == len(left) or not may_be_products) else []


def with_one_measure(entries: list[Entry], may_be_products: bool, inquiry: Inquiry) -> list[Entry]:
    """The entries that are demand. Where several series stay, each is a product or part of its name."""
    names = list(dict.fromkeys(entry.measure for entry in entries))
    if names == [""]:
        if inquiry.choices.value:
            raise refusal(
                "This table has only one kind of figure, so there is no value to choose. Leave it out."
            )
        return entries
    kept = inquiry.chosen("value", names)
    if not kept and len(names) > 1 and all(map(is_measure, filter(None, names))):
        given = [entry for entry in entries if not is_gap(entry.cell)]
        places = {(entry.product, entry.period) for entry in given}
        if len(places) == len(given):  # Actuals so far, and the forecast from there on.
            inquiry.offer("value", names, names)
            blanks = {(e.product, e.period): e for e in entries if (e.product, e.period) not in places}
            merged = {*given, *blanks.values()}
            return [entry._replace(measure="") for entry in entries if entry in merged]
    if not kept:
        kept = demand_among(names, may_be_products)
        if not kept:
            message = f"The file has several series: {quoted(names)}. Choose which of them hold the demand."
            raise inquiry.ask(message, "value", names)
        inquiry.pass_over("what is not demand in units", [name for name in names if name not in kept])
    inquiry.offer("value", names, kept)
    wanted = set(kept)
    return [
        entry._replace(product=(*entry.product, entry.measure))
        if len(kept) > 1 or not entry.product
        else entry
        for entry in entries
        if entry.measure in wanted
    ]
