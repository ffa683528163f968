"""How a sheet's columns look in the grid."""

from pages.components.editor.grid import GridColumn
from pages.components.session.workspace import Workspace
from pages.components.widgets.text import unit
from twps_core.editing import HOMES, Kind, is_across, name_columns, names, sheet_columns
from twps_core.scenario import Column

_NAMES_IN: dict[str, Kind] = {"product": "product", "stage": "stage", "period": "period", "start": "period"}
# Where the declared label and unit would be long, or would say a thing twice.
_HEADINGS = {
    "wage": "Wage ({currency} per period)",
    "training_cost": "Training ({currency} per hire)",
    "minutes_per_unit": "Minutes per unit",
    "max_workers": "Places",
    "working_hours": "Working hours",
    "regular_workers": "Regulars",
    "max_hires": "Most hires",
    "max_overtime_hours": "Overtime hours",
    "overtime_cost": "Overtime ({currency}/h)",
    "max_temporary_share": "Temporary share",
    "outsourcing_cost": "Extra cost ({currency} per unit)",
    "max_outsourced": "Most bought in (units per period)",
}


def grid_columns(workspace: Workspace, name: str) -> list[GridColumn]:
    tables = workspace.tables
    has_fixed_rows, is_headed_by_names = bool(name_columns(tables, name)), is_across(tables, name)

    def shown(column: Column) -> GridColumn:
        if column.kind != "text":
            heading = column.label if is_headed_by_names else _heading(workspace, column)
            return GridColumn(heading, column.name, _help(workspace, column), is_number=True)
        if name in HOMES:
            return GridColumn(column.label, column.name, "Type over a name to change it.")
        if has_fixed_rows:
            return GridColumn(column.label, column.name, is_locked=True)
        return GridColumn(column.label, column.name, choices=names(tables, _NAMES_IN[column.name]))

    return [shown(column) for column in sheet_columns(tables, name)]


def _help(workspace: Workspace, column: Column) -> str:
    parts = (column.help, column.unit and f"Unit: {column.unit}.", column.blank and f"Blank: {column.blank}.")
    return unit(" ".join(filter(None, parts)), workspace.currency, workspace.period_word)


def _heading(workspace: Workspace, column: Column) -> str:
    short = column.unit.split(" per ")[0]
    is_said = not short or " " in short or short in column.label.casefold()
    heading = _HEADINGS.get(column.name) or (column.label if is_said else f"{column.label} ({short})")
    return unit(heading, workspace.currency, workspace.period_word)
