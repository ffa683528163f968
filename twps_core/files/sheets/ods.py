"""OpenDocument spreadsheets. Read here, since libraries expand their runs of a million empty rows."""

import datetime as dt
import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from twps_core.files.limits import check_cell_count
from twps_core.files.sheets.archives import Archive
from twps_core.files.sheets.sheet import UNCALCULATED, ErrorCell, Row, SheetCell

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("table", "office", "text", "style")
)
_SHOWN_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


class OpenDocumentBook:
    def __init__(self, archive: Archive) -> None:
        xml = archive.read("content.xml")
        check_cell_count(archive.name, xml.count(b"office:value-type"))
        self._sheets: dict[str, list[Row]] = {}
        rows: list[Row] = []
        self.hidden: set[str] = set()
        hiding_styles = set()
        number, count = 1, 0
        for _, element in iterparse(io.BytesIO(xml)):
            if element.tag == f"{_TABLE}table-row":
                cells = _cells(archive.name, element)
                repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                count += len(cells) * max(repeats, 1)
                check_cell_count(archive.name, count, len(rows) + (repeats if cells else 0))
                rows.extend(Row(number + each, cells) for each in range(repeats if cells else 0))
                number += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table":
                self._sheets[element.get(f"{_TABLE}name", "")] = rows
                rows, number = [], 1
                if element.get(f"{_TABLE}style-name", "") in hiding_styles:
                    self.hidden.add(element.get(f"{_TABLE}name", ""))
            elif element.tag == f"{_STYLE}style" and element.find(f"*[@{_TABLE}display='false']") is not None:
                hiding_styles.add(element.get(f"{_STYLE}name"))
        self.names = list(self._sheets)

    def rows(self, name: str) -> list[Row]:
        return self._sheets[name]


def _cells(name: str, row: Element) -> list[SheetCell]:
    cells: list[SheetCell] = []
    column = 0
    for element in row:
        repeats, value = int(element.get(f"{_TABLE}number-columns-repeated", 1)), _value(element)
        if value != "":
            check_cell_count(name, 0, columns=column + repeats)
            cells += [""] * (column - len(cells)) + [value] * repeats
        column += max(repeats, 0)
    return cells


def _value(cell: Element) -> SheetCell:
    text = "\n".join("".join(_text(line)) for line in cell.iterfind(f"{_TEXT}p")).strip()
    if cell.get(_SHOWN_TYPE) == "error" or (cell.get(f"{_TABLE}formula") and text.startswith(("#", "Err:"))):
        return ErrorCell(text or "#ERROR")
    match cell.get(f"{_OFFICE}value-type"):
        case None if cell.get(f"{_TABLE}formula") and not len(cell):
            return UNCALCULATED
        case "float" | "percentage" | "currency":
            return float(cell.attrib[f"{_OFFICE}value"])
        case "date":
            return dt.date.fromisoformat(cell.attrib[f"{_OFFICE}date-value"][:10])
        case "boolean":
            return cell.get(f"{_OFFICE}boolean-value") == "true"
    return text or cell.get(f"{_OFFICE}string-value", "").strip()


def _text(element: Element) -> Iterator[str]:
    if element.tag == f"{_TEXT}s":
        yield " " * min(int(element.get(f"{_TEXT}c", 1)), 100)
    yield {f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}.get(element.tag, element.text or "")
    for child in element:
        yield from _text(child)
        yield child.tail or ""
