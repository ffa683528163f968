"""A block whose headings name periods or stages. It changes the cells that it names, in any order."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from twps_core.editing.draft import Tables, refusal
from twps_core.editing.edits import with_texts
from twps_core.editing.numbers import is_number, settled_by_each_other
from twps_core.editing.paste import Block, cells_of
from twps_core.editing.sheets import Place, is_across, name_columns, sheet
from twps_core.files.forecast import spelt_as
from twps_core.files.sheets.book import Book
from twps_core.scenario import Grid
from twps_core.scenario.cells import cell_text
from twps_core.wording import quoted

_Finder = Callable[[str], int | None]


class Update(NamedTuple):
    """The changed tables, how many products and columns were named, and what was passed over."""

    tables: Tables
    products: int
    columns: int
    notices: list[str]


def paste_headed_block(tables: Tables, name: str, row: int, text: str) -> Update | None:
    """None if the block has no such headings, or is a forecast with products or periods of its own.

    Rows that bring no product's name start at `row`.
    """
    if not (is_across(tables, name) and name_columns(tables, name)):
        return None
    return _updated(tables, name, row, cells_of(text), is_pasted=True)


def times_from_file(tables: Tables, file_name: str, data: bytes) -> Update:
    """Processing times from the first sheet whose headings, or whose second column, name the stages."""
    if not is_across(tables, "processing_times"):
        raise refusal("Correct the names in the processing times first.")
    book, stages = Book(file_name, data), sheet(tables, "processing_times").columns[1:]
    stage_named = _finder(stages)
    for sheet_name in book.visible_names:
        block = [[row.text(c) for c in range(len(row.cells))] for row in book.sheet(sheet_name).rows]
        while block and all(stage_named(cell) is None for cell in block[0]):
            del block[0]  # A title.
        left = min((next(c for c, cell in enumerate(row) if cell) for row in block), default=0)
        block = [row[left:] for row in block]
        if block and (update := _updated(tables, "processing_times", None, block, is_pasted=False)):
            return update
    raise refusal(
        f"No times were found. The file needs a row for each product, under the headings {quoted(stages)}."
    )


def _updated(tables: Tables, name: str, row: int | None, block: Block, *, is_pasted: bool) -> Update | None:
    grid = sheet(tables, name)
    products = [cell_text(cells[0]) for cells in grid.rows]
    product_named, column_named = _finder(products), _finder(grid.columns[1:])
    if name == "demand":
        block = [_as_periods(block[0], grid.columns[1:]), *block[1:]]
    entries = _entries(block, products[row:] if row is not None else [], product_named, column_named)
    if not entries:
        return None
    unknown = {
        "product": [product for product, _, _ in entries if product_named(product) is None],
        "stage": [heading for _, heading, _ in entries if column_named(heading) is None],
    }
    if name == "demand" and any(unknown.values()):
        return None
    faults = [f"no {kind} {quoted(dict.fromkeys(each))}" for kind, each in unknown.items() if each]
    texts: dict[Place, str] = {}
    for product, heading, cell in entries:
        r, c = product_named(product), column_named(heading)
        if r is not None and c is not None and texts.setdefault((r, c + 1), cell) != cell:
            if name == "demand":
                return None
            raise refusal(f'Nothing was changed. "{product} / {heading}" is there twice. Keep one.')
    if not texts:
        raise refusal(f"Nothing was changed. The plant has {' and '.join(faults)}. Check the spelling.")
    settled = settled_by_each_other(name, list(texts.values())) if is_pasted else {}
    changed = with_texts(tables, name, {place: settled.get(cell, cell) for place, cell in texts.items()})
    rows, columns = (len(set(places)) for places in zip(*texts, strict=True))
    return Update(changed, rows, columns, [f"Left out, as the plant has {fault}." for fault in faults])


def _entries(
    block: Block, products_below: Sequence[str], product_named: _Finder, column_named: _Finder
) -> list[tuple[str, str, str]]:
    """A product, a heading and a text for each cell. Nothing if the block has no headings.

    The block may also list its cells in just that way, one on each row.
    """
    (corner, *headings), *body = block
    listed = [(cells[0], cells[1], cells[2]) for cells in block if len(cells) > 2 and not is_number(cells[1])]
    if any(None not in (product_named(product), column_named(heading)) for product, heading, _ in listed):
        return [entry for entry in listed if column_named(entry[1]) is not None or is_number(entry[2])]
    if not body or is_number(corner) or product_named(corner) is not None:
        return []
    if column_named(corner) is not None:
        if len(body) > len(products_below):
            return []
        headings = [corner, *headings]
        body = [[product, *cells] for product, cells in zip(products_below, body, strict=False)]
    elif any(is_number(heading) and column_named(heading) is None for heading in headings):
        return []
    return [
        (product, heading, cell)
        for product, *cells in body
        for heading, cell in zip(headings, [*cells, *[""] * len(headings)], strict=False)
        if any(cells) and (heading or cell)
    ]


def _finder(known: Sequence[str]) -> _Finder:
    """Finds a name's place as it is spelt, or else whatever its capitals and spaces."""
    exact = {name: place for place, name in enumerate(known)}
    loose = {tuple(name.casefold().split()): place for name, place in exact.items()}
    return lambda name: exact.get(name, loose.get(tuple(name.casefold().split())))


def _as_periods(headings: list[str], labels: Sequence[str]) -> list[str]:
    """In the plan's own spelling: "2027-03", or "Mar" in a plan with one March, is "Mar 2027"."""

    def label_for(heading: str) -> str:
        alike = [label for label in labels if label.casefold().split()[:1] == [heading.casefold()]]
        return alike[0] if len(alike) == 1 else heading

    headings = [heading if heading in labels else label_for(heading) for heading in headings]
    if set(headings[1:]) <= set(labels):
        return headings
    return list(spelt_as(Grid(tuple(headings), ()), [], labels).columns)
