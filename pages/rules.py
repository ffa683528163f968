"""The Rules page: everything that a real plant adds. Each rule is off until it is filled in."""

import streamlit as st

from pages.components.editor.crews import offer_pins_by_stage
from pages.components.editor.problems import show_problems
from pages.components.editor.settings import setting_field
from pages.components.editor.table_editor import table_editor
from pages.components.shell.layout import open_page
from pages.components.widgets.text import plain
from twps_core.editing import OUTSOURCING, PLACES, STOCK, sheet_label
from twps_core.scenario.rules import RULES, rules_in_force

_SHEETS = {
    STOCK: "What is in stock or owed at the start, and what must be kept in every period and at the end.",
    OUTSOURCING: "Give a product an extra cost, and the plan may buy it in finished, with no workers.",
    PLACES: "The most workers, regular and temporary, who can work on a product at a stage. Blank: no limit.",
    "periods": "Fill in only what differs from the usual: short hours, leave, or 0 hires for a freeze.",
    "contracts": "With lengths listed here, the plan picks among them instead of using one contract length.",
    "running_contracts": "Temporaries who are on site already. Their cost is spent.",
    "pinned_hires": "Hires that you have decided or ordered yourself. 0 workers forbids a hire.",
}

sections = {"Contracts": ["contract_length"]}
for rule in RULES.values():
    if rule.section:
        sections.setdefault(rule.section, []).extend(rule.settings)

workspace = open_page("Rules", "What holds at your plant. Each rule is off until you fill it in.")
with st.container():
    show_problems(workspace, "settings")
settings, *tabs = st.tabs(
    ["Contracts and limits", *map(sheet_label, _SHEETS)], key="rules_tab", bind="query-params"
)

if settings.open:
    for column, (title, names) in zip(
        settings.columns(len(sections), border=True), sections.items(), strict=True
    ):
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
            elif name == "pinned_hires":
                offer_pins_by_stage(workspace)

if rules := workspace.scenario and rules_in_force(workspace.scenario):
    st.markdown("**In force:** " + " ".join(f":green-badge[{plain(rule.badge)}]" for rule in rules))
