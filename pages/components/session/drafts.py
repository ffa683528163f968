"""Keep a tab's unsaved work through a reload or a restart, and tell it what other tabs have done."""

import logging
import threading
from dataclasses import replace

import streamlit as st

from pages.components.server.visitor import visitor_id
from pages.components.session.storage import storage
from pages.components.widgets.text import plain
from twps_core.editing import as_draft
from twps_core.store import Draft, Drafts, StoreError, Work

log = logging.getLogger(__name__)


class TabDraft:
    """The stored draft that one tab works on. Safe to use from the thread of a finished solve."""

    def __init__(self, drafts: Drafts) -> None:
        self.drafts = drafts
        self.stored: Draft | None = None
        self.based_on: int | None = None
        self.fault = ""
        self._work: Work | None = None
        self._is_opening = True
        self._lock = threading.RLock()

    @property
    def is_saved(self) -> bool:
        return self.based_on is not None and self.stored is not None and not self.stored.has_edits

    def is_on(self, draft: Draft) -> bool:
        return self.stored is not None and self.stored.id == draft.id

    def load(self, draft_id: int | None = None) -> Work | None:
        """Take up one of the visitor's drafts; by default the one last worked on."""
        with self._lock:
            try:
                wanted = draft_id or next((draft.id for draft in self.drafts.all()), None)
                opened = self.drafts.open(wanted) if wanted else None
            except StoreError as error:
                self._note(error)
                return None
            if opened is None:
                return None
            self.stored, work = opened
            # Columns that were added since it was stored are no edit.
            self._work = replace(work, tables=as_draft(work.tables)[0])
            self.based_on, self._is_opening = self.stored.based_on, False
            return self._work

    def keep(self, work: Work) -> None:
        with self._lock:
            if self._work is None or _typed(work) != _typed(self._work):
                if self._is_opening:
                    self.based_on = None
                    if self.stored and self.stored.has_edits:
                        self.stored = None
                self._write(work, has_edits=not self._is_opening)
            elif self.stored and work != self._work:
                try:
                    self.drafts.keep_result(self.stored, work)
                    self._work = work
                except StoreError as error:
                    self._note(error)
            self._is_opening = False

    def set_aside(self) -> None:
        """What is kept next was opened, not typed. If this draft has edits, it stays in the store."""
        self._is_opening = True

    def mark_saved(self, version_id: int) -> None:
        """What was kept last equals this saved version."""
        with self._lock:
            self.based_on = version_id
            if self._work:
                self._write(self._work, has_edits=False)

    def _write(self, work: Work, has_edits: bool) -> None:
        try:
            self.stored = self.drafts.keep(work, self.stored, has_edits=has_edits, based_on=self.based_on)
            self._work, self.fault = work, ""
        except StoreError as error:
            self._note(error)

    def in_other_tab(self) -> Draft | None:
        """This draft, if another tab has changed it since; else the other half of a split."""
        with self._lock:
            try:
                drafts = {draft.id: draft for draft in self.drafts.all()}
            except StoreError as error:
                self._note(error)
                return None
            mine = drafts.get(self.stored.id) if self.stored else None
            if mine is None or self.stored is None or mine.revision != self.stored.revision:
                return mine
            split = (d for d in drafts.values() if d.split_from == mine.id or d.id == mine.split_from)
            return next(split, None)

    def _note(self, error: StoreError) -> None:
        if self.fault != str(error):
            log.error("%s", error)
        self.fault = str(error)


def _typed(work: Work) -> object:
    """What only a planner changes, and no search."""
    return work.tables, work.agreed, work.guessed_periods


def tab_draft() -> TabDraft:
    if "tab_draft" not in st.session_state:
        st.session_state.tab_draft = TabDraft(Drafts(storage().database, visitor_id()))
    return st.session_state.tab_draft


def draft_notices() -> Work | None:
    """Say what puts the draft at risk. Returns the other tab's work if the planner asks for it."""
    draft = tab_draft()
    other = draft.in_other_tab()
    with st.container():
        if fault := storage().fault or draft.fault:
            st.error(
                f"**Your work is not being kept.** Download the scenario before you leave. {plain(fault)}"
            )
        if other is None:
            return None
        if draft.is_on(other):
            st.warning(
                "**This scenario has been changed in another tab.** This tab shows it as it was before."
            )
            return draft.load(other.id) if st.button("Show the latest changes") else None
        st.warning(
            "**This scenario was edited in two tabs.** Both versions are kept. "
            "The one that you leave stays under Unsaved drafts on the Scenarios page."
        )
        with st.container(horizontal=True):
            st.button("Go on with this version", on_click=draft.drafts.forget_splits)
            if st.button("Switch to the other version"):
                draft.drafts.forget_splits()
                return draft.load(other.id)
    return None
