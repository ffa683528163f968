"""Pin, change or forbid a hire, and say what that costs against the free plan."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from pages.components.session.workspace import Workspace, current_workspace
from pages.components.shell.navigation import page
from pages.components.widgets.dialogs import close_dialog, dialog_button
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.text import plain
from twps_core.analysis.overrides import override_cost, pin_hire, unpin_hire, without_pins
from twps_core.plan import CostedHire, Result
from twps_core.scenario import PinnedHire, Scenario
from twps_core.scenario.tables import MAX_WORKERS
from twps_core.wording import counted, money, period_count

_MOST_LISTED = 4


def override_button(label: str, chosen: int = 0) -> None:
    """`chosen` is the row of the schedule that the dialog opens on."""
    result = current_workspace().current_result
    hires = result.costing.hires if result and result.costing else ()
    dialog_button(
        label,
        partial(_override, hires, chosen),
        icon="push_pin",
        help="Decide one hire yourself, and see what that costs",
        disabled=not hires,
    )


def _override(hires: Sequence[CostedHire], chosen: int) -> None:
    workspace = current_workspace()
    scenario = workspace.scenario
    if scenario is None:
        return
    hire = hires[st.selectbox("Hire", range(len(hires)), chosen, lambda row: _describe(hires[row], scenario))]
    with st.form("override", border=False):
        workers = st.number_input("Workers to hire", 0, MAX_WORKERS, hire.workers, key=f"workers_{hire}")
        st.caption("Pin the number as it is, or change it first. Everything else is planned again around it.")
        with st.container(horizontal=True):
            is_pinned = st.form_submit_button("Pin and plan again", type="primary")
            is_forbidden = st.form_submit_button("Forbid this hire")
    st.caption("To add a hire that the plan does not have, list it under Pinned hires on the Rules page.")
    if is_pinned or is_forbidden:
        workers = 0 if is_forbidden else workers
        pinned = pin_hire(scenario, hire.product, hire.stage, hire.start, workers, hire.length)
        workspace.edit(pinned, "Pin a hire" if workers else "Forbid a hire")
        close_dialog()


def _describe(hire: CostedHire, scenario: Scenario) -> str:
    size = f"{counted(hire.workers, 'worker')} for {period_count(hire.length, scenario)}"
    return f"{hire.start}: {hire.product}, {hire.stage}, {size}"


def cost_of_pins(workspace: Workspace) -> None:
    """List the pins, if there are any, under what they add to the total."""
    scenario = workspace.scenario
    if scenario is None or not scenario.pinned_hires:
        return
    pins = scenario.pinned_hires
    with st.container(border=True, gap="xsmall", key="pins"):
        st.markdown(f":material/push_pin: **{plain(_cost_in_words(workspace, scenario))}**")
        for place, pin in enumerate(pins[-_MOST_LISTED:]):
            with st.container(horizontal=True, vertical_alignment="center"):
                decided = f"exactly {counted(pin.workers, 'worker')}" if pin.workers else "no hire"
                st.markdown(plain(f"{pin.product}, {pin.stage}, from {pin.start}: {decided}"))
                unpin = partial(_unpin, workspace, scenario, pin)
                st.button(
                    "Unpin", key=f"unpin_{place}", type="tertiary", icon=":material/close:", on_click=unpin
                )
        if len(pins) > _MOST_LISTED:
            st.page_link(page("rules"), label=f"All {len(pins):,} pins are on the Rules page")


def _cost_in_words(workspace: Workspace, scenario: Scenario) -> str:
    pinned = workspace.current_result
    if pinned and pinned.plan is None:
        return "There is no plan with these overrides."
    free = _free_result(workspace, scenario) if pinned and not workspace.is_solving else None
    if pinned is None or free is None:
        is_coming = workspace.is_solving or workspace.free_planner.is_busy
        return (
            "Working out what your overrides cost…"
            if is_coming
            else "Plan again to see what your overrides cost."
        )
    both = override_cost(free, pinned)
    if both.free.total_cost != free.total_cost:
        workspace.free_planner.take(both.free)
    if both.pinned.total_cost != pinned.total_cost:
        workspace.adopt(both.pinned)
        st.rerun()
    if both.extra is None or both.free.total_cost is None:
        return "No plan was found without your overrides, so there is nothing to compare them with."
    free_cost = money(both.free.total_cost, scenario.currency)
    if round(both.extra, 2) == 0:
        return f"Your overrides cost nothing: the free plan is {free_cost} too."
    extra, side = money(abs(both.extra), scenario.currency), "more" if both.extra > 0 else "less"
    so_far = " so far" * workspace.free_planner.is_busy
    return f"Your overrides cost {extra} {side} than the free plan{so_far}, which costs {free_cost}."


def _free_result(workspace: Workspace, scenario: Scenario) -> Result | None:
    """The plan without pins: one that is remembered, or else searched for now."""
    free = workspace.free_planner
    free.follow(without_pins(scenario))
    free.last_plan = workspace.planner.last_plan
    free.hurry()
    return free.current


@errors_shown_plainly()
def _unpin(workspace: Workspace, scenario: Scenario, pin: PinnedHire) -> None:
    workspace.edit(unpin_hire(scenario, pin.product, pin.stage, pin.start, pin.length), "Unpin a hire")
