"""Take the edits that the browser has sent: each once, and in order. Its other end is static/grid/outbox.js.

The browser sends every edit that is not yet confirmed, again and again if need be. So it does no harm
when Streamlit cuts a run short, or drops a message on a change of page.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from uuid import uuid4

import streamlit as st

from pages.components.editor.grid import browser_side
from pages.components.editor.paste import paste
from pages.components.editor.settings import change_field
from pages.components.session.workspace import Workspace, current_workspace
from pages.components.widgets.errors import errors_shown_plainly
from twps_core import editing
from twps_core.scenario import Grid, InputError

_OUTBOX = "outbox"


class _Refusal(NamedTuple):
    number: int
    sheet: str
    message: str


@dataclass
class _Inbox:
    """`session` tells this inbox from the one that the tab had before a reload or a restart."""

    session: str = field(default_factory=lambda: uuid4().hex)
    confirmed: int = 0
    refused: list[_Refusal] = field(default_factory=list)


def confirmed_edits() -> int:
    """The number of the last edit that the workspace holds."""
    return _inbox().confirmed


def exchange_edits() -> None:
    """Take what has come, and confirm it. Every page does, since an edit may outlast its own page."""
    take_edits()
    inbox = _inbox()
    data = {"isOutbox": True, "session": inbox.session, "confirmed": inbox.confirmed}
    with st.container(key="unseen"):
        browser_side()(key=_OUTBOX, data=data, on_message_change=take_edits)


def take_edits() -> None:
    inbox, message = _inbox(), st.session_state.get(_OUTBOX, {}).get("message")
    if not message or message["session"] != inbox.session:
        return
    workspace = current_workspace()
    for edit in message["edits"]:
        if edit["number"] > inbox.confirmed:
            with errors_shown_plainly():
                _take(inbox, workspace, edit)
            inbox.confirmed = edit["number"]


def _take(inbox: _Inbox, workspace: Workspace, edit: Mapping[str, Any]) -> None:
    """A refusal stays on show through the edits that were made before it could be seen."""
    seen = edit.get("seen", inbox.confirmed)
    inbox.refused = [each for each in inbox.refused if each.number > seen]
    try:
        _apply(workspace, edit)
    except InputError as error:
        inbox.refused += [_Refusal(edit["number"], edit["name"], each.message) for each in error.problems]
    workspace.refusals = {}
    for _, sheet, message in inbox.refused:
        workspace.refusals.setdefault(sheet, []).append(message)


def _inbox() -> _Inbox:
    return st.session_state.setdefault("inbox", _Inbox())


def _apply(workspace: Workspace, edit: Mapping[str, Any]) -> None:
    match edit["kind"]:
        case "undo":
            workspace.undo()
        case "redo":
            workspace.redo()
        case "field":
            change_field(workspace, edit["name"], edit["text"])
        case kind:
            tables, name, text = workspace.tables, edit["name"], edit["text"]
            rows, columns = cells_meant(editing.sheet(tables, name), edit)
            if kind == "paste":
                paste(workspace, name, rows[0], columns[0], text)
            else:
                label = editing.typing_label(tables, name, rows, columns, text)
                workspace.edit(editing.with_typed(tables, name, rows, columns, text), label)


def cells_meant(sheet: Grid, edit: Mapping[str, Any]) -> tuple[list[int], list[int]]:
    """The rows and columns of an edit, in the sheet as it is now. It may have changed since it was drawn."""
    headings = [(name,) for name in sheet.columns]
    rows = [_find(sheet.rows, row["place"], row["names"]) for row in edit["rows"]]
    columns = [_find(headings, column["place"], [[column["name"]]]) for column in edit["columns"]]
    if -1 in rows or -1 in columns:
        what = "Nothing was pasted" if edit["kind"] == "paste" else f'"{edit["text"]}" was not entered'
        raise editing.refusal(f"{what}: the table changed meanwhile, and that cell is no longer in it.")
    return rows, columns


def _find(lines: Sequence[Sequence[Any]], place: int, names: Sequence[Sequence[str]]) -> int:
    """The line that begins with one of these names, at `place` if that one does. -1 if there is none."""
    if not any(names):
        return min(place, len(lines))
    for name in names:
        for each in (place, *range(len(lines))):
            if each < len(lines) and list(lines[each][: len(name)]) == list(name):
                return each
    return -1
