"""Pin, change or forbid a hire, and say what that costs against the free plan."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from pages.components.session.workspace import Workspace, current_workspace
from pages.components.shell.navigation import page
from pages.components.widgets.dialogs import close_dialog, dialog_button
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.live import is_running
from pages.components.widgets.text import plain
from twps_core.analysis.overrides import overrides, pin_hire, unpin_hire
from twps_core.plan import CostedHire, orders
from twps_core.scenario import PinnedHire, Scenario
from twps_core.scenario.tables import MAX_WORKERS
from twps_core.wording import counted, crew_name, money, period_count

_MOST_LISTED = 4
_COST_HELP = "The cheapest plan with them against the cheapest without, so keeping a schedule plays no part."


def override_button(chosen: int) -> None:
    """`chosen` is the row of the schedule that the dialog opens on. Orders already placed are not offered."""
    result = current_workspace().current_result
    rows = orders(result.scenario, result.costing) if result and result.costing else []
    hires = {row: order.hire for row, order in enumerate(rows) if order.due}
    dialog_button(
        "Override a hire…",
        partial(_override, list(hires.values()), list(hires).index(chosen) if chosen in hires else 0),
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
    return f"{hire.start}: {crew_name(hire.product, hire.stage, ', ')}, {size}"


def cost_of_overrides(workspace: Workspace) -> None:
    """List the overrides, if there are any, under what they add to the total."""
    scenario = workspace.scenario
    if scenario is None or not (pins := overrides(scenario)):
        return
    with st.container(border=True, gap="xsmall", key="pins"):
        st.markdown(
            f":material/push_pin: **{plain(_cost_in_words(workspace, scenario.currency))}**", help=_COST_HELP
        )
        for place, pin in enumerate(pins[-_MOST_LISTED:]):
            with st.container(horizontal=True, vertical_alignment="center"):
                decided = f"exactly {counted(pin.workers, 'worker')}" if pin.workers else "no hire"
                st.markdown(plain(f"{crew_name(pin.product, pin.stage, ', ')}, from {pin.start}: {decided}"))
                unpin = partial(_unpin, workspace, scenario, pin)
                st.button(
                    "Unpin", key=f"unpin_{place}", type="tertiary", icon=":material/close:", on_click=unpin
                )
        if len(pins) > _MOST_LISTED:
            st.page_link(page("rules"), label=f"All {len(pins):,} pins are on the Rules page")


def _cost_in_words(workspace: Workspace, currency: str) -> str:
    pinned, job = workspace.current_result, workspace.alternatives.overrides
    if pinned and pinned.plan is None:
        return "There is no plan with these overrides."
    both = job.result if job else None
    if both is None:
        is_coming = workspace.is_solving or is_running(job)
        return (
            "Working out what your overrides cost…"
            if is_coming
            else "Plan again to see what your overrides cost."
        )
    if both.extra is None or both.free.total_cost is None:
        return "No plan was found without your overrides, so there is nothing to compare them with."
    free_cost = money(both.free.total_cost, currency)
    if round(both.extra, 2) == 0:
        return f"Your overrides cost nothing: the free plan is {free_cost} too."
    extra, side = money(abs(both.extra), currency), "more" if both.extra > 0 else "less"
    return f"Your overrides cost {extra} {side} than the free plan, which costs {free_cost}."


@errors_shown_plainly()
def _unpin(workspace: Workspace, scenario: Scenario, pin: PinnedHire) -> None:
    workspace.edit(unpin_hire(scenario, pin.product, pin.stage, pin.start, pin.length), "Unpin a hire")
