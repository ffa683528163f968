"""One of the scenario's sheets, as a grid to type or paste into, with its wrong cells named below."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any
from uuid import uuid4

import pandas as pd
import streamlit as st

from pages.components.editor.problems import problems_of, show_problems
from pages.components.editor.table_columns import column_settings
from pages.components.session.workspace import Workspace
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.text import plain
from twps_core.editing import name_columns, sheet, sheet_label, text_grid, with_cells
from twps_core.scenario import Grid

ROW_HEIGHT = 32
_ROWS_OF_A_LIST = 6


@dataclass
class _Editor:
    """The grid is always given `cells`, and reports every change since. Feeding it its own output
    would lose edits, so it starts afresh only when the sheet is no longer what it `stands_for`.
    """

    key: str
    cells: list[list[str | None]]
    stands_for: Grid
    columns: dict[str, Any]
    last_report: Grid


def table_editor(workspace: Workspace, name: str, most_rows: int = 12) -> None:
    grid, named = sheet(workspace.tables, name), name_columns(workspace.tables, name)
    columns = column_settings(workspace, name)
    editor = st.session_state.get(f"editor_{name}")
    if not (
        editor and editor.key in st.session_state and (editor.stands_for, editor.columns) == (grid, columns)
    ):
        editor = _Editor(uuid4().hex, _cells(workspace, name, grid, named), grid, columns, grid)
        st.session_state[f"editor_{name}"] = editor
    # A list's height must not follow its rows: that too would start the grid afresh.
    rows_shown = len(editor.cells) if named else max(len(editor.cells) + 2, _ROWS_OF_A_LIST)
    with st.container(key=f"grid_{name}"):
        st.data_editor(
            pd.DataFrame(editor.cells, columns=list(columns), dtype="string"),
            key=editor.key,
            column_config=columns,
            num_rows="fixed" if named else "dynamic",
            hide_index=True,
            height=grid_height(rows_shown, most_rows),
            row_height=ROW_HEIGHT,
            placeholder="to fill in" if any(None in row for row in editor.cells) else "",
            on_change=partial(_apply, workspace, name, editor),
            alt=sheet_label(name),
        )
    # One container whatever it holds, so that a message does not move, and so restart, a grid below it.
    with st.container():
        for refusal in workspace.refusals.get(name, ()):
            st.warning(plain(refusal), icon=":material/undo:")
        show_problems(workspace, name)
        say_if_it_scrolls(len(grid.rows), most_rows)


def grid_height(rows: int, most_rows: int) -> int:
    return ROW_HEIGHT * min(max(rows, 1), most_rows) + 35


def say_if_it_scrolls(rows: int, most_rows: int) -> None:
    """Many browsers hide their scroll bars."""
    if rows > most_rows:
        st.caption(f":material/unfold_more: {rows:,} rows. Scroll the table for the rest.")


def _cells(workspace: Workspace, name: str, grid: Grid, named: int) -> list[list[str | None]]:
    """None, which the grid marks, for each cell that is still to be filled in."""
    wanted = {(each.row_name, each.column) for each in problems_of(workspace, name) if each.value == ""}
    cells: list[list[str | None]] = []
    for row in grid.rows:
        row_name = " / ".join(map(str, row[:named]))
        marked = zip(row, grid.columns, strict=True)
        cells.append(
            [None if not cell and (row_name, column) in wanted else str(cell) for cell, column in marked]
        )
    return cells


@errors_shown_plainly()
def _apply(workspace: Workspace, name: str, editor: _Editor) -> None:
    edited = _edited(editor, st.session_state[editor.key])
    # Streamlit may send an old report again, and it must not overwrite an Undo or another plant.
    if edited.rows == editor.last_report.rows:
        return
    editor.last_report = edited
    label = f"Edit {sheet_label(name).lower()}"
    if refusals := workspace.attempt(lambda tables: with_cells(tables, name, edited), label):
        workspace.refusals[name] = refusals
        del st.session_state[f"editor_{name}"]
    else:
        editor.stands_for = sheet(workspace.tables, name)


def _edited(editor: _Editor, changes: Mapping[str, Any]) -> Grid:
    rows = [
        dict(zip(editor.columns, row, strict=True)) | changes["edited_rows"].get(number, {})
        for number, row in enumerate(editor.cells)
        if number not in changes["deleted_rows"]
    ]
    cells = ([row.get(column) for column in editor.columns] for row in [*rows, *changes["added_rows"]])
    return text_grid(editor.stands_for.columns, cells)
