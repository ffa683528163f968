"""Which sheets and tables of a file hold the forecast, and their entries."""

import re
from collections.abc import Sequence

from twps_core.files.choices import refusal
from twps_core.files.forecast.amounts import with_numbers
from twps_core.files.forecast.entries import Entry
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.forecast.layout import table_entries
from twps_core.files.forecast.lines import with_periods_only
from twps_core.files.forecast.periods import with_calendar_years, with_years_marked
from twps_core.files.forecast.roles import Reason
from twps_core.files.forecast.series import without_statistics
from twps_core.files.forecast.spelling import joined, moment_of
from twps_core.files.forecast.tables import SheetTable, find_tables
from twps_core.files.headings import table_in_file, table_named
from twps_core.files.sheets.archives import Archive, is_zip
from twps_core.files.sheets.book import Book
from twps_core.scenario import InputError
from twps_core.wording import quoted

_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_NO_FORECAST = (
    "No forecast was found in it. It needs a table of amounts, with periods along the top or down the side."
)


def file_entries(name: str, data: bytes, inquiry: Inquiry) -> list[Entry]:
    by_sheet = _chosen_sheets(_open(name, data, inquiry), inquiry)
    tables = _chosen_tables([table for tables in by_sheet for table in tables], inquiry)
    parts = []
    for table in tables:
        inquiry.notices += table.sheet.notices
        entries = without_statistics(with_calendar_years(table_entries(table, inquiry)), inquiry)
        entries = with_periods_only(with_numbers(entries, inquiry), inquiry)
        parts.append(entries if inquiry.tables[-1].is_a_list else with_years_marked(entries))
    inquiry.check_all_found()
    names = [table.sheet.name if len(by_sheet) == len(tables) else table.title for table in tables]
    return _together(parts, names) if len(parts) > 1 else parts[0]


def _open(name: str, data: bytes, inquiry: Inquiry) -> Book:
    if is_zip(data) and not (archive := Archive(name, data)).is_workbook:
        files = archive.table_files()
        inside = [each for each in files if table_in_file(each) == "demand"] or list(files)
        if len(inside) != 1:
            raise refusal(f"It holds {len(inside)} tables. Take the forecast out, and use that file.", name)
        name, data = inside[0], files[inside[0]]
    return Book(name, data, inquiry.choices.encoding)


def _chosen_sheets(book: Book, inquiry: Inquiry) -> list[list[SheetTable]]:
    names = inquiry.chosen("sheet", book.sheet_names)
    if len(book.sheet_names) > 1:
        inquiry.offer("sheet", book.sheet_names, names)
    own = [name for name in book.visible_names if table_named(name) == "demand"]
    found, refused = {}, []
    for name in names or own or book.visible_names:
        try:
            found[name] = find_tables(book.sheet(name))
        except InputError as error:
            refused.append(error)
    likely = _likeliest([table for tables in found.values() for table in tables])
    if refused and (names or not any(table.has_dates for table in likely)):
        raise refused[0]
    if not likely or (names and not all(found.values())):
        raise refusal(_NO_FORECAST, book.name)
    if not names:
        names = list(dict.fromkeys(table.sheet.name for table in likely))
        if len(names) > 1:
            message = f"{len(names)} sheets could hold the forecast: {quoted(names)}. Choose one, or several."
            raise inquiry.ask(message, "sheet", names)
        if others := [x for x in book.visible_names if x not in names and found.get(x) != []]:
            inquiry.notices.append(f"Other sheets were not read: {quoted(others)}.")
    if len(book.sheet_names) > 1:
        inquiry.offer("sheet", book.sheet_names, names)
    return [found[name] for name in names]


def _likeliest(tables: list[SheetTable]) -> list[SheetTable]:
    tables = [table for table in tables if table.is_substantial] or tables
    return [table for table in tables if table.has_dates] or tables


def _chosen_tables(tables: list[SheetTable], inquiry: Inquiry) -> list[SheetTable]:
    listed = [table for table in tables if table.is_substantial] or tables
    by_name = {f"{number}: {table.title}": table for number, table in enumerate(listed, 1)}
    names = inquiry.chosen("table", list(by_name))
    if not names:
        likely = _likeliest(listed)
        names = [name for name, table in by_name.items() if table in likely]
        if len(names) > len({table.sheet.name for table in likely}):
            message = f"There are {len(names)} tables: {quoted(names)}. Choose one, or several."
            raise inquiry.ask(message, "table", names)
        others = [row.words() for table in tables if table not in likely for row in table.rows[:1]]
        inquiry.pass_over(Reason.OUTSIDE, others)
    if len(listed) > 1:
        inquiry.offer("table", list(by_name), names)
    return [by_name[name] for name in names]


def _together(parts: list[list[Entry]], names: Sequence[str]) -> list[Entry]:
    """Tables for different years run on. Tables for the same periods are about different products."""
    if all(len(_YEAR.findall(name)) == 1 for name in names):
        parts = [_in_year(part, _YEAR.findall(name)[0]) for part, name in zip(parts, names, strict=True)]
    places = [{(entry.product, entry.period) for entry in part} for part in parts]
    if len(set().union(*places)) == sum(map(len, places)):
        return [entry for part in parts for entry in part]
    is_single = len({product for each in places for product, _ in each}) == 1
    return [
        entry._replace(product=(name,) if is_single else (name, *entry.product))
        for part, name in zip(parts, names, strict=True)
        for entry in part
    ]


def _in_year(entries: list[Entry], year: str) -> list[Entry]:
    bare = {x for x in {entry.period for entry in entries} if (moment := moment_of(x)) and not moment.year}
    dated = {label: joined({"year": year, "period": label}) for label in bare}
    return [entry._replace(period=dated.get(entry.period, entry.period)) for entry in entries]
