"""Which table, column or setting a name stands for, whatever its case and spacing."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import PurePosixPath

from twps_core.dates.month_names import fold
from twps_core.files.numbers import is_currency
from twps_core.files.words import TOTAL
from twps_core.scenario import TABLES, Cell, Column
from twps_core.scenario.cells import cell_text

_WITH_UNIT = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")
_TABLE_NAMES = {fold(name): table.name for table in TABLES.values() for name in (table.label, table.name)}


def table_named(name: str) -> str | None:
    return _TABLE_NAMES.get(fold(name))


def table_in_file(path: str) -> str | None:
    """Also sees the table in what browsers and spreadsheets make of a name: "Plant - Demand (2).csv"."""
    stem = PurePosixPath(path).name.split(".")[0]
    return table_named(re.sub(r"\s*\(\d+\)$", "", stem).rpartition(" - ")[2])


def column_named(heading: str, columns: Iterable[Column]) -> str | None:
    """By its name or its label. A unit in brackets is passed over only if it is the column's own."""
    heading = heading[:200]
    with_unit = _WITH_UNIT.fullmatch(heading)
    for column in columns:
        names = (fold(column.name), fold(column.label), fold(column.label.removesuffix(" σ")))
        if fold(heading) in names:
            return column.name
        if with_unit and fold(with_unit[1]) in names and _is_unit_of(with_unit[2], column):
            return column.name
    return None


def _is_unit_of(unit: str, column: Column) -> bool:
    if column.unit.startswith("{currency}"):
        money, _, rest = unit.strip().partition(" ")
        return is_currency(money) and fold(rest) in ("", fold(column.unit.removeprefix("{currency}")))
    return bool(fold(unit)) and fold(column.unit).startswith(fold(unit))


def as_seen(name: Cell) -> str:
    """Names that look the same are the same, whatever their spaces and however accents are stored."""
    return " ".join(unicodedata.normalize("NFC", cell_text(name)).split())


def escaped_label(label: str) -> str:
    """A period that is really called "Total" is written 'Total, so that it is not read as a sum."""
    return f"'{label}" if TOTAL.occurs_in(label) else label


def unescaped_label(label: str) -> str:
    return label.removeprefix("'") if TOTAL.occurs_in(label) else label
