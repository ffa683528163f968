"""Narrow a chart or a table to some products or stages."""

from collections.abc import Sequence

import streamlit as st

from pages.components.shell.navigation import present_page


def name_filter(what: str, names: Sequence[str]) -> list[str]:
    """The names that are chosen, or all of them."""
    chosen = st.multiselect(
        f"Show {what}",
        names,
        key=f"shown_{what}_{present_page()}",
        placeholder=f"All {what}",
        label_visibility="collapsed",
        persist_state="session",
    )
    return [name for name in chosen if name in names] or list(names)
