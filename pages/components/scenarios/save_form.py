"""Save the open scenario under a name."""

from concurrent.futures import Future
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from pages.components.scenarios.wording import refusals_shown, who_and_when
from pages.components.server.visitor import signed_in_address
from pages.components.session.drafts import tab_draft
from pages.components.session.storage import library
from pages.components.session.workspace import Workspace
from pages.components.widgets.text import plain
from twps_core.editing import with_setting
from twps_core.plan import Result
from twps_core.store import NameInUseError, SavedScenario, Work

_CLASH = "save_clash"


class _Clash(NamedTuple):
    holder: SavedScenario
    note: str


def save_form(workspace: Workspace) -> None:
    draft = tab_draft()
    # Each save gets fresh fields, so that a note is not used twice.
    with st.form(f"save_{draft.based_on}_{workspace.name}"):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input("Save the open scenario as", workspace.name, autocomplete="off")
            note = st.text_input(
                "Note", placeholder="What changed (optional)", max_chars=200, autocomplete="off"
            )
            is_asked = st.form_submit_button("Save", type="primary", icon=":material/save:")
        st.caption(_standing(workspace))
    with refusals_shown():
        if is_asked:
            st.session_state.pop(_CLASH, None)
            _save(workspace, name, note, draft.based_on)
        if clash := st.session_state.get(_CLASH):
            _settle(workspace, clash)


def _standing(workspace: Workspace) -> str:
    if tab_draft().is_saved:
        return "All changes are saved. To keep a variant beside it, save under another name."
    if workspace.problems:
        return "Not saved yet. It can be saved with its wrong cells, to be corrected later."
    return "Not saved yet. Your edits are kept for you meanwhile, but no one else sees them."


def _save(workspace: Workspace, name: str, note: str, based_on: int | None) -> None:
    try:
        saved = library().save(
            name, _work(workspace), based_on=based_on, saved_by=signed_in_address(), note=note.strip()
        )
    except NameInUseError as error:
        st.session_state[_CLASH] = _Clash(error.holder, note.strip())
    else:
        _finish(workspace, saved)


def _settle(workspace: Workspace, clash: _Clash) -> None:
    name, latest = clash.holder.name, clash.holder.latest
    found = f'"{name}" has a version {latest.number}, saved {who_and_when(latest)}'
    st.warning(f"**Not saved yet.** {plain(found)}, and your scenario did not start from it.")
    with st.container(horizontal=True):
        keeps_both = st.button("Save as a separate scenario", type="primary")
        adds_version = st.button(
            f"Save as its version {latest.number + 1}", help="Earlier versions are kept."
        )
        is_dropped = st.button("Cancel", key="cancel_save")
    if keeps_both or adds_version or is_dropped:
        del st.session_state[_CLASH]
        if keeps_both:
            saved = library().save_new(name, _work(workspace), saved_by=signed_in_address(), note=clash.note)
            _finish(workspace, saved)
        elif adds_version:
            _save(workspace, name, clash.note, latest.id)
        st.rerun()


def _work(workspace: Workspace) -> Work:
    return replace(workspace.work, result=workspace.current_result)


def _finish(workspace: Workspace, saved: SavedScenario) -> None:
    workspace.edit(with_setting(workspace.tables, "name", saved.name), "Name")
    tab_draft().mark_saved(saved.latest.id)
    workspace.planner.hurry()
    if job := workspace.planner.job:
        store = library()

        def add_plan(search: Future[Result]) -> None:
            if not search.cancelled() and not search.exception() and search.result().status != "unknown":
                store.finish_plan(saved.latest.id, search.result())

        job.future.add_done_callback(add_plan)
    workspace.notify(f'Saved "{saved.name}", version {saved.latest.number}.')
    st.rerun()
