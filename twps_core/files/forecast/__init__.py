"""A planner's own forecast file, in whatever shape it has, as a demand table.

`tables` finds the tables in a sheet, and `layout` takes one apart into entries, one for each figure.
`measures`, `lines` and `series` then leave out what is not demand, and `reading` adds up the rest.

The rule is that every row and column gets a role, or a reason for being left out (`roles`). Entries are
removed only by `Inquiry.without`, which records that reason. What is in doubt is asked about.
"""

from twps_core.files.forecast.corrections import with_column_role, with_row_role
from twps_core.files.forecast.inquiry import ForecastChoices, Offer
from twps_core.files.forecast.matching import spelt_as
from twps_core.files.forecast.reading import Forecast, read_forecast
from twps_core.files.forecast.roles import Mark, Reason, Role, TableRoles

__all__ = [
    "Forecast",
    "ForecastChoices",
    "Mark",
    "Offer",
    "Reason",
    "Role",
    "TableRoles",
    "read_forecast",
    "spelt_as",
    "with_column_role",
    "with_row_role",
]
