"""The choices that give a row or a column the role that the planner wants for it."""

from collections.abc import Sequence
from dataclasses import replace

from twps_core.files.forecast.inquiry import ForecastChoices
from twps_core.files.forecast.reading import Forecast
from twps_core.files.forecast.roles import Role, TableRoles


def with_row_role(
    choices: ForecastChoices, forecast: Forecast, table: TableRoles, row: int, role: Role | None
) -> ForecastChoices:
    """`role` is Role.DEMAND, or None to leave the row out."""
    has_sheets = len({each.table.sheet.name for each in forecast.tables}) > 1
    name = f"row {row} of {table.table.sheet.name}" if has_sheets else f"row {row}"
    return replace(
        choices, keep=_with(choices.keep, name, bool(role)), drop=_with(choices.drop, name, not role)
    )


def with_column_role(
    choices: ForecastChoices, forecast: Forecast, table: TableRoles, column: int, role: Role | None
) -> ForecastChoices:
    """None leaves the column out. It joins the columns that have the role, but a date replaces another."""
    name, offers = table.names[column], forecast.offers
    product, period = choices.product, choices.period
    if role is Role.PRODUCT and "product" in offers:
        product = offers["product"].used
    if role is Role.PERIOD and "period" in offers and column not in table.dates:
        parts = [table.names[c] for c in table.columns if c not in table.dates]
        period = [each for each in offers["period"].used if each in parts]
    elif role is Role.PERIOD:
        period = ()
    changed = replace(
        choices,
        product=_with(product, name, role is Role.PRODUCT),
        period=_with(period, name, role is Role.PERIOD),
        keep=_with(choices.keep, name, role is Role.DEMAND),
        drop=_with(choices.drop, name, role is None),
        value=_with(choices.value, name, False),
        name=None,
    )
    return changed if changed.period == tuple(choices.period) else replace(changed, first=None, last=None)


def _with(names: Sequence[str], name: str, is_in: bool) -> tuple[str, ...]:
    return (*(each for each in names if each != name), *[name] * is_in)
