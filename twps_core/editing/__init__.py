"""Changes to a draft: a plant's tables as text, which may still hold wrong or blank cells.

Each function returns new tables, and raises InputError for a change that cannot be made.
"""

from twps_core.editing.cells import (
    charted_demand,
    read_draft,
    scale_demand,
    whole_number,
    with_cells,
)
from twps_core.editing.draft import Tables, as_draft, blank_plant, setting, text_grid, with_setting
from twps_core.editing.filling import copy_figures, unfilled_products
from twps_core.editing.names import (
    HOMES,
    Kind,
    add_names,
    add_periods,
    names,
    remove_names,
    rename,
    with_demand,
)
from twps_core.editing.numbers import both_readings, unclear_numbers, with_marks_settled
from twps_core.editing.paste import is_a_forecast, paste_block
from twps_core.editing.rules import rules_in_force
from twps_core.editing.sheets import (
    STOCK,
    name_columns,
    sheet,
    sheet_columns,
    sheet_label,
    sheet_of,
    table_of,
)

__all__ = [
    "HOMES",
    "STOCK",
    "Kind",
    "Tables",
    "add_names",
    "add_periods",
    "as_draft",
    "blank_plant",
    "both_readings",
    "charted_demand",
    "copy_figures",
    "is_a_forecast",
    "name_columns",
    "names",
    "paste_block",
    "read_draft",
    "remove_names",
    "rename",
    "rules_in_force",
    "scale_demand",
    "setting",
    "sheet",
    "sheet_columns",
    "sheet_label",
    "sheet_of",
    "table_of",
    "text_grid",
    "unclear_numbers",
    "unfilled_products",
    "whole_number",
    "with_cells",
    "with_demand",
    "with_marks_settled",
    "with_setting",
]
