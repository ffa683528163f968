"""One line about the plan, with room for buttons after it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator


def note(
    key: str, icon: str, markdown: str, *, colour: str = "gray", help: str | None = None
) -> DeltaGenerator:
    line = st.container(key=f"note_{key}", horizontal=True, vertical_alignment="center")
    line.markdown(f":{colour}[:material/{icon}:] {markdown}", help=help, width="content")
    return line
