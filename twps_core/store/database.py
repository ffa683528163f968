"""The SQLite file: where it is, its schema, and transactions on it."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from platformdirs import user_data_path

# Step n takes a file from schema version n to n + 1. A released step never changes: add another.
_UPGRADES = (
    (
        """CREATE TABLE scenarios (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            name TEXT NOT NULL,
            folded_name TEXT NOT NULL,
            deleted_at TEXT
        )""",
        "CREATE UNIQUE INDEX names_in_use ON scenarios (folded_name) WHERE deleted_at IS NULL",
        """CREATE TABLE versions (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            scenario_id INTEGER NOT NULL REFERENCES scenarios (id) ON DELETE CASCADE,
            number INTEGER NOT NULL,
            saved_at TEXT NOT NULL,
            saved_by TEXT NOT NULL,
            note TEXT NOT NULL,
            total_cost REAL,
            currency TEXT NOT NULL,
            tables BLOB NOT NULL,
            result BLOB,
            UNIQUE (scenario_id, number)
        )""",
        """CREATE TABLE drafts (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            visitor TEXT NOT NULL,
            revision INTEGER NOT NULL,
            changed_at TEXT NOT NULL,
            name TEXT NOT NULL,
            has_edits INTEGER NOT NULL,
            based_on INTEGER,
            split_from INTEGER REFERENCES drafts (id) ON DELETE SET NULL,
            tables BLOB NOT NULL,
            result BLOB
        )""",
        "CREATE INDEX drafts_by_visitor ON drafts (visitor, changed_at)",
    ),
    (
        # The agreed schedule, the one before the last edit, and the periods with guessed demand.
        "ALTER TABLE versions ADD COLUMN schedules BLOB",
        "ALTER TABLE drafts ADD COLUMN schedules BLOB",
    ),
)
SCHEMA_VERSION = len(_UPGRADES)


class StoreError(Exception):
    """Saved work cannot be read or written. The message says why, and what to do."""


def data_folder() -> Path:
    home = os.environ.get("TWPS_HOME")
    return Path(home).expanduser() if home else user_data_path("twps", appauthor=False)


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")


class Database:
    """Safe for several threads and processes: each transaction has a connection of its own."""

    def __init__(self, folder: Path) -> None:
        self.file = folder / "twps.sqlite"
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not self.file.exists():
                self.file.touch(mode=0o600)  # Wages are not for the machine's other users.
        except OSError as error:
            advice = "Set TWPS_HOME to a folder that can be written to."
            raise StoreError(f"Nothing can be saved in {folder}: {error.strerror}. {advice}") from error
        self._upgrade()

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        with self._transaction("BEGIN") as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """All of it happens or none, even if the process is killed."""
        with self._transaction("BEGIN IMMEDIATE") as connection:
            yield connection

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[sqlite3.Connection]:
        # The default rollback journal keeps everything in the one file, and works on network drives.
        try:
            with closing(sqlite3.connect(self.file, timeout=30, isolation_level=None)) as connection:
                connection.row_factory = sqlite3.Row
                connection.execute("PRAGMA foreign_keys = ON")
                connection.execute(begin)
                yield connection
                connection.execute("COMMIT")
        except sqlite3.OperationalError as error:
            advice = "Check that the disk has room and that the file can be written to."
            raise StoreError(f"{self.file} cannot be used: {error}. {advice}") from error
        except sqlite3.DatabaseError as error:
            advice = "Put a backup in its place, or move it away to start afresh."
            raise StoreError(f"{self.file} is damaged: {error}. {advice}") from error

    def _upgrade(self) -> None:
        with self.writing() as connection:
            (version,) = connection.execute("PRAGMA user_version").fetchone()
            if version > SCHEMA_VERSION:
                raise StoreError(f"{self.file} was written by a newer release. Upgrade twps to open it.")
            for reached, statements in enumerate(_UPGRADES[version:], start=version + 1):
                for statement in statements:
                    connection.execute(statement)
                connection.execute(f"PRAGMA user_version = {reached}")
