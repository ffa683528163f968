import streamlit as st

from pages.components.scenarios.compare import comparison
from pages.components.scenarios.save_form import save_form
from pages.components.scenarios.saved_list import deleted_scenarios, saved_scenarios
from pages.components.scenarios.unsaved import unsaved_drafts
from pages.components.session.storage import library
from pages.components.shell.layout import open_page

workspace = open_page(
    "Scenarios", "Save, reopen and compare. Everyone who uses this planner sees what is saved."
)

save_form(workspace)
scenarios = library().scenarios()
saved, compare, drafts, deleted = st.tabs(
    ["Saved", "Compare", "Unsaved drafts", "Deleted"], key="scenarios_tab", on_change="rerun"
)
with saved:
    if saved.open:
        saved_scenarios(workspace, scenarios)
with compare:
    if compare.open:
        comparison(workspace, scenarios)
with drafts:
    if drafts.open:
        unsaved_drafts(workspace)
with deleted:
    if deleted.open:
        deleted_scenarios()
