"""Every chart is drawn through here, so that they all behave alike."""

from collections.abc import Mapping, Sequence

import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from pages.components.widgets.text import plain

_CONFIG = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d"]}


def show_chart(figure: Figure, key: str) -> None:
    st.plotly_chart(figure, key=key, config=_CONFIG)


def show_table(rows: Sequence[Mapping[str, str]], key: str) -> None:
    """The few figures that go with a chart."""
    with st.container(key=key):
        st.table(pd.DataFrame(rows).map(plain), border="horizontal", hide_index=True)
