"""Text with commas, semicolons or tabs between its cells."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

from twps_core.files.choices import refusal
from twps_core.files.limits import check_cell_count
from twps_core.files.numbers import written_number
from twps_core.files.sheets.sheet import Sheet, SheetCell, filled_rows
from twps_core.scenario import TABLES

# A spreadsheet would run, or alter, text that starts with one of these.
RISKY_STARTS = ("=", "+", "-", "@", "'", "\t", "\r")
SEPARATORS = "\t;,|"

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_OUR_HEADER = re.compile(f"(?:{'|'.join(table.columns[0].name for table in TABLES.values())})([,;\t])")
_ESCAPED = tuple(f"'{start}" for start in RISKY_STARTS)
_FORCED_TEXT = re.compile(r'="([^"]*)"')
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_SAMPLE_CHARACTERS = 20_000


def read_delimited(name: str, text: str) -> Sheet:
    if re.match(r"\s*(<[?!]?(html|xml|doctype|table|meta)|%PDF|[\[{]\s*[\"{\[])", text, re.IGNORECASE):
        raise refusal("This is a web page or a document, not a table. Save it as CSV or as a workbook.", name)
    if text.count("\r\r\n") == text.count("\n"):  # Line ends that were made Windows' own twice over.
        text = text.replace("\r\r\n", "\r\n")
    declared = _DECLARED.match(text)
    if declared and declared[1] not in '"\r\n':
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text)
    _check_size(name, text, separator)
    return Sheet(name, filled_rows(name, _records(name, text, separator)), separator)


def _check_size(name: str, text: str, separator: str) -> None:
    """Before any cell is made. The empty cells with which a spreadsheet pads its rows do not count."""
    cells = 0
    lines = re.finditer(rf'[^\s"{re.escape(separator)}][^\r\n]*', text)
    for rows, line in enumerate(lines, 1):
        columns = line[0].rstrip(separator).count(separator) + 1
        cells += columns
        check_cell_count(name, cells, rows, columns)
    check_cell_count(name, text.count(separator) // 10)


def _separator(text: str) -> str:
    """The one that leaves the most digits in cells that are whole numbers."""
    if ours := _OUR_HEADER.match(text):
        return ours[1]
    sample = text.lstrip()[:_SAMPLE_CHARACTERS]

    def fit(separator: str) -> tuple[int, int]:
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
        rows = [row for row in islice(reader, 200) if len(row) > 1]
        digits = sum(sum(map(str.isdigit, cell)) for row in rows for cell in row if written_number(cell))
        return digits, len(rows)

    best = max(SEPARATORS, key=fit)
    return best if fit(best)[1] else ","


def _records(name: str, text: str, separator: str) -> Iterator[tuple[int, list[SheetCell]]]:
    end = "\uffff"  # Ends up inside a cell if a quotation mark is never closed.
    lines = chain((line[0] for line in _LINE.finditer(text)), [end])
    has_escapes = "'" in text or '="' in text
    number, waiting = 0, None
    try:
        for number, cells in enumerate(csv.reader(lines, delimiter=separator, skipinitialspace=True), 1):
            if waiting:
                stripped = map(str.strip, waiting)
                yield number - 1, list(map(_unescaped, stripped) if has_escapes else stripped)
            waiting = cells
    except csv.Error:
        if '"' not in text:
            raise refusal(
                f"Row {number + 1} is too long to be a table's. Check that it is the right file.", name
            ) from None
        number, waiting = number + 1, None
    if waiting != [end]:
        raise refusal(
            f'Row {number} has a quotation mark (") that is never closed. Close or remove it.', name
        )


def _unescaped(cell: str) -> str:
    if cell.startswith(_ESCAPED):
        return cell[1:]
    forced = _FORCED_TEXT.fullmatch(cell)
    return forced[1].strip() if forced else cell
