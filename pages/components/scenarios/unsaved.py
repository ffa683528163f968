"""The visitor's drafts that were left with edits in them."""

import streamlit as st

from pages.components.scenarios.wording import refusals_shown, when
from pages.components.session.drafts import tab_draft
from pages.components.session.workspace import Workspace
from pages.components.widgets.text import plain
from twps_core.store import DRAFTS_KEPT


@refusals_shown()
def unsaved_drafts(workspace: Workspace) -> None:
    tab = tab_draft()
    left = [draft for draft in tab.drafts.all() if draft.has_edits and not tab.is_on(draft)]
    if not left:
        st.info("When you turn to another scenario without saving, the edits that you leave wait here.")
        return
    st.caption(f"Only you see these. The newest {DRAFTS_KEPT} are kept, so save any that matter.")
    for draft in left:
        with st.container(border=True, horizontal=True, vertical_alignment="center", gap="xsmall"):
            name, changed = plain(draft.name or "No name"), plain(when(draft.changed_at))
            st.container().markdown(f"**{name}**  \n:small[Last worked on {changed}]")
            if st.button("Open", key=f"open_draft_{draft.id}") and (work := tab.load(draft.id)):
                workspace.open(work)
                st.rerun()
            with st.popover("Discard", key=f"discard_menu_{draft.id}"):
                if st.button("Discard these edits for good", key=f"discard_{draft.id}", type="primary"):
                    tab.drafts.discard(draft)
                    st.rerun()
