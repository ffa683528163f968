"""What an "Export to Excel" often writes under the name .xls: a web page, or Excel 2003's XML."""

import datetime as dt
import email
import html
import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from twps_core.files.limits import check_cell_count
from twps_core.files.sheets.sheet import UNCALCULATED, ErrorCell, Row, SheetCell, filled_rows

_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"
_EXCEL = "{urn:schemas-microsoft-com:office:excel}"
_WEB_PAGE = re.compile(r"\s*<(?:\?xml|!|html|head|body|meta|style|div|table|h\d|p\b)", re.IGNORECASE)
_UNSEEN = re.compile(r"<!--.*?(?:-->|\Z)|<(script|style|title)\b.*?(?:</\1|\Z)", re.IGNORECASE | re.DOTALL)
_TAG = re.compile(r"<(/?)([a-z!?][\w:]*+)([^<>]*+)>", re.IGNORECASE)
_ATTRIBUTE = re.compile(
    r"""\b(colspan|rowspan|x:num)\s*=\s*["']?(-?\d{1,15}(?:\.\d{1,20})?)""", re.IGNORECASE
)
_BLOCKS = ("table", "tr", "td", "th", "caption", "p", "div", "br", "h1", "h2", "h3", "h4", "body")


def is_excel_xml(data: bytes) -> bool:
    start = data[:4000].replace(b"\0", b"")
    return bool(re.search(rb"<(\w{1,9}:)?Workbook\b", start)) and _SS[1:-1].encode() in start


class ExcelXmlBook:
    def __init__(self, name: str, data: bytes) -> None:
        check_cell_count(name, data.count(b"Cell>"), data.count(b"Row>") // 2)
        self._sheets: dict[str, list[Row]] = {}
        self.hidden: set[str] = set()
        rows: list[tuple[int, list[SheetCell]]] = []
        count = 0
        for _, element in iterparse(io.BytesIO(data.lstrip())):
            if element.tag == f"{_SS}Row":
                number = int(element.get(f"{_SS}Index", rows[-1][0] + 1 if rows else 1))
                rows.append((number, _xml_cells(name, element)))
                count += len(rows[-1][1])
                check_cell_count(name, count, len(rows))
                element.clear()
            elif element.tag == f"{_SS}Worksheet":
                sheet = element.get(f"{_SS}Name", "")
                self._sheets[sheet], rows = filled_rows(name, rows), []
                if "Hidden" in element.findtext(f".//{_EXCEL}Visible", ""):
                    self.hidden.add(sheet)
        self.names = list(self._sheets)

    def rows(self, name: str) -> list[Row]:
        return self._sheets[name]


def _xml_cells(name: str, row: Element) -> list[SheetCell]:
    cells: list[SheetCell] = []
    column = 0
    for cell in row.iterfind(f"{_SS}Cell"):
        column = int(cell.get(f"{_SS}Index", column + 1))
        check_cell_count(name, 0, columns=column)
        cells += [*[""] * (column - 1 - len(cells)), _xml_value(cell)]
        column += int(cell.get(f"{_SS}MergeAcross", 0))
    return cells


def _xml_value(cell: Element) -> SheetCell:
    data = cell.find(f"{_SS}Data")
    text = "" if data is None else "".join(data.itertext()).strip()
    kind = "" if data is None else data.get(f"{_SS}Type")
    if not text:
        return UNCALCULATED if cell.get(f"{_SS}Formula") and kind != "String" else ""
    match kind:
        case "Number" if re.fullmatch(r"-?\d*\.?\d+([eE][-+]?\d\d?)?", text[:64]):
            return float(text)
        case "DateTime":
            return dt.date.fromisoformat(text[:10])
        case "Boolean":
            return text == "1"
    return ErrorCell(text) if kind == "Error" else text


def unwrapped(data: bytes) -> bytes:
    """The pages inside a "single file web page" (MHTML). Any other file is returned as it is."""
    if not data[:100].lstrip().lower().startswith(b"mime-version:"):
        return data
    pages = (part for part in email.message_from_bytes(data).walk() if part.get_content_type() == "text/html")
    return (
        b"".join(body for page in pages if isinstance(body := page.get_payload(decode=True), bytes)) or data
    )


def is_web_table(text: str) -> bool:
    return bool(_WEB_PAGE.match(text) and re.search(r"<t[dh]\b", text, re.IGNORECASE))


def web_rows(name: str, text: str) -> list[Row]:
    """The page as Excel opens it: its tables one under another, and other text in rows of its own."""
    lowered = text.lower()
    check_cell_count(name, lowered.count("<td") + lowered.count("<th"), lowered.count("<tr"))
    return filled_rows(name, enumerate(_web_rows(name, _UNSEEN.sub("<x>", text)), 1))


def _web_rows(name: str, text: str) -> Iterator[list[SheetCell]]:
    cells: list[SheetCell] = []
    merged: dict[int, int] = {}  # The last row that a merged cell covers in each column.
    row, count = 0, 0
    for tag, attributes, words in _blocks(text):
        if tag not in ("td", "th"):
            if cells and tag in ("tr", "/tr", "table", "/table", "end"):
                count += len(cells)
                check_cell_count(name, count)
                yield cells
                cells = []
            row += tag == "tr"
            if tag == "/table":
                merged = {}
                yield []
            if words:
                yield [words]
            continue
        given = {key.lower(): float(value) for key, value in _ATTRIBUTE.findall(attributes)}
        while merged.get(len(cells), -1) >= row:
            cells.append("")
        span = range(len(cells), len(cells) + max(int(given.get("colspan", 1)), 1))
        check_cell_count(name, 0, columns=span.stop)
        if given.get("rowspan", 1) > 1:
            merged.update(dict.fromkeys(span, row + int(given["rowspan"]) - 1))
        # Excel writes a cell's exact value in x:num, but of a date or a percentage the text says more.
        is_exact = "x:num" in given and re.fullmatch(r"[\d., ]*", words) and words.count(".") != 2
        cells += [given["x:num"] if is_exact else words, *[""] * (len(span) - 1)]


def _blocks(text: str) -> Iterator[tuple[str, str, str]]:
    """Each tag that starts or ends a cell, row or paragraph, with its attributes and the text after it."""
    tag, attributes, start = "", "", 0
    parts: list[str] = []
    for found in _TAG.finditer(f"{text}<body>"):
        parts.append(text[start : found.start()])
        start, name = found.end(), found[2].lower()
        if tag in ("td", "th") and name in _BLOCKS[5:-1]:
            parts.append(" ")
        elif name in _BLOCKS:
            yield tag, attributes, " ".join(html.unescape("".join(parts)).split())
            tag, attributes, parts = found[1] + name, found[3], []
    yield "end", "", ""
