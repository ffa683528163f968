"""Demand that a file gives twice for one product and period, or not at all."""

from collections import Counter
from collections.abc import Mapping, Sequence

from twps_core.files.choices import question
from twps_core.files.forecast.entries import Entry, Key, name_of
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.roles import Reason
from twps_core.wording import listed, quoted, shortened

Pairs = Sequence[tuple[Entry, Entry]]


def check_repeats(entries: list[Entry], places: Mapping[str, int], inquiry: Inquiry) -> None:
    """Rows are added up only with a notice, which names the columns in which they differ."""
    first: dict[tuple[Key, int], Entry] = {}
    pairs = [
        (one, e) for e in entries if (one := first.setdefault((e.product, places[e.period]), e)) is not e
    ]
    if not pairs:
        return
    differing = _differing_columns(pairs, inquiry)
    counts = Counter(id(one) for one, _ in pairs)
    # Order lines repeat here and there. A second year or version repeats everything equally.
    is_all_again = not differing and Counter(counts.values()).most_common(1)[0][1] >= max(0.8 * len(first), 2)
    is_settled = inquiry.choices.group or Reason.PRODUCT_TOTAL in inquiry.left_out
    for one, other in pairs:
        is_period_again = one.line != other.line and not inquiry.tables[other.table].is_a_list
        if (is_period_again and (differing or not inquiry.choices.group)) or (
            is_all_again and not is_settled
        ):
            _ask(one, other, differing, is_period_again, inquiry)
            break
    twice = listed(shortened(pairs, 3, lambda pair: _in_words(*pair), "{:,} more"))
    differ = f" The rows differ in {quoted(differing)}." if differing else ""
    inquiry.notices.append(f"Given more than once, and added up: {twice}.{differ}")


def _in_words(one: Entry, other: Entry) -> str:
    return f"{other.name} in {other.period} (cells {one.place} and {other.place})"


def _ask(one: Entry, other: Entry, differing: list[str], is_period_again: bool, inquiry: Inquiry) -> None:
    if inquiry.choices.repeats:
        inquiry.offer("repeats", ["add"], ["add"])
        return
    if is_period_again:
        found = f'The period "{other.period}" is repeated, in cells {one.place} and {other.place}.'
    else:
        found = f"Nearly all the demand is there more than once, such as {_in_words(one, other)}."
    if differing:
        advice = (
            f"The rows differ in {quoted(differing)}. Choose to add them up, or choose the product columns."
        )
    else:
        advice = "Correct the file, or choose to add up what repeats."
    inquiry.offer("repeats", ["add"])
    raise question(f"{found} {advice}", "repeats", ["add"], ["product"] * bool(differing))


def _differing_columns(pairs: Pairs, inquiry: Inquiry) -> list[str]:
    names = []
    for number, table in enumerate(inquiry.tables):
        rows = {row.number: row for row in table.table.rows}
        added = {(a.row, b.row) for a, b in pairs if a.table == b.table == number and a.row != b.row}
        names += [
            table.names[c]
            for c in table.columns
            if isinstance(table.of_column(c), Reason)
            and any(rows[a].at(c) != rows[b].at(c) for a, b in added)
        ]
    is_under_headings = not names and any(one.detail != other.detail for one, other in pairs)
    return ["the headings between them"] if is_under_headings else list(dict.fromkeys(names))


def report_absent(entries: list[Entry], periods: Mapping[str, str], inquiry: Inquiry) -> None:
    """`periods` has the period that each of the file's labels stands for."""
    given = dict.fromkeys((entry.product, periods[entry.period]) for entry in entries)
    products, labels = (dict.fromkeys(each) for each in zip(*given, strict=True))
    if absent := [(product, x) for product in products for x in labels if (product, x) not in given]:
        shown = listed(shortened(absent, 3, lambda each: f"{name_of(each[0])} in {each[1]}", "{:,} more"))
        inquiry.notices.append(f"With no row in the file, and so taken as 0: {shown}.")
