"""Add, rename and remove products, stages and periods, and scale demand."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from pages.components.session.workspace import Workspace, current_workspace
from pages.components.widgets.dialogs import close_dialog, dialog_button
from pages.components.widgets.text import plain
from twps_core import editing
from twps_core.editing import Kind, Tables
from twps_core.scenario.tables import MAX_PERIODS

_ICONS = {"product": "inventory_2", "stage": "conveyor_belt", "period": "calendar_month"}


def names_button(kind: Kind) -> None:
    label, help = f"{kind.capitalize()}s…", f"Add, rename or remove a {kind}"
    dialog_button(label, partial(_names, kind), icon=_ICONS[kind], help=help)


def scale_button() -> None:
    dialog_button("Scale…", _scale, icon="percent", help="Raise or lower demand by a percentage")


def fill_in_button(workspace: Workspace) -> None:
    """Shown only while some products are blank and others are not."""
    unfilled = editing.unfilled_products(workspace.tables) if workspace.problems else []
    filled = [name for name in editing.names(workspace.tables, "product") if name not in unfilled]
    if unfilled and filled:
        help = "Give new products the times and costs of another, as a starting point"
        dialog_button(
            "Copy from a product…", partial(_fill_in, filled, unfilled), icon="content_copy", help=help
        )


def _fill_in(filled: list[str], unfilled: list[str]) -> None:
    st.caption("Minutes, wages, training, stock costs and the stock limit are copied into blank cells only.")
    with st.form("fill_in", border=False):
        source = st.selectbox("Copy from", filled) or ""
        targets = st.multiselect("Copy to", unfilled, unfilled)
        _submit("Copy", f"Copy from {source}", lambda tables: editing.copy_figures(tables, source, targets))


def _names(kind: Kind) -> None:
    names = editing.names(current_workspace().tables, kind)
    st.caption("Every other table follows, and Undo takes a change back.")
    add, rename, remove = st.tabs(["Add", "Rename", "Remove"])
    with add, st.form("add", border=False):
        if kind == "period":
            more = st.number_input("Periods to add at the end", 1, MAX_PERIODS, 1)
            _submit("Add", "Add periods", lambda tables: editing.add_periods(tables, more))
        else:
            name = st.text_input(f"Name of the new {kind}", autocomplete="off")
            st.caption("Its times and costs start blank, and are marked until you have filled them in.")
            _submit("Add", f"Add {name}", lambda tables: editing.add_names(tables, kind, [name]))
    with rename, st.form("rename", border=False):
        old = st.selectbox(f"{kind.capitalize()} to rename", names) or ""
        new = st.text_input("New name", autocomplete="off")
        _submit("Rename", f"Rename {old}", lambda tables: editing.rename(tables, kind, old, new))
    with remove, st.form("remove", border=False):
        gone = st.multiselect(f"{kind.capitalize()}s to remove", names)
        _submit("Remove", f"Remove {kind}s", lambda tables: editing.remove_names(tables, kind, gone))


def _scale() -> None:
    tables = current_workspace().tables
    periods = editing.names(tables, "period")
    with st.form("scale", border=False):
        products = st.multiselect("Products", editing.names(tables, "product"), placeholder="All products")
        left, right = st.columns(2)
        first = left.selectbox("From", periods) or ""
        last = right.selectbox("To", periods, index=max(len(periods) - 1, 0)) or ""
        percent = st.text_input("Change in %", placeholder="10 adds a tenth, -10 takes one off")
        _submit(
            "Scale", "Scale demand", lambda now: editing.scale_demand(now, percent, products, first, last)
        )


def _submit(button: str, label: str, change: Callable[[Tables], Tables]) -> None:
    if st.form_submit_button(button, type="primary"):
        refusals = current_workspace().attempt(change, label)
        if not refusals:
            close_dialog()
        for refusal in refusals:
            st.error(plain(refusal))
