"""A table with a row for each period, or for each product and period."""

from collections import Counter

from twps_core.files.forecast.cell_kinds import is_period, is_year, period_and_measure
from twps_core.files.forecast.columns import SheetColumn
from twps_core.files.forecast.entries import Entry
from twps_core.files.forecast.measures import with_demand_only, with_measures_split_off
from twps_core.files.forecast.outline import Outline, RowNames
from twps_core.files.forecast.period_columns import (
    best_period_columns,
    holds_a_period,
    rival_period_columns,
    row_periods,
)
from twps_core.files.forecast.roles import Role
from twps_core.files.forecast.size import check_early
from twps_core.files.forecast.spelling import have_years, joined
from twps_core.files.sheets.sheet import Row
from twps_core.files.words import BREAKDOWN, KIND, PRODUCT, TOTAL
from twps_core.wording import quoted


def entries_down(outline: Outline) -> list[Entry]:
    inquiry, names = outline.inquiry, [column.name for column in outline.columns if column.sample]
    timed = _with_year(outline.chosen("period"), outline) or _period_columns(outline)
    inquiry.offer("period", names, [column.name for column in timed])
    outline.mark(timed, Role.PERIOD)
    finest = next(
        (c for c in reversed(timed) if outline.units.get(c) != "year"), timed[-1] if timed else None
    )
    outline.use_rows(_demand_rows(outline.table.rows, outline.rows, finest))
    outline.add_sections(_section_headings(outline, finest))
    values = _value_columns(timed, outline)
    outline.mark_figures(values)
    others = [c for c in outline.columns if c.index not in outline.roles.columns and c.sample]
    others = outline.likeliest([c for c in others if c is not outline.counter or c in outline.named])
    outline.settle_labels([*timed, *others], finest)
    for column in timed:
        outline.blanks.report(column, is_period=True)
    periods = row_periods(timed, outline.units) if timed else outline.numbered(len(outline.rows))
    row_names = outline.row_names(others, periods)
    keys = row_names.products
    outline.roles.is_a_list = any(keys) or bool(row_names.kinds)
    check_early(keys if any(keys) or inquiry.choices.value else [(c.name,) for c in values], periods, inquiry)
    unit = outline.units.get(finest, "period") if finest else "period"
    entries = with_measures_split_off(_entries(values, periods, unit, row_names, outline))
    # Beside a column of names, columns of figures are products only if those names are regions or such.
    are_parts = all(
        BREAKDOWN.occurs_in(x) and not PRODUCT.occurs_in(x) for x in inquiry.offers["product"].used
    )
    may_be_products = are_parts and (any(keys) or not any(entry.product for entry in entries))
    return with_demand_only(entries, row_names.kinds, may_be_products, inquiry)


def _entries(
    values: list[SheetColumn], periods: list[str], unit: str, names: RowNames, outline: Outline
) -> list[Entry]:
    years = {c: found for c in values if is_year((found := outline.headed.get(c) or ("", ""))[0])}
    is_by_year = bool(years) and 2 * len(years) >= len(values) and not have_years(periods)
    # Headings that come round under several others are measures, and those others are products.
    shared = Counter(column.heading for column in values if column.above)
    rows, table, entries = outline.rows, len(outline.inquiry.tables) - 1, []
    for column in values:
        measure: str | None = column.name if column.heading or len(values) > 1 else ""
        labels, lines, products = periods, [row.number for row in rows], names.products
        if is_by_year:  # Months down the side, and a column for each year.
            year, measure = years.get(column, ("", None))
            spelt = {x: joined({"year": year, unit: x}) if x else "" for x in set(periods)}
            start = column.index * (rows[-1].number + 1)
            labels = [spelt[x] if year else column.name for x in periods]
            lines = [start + (line if year else 0) for line in lines]
        elif column.above and shared[column.heading] > 1:
            measure, products = column.heading, [(*key, column.above[-1]) for key in products]
        entries += [
            Entry(key, measure, label, row.at(column.index), row.number, column.index, line, table, detail)
            for row, key, detail, label, line in zip(
                rows, products, names.details, labels, lines, strict=True
            )
        ]
    return outline.trimmed(entries) if is_by_year else entries


def _with_year(chosen: list[SheetColumn], outline: Outline) -> list[SheetColumn]:
    """A chosen column of months is not parted from the only column of years."""
    years = [column for column, unit in outline.units.items() if unit == "year"]
    is_whole = not chosen or any(outline.units.get(column) in ("year", "date") for column in chosen)
    return chosen if is_whole or len(years) != 1 else [*years, *chosen]


def _period_columns(outline: Outline) -> list[SheetColumn]:
    if outline.units:
        best = best_period_columns(outline.units)
        if not (rivals := rival_period_columns(best, outline.units, outline.columns)):
            return best
        labels = [column for column in outline.columns if column in rivals or column is best[-1]]
        message = f"{quoted(c.name for c in labels)} give different dates. Choose when the demand is due."
    else:
        texts = [c for c in outline.columns if c.sample and not c.holds_amounts and c not in outline.named]
        labels = [column for column in texts if not PRODUCT.occurs_in(column.heading)]
        if len(labels) < 2:
            return labels or ([outline.counter] if outline.counter else [])
        message = "No column holds dates. Choose the one that names the periods."
    raise outline.inquiry.ask(message, "period", [column.name for column in labels])


def _value_columns(timed: list[SheetColumn], outline: Outline) -> list[SheetColumn]:
    asked = {c for c in outline.columns if c.name in outline.inquiry.choices.value and c.index >= 0}
    asked |= {c for c in outline.columns if c.index in outline.roles.kept_columns}
    taken = {*timed, *outline.named, *outline.units, outline.counter}
    values = [
        c for c in outline.columns if c.holds_amounts and c not in taken and (c in asked or not c.holds_codes)
    ]
    unsure = [c for c in values if c not in asked]
    codes = [c for c in unsure if KIND.occurs_in(c.heading) and c.repeats_numbers]
    if any(column.repeats_numbers for column in unsure):
        likeliest = max(reversed(values), key=lambda c: (not c.repeats_numbers, len(set(c.cells))))
        codes += _numbers_that_split([c for c in unsure if c is not likeliest], timed, outline)
    values = [column for column in values if column not in codes] or values
    if not values:
        message = "No column is left that holds demand. Choose the columns that name the periods."
        raise outline.inquiry.ask(
            message, "period", [column.name for column in outline.columns if column.index >= 0]
        )
    return values


def _numbers_that_split(
    columns: list[SheetColumn], timed: list[SheetColumn], outline: Outline
) -> list[SheetColumn]:
    """A few whole numbers that tell apart otherwise equal rows are labels, whatever their heading."""
    count = len(outline.rows)
    texts = [c for c in outline.columns if c not in timed and (not c.holds_amounts or c.holds_codes)]
    texts = [*timed, *(column for column in texts if 2 * len(set(column.texts)) <= count)]
    places = Counter(zip(*(column.texts for column in texts), strict=True))
    if not places or count < 1.5 * len(places):
        return []
    codes = [c for c in columns if c.repeats_numbers and len(set(c.texts)) <= 2 * max(places.values())]
    return codes if len(set(zip(*(c.texts for c in (*texts, *codes)), strict=True))) >= 0.9 * count else []


def _demand_rows(rows: list[Row], figures: list[Row], timed: SheetColumn | None) -> list[Row]:
    """The rows with figures, and those that name a period but have no figure for it."""
    numbers = {row.number for row in figures}
    has_free_labels = timed is not None and not timed.mostly(holds_a_period)

    def names_a_period(row: Row) -> bool:
        label = row.text(timed.index) if timed else ""
        is_inside = figures[0].number < row.number < figures[-1].number
        return is_period(label) or (is_inside and (not timed or (bool(label) and has_free_labels)))

    return [row for row in rows if row.number in numbers or names_a_period(row)]


def _section_headings(outline: Outline, timed: SheetColumn | None) -> list[Row]:
    """Rows with no figures; or in a compact pivot table, the names that stand among repeating periods."""
    headings = [row for row in outline.table.rows if row.number in outline.roles.rows]
    if timed is None or not timed.mostly(holds_a_period) or is_period(period_and_measure(timed.texts[0])[0]):
        return headings
    labels = Counter(timed.texts)
    names = {x for x in labels if x and not holds_a_period(x) and not TOTAL.occurs_in(x)}
    if max(labels.values()) < 2 or timed is not outline.columns[0]:
        return headings
    return [*headings, *(row for row in outline.rows if row.text(timed.index) in names)]
