"""Processing times with a row for each product and a column for each stage."""

from twps_core.scenario import Grid


def as_long_table(grid: Grid) -> Grid | None:
    """The same times with a row for each product and stage. None if the grid is not of that shape."""
    product, *stages = grid.columns or ("",)
    if product != "product" or not stages or {"stage", "minutes_per_unit"} & set(stages):
        return None
    numbers = grid.row_numbers or range(2, len(grid.rows) + 2)
    rows = (
        (row[0], stage, row[place] if place < len(row) else None)
        for row in grid.rows
        for place, stage in enumerate(stages, 1)
    )
    row_numbers = tuple(number for number in numbers for _ in stages)
    return Grid(("product", "stage", "minutes_per_unit"), tuple(rows), row_numbers)
