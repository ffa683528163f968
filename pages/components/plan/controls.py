"""The contract length slider, and the solver's settings, folded away."""

from functools import partial

import streamlit as st

from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import page
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.keys import key_showing, was_edited
from pages.components.widgets.text import plain
from twps_core.editing import with_setting
from twps_core.scenario import SETTINGS, Scenario
from twps_core.solvers import METHODS
from twps_core.wording import METHOD_LABELS

_LONGEST_SECONDS = 3600


def contract_length_slider(workspace: Workspace) -> None:
    scenario = workspace.scenario
    if scenario is None:
        st.write("Some cells are wrong or still to be filled in, so this scenario cannot be planned yet.")
        return
    key = key_showing("contract_length", scenario.contract_length)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.slider(
            f"Contract length, in {workspace.period_word}s",
            1,
            max(len(scenario.period_labels), scenario.contract_length, 2),
            scenario.contract_length,
            key=key,
            help=f"{SETTINGS['contract_length'].help} Moving it plans again.",
            on_change=partial(_set_length, workspace, key, scenario),
        )
        if st.button(
            "Which is cheapest?", icon=":material/leaderboard:", help="Plan every length and compare"
        ):
            st.session_state.what_if_tab = "Cheapest contract length"
            st.session_state.start_sweep = True
            st.switch_page(page("what_if"))
    if scenario.has_contract_mix:
        lengths = ", ".join(map(str, scenario.offered_lengths)) or "none"
        st.caption(
            plain(f"The plan picks from a mix of lengths ({lengths}). Moving the slider sets the mix aside.")
        )
    elif scenario.contracts:
        st.button("Go back to the contract mix", type="tertiary", on_click=partial(_use_mix, workspace))


def solver_settings(workspace: Workspace) -> None:
    settings = workspace.settings
    with st.expander("Solver settings", icon=":material/settings:"):
        method, seconds, seed = st.columns(3)
        settings.method = method.selectbox(
            "Method",
            METHODS,
            METHODS.index(settings.method),
            format_func=METHOD_LABELS.__getitem__,
            key="method",
            help="Automatic combines the others, and suits every plant.",
        )
        settings.time_limit = seconds.number_input(
            "Time limit (seconds)",
            1,
            _LONGEST_SECONDS,
            round(settings.time_limit),
            5,
            key="time_limit",
            help="A longer search may find a cheaper plan, and proves more about it.",
        )
        settings.seed = seed.number_input(
            "Seed",
            0,
            10**6,
            settings.seed,
            key="seed",
            help="Another number makes the search take another path.",
        )
        st.button(
            "Plan with these settings",
            help="The schedule changes only where that pays. Plan afresh has a free hand",
            disabled=workspace.scenario is None or workspace.is_solving,
            on_click=workspace.search_on,
        )


@errors_shown_plainly()
def _set_length(workspace: Workspace, key: str, scenario: Scenario) -> None:
    if not was_edited(key):
        return
    length = st.session_state[key]
    tables = with_setting(workspace.tables, "contract_length", length)
    if scenario.contracts:
        tables = with_setting(tables, "single_length", True)
    if scenario.running_contracts:  # What they have served must not follow the new length.
        moved = scenario.replace(contract_length=length, pinned_hires=())
        tables["running_contracts"] = moved.to_tables()["running_contracts"]
    workspace.edit(tables, f"Contract length: {scenario.contract_length} to {length}")


@errors_shown_plainly()
def _use_mix(workspace: Workspace) -> None:
    workspace.edit(with_setting(workspace.tables, "single_length", False), "Go back to the contract mix")
