"""A field for a setting or an answer of the set-up. Numbers are typed as text, so that 23,4 means 23.4."""

from functools import partial

import streamlit as st

from pages.components.editor.problems import show_problems
from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import present_page
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.keys import key_showing, was_edited
from pages.components.widgets.text import plain, unit
from twps_core.editing import answer, setting, with_answer
from twps_core.scenario import SETTINGS
from twps_core.scenario.cells import cell_text

# Where the declared label and unit would say a thing twice.
_LABELS = {
    "name": "Scenario",
    "regular_workers": "Regular workers",
    "working_hours": "Working hours per period",
    "max_hires": "Most hires per period",
    "max_overtime_hours": "Most overtime (hours per worker and period)",
    "max_temporary_share": "Largest temporary share (0.3 or 30%)",
}


def setting_field(workspace: Workspace, name: str) -> None:
    column = SETTINGS[name]
    declared = _LABELS.get(name) or (f"{column.label} ({column.unit})" if column.unit else column.label)
    label = unit(declared, workspace.currency, workspace.period_word)
    with st.container(gap="xsmall"):
        if column.kind == "yes_no":
            is_on = setting(workspace.tables, name).casefold() == "yes"
            key = key_showing(f"setting_{name}_{present_page()}", is_on)
            changed = partial(_changed, workspace, name, key)
            st.toggle(plain(label), is_on, key=key, help=plain(column.help), on_change=changed)
        else:
            text_field(workspace, name, label, column.help, column.blank)
        show_problems(workspace, name)


def text_field(workspace: Workspace, name: str, label: str, help: str = "", blank: str | None = None) -> None:
    """`blank` is shown while it is empty."""
    value = answer(workspace.tables, name)
    key = key_showing(f"setting_{name}_{present_page()}", value or "")
    with st.container(key=f"field_{name}"):  # The browser's outbox watches for this key.
        st.text_input(
            plain(label),
            value or "",
            key=key,
            help=plain(help) or None,
            on_change=partial(_changed, workspace, name, key),
            placeholder="differs from row to row" if value is None else blank,
            autocomplete="off",
        )


def change_field(workspace: Workspace, name: str, text: str) -> None:
    old = answer(workspace.tables, name)
    label = f"{SETTINGS[name].label}: {old or 'blank'} to " if name in SETTINGS else "Set-up answer "
    if text != old:
        change = partial(with_answer, name=name, text=text)
        workspace.messages += workspace.attempt(change, label + (text or "blank"))


@errors_shown_plainly()
def _changed(workspace: Workspace, name: str, key: str) -> None:
    if was_edited(key):
        change_field(workspace, name, cell_text(st.session_state[key]))
