"""A read-only table of a plan. Its columns are named as in the plan's files, and headed in plain words."""

from typing import Any

import pandas as pd
import streamlit as st

from twps_core.dates.labels import period_word
from twps_core.scenario import Scenario

_ROW_HEIGHT = 32
_MOST_ROWS = 11
# Colouring is slow, and the column of changes says the same.
_MOST_COLOURED_ROWS = 1000
_CHANGED, _DROPPED = "background-color: rgba(245, 158, 11, 0.16)", "color: #8a8f98"


def show_table(
    scenario: Scenario, frame: pd.DataFrame, key: str, most_rows: int = _MOST_ROWS, **options: Any
) -> Any:
    """A period's column is named `period_` and its number, since its label could be any other column's."""
    # The name of a shared crew has no product.
    if "product" in frame and not frame["product"].any():
        frame = frame.drop(columns="product")
    is_marked = {"change", "workers"} <= set(frame) and len(frame) <= _MOST_COLOURED_ROWS
    with st.container(key=f"grid_{key}_table", gap="xsmall"):
        table = st.dataframe(
            frame.style.apply(_marked, axis=1) if is_marked else frame,
            hide_index=True,
            column_config=_columns(scenario, pinned="period_0" in frame),
            height=_ROW_HEIGHT * min(len(frame), most_rows) + 35,
            row_height=_ROW_HEIGHT,
            placeholder="",
            **options,
        )
        if len(frame) > most_rows:
            st.caption(f"{len(frame):,} rows. Scroll the table for the rest.")
    return table


def _marked(row: pd.Series) -> list[str]:
    return [_DROPPED if not row["workers"] else _CHANGED if row["change"] else ""] * len(row)


def _columns(scenario: Scenario, pinned: bool) -> dict[str, Any]:
    text, currency = st.column_config.TextColumn, f" ({scenario.currency})" if scenario.currency else ""
    numbers = {
        "length": f"Length ({period_word(scenario.period_labels)}s)",
        "workers": "Workers",
        "before": "Workers before",
        "after": "Workers now",
        "renewed": "Renewed",
        "wage_cost": f"Wages{currency}",
        "training_cost": f"Training{currency}",
        "demand": "Demand (units)",
        "production": "Production (units)",
        "outsourced": "Bought in (units)",
        "inventory": "Stock (units)",
        "backlog": "Backlog (units)",
    } | {f"period_{t}": label for t, label in enumerate(scenario.period_labels)}
    return {
        "product": text("Product", pinned=pinned),
        "stage": text("Stage", pinned=pinned),
        "period": text("Period"),
        "start": text("From"),
        "end": text("Until", help="The last period worked."),
        "due": text("Order by", help="The period at whose start the order must be placed."),
        "change": text("Change", width=130),
    } | {name: st.column_config.NumberColumn(label, format="%,.10g") for name, label in numbers.items()}
