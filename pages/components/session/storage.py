"""The server's store of saved scenarios."""

import atexit
import logging
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

import streamlit as st

from pages.components.server.visitor import signed_in_address
from twps_core.plan import Result
from twps_core.scenario import Scenario
from twps_core.store import Database, Library, StoreError, Work, data_folder

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Storage:
    """With a `fault`, the real database could not be opened and this one goes when the server stops."""

    database: Database
    fault: str = ""


def storage() -> Storage:
    return _open(data_folder())


def library() -> Library:
    return Library(storage().database)


def save_as(name: str, scenario: Scenario, result: Result | None) -> str:
    return save_work(name, Work(scenario.to_tables(), result))


def save_work(name: str, work: Work) -> str:
    """Save a new scenario and return its name, which has a number added if it was taken."""
    return library().save_new(name, work, saved_by=signed_in_address()).name


@st.cache_resource(show_spinner=False, max_entries=1)
def _open(folder: Path) -> Storage:
    try:
        return Storage(Database(folder))
    except StoreError as error:
        log.error("%s", error)
        stand_in = tempfile.mkdtemp(prefix="twps-")
        atexit.register(shutil.rmtree, stand_in, ignore_errors=True)
        return Storage(Database(Path(stand_in)), str(error))
