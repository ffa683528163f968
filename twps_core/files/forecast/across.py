"""A table with a column for each period. Its rows are products, or years."""

from collections import Counter

from twps_core.files.forecast.cell_kinds import is_amount, is_gap, is_year
from twps_core.files.forecast.columns import SheetColumn
from twps_core.files.forecast.entries import Entry
from twps_core.files.forecast.measures import with_demand_only, with_measures_split_off
from twps_core.files.forecast.outline import LAYOUTS, Outline
from twps_core.files.forecast.roles import Reason, Role
from twps_core.files.forecast.size import check_early
from twps_core.files.forecast.spelling import have_years, joined, with_years_carried
from twps_core.files.sheets.sheet import Row
from twps_core.files.table_finder import reads_like_a_note
from twps_core.files.words import STATISTIC, TOTAL

_SUMMARY = TOTAL | STATISTIC


def entries_across(outline: Outline) -> list[Entry]:
    inquiry, values = outline.inquiry, _value_columns(outline)
    outline.mark_figures(values)
    labels, measures = zip(*_headings(values, outline), strict=True)
    headings = with_years_carried(labels) if any(labels) else outline.numbered(len(values))
    outline.use_rows(_demand_rows(outline.table.rows, values))
    sections = outline.add_sections([row for row in outline.table.rows if row.number in outline.roles.rows])
    year = None if have_years(headings) else _year_column(outline, sections)
    if year:  # The total or the average of several years is no year.
        rows = [row for row, x in zip(outline.rows, year.texts, strict=True) if not _SUMMARY.occurs_in(x)]
        outline.use_rows(rows or outline.rows, Reason.PERIOD_TOTAL)
        outline.mark([year], Role.PERIOD)
    others = outline.label_columns(
        [c for c in outline.columns if c.index not in outline.roles.columns and c is not year]
    )
    outline.settle_labels([*others, year] if year else others, None)
    rows, years = outline.rows, year.texts if year else [""] * len(outline.rows)
    if year:
        outline.blanks.report(year, is_period=True)
    keys, details, kinds = outline.row_names(others, years)
    if len(rows) > 1 and not (year or any(keys) or kinds):
        inquiry.notices.append("The file names no products, so each is named after its row.")
        keys = [(f"Row {row.number}",) for row in rows]
    unit = outline.heading_unit
    periods = {
        x: [joined({"year": x, unit: label}) if x or not year else "" for label in headings]
        for x in set(years)
    }
    check_early(keys, (label for labels in periods.values() for label in labels), inquiry)
    # The rows of one year are lines apart from those of the next.
    width, table = values[-1].index + 1, len(inquiry.tables) - 1
    starts = {each: n * width for n, each in enumerate(sorted(periods))}
    entries = [
        Entry(
            key, measure, period, row.at(c.index), row.number, c.index, starts[each] + c.index, table, detail
        )
        for row, key, detail, each in sorted(zip(rows, keys, details, years, strict=True), key=lambda x: x[3])
        for c, period, measure in zip(values, periods[each], measures, strict=True)
    ]
    entries = with_measures_split_off(outline.trimmed(entries) if year else entries)
    return with_demand_only(entries, kinds, False, inquiry)


def _value_columns(outline: Outline) -> list[SheetColumn]:
    """From the first period on. Totals among them are seen to later, when their sums are known."""
    start = min((column.index for column in outline.headed), default=0)
    values = [
        column
        for column in outline.columns
        if column not in outline.named and column not in outline.units
        if column in outline.headed
        or column.index in outline.roles.kept_columns
        or (column.index >= start and column.holds_amounts and not column.holds_codes)
    ]
    if not any(column.sample for column in values):
        raise outline.inquiry.ask("No column holds a period's demand. Choose the layout.", "layout", LAYOUTS)
    return values


def _headings(values: list[SheetColumn], outline: Outline) -> list[tuple[str, str | None]]:
    """Each column's period and measure. A column that is for no period keeps its heading as a label."""
    known = sorted({measure for _, measure in outline.headed.values() if measure}, key=len, reverse=True)[:20]
    repeated = Counter(column.heading for column in values)
    headings: list[tuple[str, str | None]] = []
    period = ""
    for column in values:
        if column in outline.headed:
            period = outline.headed[column][0]
            headings.append(outline.headed[column])
        elif (
            period
            and column.heading not in ("", *known)
            and 2 * repeated[column.heading] >= max(len(outline.headed), 3)
        ):
            headings.append((period, column.heading))  # As in "Jan, Value, Feb, Value".
        else:
            measure = next((each for each in known if each in column.heading), None)
            headings.append((column.name if measure == column.heading else column.heading, measure))
    return headings


def _year_column(outline: Outline, sections: SheetColumn | None) -> SheetColumn | None:
    if sections and all(map(is_year, set(sections.texts))):
        return sections
    years = outline.chosen("period") or [column for column, unit in outline.units.items() if unit == "year"]
    years = [column for column in years if len(set(column.texts)) > 1] or years
    if len(years) > 1:
        message = "Several columns hold years. Choose the one that the periods are in."
        raise outline.inquiry.ask(message, "period", [column.name for column in years])
    return years[0] if years else None


def _demand_rows(rows: list[Row], values: list[SheetColumn]) -> list[Row]:
    """The rows with something under the periods, less the footnotes that spill into those columns."""
    kept = [row for row in rows if any(row.at(column.index) != "" for column in values)]
    while len(kept) > 1:
        last = kept[-1]
        cells = [cell for column in values if (cell := last.at(column.index)) != ""]
        is_set_off = last.number > kept[-2].number + 1 or reads_like_a_note(last.words())
        is_short = 2 * len(cells) < len(values)
        is_wordy = not any(is_amount(cell) or is_gap(cell) for cell in cells)
        if is_set_off + is_short + is_wordy < 2:
            break
        kept.pop()
    return kept
