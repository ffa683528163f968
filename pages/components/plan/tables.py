"""The hiring schedule, the regulars' assignment and the production plan, as tables on the page."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
import streamlit as st

from pages.components.editor.table_editor import ROW_HEIGHT, grid_height, say_if_it_scrolls
from pages.components.plan.overrides import override_button
from pages.components.widgets.text import plain
from twps_core.dates.labels import period_word
from twps_core.files import result_tables
from twps_core.plan import Result
from twps_core.wording import counted

_MOST_ROWS = 11
_NEXT_ROWS = 4


def next_hires(result: Result) -> None:
    """All that start first, and the ones after them where there is room."""
    hires = _frame(result, "hires")
    if hires.empty:
        st.subheader("Next hires", anchor=False)
        st.write("This plan hires nobody.")
        return
    first = hires[hires["start"] == hires["start"].iloc[0]]
    title = f"Next hires: {counted(int(first['workers'].sum()), 'worker')} for {first['start'].iloc[0]}"
    st.subheader(plain(title), anchor=False)
    hires = hires.head(max(len(first), _NEXT_ROWS))
    shown = hires.filter(["start", "end", "product", "stage", "workers", "renewed"])
    _show(result, shown, "next_hires", most_rows=_NEXT_ROWS)


def schedule_table(result: Result, products: Sequence[str], stages: Sequence[str]) -> None:
    hires = _only(_frame(result, "hires"), products, stages)
    if hires.empty:
        st.write("Nobody is hired here.")
        return
    bar = st.container(horizontal=True, vertical_alignment="center")
    selection = _show(result, hires, "schedule", on_select="rerun", selection_mode="single-row").selection
    with bar:
        chosen = next(
            (int(hires.index[row]) for row in selection.rows if row < len(hires)), int(hires.index[0])
        )
        override_button("Pin, change or forbid…", chosen)
        st.caption("Tick a row to decide that hire yourself. The rest is planned around it.")


def regulars_table(result: Result, products: Sequence[str], stages: Sequence[str]) -> None:
    staffing = _only(_frame(result, "staffing"), products, stages)
    st.caption("Regular workers at each product and stage, period by period.")
    _show_by_period(result, staffing, "regular")
    if staffing["overtime_hours"].any():
        st.caption("Their overtime, in hours.")
        _show_by_period(result, staffing, "overtime_hours")


def production_table(result: Result, products: Sequence[str], stages: Sequence[str]) -> None:
    production = _frame(result, "production")
    st.caption("What to make in each period, and the stock or backlog at its end.")
    _show(result, production[production["product"].isin(products)], "production")


def _frame(result: Result, table: str) -> pd.DataFrame:
    # Kept while the plan is on show: a large plant's tables take a while, and each click redraws the page.
    if st.session_state.get("tabled_result") is not result:
        st.session_state.update(result_tables=result_tables(result), tabled_result=result)
    grid = st.session_state.result_tables[table]
    frame = pd.DataFrame(list(grid.rows), columns=list(grid.columns))
    return frame if result.scenario.renewals else frame.drop(columns="renewed", errors="ignore")


def _only(frame: pd.DataFrame, products: Sequence[str], stages: Sequence[str]) -> pd.DataFrame:
    return frame[frame["product"].isin(products) & frame["stage"].isin(stages)]


def _show_by_period(result: Result, staffing: pd.DataFrame, values: str) -> None:
    # Numbered, since a period may be labelled like any other column.
    columns = {label: f"period_{t}" for t, label in enumerate(result.scenario.period_labels)}
    wide = staffing.pivot_table(values, ["product", "stage"], "period", aggfunc="sum", sort=False)
    _show(result, wide.reindex(columns=list(columns)).rename(columns=columns).reset_index(), values)


def _show(result: Result, frame: pd.DataFrame, key: str, most_rows: int = _MOST_ROWS, **options: Any) -> Any:
    with st.container(key=f"grid_{key}_table", gap="xsmall"):
        table = st.dataframe(
            frame,
            hide_index=True,
            column_config=_columns(result, pinned="period_0" in frame),
            height=grid_height(len(frame), most_rows),
            row_height=ROW_HEIGHT,
            placeholder="",
            **options,
        )
        say_if_it_scrolls(len(frame), most_rows)
    return table


def _columns(result: Result, pinned: bool) -> dict[str, Any]:
    scenario, text = result.scenario, st.column_config.TextColumn
    currency = f" ({scenario.currency})" if scenario.currency else ""
    numbers = {
        "length": f"Length ({period_word(scenario.period_labels)}s)",
        "workers": "Workers",
        "renewed": "Renewed",
        "wage_cost": f"Wages{currency}",
        "training_cost": f"Training{currency}",
        "demand": "Demand (units)",
        "production": "Production (units)",
        "inventory": "Stock (units)",
        "backlog": "Backlog (units)",
    } | {f"period_{t}": label for t, label in enumerate(scenario.period_labels)}
    return {
        "product": text("Product", pinned=pinned),
        "stage": text("Stage", pinned=pinned),
        "period": text("Period"),
        "start": text("From"),
        "end": text("Until", help="The last period worked."),
    } | {name: st.column_config.NumberColumn(label, format="%,.10g") for name, label in numbers.items()}
