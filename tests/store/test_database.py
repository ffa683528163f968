import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from tests.store.works import AGREED, planned
from twps_core.store import Database, Drafts, Library, StoreError, data_folder
from twps_core.store.database import SCHEMA_VERSION
from twps_core.store.encoding import encode_result

ROOT = Path(__file__).parents[2]
# Written by the release that brought in each schema version. They are never written again.
FROZEN = Path(__file__).parent / "frozen"

# Saves twice, then stalls in a third save that is too large for SQLite to hold back from the file.
STALLED_SAVE = """
import os, sys, time
from pathlib import Path
from tests.store.works import planned, typed
from twps_core.store import Database, Library, library

saves = Library(Database(Path(sys.argv[1])))
first = saves.save("Budget", planned(100)).latest
second = saves.save("Budget", planned(200), based_on=first.id).latest
add_version = library._add_version

def add_version_and_stall(*arguments):
    add_version(*arguments)
    print("stalled", flush=True)
    time.sleep(300)

library._add_version = add_version_and_stall
saves.save("Budget", typed(os.urandom(8_000_000).hex()), based_on=second.id)
"""

ENDLESS_SAVES = """
import sys
from pathlib import Path
from tests.store.works import AGREED, planned
from twps_core.store import Database, Library

saves = Library(Database(Path(sys.argv[1])))
for wage in range(100_000):
    print(saves.save_new("Plan", planned(wage)).latest.id, wage, flush=True)
"""


def start(script, home):
    return subprocess.Popen([sys.executable, "-c", script, home], cwd=ROOT, stdout=subprocess.PIPE, text=True)


def is_whole(database):
    with database.reading() as connection:
        return connection.execute("PRAGMA integrity_check").fetchone()[0] == "ok"


def test_a_process_killed_in_the_middle_of_a_save_leaves_every_earlier_save_whole(tmp_path):
    with start(STALLED_SAVE, tmp_path) as saver:
        said = saver.stdout.readline()
        saver.kill()
    assert said == "stalled\n"
    assert (tmp_path / "twps.sqlite").stat().st_size > 1_000_000, "half of the save should be in the file"

    database = Database(tmp_path)
    library = Library(database)
    (saved,) = library.scenarios()
    assert [library.load(v.id).result.total_cost for v in library.versions(saved.id)] == [450, 250]
    assert library.save("Budget", planned(), based_on=saved.latest.id).latest.number == 3
    assert is_whole(database)


def test_every_save_that_was_reported_survives_a_kill_at_any_moment(tmp_path):
    reported = []
    for delay in (0.0, 0.003, 0.02):
        with start(ENDLESS_SAVES, tmp_path) as saver:
            reported += [saver.stdout.readline() for _ in range(5)]
            time.sleep(delay)
            saver.kill()
            reported += [line for line in saver.stdout if line.endswith("\n")]

    database = Database(tmp_path)
    library = Library(database)
    costs = {each.latest.id: library.load(each.latest.id).result.total_cost for each in library.scenarios()}
    for version_id, wage in (map(int, line.split()) for line in reported):
        assert costs[version_id] == 2 * wage + 50
    assert is_whole(database)


@pytest.mark.parametrize("version", range(1, SCHEMA_VERSION + 1))
def test_the_file_of_every_schema_version_still_opens(version, tmp_path):
    shutil.copyfile(FROZEN / f"version-{version}.sqlite", tmp_path / "twps.sqlite")
    database = Database(tmp_path)
    library, drafts = Library(database), Drafts(database, "user:planner@example.com")

    (saved,) = library.scenarios()
    versions = library.versions(saved.id)
    assert (saved.name, saved.latest.saved_by) == ("Budget", "planner@example.com")
    assert [library.load(each.id).result.total_cost for each in versions] == [450, 250]
    assert library.load(versions[1].id).scenario == planned().scenario.replace(name="Budget")
    (deleted,) = library.scenarios(deleted=True)
    assert library.load(deleted.latest.id).result.reasons == ("Hiring is frozen.",)
    draft, work = drafts.open(drafts.all()[0].id)
    assert (draft.based_on, work.tables["demand"].rows[0][1]) == (saved.latest.id, "many")
    assert work.result.plan == planned().result.plan
    assert library.save("Budget", planned(), based_on=saved.latest.id).latest.number == 3
    assert (work.agreed, work.guessed_periods) == ((AGREED, ("Feb",)) if version > 1 else (None, ()))
    drafts.keep(replace(work, agreed=AGREED), draft, has_edits=True, based_on=None)
    assert drafts.open(draft.id)[1].agreed == AGREED


def test_a_file_from_a_newer_release_is_refused_and_left_alone(database):
    with closing(sqlite3.connect(database.file)) as connection:
        connection.execute(f"PRAGMA user_version = {SCHEMA_VERSION + 1}")
    before = database.file.read_bytes()
    with pytest.raises(StoreError, match="newer release"):
        Database(database.file.parent)
    assert database.file.read_bytes() == before


def test_a_damaged_file_is_named_and_left_alone(tmp_path):
    (tmp_path / "twps.sqlite").write_bytes(b"not a database" * 100)
    with pytest.raises(StoreError, match=r"twps\.sqlite is damaged.*backup"):
        Database(tmp_path)
    assert (tmp_path / "twps.sqlite").read_bytes() == b"not a database" * 100


def test_a_folder_that_cannot_be_made_says_what_to_set(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(StoreError, match="TWPS_HOME"):
        Database(tmp_path / "file" / "home")


def test_a_stored_plan_that_fails_its_check_is_dropped_and_the_tables_still_open(database, library):
    version = library.save("Bench", planned()).latest
    result = planned().result
    object.__setattr__(result, "scenario", result.scenario.replace(regular_workers=0))
    with database.writing() as connection:
        connection.execute("UPDATE versions SET result = ?", (encode_result(result),))
    loaded = library.load(version.id)
    assert (loaded.scenario, loaded.result) == (planned().scenario, None)


def test_twps_home_overrides_the_user_s_data_folder(monkeypatch, tmp_path):
    monkeypatch.delenv("TWPS_HOME", raising=False)
    assert data_folder().name == "twps"
    monkeypatch.setenv("TWPS_HOME", str(tmp_path))
    assert data_folder() == tmp_path
