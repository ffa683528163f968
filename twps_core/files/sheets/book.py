"""Any one file as named sheets. Its content decides the format, whatever its name says."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from twps_core.files.choices import refusal
from twps_core.files.limits import MAX_FILE_BYTES, check_file_size
from twps_core.files.sheets.archives import Archive, is_zip
from twps_core.files.sheets.decoding import decode
from twps_core.files.sheets.delimited import SEPARATORS, read_delimited
from twps_core.files.sheets.markup import ExcelXmlBook, is_excel_xml, is_web_table, unwrapped, web_rows
from twps_core.files.sheets.ods import OpenDocumentBook
from twps_core.files.sheets.sheet import Sheet
from twps_core.files.sheets.xls import OldExcelBook
from twps_core.files.sheets.xlsx import ExcelBook
from twps_core.scenario import InputError

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read_file(path: Path) -> bytes:
    try:
        check_file_size(path.name, path.stat().st_size)
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)  # A pipe states no size.
    except OSError as error:
        raise refusal(f"This file cannot be read: {error.strerror}. Check its path.", str(path)) from None


def is_text(data: bytes) -> bool:
    return not is_zip(data) and not data.startswith(_OLD_OFFICE)


class Book:
    """Sheets are read when asked for, so that one that is not needed can do no harm."""

    def __init__(self, name: str, data: bytes, code_page: str | None = None) -> None:
        check_file_size(name, len(data))
        self.name, self._data, self._code_page = name, data, code_page
        with self._refusing_damage():
            self._workbook = _open_workbook(name, data)
        self.sheet_names = self._workbook.names if self._workbook else [name]
        self.visible_names = [
            n for n in self.sheet_names if not self._workbook or n not in self._workbook.hidden
        ]

    def sheet(self, name: str) -> Sheet:
        if self._workbook:
            with self._refusing_damage():
                return _split_if_one_column(Sheet(name, self._workbook.rows(name)))
        with self._refusing_damage():
            data = unwrapped(self._data)
        text, notices = decode(name, data, self._code_page)
        sheet = Sheet(name, web_rows(name, text)) if is_web_table(text) else read_delimited(name, text)
        sheet = _split_if_one_column(sheet)
        sheet.notices = notices
        return sheet

    @contextmanager
    def _refusing_damage(self) -> Iterator[None]:
        try:
            yield
        except (InputError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException:  # A panic in calamine's Rust is not an Exception.
            message = "The workbook is damaged or needs a password. Save it again as .xlsx, without one."
            raise refusal(message, self.name) from None


def _open_workbook(
    name: str, data: bytes
) -> ExcelBook | OldExcelBook | OpenDocumentBook | ExcelXmlBook | None:
    if is_text(data):
        return ExcelXmlBook(name, data) if is_excel_xml(data) else None
    if not is_zip(data):
        return OldExcelBook(data)
    archive = Archive(name, data)
    if "content.xml" in archive.sizes:
        return OpenDocumentBook(archive)
    if "xl/workbook.xml" in archive.sizes:
        return ExcelBook(archive, data)
    raise refusal("This kind of file cannot be read. Save the table as .xlsx, .xls, .ods or CSV.", name)


def _split_if_one_column(sheet: Sheet) -> Sheet:
    """Excel puts each whole line into column A when it opens a CSV with another country's separator."""
    if not all(len(row.cells) == 1 for row in sheet.rows):
        return sheet
    lines = [row.text(0) for row in sheet.rows]
    if len(lines) < 2 or not any(all(mark in line for line in lines[:50]) for mark in SEPARATORS):
        return sheet
    return read_delimited(sheet.name, "\n".join(lines))
