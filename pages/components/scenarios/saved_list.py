"""The saved scenarios, and what can be done with each."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pages.components.scenarios.wording import refusals_shown, summary
from pages.components.server.visitor import signed_in_address
from pages.components.session.drafts import tab_draft
from pages.components.session.storage import library
from pages.components.session.workspace import Workspace
from pages.components.widgets.text import plain
from twps_core.editing import with_setting
from twps_core.store import SavedScenario, Version
from twps_core.wording import counted

_MOST_SHOWN = 15
_PANEL = "scenario_panel"
_JUST_DELETED = "just_deleted"


def saved_scenarios(workspace: Workspace, scenarios: list[SavedScenario]) -> None:
    _offer_undo()
    if not scenarios:
        st.info("Nothing is saved yet. Give the open scenario a name above, and press Save.")
    for saved in _found(scenarios, "find_saved"):
        with st.container(border=True, key=f"saved_{saved.id}"), refusals_shown():
            _card(workspace, saved)


def deleted_scenarios() -> None:
    scenarios = library().scenarios(deleted=True)
    if not scenarios:
        st.info("Deleted scenarios wait here, with all their versions, until you restore or erase them.")
    for saved in _found(scenarios, "find_deleted"):
        with st.container(border=True), refusals_shown(), _row():
            _heading(saved)
            if st.button("Restore", key=f"undelete_{saved.id}", icon=":material/restore_from_trash:"):
                library().undelete(saved.id)
                st.rerun()
            with st.popover("Erase", key=f"erase_menu_{saved.id}"):
                st.write("This removes it and all its versions, for everyone. It cannot be undone.")
                if st.button("Erase for good", key=f"erase_{saved.id}", type="primary"):
                    library().erase(saved.id)
                    st.rerun()


def _row() -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall")


def _found(scenarios: list[SavedScenario], key: str) -> list[SavedScenario]:
    """A long list gets a search field, and shows only its newest matches."""
    if len(scenarios) <= _MOST_SHOWN:
        return scenarios
    words = st.text_input("Find by name", key=key, icon=":material/search:").casefold().split()
    found = [saved for saved in scenarios if all(word in saved.name.casefold() for word in words)]
    st.caption(f"Showing the newest {len(found[:_MOST_SHOWN])} of {counted(len(found), 'scenario')}.")
    return found[:_MOST_SHOWN]


def _heading(saved: SavedScenario, badge: str = "") -> None:
    # In a container, a long name wraps and leaves the buttons in their row.
    st.container().markdown(f"**{plain(saved.name)}** {badge}  \n:small[{plain(summary(saved.latest))}]")


def _offer_undo() -> None:
    deleted = st.session_state.get(_JUST_DELETED)
    if deleted and deleted in library().scenarios(deleted=True):
        with refusals_shown(), _row():
            st.info(plain(f'"{deleted.name}" is deleted.'), width="stretch")
            if st.button("Undo delete", icon=":material/undo:"):
                library().undelete(deleted.id)
                st.rerun()


def _card(workspace: Workspace, saved: SavedScenario) -> None:
    versions = library().versions(saved.id)
    is_open = any(version.id == tab_draft().based_on for version in versions)
    with _row():
        _heading(saved, ":green-badge[open]" if is_open else "")
        opens = st.button("Open", key=f"open_saved_{saved.id}")
        for panel in ("Versions", "Rename"):
            st.button(panel, key=f"{panel}_{saved.id}", on_click=_toggle, args=(panel, saved.id))
        duplicates = st.button("Duplicate", key=f"duplicate_{saved.id}")
        deletes = st.button("Delete", key=f"delete_{saved.id}")
    if opens:
        _open(workspace, saved.latest)
    elif duplicates:
        workspace.notify(f'Made "{library().duplicate(saved, saved_by=signed_in_address()).name}".')
        st.rerun()
    elif deletes:
        library().delete(saved.id)
        st.session_state[_JUST_DELETED] = saved
        st.rerun()
    elif st.session_state.get(_PANEL) == ("Rename", saved.id):
        _rename(workspace, saved, is_open)
    elif st.session_state.get(_PANEL) == ("Versions", saved.id):
        _versions(workspace, versions)


def _toggle(panel: str, scenario_id: int) -> None:
    if st.session_state.pop(_PANEL, None) != (panel, scenario_id):
        st.session_state[_PANEL] = (panel, scenario_id)


def _open(workspace: Workspace, version: Version) -> None:
    work = library().load(version.id)
    workspace.open(work)
    tab_draft().mark_saved(version.id)
    workspace.notify(f'Opened "{work.name}", version {version.number}.')
    st.rerun()


def _rename(workspace: Workspace, saved: SavedScenario, is_open: bool) -> None:
    with (
        st.form(f"rename_{saved.id}", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        name = st.text_input("New name", saved.name, autocomplete="off")
        is_asked = st.form_submit_button("Change the name", type="primary")
    if is_asked:
        name = library().rename(saved.id, name)
        draft = tab_draft()
        if is_open and draft.based_on:
            was_saved = draft.is_saved
            workspace.edit(with_setting(workspace.tables, "name", name), "Name")
            if was_saved:
                draft.mark_saved(draft.based_on)
        del st.session_state[_PANEL]
        st.rerun()


def _versions(workspace: Workspace, versions: list[Version]) -> None:
    if len(versions) == 1:
        st.caption("This is its only version. Each save under this name adds one.")
        return
    earlier = {version.id: version for version in versions[1:]}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = st.selectbox("Earlier version", earlier, format_func=lambda key: summary(earlier[key]))
        opens = st.button("Look at it", help="Opens it, and changes nothing that is saved.")
        restores = st.button("Restore", type="primary", help="Makes it the latest. No version is lost.")
    if opens:
        _open(workspace, earlier[chosen])
    elif restores:
        _open(workspace, library().restore(earlier[chosen], saved_by=signed_in_address()).latest)
