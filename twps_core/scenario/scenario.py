"""The validated, immutable description of a plant."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any

from twps_core.scenario import rows
from twps_core.scenario.cells import exact
from twps_core.scenario.data import PlantData
from twps_core.scenario.tables import SETTINGS, TABLES, Cell, Grid
from twps_core.scenario.typed import TypedTables
from twps_core.scenario.validation import unused_notices, validate
from twps_core.wording import listed

if TYPE_CHECKING:
    from twps_core.scenario.arrays import PlantArrays


@dataclass(frozen=True, kw_only=True)
class Scenario(PlantData):
    """A plant and its demand. It has one field per setting, and one tuple of rows per table.

    Making one validates it, and raises InputError with every problem. `notices` says what was
    adjusted or passed over while reading; it plays no part in equality.
    """

    notices: tuple[str, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        self._fill(validate(self.to_tables()), self.notices)

    @classmethod
    def from_tables(cls, grids: Mapping[str, Grid], notices: Sequence[str] = ()) -> "Scenario":
        scenario = object.__new__(cls)  # Skips __init__, which would validate a second time.
        scenario._fill(validate(grids), notices)
        return scenario

    def to_tables(self) -> dict[str, Grid]:
        """Every table with every column. Settings that are off are left out."""
        defaults = {each.name: each.default for each in dataclasses.fields(self)}
        settings = [(name, getattr(self, name)) for name in SETTINGS if getattr(self, name) != defaults[name]]
        grids = {
            "settings": Grid(("setting", "value"), tuple(settings)),
            "demand": Grid(
                ("product", *self.period_labels), tuple((row.product, *row.units) for row in self.demand)
            ),
        }
        for table in TABLES.values():
            if table.row_type:
                columns = tuple(column.name for column in table.columns)
                cells = tuple(tuple(getattr(row, c) for c in columns) for row in getattr(self, table.name))
                grids[table.name] = Grid(columns, cells)
        return grids

    def replace(self, **changes: Any) -> "Scenario":
        """A changed, validated copy. Asking for a `contract_length` sets a contract mix aside."""
        if "contract_length" in changes and "contracts" not in changes and self.contracts:
            changes.setdefault("single_length", True)
        if self.renewals and changes.get("contract_length", self.contract_length) != self.contract_length:
            # The length of new contracts has no bearing on how long people have been here.
            running = (dataclasses.replace(row, served=self.served(row)) for row in self.running_contracts)
            changes.setdefault("running_contracts", tuple(running))
        return dataclasses.replace(self, **changes)

    @cached_property
    def arrays(self) -> "PlantArrays":
        """The same data by index, with the calendar and the contract rules worked out."""
        from twps_core.scenario.arrays import PlantArrays  # Here, so that `twps --help` loads no NumPy.

        return PlantArrays(self)

    def _fill(self, typed: TypedTables, notices: Sequence[str]) -> None:
        values: dict[str, Any] = {each.name: each.default for each in dataclasses.fields(self)}
        values |= _without_blanks(typed.settings)
        values["period_labels"] = typed.period_labels
        asked = {row.values["product"]: row.values["units"] for row in typed.rows["demand"]}
        values["demand"] = tuple(rows.Demand(name, whole_units(units)) for name, units in asked.items())
        rounded = [row.product for row in values["demand"] if list(row.units) != asked[row.product]]
        values["notices"] = tuple(
            dict.fromkeys((*notices, *rounding_notice(rounded), *unused_notices(typed)))
        )
        for table in TABLES.values():
            if table.row_type:
                values[table.name] = tuple(
                    table.row_type(**_without_blanks(row.values)) for row in typed.rows[table.name]
                )
        self.__dict__.update(values)


def _without_blanks(values: Mapping[str, Cell]) -> dict[str, Cell]:
    return {name: value for name, value in values.items() if value is not None}


def whole_units(units: Sequence[float]) -> tuple[int, ...]:
    """Round half up on the running total, so that rounding errors do not add up."""
    if all(amount == int(amount) for amount in units):
        return tuple(map(int, units))
    totals = [0, *(int(total + Fraction(1, 2)) for total in accumulate(map(exact, units)))]
    return tuple(after - before for before, after in pairwise(totals))


def rounding_notice(products: Sequence[str]) -> list[str]:
    if not products:
        return []
    named = listed(products, most=3)
    return [f"Fractional demand of {named} was rounded to whole units, keeping each running total."]
