"""Named scenarios, shared by all who use a server. A save adds a version and changes no earlier one."""

import sqlite3
import unicodedata
from dataclasses import dataclass
from datetime import datetime
from itertools import count

from twps_core.plan import Result
from twps_core.scenario import InputError, Problem
from twps_core.store.database import Database, StoreError, now
from twps_core.store.encoding import decode_work, encode_result, encode_schedules, encode_tables
from twps_core.store.work import Work

LONGEST_NAME = 120

_VERSION_COLUMNS = "versions.id, scenario_id, number, saved_at, saved_by, note, total_cost, currency"
_GONE = "This scenario has been deleted for good by someone else."


@dataclass(frozen=True)
class Version:
    """`saved_by` is empty on a server with no sign-in, and `total_cost` is None with no plan."""

    id: int
    scenario_id: int
    number: int
    saved_at: datetime
    saved_by: str
    note: str
    total_cost: float | None
    currency: str


@dataclass(frozen=True)
class SavedScenario:
    id: int
    name: str
    latest: Version


class NameInUseError(InputError):
    def __init__(self, holder: SavedScenario) -> None:
        super().__init__(
            [Problem(f'There is already a scenario called "{holder.name}". Choose another name.')]
        )
        self.holder = holder


class Library:
    def __init__(self, database: Database) -> None:
        self._database = database

    def scenarios(self, deleted: bool = False) -> list[SavedScenario]:
        """The most recently saved comes first."""
        with self._database.reading() as connection:
            return _select(connection, "(deleted_at IS NOT NULL) = ?", deleted)

    def versions(self, scenario_id: int) -> list[Version]:
        """The latest comes first."""
        query = f"SELECT {_VERSION_COLUMNS} FROM versions WHERE scenario_id = ? ORDER BY number DESC"
        with self._database.reading() as connection:
            return [_version(row) for row in connection.execute(query, (scenario_id,))]

    def load(self, version_id: int) -> Work:
        """The version, under its scenario's present name."""
        query = """SELECT name, tables, result, schedules FROM versions
            JOIN scenarios ON scenarios.id = scenario_id WHERE versions.id = ?"""
        with self._database.reading() as connection:
            row = connection.execute(query, (version_id,)).fetchone()
        if row is None:
            raise StoreError(_GONE)
        return decode_work(row).named(row["name"])

    def save(
        self, name: str, work: Work, *, based_on: int | None = None, saved_by: str = "", note: str = ""
    ) -> SavedScenario:
        """Make a scenario of this name, or add a version to the one that has it.

        Raises NameInUseError unless `based_on` is that one's latest version, so that no one saves
        over work that they have not seen.
        """
        name = _checked(name)
        with self._database.writing() as connection:
            holder = _holder(connection, name)
            if holder and holder.latest.id != based_on:
                raise NameInUseError(holder)
            scenario_id = holder.id if holder else _add_scenario(connection, name)
            return _add_version(connection, scenario_id, work, saved_by, note)

    def save_new(self, name: str, work: Work, *, saved_by: str = "", note: str = "") -> SavedScenario:
        """Make a new scenario, with a number after its name if that is taken."""
        with self._database.writing() as connection:
            scenario_id = _add_scenario(connection, _free_name(connection, _checked(name)))
            return _add_version(connection, scenario_id, work, saved_by, note)

    def finish_plan(self, version_id: int, result: Result) -> None:
        """Give a version that was saved during a search the plan that the search ended with."""
        query = """UPDATE versions SET result = :result, total_cost = :cost, currency = :currency
            WHERE id = :id AND (total_cost IS NULL OR total_cost >= :cost OR :is_steady)"""
        values = {"result": encode_result(result), "cost": result.total_cost, "id": version_id}
        is_steady = result.changes is not None  # It may cost more than an early look that changed more.
        with self._database.writing() as connection:
            connection.execute(query, values | {"currency": result.scenario.currency, "is_steady": is_steady})

    def duplicate(self, saved: SavedScenario, *, saved_by: str = "") -> SavedScenario:
        name = f"{saved.name[: LONGEST_NAME - 5]} copy"
        return self.save_new(
            name, self.load(saved.latest.id), saved_by=saved_by, note=f"Copy of {saved.name}"
        )

    def restore(self, version: Version, *, saved_by: str = "") -> SavedScenario:
        """Make an earlier version the latest. Those in between stay."""
        work, note = self.load(version.id), f"Version {version.number} restored"
        with self._database.writing() as connection:
            return _add_version(connection, version.scenario_id, work, saved_by, note)

    def rename(self, scenario_id: int, name: str) -> str:
        """Returns the name as it is stored."""
        name = _checked(name)
        with self._database.writing() as connection:
            holder = _holder(connection, name)
            if holder and holder.id != scenario_id:
                raise NameInUseError(holder)
            _set_name(connection, scenario_id, name)
        return name

    def delete(self, scenario_id: int) -> None:
        """It stays in the file, for `undelete`."""
        with self._database.writing() as connection:
            connection.execute("UPDATE scenarios SET deleted_at = ? WHERE id = ?", (now(), scenario_id))

    def undelete(self, scenario_id: int) -> None:
        """It gets a number after its name if that has been taken since."""
        with self._database.writing() as connection:
            for saved in _select(connection, "deleted_at IS NOT NULL AND scenarios.id = ?", scenario_id):
                _set_name(connection, scenario_id, _free_name(connection, saved.name))
                connection.execute("UPDATE scenarios SET deleted_at = NULL WHERE id = ?", (scenario_id,))

    def erase(self, scenario_id: int) -> None:
        """Remove a deleted scenario and all its versions for good."""
        with self._database.writing() as connection:
            connection.execute(
                "DELETE FROM scenarios WHERE deleted_at IS NOT NULL AND id = ?", (scenario_id,)
            )


def _checked(name: str) -> str:
    name = name.strip()
    if not name:
        raise InputError([Problem("The scenario has no name. Enter one.")])
    if len(name) > LONGEST_NAME:
        raise InputError([Problem(f"The name is too long. Use at most {LONGEST_NAME} characters.")])
    return name


def _folded(name: str) -> str:
    """Names that a reader could not tell apart count as one."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _free_name(connection: sqlite3.Connection, name: str) -> str:
    if not _holder(connection, name):
        return name
    numbered = (f"{name[: LONGEST_NAME - len(f' ({n})')]} ({n})" for n in count(2))
    return next(candidate for candidate in numbered if not _holder(connection, candidate))


def _holder(connection: sqlite3.Connection, name: str) -> SavedScenario | None:
    return next(iter(_select(connection, "deleted_at IS NULL AND folded_name = ?", _folded(name))), None)


def _select(connection: sqlite3.Connection, condition: str, value: object) -> list[SavedScenario]:
    query = f"""SELECT name, {_VERSION_COLUMNS} FROM scenarios JOIN versions
        ON versions.id = (SELECT max(id) FROM versions WHERE scenario_id = scenarios.id)
        WHERE {condition} ORDER BY versions.id DESC"""
    rows = connection.execute(query, (value,))
    return [SavedScenario(row["scenario_id"], row["name"], _version(row)) for row in rows]


def _version(row: sqlite3.Row) -> Version:
    values = {column: row[column] for column in Version.__dataclass_fields__}
    values["saved_at"] = datetime.fromisoformat(row["saved_at"])
    return Version(**values)


def _set_name(connection: sqlite3.Connection, scenario_id: int, name: str) -> None:
    query = "UPDATE scenarios SET name = ?, folded_name = ? WHERE id = ?"
    connection.execute(query, (name, _folded(name), scenario_id))


def _add_scenario(connection: sqlite3.Connection, name: str) -> int:
    cursor = connection.execute(
        "INSERT INTO scenarios (name, folded_name) VALUES (?, ?)", (name, _folded(name))
    )
    assert cursor.lastrowid
    return cursor.lastrowid


def _add_version(
    connection: sqlite3.Connection, scenario_id: int, work: Work, saved_by: str, note: str
) -> SavedScenario:
    work = work.as_version()
    result = work.result
    cost, currency = (result.total_cost, result.scenario.currency) if result else (None, "")
    added = connection.execute(
        """INSERT INTO versions
            (scenario_id, number, saved_at, saved_by, note, total_cost, currency, tables, result, schedules)
        SELECT id, (SELECT count(*) + 1 FROM versions WHERE scenario_id = scenarios.id),
            ?, ?, ?, ?, ?, ?, ?, ? FROM scenarios WHERE id = ?""",
        (
            now(),
            saved_by,
            note,
            cost,
            currency,
            encode_tables(work.tables),
            encode_result(result),
            encode_schedules(work),
            scenario_id,
        ),
    )
    if not added.rowcount:
        raise StoreError(_GONE)
    return _select(connection, "scenarios.id = ?", scenario_id)[0]
