"""Excel workbooks. Calamine reads the values; what it would hide or choke on is looked for first."""

import io
import posixpath
import re
from collections.abc import Iterator
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from twps_core.files.choices import refusal
from twps_core.files.limits import MAX_SHEET_CELLS, check_cell_count
from twps_core.files.sheets.archives import Archive
from twps_core.files.sheets.sheet import UNCALCULATED, ErrorCell, Row, SheetCell, filled_rows, workbook_cell

_CELL = rb"""<(?:\w+:)?c\s(?=[^<>]*?\br=["']([A-Za-z]{1,7})(\d{1,10})["'])"""
_FILLED_CELL = re.compile(_CELL + rb"[^<>]*(?<!/)>(?!</)")
_FORMULA = rb"\s*<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</(?:\w+:)?f>)"
_VALUE = rb"(?:\s*<(?:\w+:)?v\b[^<>]*>([^<]*))?"
_IS_ERROR = rb"""[^<>]*\bt=["']e["']"""
_ERROR_CELL = re.compile(rb"%b(?=%b)[^<>]*>(?:%b)?%b" % (_CELL, _IS_ERROR, _FORMULA, _VALUE))
_FORMULA_CELL = re.compile(_CELL + rb"""(?![^<>]*\bt=["'](?:str|inlineStr|e))[^<>]*>""" + _FORMULA + _VALUE)
_CALCULATE_ON_OPENING = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_ROW_NUMBER = re.compile(
    rb"""<(?:\w+:)?row\s[^<>]*?\br=["'](\d{1,10})["'][^<>]*>\s*<(?:\w+:)?c(?![^<>]*\br=)"""
)


class ExcelBook:
    def __init__(self, archive: Archive, data: bytes) -> None:
        self._archive = archive
        self._parts = _sheet_parts(archive)
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.name in self._parts]
        self._wants_calculating = bool(_CALCULATE_ON_OPENING.search(archive.read("xl/workbook.xml")))
        self.names = [sheet.name for sheet in sheets]
        self.hidden = {sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible}

    def rows(self, name: str) -> list[Row]:
        xml = self._archive.read(self._parts[name])
        _check_extent(name, xml)
        errors: dict[int, dict[int, ErrorCell]] = {}
        for letters, number, error in _error_cells(name, xml, self._wants_calculating):
            errors.setdefault(int(number), {})[_column(letters)] = error
        return filled_rows(name, self._cells(name, errors))

    def _cells(
        self, name: str, errors: dict[int, dict[int, ErrorCell]]
    ) -> Iterator[tuple[int, list[SheetCell]]]:
        sheet = self._book.get_sheet_by_name(name)
        rows = {}
        if sheet.start:
            top, left = sheet.start
            for number, values in enumerate(sheet.to_python(), top + 1):
                if values.count("") < len(values):
                    rows[number] = [*[""] * left, *map(workbook_cell, values)]
        for number in sorted({*rows, *errors}):
            cells = rows.get(number, [])
            for column, error in errors.get(number, {}).items():
                cells.extend([""] * (column + 1 - len(cells)))
                cells[column] = error
            yield number, cells


def _sheet_parts(archive: Archive) -> dict[str, str]:
    """Where in the archive each worksheet is."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
        for link in links
        if link.get("Type", "").endswith("/worksheet")
    }
    return {
        sheet.get("name", ""): targets[value]
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id") and value in targets
    }


def _error_cells(name: str, xml: bytes, wants_calculating: bool) -> Iterator[tuple[bytes, bytes, ErrorCell]]:
    """Calamine gives these as blanks, and a blank may mean "no limit"."""
    if b'"e"' in xml or b"'e'" in xml:
        errors = _ERROR_CELL.findall(xml)
        if len(errors) < len(re.findall(rb"<(?:\w+:)?c(?=\s)" + _IS_ERROR, xml)):
            raise refusal("A cell holds an error, such as #N/A. Correct it in the workbook.", name)
        for letters, number, shown in errors:
            yield letters, number, ErrorCell(shown[:20].decode(errors="replace") or "#ERROR")
    formulas = _FORMULA_CELL.findall(xml) if b"<f" in xml or b":f" in xml else []
    # A script cannot calculate: it saves each formula with 0, and asks the spreadsheet to do so.
    are_stand_ins = wants_calculating and all(value.strip() in (b"", b"0") for _, _, value in formulas)
    for letters, number, value in formulas:
        if are_stand_ins or not value.strip():
            yield letters, number, UNCALCULATED


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()))) - 1


def _check_extent(name: str, xml: bytes) -> None:
    """Calamine sets memory aside for the whole rectangle up to the furthest cell."""
    check_cell_count(name, xml.count(b"</c>") + xml.count(b":c>"), xml.count(b"</c></row>"))
    height, width, lowest, rightmost = 0, 0, b"", b""
    for start in range(0, len(xml), 2**22):
        cells = _FILLED_CELL.findall(xml, start, start + 2**22 + 1000)
        columns = dict(cells)
        for letters, number in [*columns.items(), *cells[-1:], max(cells, key=_row, default=(b"A", b"0"))]:
            if int(number) > height:
                height, lowest = int(number), letters + number
            if _column(letters) >= width:
                width, rightmost = _column(letters) + 1, letters + number
    for number in _ROW_NUMBER.findall(xml):  # Cells need not state their place.
        if int(number) > height:
            height, lowest, width = int(number), b"A" + number, max(width, 30)
    if height * width > MAX_SHEET_CELLS // 3 + 3 * xml.count(b"</c>"):
        far = lowest if height / 2**20 > width / 2**14 else rightmost
        message = (
            f"Cell {far.decode()} is far from the rest of the sheet. Delete it, and save the file again."
        )
        raise refusal(message, name)


def _row(cell: tuple[bytes, bytes]) -> int:
    return int(cell[1])
