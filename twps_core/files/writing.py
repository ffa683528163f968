"""Tables as CSV and workbook bytes that open cleanly in a spreadsheet and read back exactly."""

import datetime as dt
import io
import re
import zipfile
from collections.abc import Callable, Mapping
from typing import Any

import xlsxwriter

from twps_core.files.choices import refusal
from twps_core.files.sheets.delimited import RISKY_STARTS
from twps_core.scenario import Cell, Grid
from twps_core.scenario.cells import cell_text

_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},\d{3}")
_LONGEST_TEXT = 32_767
_WIDEST_COLUMN = 70
HEADING_COLOUR = "#E8EEF4"
# A fixed date makes equal tables give equal bytes.
_CREATED = dt.datetime(2000, 1, 1)


def csv_bytes(grid: Grid, semicolons: bool = False) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs. `semicolons` brings decimal commas too."""
    return csv_text(grid, semicolons).encode("utf-8-sig")


def csv_text(grid: Grid, semicolons: bool = False) -> str:
    separator = ";" if semicolons else ","
    rows = (grid.columns, *grid.rows)
    return "".join(separator.join(_csv_field(cell, semicolons) for cell in row) + "\n" for row in rows)


def _csv_field(cell: Cell, decimal_comma: bool) -> str:
    text = cell_text(cell)
    if not isinstance(cell, str):
        text = text.replace(".", ",") if decimal_comma else text
        return f"{text}0" if _LIKE_THOUSANDS.fullmatch(text) else text  # 1,2340 can be read one way only.
    if text.startswith(RISKY_STARTS):
        text = f"'{text}"
    # Both separators are quoted, since a spreadsheet may split at either and run what follows.
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def zip_bytes(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name, _CREATED.timetuple()[:6])
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def workbook_bytes(
    sheets: Mapping[str, Grid],
    hints: Mapping[tuple[str, int, int], str] | None = None,
    write_first: Callable[[Any], None] | None = None,
) -> bytes:
    """One sheet per table. `hints` are comments, by sheet, row and column, counted from 0.

    `write_first` is given the XlsxWriter workbook, to add sheets in front.
    """
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        if write_first:
            write_first(book)
        # The text format keeps Excel from making a date or a formula of a name when it is edited.
        text = book.add_format({"num_format": "@"})
        heading = book.add_format({"num_format": "@", "bold": True, "bg_color": HEADING_COLOUR, "bottom": 1})
        for name, grid in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 1)
            widths: dict[int, int] = {}
            for r, row in enumerate((grid.columns, *grid.rows)):
                for c, cell in enumerate(row):
                    write_cell(sheet, r, c, cell, text if r else heading)
                    widths[c] = max(widths.get(c, 8), len(cell_text(cell)))
            for c, width in widths.items():
                sheet.set_column(c, c, min(width + 3, _WIDEST_COLUMN))
        for (name, r, c), hint in (hints or {}).items():
            book.get_worksheet_by_name(name).write_comment(r, c, hint, {"x_scale": 2, "y_scale": 1.4})
    return buffer.getvalue()


class _AllDigits(float):
    """XlsxWriter formats numbers to 16 digits, and some need 17 to read back the same."""

    def __format__(self, spec: str) -> str:
        return repr(float(self)).upper()


def write_cell(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    """Text stays text, and a number stays a number even where `style` is for text."""
    if cell is None or cell == "":
        return
    if not isinstance(cell, str | bool):
        sheet.write_number(row, column, _AllDigits(cell), None if style.num_format == "@" else style)
        return
    text = cell_text(cell)
    if len(text) > _LONGEST_TEXT:
        raise refusal(f'"{text[:40]}…" is longer than a workbook\'s cell can hold. Shorten it.')
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)
