"""The planner's file as it is, with each cell's role marked, and buttons that change a role."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pages.components.widgets.text import plain
from twps_core.files.forecast import (
    Forecast,
    ForecastChoices,
    Mark,
    Reason,
    Role,
    TableRoles,
    with_column_role,
    with_row_role,
)
from twps_core.files.sheets.sheet import Row, column_letters

TABLE_HEIGHT = 7 * 28 + 38
ROW_HEIGHT = 28

# Translucent, so that they suit the light and the dark theme.
_STYLES: dict[Mark | None, str] = {
    Role.DEMAND: "background-color: rgba(33, 195, 84, 0.2)",
    Role.PRODUCT: "background-color: rgba(28, 131, 255, 0.2)",
    Role.PERIOD: "background-color: rgba(154, 93, 255, 0.2)",
    Role.KIND: "background-color: rgba(255, 164, 33, 0.22)",
    None: "",
}
_LEFT_OUT = "background-color: rgba(128, 128, 128, 0.14); color: #7a7a7a"
_LEGEND = ":blue-badge[Product] :violet-badge[Period] :green-badge[Demand] :gray-badge[Left out]"


def file_view(forecast: Forecast, chosen: dict[str, Any], key: str) -> DeltaGenerator:
    """Changes are written to `chosen`. Returns the room beside the file."""
    number = 0
    if len(forecast.tables) > 1:
        names = [f"{n}: {each.table.sheet.name}" for n, each in enumerate(forecast.tables, 1)]
        number = names.index(st.selectbox("Table to show", names, key=f"{key}_shown_{len(names)}", width=300))
    table = forecast.tables[number]
    key = f"{key}_{table.table.sheet.name}_{table.shown_rows[0].number}_{table.shown_columns[0]}"
    with st.container(horizontal=True, vertical_alignment="center", gap="large"):
        if (place := st.session_state.get("forecast_cell")) and place[0] == key:
            _role_buttons(forecast, table, place[1], place[2], chosen)
        else:  # As high as the buttons, so that the table does not move under the mouse.
            with st.container(height=38, border=False, vertical_alignment="center"):
                st.caption("Click a cell of your file to see or change how its row and column are read.")
    file, beside = st.columns([3, 2], gap="medium")
    kinds = " :orange-badge[Kind of figure]" if Role.KIND in table.columns.values() else ""
    file.markdown(f"**Your file** &nbsp; {_LEGEND}{kinds}")
    with file, st.container(key="grid_forecast_file"):
        _cells(table, key)
    if not table.is_shown_whole:
        file.caption("Only the first and the last rows and columns are shown. All of them are read.")
    return beside


def _word(mark: Mark | None) -> str:
    return "Undecided" if mark is None else "Left out" if isinstance(mark, Reason) else mark.value


def _cells(table: TableRoles, key: str) -> None:
    rows, columns = table.shown_rows, table.shown_columns
    names = ["row", *map(str, columns)]
    texts = [
        [f"{row.number} · {_word(table.of_row(row))}", *(row.text(c)[:80] for c in columns)] for row in rows
    ]
    styles = [["", *(_STYLES.get(mark, _LEFT_OUT) for mark in table.of_cells(row))] for row in rows]
    frame = pd.DataFrame(texts, columns=names)
    headings = {str(c): f"{column_letters(c)} · {_word(table.of_column(c))}" for c in columns}

    def remember() -> None:
        for row, column in st.session_state[f"{key}_cells"].selection.cells:
            st.session_state.forecast_cell = (key, rows[row], None if column == "row" else int(column))

    st.dataframe(
        frame.style.apply(lambda _: pd.DataFrame(styles, columns=names), axis=None),
        hide_index=True,
        column_config={"row": st.column_config.TextColumn("Row", pinned=True)} | headings,
        height=min(TABLE_HEIGHT, len(rows) * ROW_HEIGHT + 48),
        row_height=ROW_HEIGHT,
        key=f"{key}_cells",
        on_select=remember,
        selection_mode="single-cell",
    )


def _role_buttons(
    forecast: Forecast, table: TableRoles, row: Row, column: int | None, chosen: dict[str, Any]
) -> None:
    choices = ForecastChoices(**chosen)

    def buttons(
        what: str, mark: Mark | None, roles: list[Role], change: Callable[..., ForecastChoices]
    ) -> None:
        def apply(role: Role | None) -> None:
            chosen.clear()
            chosen.update({option: value for option, value in vars(change(role)).items() if value})

        why = f"left out: {mark.value}" if isinstance(mark, Reason) else _word(mark).lower()
        with st.container(
            horizontal=True,
            vertical_alignment="center",
            gap="xsmall",
            width="content",
            key=f"role_{what.split()[0]}",
        ):
            st.markdown(f"**{what}:** {plain(why)}")
            for role in (*roles, None) if roles else ():
                if not (role is mark if role else isinstance(mark, Reason)):
                    label = f"Use as {role.value.lower()}" if role else "Leave out"
                    st.button(label, f"role_{what}_{label}", on_click=apply, args=(role,))

    if column is not None:
        roles = [Role.PRODUCT, *[Role.PERIOD] * (not table.runs_across)]
        roles += [Role.DEMAND] * (column in table.numbers)
        change = partial(with_column_role, choices, forecast, table, column)
        buttons(
            f"Column {column_letters(column)}",
            table.of_column(column),
            roles * (column in table.names),
            change,
        )
    change = partial(with_row_role, choices, forecast, table, row.number)
    buttons(f"Row {row.number}", table.of_row(row), [Role.DEMAND] * table.has_figures(row), change)
