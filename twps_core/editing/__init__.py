"""Changes to a draft: a plant's tables as text, which may still hold wrong or blank cells.

Each function returns new tables, and raises InputError for a change that cannot be made.
"""

from twps_core.editing.crews import default_wages, has_pins_by_product, with_pins_by_stage, with_shared_crews
from twps_core.editing.draft import (
    Tables,
    as_draft,
    blank_plant,
    has_shared_crews,
    refusal,
    setting,
    text_grid,
    with_setting,
)
from twps_core.editing.edits import scale_demand, typing_label, with_cells, with_typed
from twps_core.editing.filling import copy_figures, unfilled_products
from twps_core.editing.headed_blocks import paste_headed_block, times_from_file
from twps_core.editing.names import (
    HOMES,
    Kind,
    add_names,
    add_periods,
    names,
    remove_names,
    rename,
    with_demand,
    with_demand_updated,
)
from twps_core.editing.numbers import both_readings, unclear_numbers, with_marks_settled
from twps_core.editing.paste import is_a_forecast, paste_block
from twps_core.editing.reading import charted_demand, read_draft, whole_number
from twps_core.editing.set_up import STAGES, answer, answered_cells, minutes_at, plant_for, with_answer
from twps_core.editing.sheets import (
    OUTSOURCING,
    PLACES,
    STAGE_WAGES,
    STOCK,
    Place,
    cells_with,
    is_across,
    name_columns,
    sheet,
    sheet_columns,
    sheet_label,
    sheet_of,
)

__all__ = [
    "HOMES",
    "OUTSOURCING",
    "PLACES",
    "STAGES",
    "STAGE_WAGES",
    "STOCK",
    "Kind",
    "Place",
    "Tables",
    "add_names",
    "add_periods",
    "answer",
    "answered_cells",
    "as_draft",
    "blank_plant",
    "both_readings",
    "cells_with",
    "charted_demand",
    "copy_figures",
    "default_wages",
    "has_pins_by_product",
    "has_shared_crews",
    "is_a_forecast",
    "is_across",
    "minutes_at",
    "name_columns",
    "names",
    "paste_block",
    "paste_headed_block",
    "plant_for",
    "read_draft",
    "refusal",
    "remove_names",
    "rename",
    "scale_demand",
    "setting",
    "sheet",
    "sheet_columns",
    "sheet_label",
    "sheet_of",
    "text_grid",
    "times_from_file",
    "typing_label",
    "unclear_numbers",
    "unfilled_products",
    "whole_number",
    "with_answer",
    "with_cells",
    "with_demand",
    "with_demand_updated",
    "with_marks_settled",
    "with_pins_by_stage",
    "with_setting",
    "with_shared_crews",
    "with_typed",
]
