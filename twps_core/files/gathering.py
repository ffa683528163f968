"""Which sheet, in which file, holds each of a scenario's tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from twps_core.dates.month_names import fold
from twps_core.files.choices import refusal
from twps_core.files.headings import table_in_file, table_named
from twps_core.files.limits import check_file_size, check_unpacked_size
from twps_core.files.sheets.archives import Archive, is_table_file, is_zip
from twps_core.files.sheets.book import Book, is_text, read_file
from twps_core.files.sheets.decoding import guess_code_page
from twps_core.files.sheets.sheet import Sheet
from twps_core.scenario import TABLES, InputError, Problem
from twps_core.scenario.problems import did_you_mean
from twps_core.wording import quoted

HELP_SHEET = "help"
_OURS_BUT_NOT_TABLES = (HELP_SHEET, "hires", "staffing", "production", "summary", "sweep")


@dataclass
class Gathered:
    """`unreadable` are tables that are there, but whose fault is already among the `problems`."""

    sheets: dict[str, Sheet] = field(default_factory=dict)
    unreadable: set[str] = field(default_factory=set)
    notices: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def files_at(path: Path) -> dict[str, bytes]:
    """One file, or the files of a folder that could hold its tables. Others are named but not read."""
    if not path.is_dir():
        return {path.name: read_file(path)}
    try:
        paths = sorted(
            each for each in path.iterdir() if is_table_file(PurePosixPath(each.name)) and each.is_file()
        )
    except OSError as error:
        raise refusal(f"This folder cannot be read: {error.strerror}.", str(path)) from None
    wanted = [each for each in paths if table_in_file(each.name)] or paths
    check_unpacked_size(str(path), sum(each.stat().st_size for each in wanted))
    return {each.name: read_file(each) if each in wanted else b"" for each in paths}


def gather(uploads: Mapping[str, bytes], encoding: str | None) -> Gathered:
    files = _unpacked(uploads)
    code_page = encoding or guess_code_page(d for n, d in files.items() if table_in_file(n) and is_text(d))
    gathered, others = Gathered(), []
    places: dict[str, list[str]] = {}
    for name, data in files.items():
        own_table = table_in_file(name)
        if not own_table and (is_text(data) or any(map(table_in_file, files))):
            others.append(name)
            continue
        try:
            book = Book(name, data, code_page)
        except InputError as error:
            if not own_table:
                raise
            gathered.unreadable.add(own_table)
            gathered.problems += error.problems
            continue
        tables = _tables_in(book, own_table)
        others += [sheet for sheet in book.visible_names if sheet not in tables and not own_table]
        for sheet, table in tables.items():
            if sheet not in book.visible_names:
                gathered.notices.append(f'{table}: It was read from the hidden sheet "{sheet}".')
            places.setdefault(table, []).append(name if own_table else sheet)
            try:
                gathered.sheets[table] = book.sheet(sheet)
            except InputError as error:
                gathered.unreadable.add(table)
                gathered.problems += error.problems
    for table, found in places.items():
        if len(found) > 1:
            gathered.problems.append(Problem(f"This table is there twice: {quoted(found)}. Keep one.", table))
    _report_others(others, gathered)
    gathered.problems = list(dict.fromkeys(gathered.problems))
    if not (gathered.sheets or gathered.problems):
        required = ", ".join(name for name, table in TABLES.items() if not table.optional)
        raise refusal(
            f"No table of a scenario was found. It needs files or sheets called {required}. "
            "A forecast on its own goes in on the Demand page, or through `twps demand`."
        )
    return gathered


def _unpacked(uploads: Mapping[str, bytes]) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for name, data in uploads.items():
        check_file_size(name, len(data))
        archive = Archive(name, data) if is_zip(data) else None
        files |= archive.table_files() if archive and not archive.is_workbook else {name: data}
    sizes = (Archive(name, data).unpacked_size if is_zip(data) else len(data) for name, data in files.items())
    check_unpacked_size(", ".join(uploads), sum(sizes))
    # Copies in a folder further down, such as old/demand.csv, are not part of the scenario.
    depth = min((name.count("/") for name in files if table_in_file(name)), default=None)
    return {name: data for name, data in files.items() if depth is None or name.count("/") <= depth}


def _tables_in(book: Book, own_table: str | None) -> dict[str, str]:
    """The table that each sheet holds. A file named after a table has it on its first filled sheet."""
    tables = {sheet: table for sheet in book.sheet_names if (table := table_named(sheet))}
    shown = {tables.get(sheet) for sheet in book.visible_names}
    tables = {
        sheet: table for sheet, table in tables.items() if sheet in book.visible_names or table not in shown
    }
    if not own_table or len(set(tables.values())) > 2:
        return tables
    sheets = [sheet for sheet in book.visible_names if tables.get(sheet) == own_table] or book.visible_names
    if len(sheets) > 1:
        sheets = [sheet for sheet in sheets if _has_headings(book, sheet, own_table)] or sheets[:1]
    return dict.fromkeys(sheets, own_table)


def _has_headings(book: Book, sheet: str, table: str) -> bool:
    try:
        rows = book.sheet(sheet).rows[:50]
    except InputError:
        return False
    first = TABLES[table].columns[0].name
    return any(fold(row.text(column)) == first for row in rows for column in row.filled()[:20])


def _report_others(names: list[str], gathered: Gathered) -> None:
    """A near miss of a table that is absent is a fault: the plan would quietly lack its rules."""
    absent = [table for table in TABLES if table not in gathered.sheets and table not in gathered.unreadable]
    passed_over = []
    for name in names:
        stem = PurePosixPath(name).stem
        if fold(stem) in _OURS_BUT_NOT_TABLES:
            continue
        hint = did_you_mean(stem, absent)
        if hint:
            gathered.problems.append(Problem(f"There is no such table.{hint} Rename or remove it.", name))
            gathered.unreadable.update(table for table in absent if f'"{table}"' in hint)
        else:
            passed_over.append(name)
    if passed_over:
        gathered.notices.append(f"Passed over {quoted(passed_over)}: no table of a scenario has that name.")
