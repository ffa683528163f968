"""A grid to type and paste into. Its browser side is in static/grid."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

import streamlit as st

from twps_core.editing import Place
from twps_core.scenario import Cell

_FOLDER = Path(__file__).parents[1] / "static" / "grid"
# Streamlit takes one script for a component, so these files are joined into one module.
_FILES = ("outbox", "cells", "selection", "view", "grid", "mount")
_SCRIPT = "\n".join((_FOLDER / f"{name}.js").read_text("utf-8") for name in _FILES)
_STYLE = (_FOLDER / "grid.css").read_text("utf-8")


@dataclass(frozen=True)
class GridColumn:
    """`name` tells an edit's column apart. `choices` are offered as one types."""

    heading: str
    name: str = ""
    help: str = ""
    is_number: bool = False
    is_locked: bool = False
    choices: Sequence[str] | None = None


class Mark(NamedTuple):
    """How a cell stands out. `words` say why, or for a "default", what counts while the cell is empty."""

    kind: Literal["wrong", "blank", "guess", "default"]
    words: str


def browser_side() -> Callable[..., Mapping[str, Any]]:
    """The component that draws a grid, and that holds the tab's outbox."""
    return st.components.v2.component("twps_grid", js=_SCRIPT, css=_STYLE, isolate_styles=False)


def draw_grid(
    name: str,
    label: str,
    columns: Sequence[GridColumn],
    rows: Sequence[Sequence[Cell]],
    *,
    named: int,
    can_add_rows: bool,
    most_rows: int,
    marks: Mapping[Place, Mark],
    confirmed: int | None,
    key: str,
) -> Mapping[str, Any]:
    """The first `named` columns stay in view.

    `confirmed` is the number of the last edit that `rows` hold. With None, edits skip the outbox, and the
    browser reports its own "rows".
    """
    data = {
        "key": key,
        "name": name,
        "label": label,
        "columns": [asdict(column) for column in columns],
        "rows": rows,
        "named": named,
        "canAddRows": can_add_rows,
        "mostRows": most_rows,
        "marks": [(*place, *mark) for place, mark in marks.items()],
        "confirmed": confirmed,
        "isFree": confirmed is None,
    }
    with st.container(key=f"grid_{name}"):
        return browser_side()(key=key, data=data, on_rows_change=lambda: None)


def free_grid(
    name: str,
    label: str,
    columns: Sequence[GridColumn],
    rows: Sequence[Sequence[str]],
    *,
    can_add_rows: bool = False,
    most_rows: int = 6,
) -> list[list[str]]:
    """A small grid that is no part of the scenario. Returns its rows as typed, without empty added ones."""
    start = hashlib.sha256(repr((columns, rows)).encode()).hexdigest()[:12]
    state = draw_grid(
        name,
        label,
        columns,
        rows,
        named=0,
        can_add_rows=can_add_rows,
        most_rows=most_rows,
        marks={},
        confirmed=None,
        key=f"free_{name}_{start}",
    )
    typed = state.get("rows")
    return [list(map(str, row)) for row in (rows if typed is None else typed)]
