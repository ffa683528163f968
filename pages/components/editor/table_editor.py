"""One of the scenario's sheets, as a grid to type or paste into, with its wrong cells marked and named."""

import streamlit as st

from pages.components.editor.grid import Mark, draw_grid
from pages.components.editor.inbox import confirmed_edits
from pages.components.editor.paste import say_what_was_updated
from pages.components.editor.problems import problems_of, show_problems
from pages.components.editor.table_columns import grid_columns
from pages.components.session.workspace import Workspace
from pages.components.widgets.text import plain
from twps_core.editing import Place, cells_with, default_wages, name_columns, sheet, sheet_label
from twps_core.scenario import Grid


def table_editor(workspace: Workspace, name: str, most_rows: int = 12) -> None:
    grid, named = sheet(workspace.tables, name), name_columns(workspace.tables, name)
    draw_grid(
        name,
        sheet_label(name),
        grid_columns(workspace, name),
        grid.rows,
        named=named,
        can_add_rows=not named,
        most_rows=most_rows,
        marks=_marks(workspace, name, grid),
        confirmed=confirmed_edits(),
        key=f"sheet_{name}",
    )
    with st.container():
        for refusal in workspace.refusals.get(name, ()):
            st.warning(plain(refusal), icon=":material/undo:")
        say_what_was_updated(workspace, name)
        show_problems(workspace, name)


def _marks(workspace: Workspace, name: str, grid: Grid) -> dict[Place, Mark]:
    marks = {place: Mark("default", text) for place, text in default_wages(workspace.tables, name).items()}
    for column, label in enumerate(grid.columns if name == "demand" else ()):
        if column and label in workspace.guessed_periods:
            guess = Mark("guess", "A guess from earlier periods, not yet confirmed.")
            marks |= {(row, column): guess for row in range(len(grid.rows))}
    if problems := problems_of(workspace, name):
        for place, problem in cells_with(workspace.tables, name, problems).items():
            marks[place] = Mark("blank" if problem.is_blank else "wrong", problem.message)
    return marks
