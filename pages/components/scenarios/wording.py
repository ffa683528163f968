"""How saved work, and a refusal to save it, are put into words."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta, timezone

import streamlit as st

from pages.components.widgets.text import plain
from twps_core.scenario import InputError
from twps_core.store import StoreError, Version
from twps_core.wording import money


def day(moment: datetime) -> str:
    local = _in_browser_time(moment)
    return f"{local.day} {local:%b %Y}"


def when(moment: datetime) -> str:
    return f"{day(moment)}, {_in_browser_time(moment):%H:%M}"


def _in_browser_time(moment: datetime) -> datetime:
    minutes_behind = st.context.timezone_offset
    return moment.astimezone(UTC if minutes_behind is None else timezone(timedelta(minutes=-minutes_behind)))


def who_and_when(version: Version) -> str:
    return when(version.saved_at) + (f" by {version.saved_by}" if version.saved_by else "")


def summary(version: Version) -> str:
    cost = "no plan" if version.total_cost is None else money(version.total_cost, version.currency)
    parts = (f"Version {version.number}", cost, f"saved {who_and_when(version)}", version.note)
    return " · ".join(filter(None, parts))


@contextmanager
def refusals_shown() -> Iterator[None]:
    """For a bad name or a full disk, whose messages say what to do."""
    try:
        yield
    except (InputError, StoreError) as error:
        st.error(plain(error))
