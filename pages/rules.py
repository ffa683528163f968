"""The Rules page: everything that a real plant adds. Each rule is off until it is filled in."""

import streamlit as st

from pages.components.editor.problems import show_problems
from pages.components.editor.settings import setting_field
from pages.components.editor.table_editor import table_editor
from pages.components.shell.layout import open_page
from twps_core.editing import STOCK, rules_in_force, sheet_label

_SETTINGS = {
    "Contracts": (
        "contract_length",
        "max_contract_length",
        "hire_past_horizon",
        "renewals",
        "renewal_factor",
    ),
    "Limits": ("max_hires", "max_temporary_share"),
    "Overtime": ("max_overtime_hours", "overtime_cost"),
}
_ADDING = "Click the empty row to add one. To remove a row, tick it at the left and press Delete."
_SHEETS = {
    STOCK: "What is in stock or owed at the start, and what must be kept in every period and at the end.",
    "periods": "Fill in only what differs from the usual: short hours, leave, or 0 hires for a freeze.",
    "contracts": f"With lengths listed here, the plan picks among them instead of using σ. {_ADDING}",
    "running_contracts": f"Temporaries who are on site already. Their cost is spent. {_ADDING}",
    "pinned_hires": f"Hires that you have decided yourself. 0 workers forbids a hire. {_ADDING}",
}

workspace = open_page("Rules", "What holds at your plant. Each rule is off until you fill it in.")
with st.container():
    show_problems(workspace, "settings")
settings, *tabs = st.tabs(
    ["Contracts and limits", *map(sheet_label, _SHEETS)], key="rules_tab", bind="query-params"
)

if settings.open:
    for column, (title, names) in zip(settings.columns(3, border=True), _SETTINGS.items(), strict=True):
        with column:
            st.subheader(title, anchor=False)
            for name in names:
                setting_field(workspace, name)
                if name == "contract_length" and workspace.scenario and workspace.scenario.has_contract_mix:
                    st.caption("Not used while the plan picks from the contract mix.")

for tab, (name, words) in zip(tabs, _SHEETS.items(), strict=True):
    if tab.open:
        with tab:
            st.caption(words)
            table_editor(workspace, name)
            if name == "contracts":
                setting_field(workspace, "single_length")

if rules := workspace.scenario and rules_in_force(workspace.scenario):
    st.markdown("**In force:** " + " ".join(f":green-badge[{rule}]" for rule in rules))
