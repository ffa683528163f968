import pytest

from twps_core.editing import as_draft
from twps_core.scenario import Grid

_PLANT = {
    "settings": [
        ("setting", "value"),
        ("contract_length", 2),
        ("regular_workers", 1),
        ("working_hours", 100),
    ],
    "demand": [
        ("product", "Jan 2027", "Feb 2027", "Mar 2027"),
        ("Chair", 10, 20, 30),
        ("Table", 5, 15, 25),
    ],
    "products": [
        ("product", "holding_cost", "backorder_cost", "max_inventory", "opening_inventory"),
        ("Chair", 1, 3, 50, 7),
        ("Table", 2, 4, 60, 0),
    ],
    "processing_times": [
        ("product", "stage", "minutes_per_unit", "max_workers"),
        ("Chair", "Cut", 10, 9),
        ("Chair", "Glue", 20, None),
        ("Table", "Cut", 30, None),
    ],
    "wages": [
        ("product", "stage", "wage", "training_cost"),
        ("Chair", "Cut", 100, 50),
        ("Chair", "Glue", 110, 55),
        ("Table", "Cut", 120, 60),
    ],
    "productivity": [("stage", "temporary", "regular"), ("Cut", 0.8, 1), ("Glue", 0.9, 1)],
    "periods": [("period", "working_hours"), ("Feb 2027", 80)],
    "running_contracts": [("product", "stage", "workers", "periods_left"), ("Chair", "Glue", 1, 1)],
    "pinned_hires": [("product", "stage", "start", "workers"), ("Chair", "Cut", "Feb 2027", 1)],
}


@pytest.fixture
def tables():
    """Two products and two stages, with a name in every table that can hold one. Tables skip the gluing."""
    return as_draft({name: Grid(rows[0], tuple(rows[1:])) for name, rows in _PLANT.items()})[0]
