"""Each visitor's unsaved work. Two tabs that edit one draft end up with one each."""

import sqlite3
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from twps_core.store.database import Database, now
from twps_core.store.encoding import decode_work, encode_result, encode_schedules, encode_tables
from twps_core.store.work import Work

DRAFTS_KEPT = 20
BROWSER_MEMORY = timedelta(days=400)  # The longest that browsers keep a cookie.
_COLUMNS = "id, revision, changed_at, name, has_edits, based_on, split_from"


@dataclass(frozen=True)
class Draft:
    """`revision` counts edits. `based_on` is the saved version that it came from.

    `split_from` is the draft that another tab had changed first, until the planner has been told.
    """

    id: int
    revision: int
    changed_at: datetime
    name: str
    has_edits: bool
    based_on: int | None
    split_from: int | None


class Drafts:
    """One visitor's drafts. No method reaches another visitor's."""

    def __init__(self, database: Database, visitor: str) -> None:
        self._database, self._visitor = database, visitor

    def all(self) -> list[Draft]:
        """The most recently changed comes first."""
        query = f"SELECT {_COLUMNS} FROM drafts WHERE visitor = ? ORDER BY changed_at DESC, id DESC"
        with self._database.reading() as connection:
            return [_draft(row) for row in connection.execute(query, (self._visitor,))]

    def open(self, draft_id: int) -> tuple[Draft, Work] | None:
        """The draft as it now is, which becomes the most recent. None if it has been discarded."""
        with self._database.writing() as connection:
            which = (draft_id, self._visitor)
            connection.execute(
                "UPDATE drafts SET changed_at = ? WHERE id = ? AND visitor = ?", (now(), *which)
            )
            row = connection.execute("SELECT * FROM drafts WHERE id = ? AND visitor = ?", which).fetchone()
        return (_draft(row), decode_work(row)) if row else None

    def keep(self, work: Work, over: Draft | None, *, has_edits: bool, based_on: int | None) -> Draft:
        """Write over a draft. If it has changed since it was read, make a new draft beside it."""
        values = (
            now(),
            work.name,
            has_edits,
            based_on,
            encode_tables(work.tables),
            encode_result(work.result),
            encode_schedules(work),
        )
        columns = "changed_at, name, has_edits, based_on, tables, result, schedules"
        with self._database.writing() as connection:
            update = f"""UPDATE drafts SET ({columns}) = (?, ?, ?, ?, ?, ?, ?), revision = revision + 1
                WHERE id = ? AND revision = ? AND visitor = ?"""
            if over and connection.execute(update, (*values, over.id, over.revision, self._visitor)).rowcount:
                draft_id: int | None = over.id
            else:
                insert = f"""INSERT INTO drafts ({columns}, visitor, revision, split_from)
                    VALUES (?, ?, ?, ?, ?, ?, ?, ?, 1, (SELECT id FROM drafts WHERE id = ?))"""
                draft_id = connection.execute(insert, (*values, self._visitor, over and over.id)).lastrowid
                self._tidy(connection)
            return _draft(
                connection.execute(f"SELECT {_COLUMNS} FROM drafts WHERE id = ?", (draft_id,)).fetchone()
            )

    def keep_result(self, draft: Draft, work: Work) -> None:
        """A new plan is no edit: it disturbs no other tab, and yields to one that has moved on."""
        query = "UPDATE drafts SET result = ?, schedules = ? WHERE id = ? AND revision = ? AND visitor = ?"
        values = (encode_result(work.result), encode_schedules(work), draft.id, draft.revision, self._visitor)
        with self._database.writing() as connection:
            connection.execute(query, values)

    def forget_splits(self) -> None:
        with self._database.writing() as connection:
            connection.execute("UPDATE drafts SET split_from = NULL WHERE visitor = ?", (self._visitor,))

    def discard(self, draft: Draft) -> None:
        """Does nothing if it has changed since it was read."""
        query = "DELETE FROM drafts WHERE id = ? AND revision = ? AND visitor = ?"
        with self._database.writing() as connection:
            connection.execute(query, (draft.id, draft.revision, self._visitor))

    def _tidy(self, connection: sqlite3.Connection) -> None:
        connection.execute(
            """DELETE FROM drafts WHERE id IN
            (SELECT id FROM drafts WHERE visitor = ? ORDER BY changed_at DESC, id DESC LIMIT -1 OFFSET ?)""",
            (self._visitor, DRAFTS_KEPT),
        )
        # No one can reach the drafts of a browser whose cookie has run out.
        connection.execute(
            """DELETE FROM drafts WHERE visitor IN (SELECT visitor FROM drafts
            WHERE visitor LIKE 'browser:%' GROUP BY visitor HAVING max(changed_at) < ?)""",
            ((datetime.now(UTC) - BROWSER_MEMORY).isoformat(),),
        )


def _draft(row: sqlite3.Row) -> Draft:
    values = {column: row[column] for column in Draft.__dataclass_fields__}
    values.update(changed_at=datetime.fromisoformat(row["changed_at"]), has_edits=bool(row["has_edits"]))
    return Draft(**values)
