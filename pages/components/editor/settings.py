"""A field for one setting. Numbers are typed as text, so that 23,4 or 30% mean what they say."""

from functools import partial

import streamlit as st

from pages.components.editor.problems import show_problems
from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import present_page
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.keys import key_showing, was_edited
from pages.components.widgets.text import plain, unit
from twps_core.editing import setting, with_setting
from twps_core.scenario import SETTINGS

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
    column, value = SETTINGS[name], setting(workspace.tables, name)
    declared = _LABELS.get(name) or (f"{column.label} ({column.unit})" if column.unit else column.label)
    label = plain(unit(declared, workspace.currency, workspace.period_word))
    is_on = value.casefold() == "yes"
    key = key_showing(f"setting_{name}_{present_page()}", is_on if column.kind == "yes_no" else value)
    help, changed = plain(column.help), partial(_changed, workspace, name, key)
    with st.container(gap="xsmall"):
        if column.kind == "yes_no":
            st.toggle(label, is_on, key=key, help=help, on_change=changed)
        else:
            st.text_input(
                label,
                value,
                key=key,
                help=help,
                on_change=changed,
                placeholder=column.blank,
                autocomplete="off",
            )
        show_problems(workspace, name)


@errors_shown_plainly()
def _changed(workspace: Workspace, name: str, key: str) -> None:
    if was_edited(key):
        workspace.edit(with_setting(workspace.tables, name, st.session_state[key]), SETTINGS[name].label)
