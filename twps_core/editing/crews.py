"""Switch a draft between shared crews and crews for each product."""

from twps_core.editing.draft import Tables, with_setting


def with_shared_crews(tables: Tables, on: bool) -> Tables:
    """Only the setting changes: wages of either kind serve both, and so nothing typed is lost."""
    return with_setting(tables, "shared_crews", on)
