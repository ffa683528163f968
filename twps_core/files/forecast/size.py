"""The limits on products and periods. A file that is past one may still be read in part, or grouped."""

from collections.abc import Collection, Iterable

from twps_core.files.choices import question, refusal
from twps_core.files.forecast.entries import Key
from twps_core.files.forecast.grouping import GROUPS, are_days
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.measures import is_statistic
from twps_core.files.forecast.spelling import moment_of
from twps_core.files.limits import check_date_count
from twps_core.files.words import TOTAL
from twps_core.scenario.tables import MAX_PERIODS, MAX_PRODUCTS
from twps_core.scenario.validation import size_problems


def check_periods(periods: list[str], inquiry: Inquiry) -> None:
    if len(periods) <= MAX_PERIODS:
        return
    found = f"There are {len(periods):,} periods, and the limit is {MAX_PERIODS}."
    check_date_count(len(periods))
    inquiry.offer("first", periods)
    inquiry.offer("last", periods)
    if are_days(periods):
        advice = "Choose to group the days, or choose the first or the last one to keep."
        raise inquiry.ask(f"{found} {advice}", "group", GROUPS, ("first", "last"))
    raise inquiry.ask(f"{found} Choose the first or the last one to keep.", "first", periods, ("last",))


def check_products(count: int, inquiry: Inquiry) -> None:
    if count <= MAX_PRODUCTS:
        return
    if inquiry.fewer_products:
        found = f"There are {count:,} products, and the limit is {MAX_PRODUCTS}."
        advice = "Choose a column that names fewer, and their rows are added up."
        raise question(f"{found} {advice}", "product", inquiry.fewer_products)
    raise refusal(size_problems(count, 0, 0)[0].message)


def check_early(keys: Collection[Key], labels: Iterable[str], inquiry: Inquiry) -> None:
    """Before the cells are read, count what is surely no total. A choice may yet leave out enough."""
    choices, products, periods = inquiry.choices, set(keys), list(dict.fromkeys(labels))
    check_date_count(len(periods))
    if (choices.first or choices.last) and len(products) <= 20 * MAX_PRODUCTS:
        return
    if len(products) <= 2 * MAX_PRODUCTS:
        products = {key for key in products if all(key) and not any(map(_is_summary, key))}
    check_products(len(products), inquiry)
    shorter = (x for x in periods if not (moment := moment_of(x)) or moment.unit not in ("year", "quarter"))
    if not choices.group:
        check_periods([label for label in shorter if label and not _is_summary(label)], inquiry)


def _is_summary(name: str) -> bool:
    return TOTAL.occurs_in(name) or is_statistic(name)
