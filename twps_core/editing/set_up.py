"""A new plant from a forecast and a few answers, each of which fills a whole column.

An answer is named as a setting, as a column of the wages or products, or by `STAGES` or `minutes_at`.
"""

import re
from itertools import product as pairs

from twps_core.dates.labels import period_word
from twps_core.editing.draft import Tables, as_draft, refusal, setting, text_grid, with_setting
from twps_core.editing.edits import with_texts
from twps_core.editing.names import add_names, names, remove_names, rename, with_demand
from twps_core.editing.sheets import STAGE_WAGES, Place, name_columns, sheet, sheet_label
from twps_core.scenario import SETTINGS, Grid
from twps_core.scenario.cells import cell_text

STAGES = "stages"
_MINUTES = "minutes_"
_SHEETS = {
    "wage": STAGE_WAGES,
    "training_cost": STAGE_WAGES,
    "holding_cost": "products",
    "backorder_cost": "products",
}
# About three months, as a first contract length.
_FIRST_LENGTHS = {"day": 90, "week": 12, "quarter": 1, "year": 1}


def plant_for(demand: Grid) -> Tables:
    """Shared crews at one stage, at standard pace. Every time and cost is blank."""
    labels = demand.columns[1:]
    length = min(_FIRST_LENGTHS.get(period_word(labels), 3), len(labels))
    start = {
        "settings": Grid(("setting", "value"), (("contract_length", length), ("shared_crews", True))),
        "productivity": Grid(("stage", "temporary", "regular"), (("Production", 1, 1),)),
        "wages": Grid(("product", "stage"), (("", "Production"),)),
    }
    tables = with_demand(as_draft(start)[0], demand)
    return with_setting(with_setting(tables, "regular_workers", ""), "working_hours", "")


def minutes_at(stage: int) -> str:
    """The name of the answer for the stage at this place."""
    return f"{_MINUTES}{stage}"


def answer(tables: Tables, name: str) -> str | None:
    """None where the tables have been refined, so that the column holds several values."""
    if name in SETTINGS:
        return setting(tables, name)
    if name == STAGES:
        return ", ".join(names(tables, "stage"))
    sheet_name, places = answered_cells(tables, name)
    rows = sheet(tables, sheet_name).rows
    texts = {cell_text(rows[row][column]) for row, column in places}
    return texts.pop() if len(texts) == 1 else None


def with_answer(tables: Tables, name: str, text: str) -> Tables:
    if name in SETTINGS:
        return with_setting(tables, name, text)
    if name == STAGES:
        return _with_stages(tables, text)
    sheet_name, places = answered_cells(tables, name)
    if not places:
        raise refusal(f'"{text}" was not entered. Correct the names in "{sheet_label(sheet_name)}" first.')
    return with_texts(tables, sheet_name, dict.fromkeys(places, text.strip()))


def answered_cells(tables: Tables, name: str) -> tuple[str, list[Place]]:
    """The sheet that an answer goes into, and its cells there."""
    sheet_name = _SHEETS.get(name, "processing_times")
    grid = sheet(tables, sheet_name)
    column = grid.columns.index(name) if name in _SHEETS else int(name.removeprefix(_MINUTES)) + 1
    is_there = name_columns(tables, sheet_name) and column < len(grid.columns)
    return sheet_name, list(pairs(range(len(grid.rows)), [column] if is_there else []))


def _with_stages(tables: Tables, text: str) -> Tables:
    """A stage whose name is changed keeps its figures. A new one takes the wage that all others have."""
    wanted = list(dict.fromkeys(filter(None, map(str.strip, re.split("[,;،，、\t]", text)))))
    if not wanted:
        raise refusal("A plant needs at least one stage. Enter its name.")
    old, pay = names(tables, "stage"), {name: answer(tables, name) for name in ("wage", "training_cost")}
    gone, new = [x for x in old if x not in wanted], [x for x in wanted if x not in old]
    for before, after in zip(gone, new, strict=False):
        tables = rename(tables, "stage", before, after)
    added = new[len(gone) :]
    tables = add_names(tables, "stage", added)
    if gone[len(new) :]:
        tables = remove_names(tables, "stage", gone[len(new) :])
    paces = tables["productivity"]
    rows = {row[0]: row for row in paces.rows} | {stage: (stage, 1, 1) for stage in added}
    tables = tables | {"productivity": text_grid(paces.columns, (rows[stage] for stage in wanted))}
    for name, amount in pay.items():
        tables = with_answer(tables, name, amount) if amount else tables
    return tables
