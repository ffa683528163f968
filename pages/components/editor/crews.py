"""The question that decides whether crews are shared."""

from functools import partial

import streamlit as st

from pages.components.session.workspace import Workspace
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.keys import key_showing, was_edited
from twps_core.editing import has_pins_by_product, has_shared_crews, with_pins_by_stage, with_shared_crews

_ANSWERS = {True: "Yes: each stage has one crew", False: "No: each product has its own"}


def crews_question(workspace: Workspace) -> None:
    is_shared = has_shared_crews(workspace.tables)
    key = key_showing("shared_crews", is_shared)
    st.radio(
        f"Can a worker switch between products within a {workspace.period_word}?",
        _ANSWERS,
        list(_ANSWERS).index(is_shared),
        _ANSWERS.__getitem__,
        key=key,
        on_change=partial(_answered, workspace, key),
        horizontal=True,
    )


def offer_pins_by_stage(workspace: Workspace) -> None:
    """Pins that were set before crews were shared still name their products."""
    if has_pins_by_product(workspace.tables):
        st.button(
            "Pin these hires by stage",
            help="Adds up the products' pins for each stage and start. A product's pin of 0 is dropped.",
            on_click=partial(_pin_by_stage, workspace),
        )


@errors_shown_plainly()
def _pin_by_stage(workspace: Workspace) -> None:
    workspace.edit(with_pins_by_stage(workspace.tables), "Pin the hires by stage")


@errors_shown_plainly()
def _answered(workspace: Workspace, key: str) -> None:
    if was_edited(key):
        on = st.session_state[key]
        label = "Share the crews between products" if on else "Give each product its own workers"
        workspace.edit(with_shared_crews(workspace.tables, on), label)
