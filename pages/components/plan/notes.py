"""The lines under a plan's headline figures: one thing to know each, and what can be done about it."""

from functools import partial

import streamlit as st

from pages.components.plan.afresh import afresh_button
from pages.components.plan.changes import changes_note
from pages.components.plan.note import note
from pages.components.session.workspace import Workspace
from pages.components.widgets.dialogs import close_dialog, dialog_button
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.text import plain
from twps_core.analysis.sharing import Sharing, plain_saving
from twps_core.editing import with_pins_by_stage, with_setting, with_shared_crews
from twps_core.plan import Result
from twps_core.scenario import SETTINGS
from twps_core.wording import gap_in_words, period_count

_PROOF_HELP = (
    "Nobody can try every plan, but it can be proven that none costs less than a certain amount. "
    "The real saving is usually far smaller than the proven one. It includes what keeping a schedule costs."
)


def plan_notes(workspace: Workspace, result: Result) -> None:
    if workspace.is_out_of_date:
        st.container(key="out_of_date").markdown(
            ":orange-background[:material/update: **This plan is out of date.** "
            "It was made before your last change, and so are its downloads.]"
        )
        return
    for place, notice in enumerate(result.notices):
        note(f"notice_{place}", "gavel", f"**{plain(notice)}**", colour="orange")
    alternatives = workspace.alternatives
    shared = alternatives.shared.result if alternatives.shared and alternatives.offers_sharing else None
    if sharing := plain_saving(result, shared):
        _sharing_note(workspace, sharing)
    # Beside a far larger saving, the proof that little can be saved would read as a contradiction.
    proof = "While crews are not shared: " * bool(sharing) + proof_in_words(result, workspace.is_solving)
    with note("proof", "verified", plain(proof), help=_PROOF_HELP):
        if result.status != "optimal" and not workspace.is_solving:
            afresh_button(workspace, result)
    changes_note(workspace, result)
    _stay_note(workspace, result)


def proof_in_words(result: Result, goes_on: bool = False) -> str:
    words = gap_in_words(result.gap, is_optimal=result.status == "optimal")
    return words + " The search goes on, so the plan may still change." * goes_on


def _stay_note(workspace: Workspace, result: Result) -> None:
    scenario, limit = result.scenario, result.scenario.max_contract_length
    # Where a single contract is too long, a notice says so, and no longest stay would help.
    if result.notices or not (result.outstays_legal_limit and result.costing and limit):
        return
    stay, most = period_count(result.costing.longest_stay, scenario), period_count(limit, scenario)
    words = f"Some people stay for **{stay}** in all. Your limit for one contract is {most}."
    with note("stay", "gavel", words, colour="orange"):
        dialog_button(
            "Set a longest stay…", partial(_set_stay, workspace, limit), icon="timer", help="Limit renewals"
        )


def _set_stay(workspace: Workspace, suggested: int) -> None:
    column = SETTINGS["max_stay"]
    st.write(
        "Nobody is then renewed past it: a newcomer is hired and trained instead. The number is yours to set."
    )
    with st.form("longest_stay", border=False):
        periods = st.number_input(f"{column.label}, in {workspace.period_word}s", 1, value=suggested)
        if st.form_submit_button("Set it and plan again", type="primary"):
            workspace.edit(with_setting(workspace.tables, "max_stay", periods), column.label)
            close_dialog()


def _sharing_note(workspace: Workspace, sharing: Sharing) -> None:
    with note("sharing", "groups", plain(sharing.sentence), colour="orange"):
        st.button(
            "They can: share the crews",
            icon=":material/check:",
            help="Plan with one crew for each stage. Undo takes it back",
            on_click=partial(_share, workspace, sharing.result),
        )
        st.button(
            "They cannot",
            icon=":material/close:",
            help="Hide this until the scenario is opened again",
            on_click=partial(setattr, workspace.alternatives, "offers_sharing", False),
        )


@errors_shown_plainly()
def _share(workspace: Workspace, shared: Result) -> None:
    workspace.edit(with_pins_by_stage(with_shared_crews(workspace.tables, True)), "Share the crews", shared)
