"""The tables' columns, types, units and help. Readers, validation, editors and templates use this."""

from dataclasses import dataclass, replace
from typing import Literal

from twps_core.scenario import rows

MAX_PRODUCTS = 500
MAX_STAGES = 20
MAX_PERIODS = 520
MAX_CELLS = 200_000
MAX_UNITS = 10**9
MAX_WORKERS = 10**7

Cell = str | float | int | bool | None


@dataclass(frozen=True)
class Grid:
    """A table before validation. Numbers may be plain text such as `12.5`; blank is `None` or ``.

    `row_numbers` are the rows' places in their file. Without them the header counts as row 1.
    """

    columns: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    row_numbers: tuple[int, ...] | None = None


@dataclass(frozen=True)
class Column:
    """A column or a setting. `{currency}` in `unit` stands for the scenario's currency.

    `blank` says what an empty cell means; without it the cell must be filled in.
    An `optional` column may be left out altogether.
    """

    name: str
    kind: Literal["text", "whole", "number", "yes_no"]
    label: str
    help: str
    unit: str = ""
    blank: str | None = None
    optional: bool = False
    positive: bool = False
    most: float = 1e12


@dataclass(frozen=True)
class Table:
    """`key` names the columns that tell rows apart. In `demand`, period columns follow `columns`."""

    name: str
    label: str
    help: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    row_type: type | None = None
    optional: bool = False


def _optional(column: Column, blank: str) -> Column:
    return replace(column, blank=blank, optional=True)


def _stock(name: str, label: str, help: str) -> Column:
    return _optional(Column(name, "whole", label, help, "units", most=MAX_UNITS), "0")


def _length(name: str, label: str, help: str) -> Column:
    return Column(name, "whole", label, help, "periods", positive=True, most=10 * MAX_PERIODS)


def _workers(name: str, label: str, help: str) -> Column:
    return Column(name, "whole", label, help, "workers", most=MAX_WORKERS)


def _switch(name: str, label: str, help: str) -> Column:
    return _optional(Column(name, "yes_no", label, help), "no")


def _pace(name: str, label: str) -> Column:
    help = f"Speed of a {name} worker: 0.85 is 85% of standard speed."
    return Column(name, "number", label, help, "× standard speed", positive=True, most=10)


def _factor(help: str) -> Column:
    return _optional(Column("wage_factor", "number", "Wage factor", help, "× wage", most=1e6), "1")


# fmt: off
SETTINGS: dict[str, Column] = {column.name: column for column in (
    _optional(Column("name", "text", "Name", "What this scenario is called."), "no name"),
    _optional(Column("currency", "text", "Currency", "Shown beside every amount, such as SAR."), "none"),
    _length("contract_length", "Contract length",
            "How many periods a temporary contract lasts (σ). It is always paid in full."),
    _workers("regular_workers", "Regular workers",
             "Permanent staff. They are paid anyway and can work on any product and stage."),
    Column("working_hours", "number", "Working hours", "Hours that one worker works in one period.",
           "hours per period", positive=True, most=1e5),
    _switch("shared_crews", "Shared crews",
            "Yes if a worker can switch between products within a period, so that each stage has one crew. "
            "No if each product needs whole workers of its own at every stage."),
    _switch("hire_past_horizon", "Contracts may outlast the plan",
            "Allow contracts that end after the last period. Only wages inside the plan count."),
    _switch("renewals", "Renewals",
            "A worker whose contract has just ended can stay on without being trained again in full."),
    _optional(Column("renewal_factor", "number", "Cost of a renewal",
                     "The part of the training cost that a renewal costs, from 0 to 1.",
                     "× training cost", most=1), "0"),
    _optional(_workers("max_hires", "Most hires per period",
                       "Contracts that may start in one period, renewals included. 0 freezes hiring."),
              "no limit"),
    _optional(Column("max_overtime_hours", "number", "Most overtime",
                     "Extra hours that each regular worker can add in one period.",
                     "hours per worker", most=1e5), "no overtime"),
    _optional(Column("overtime_cost", "number", "Overtime cost", "What one hour of overtime costs.",
                     "{currency} per hour"), "no overtime"),
    _optional(Column("max_temporary_share", "number", "Largest temporary share",
                     "Temporaries as a share of all workers in any period: 0.3 is 30%.",
                     "share of workers", most=1), "no limit"),
    _optional(_length("max_contract_length", "Legal limit on contracts",
                      "The longest lawful contract. Longer ones are never recommended."), "no limit"),
    _optional(_length("max_stay", "Longest stay",
                      "The most periods that one person may stay, renewals included. After that a "
                      "newcomer is hired and trained."), "no limit"),
    replace(_optional(_length("lead_time", "Hiring lead time",
                              "Periods from ordering a contract to its start. None starts sooner, unless it "
                              "is pinned as already ordered."), "0"), positive=False),
    _switch("single_length", "Set the contract mix aside",
            "Hire only at the one contract length, even though the contracts table offers several lengths."),
)}

DEMAND_CELL = Column("demand", "number", "Demand", "Units to deliver in the period.", "units", most=MAX_UNITS)

_PRODUCT = Column("product", "text", "Product", "The product's name, as in the demand table.")
_STAGE = Column("stage", "text", "Stage", "The stage's name, as in the productivity table.")


def _product_or(blank: str) -> Column:
    return replace(_PRODUCT, blank=blank)


def _places(where: str) -> Column:
    help = f"The most workers, regular and temporary, who fit at {where}."
    return _optional(_workers("max_workers", "Places", help), "no limit")


def _override(name: str) -> Column:
    # A single period may have no working hours: that is a shutdown.
    return replace(_optional(SETTINGS[name], "the setting holds"), positive=False)


TABLES: dict[str, Table] = {table.name: table for table in (
    Table("settings", "Settings", "What holds for the whole plant.", (
        Column("setting", "text", "Setting", "The setting's name."),
        Column("value", "text", "Value", "Its value.", blank="not set"),
    ), ("setting",)),
    Table("demand", "Demand", "Units to deliver: one row per product, one column per period.", (
        _PRODUCT,
    ), ("product",)),
    Table("products", "Stock and late delivery", "What it costs to make early or deliver late.", (
        _PRODUCT,
        Column("holding_cost", "number", "Holding cost", "Cost of keeping one unit in stock for one period.",
               "{currency} per unit and period"),
        Column("backorder_cost", "number", "Late cost", "Cost of delivering one unit one period late.",
               "{currency} per unit and period", blank="late delivery is not allowed"),
        Column("max_inventory", "whole", "Stock limit", "The most that can be in stock at a period's end.",
               "units", blank="no limit"),
        _stock("opening_inventory", "Opening stock", "Stock on hand before the first period."),
        _stock("opening_backlog", "Opening backlog", "Orders already late before the first period."),
        _stock("safety_stock", "Safety stock", "Stock to keep at the end of every period."),
        _stock("closing_inventory", "Closing stock", "Stock to have at the end of the last period."),
        _optional(Column("outsourcing_cost", "number", "Outsourcing cost",
                         "What a finished unit costs to buy in, over what it costs to make.",
                         "{currency} per unit"), "cannot be bought in"),
        _optional(Column("max_outsourced", "whole", "Most outsourced",
                         "The most that can be bought in, in one period.", "units per period",
                         most=MAX_UNITS), "no limit"),
    ), ("product",), rows.Product),
    Table("processing_times", "Processing times", "The work in one unit, at each stage.", (
        _PRODUCT, _STAGE,
        Column("minutes_per_unit", "number", "Time per unit",
               "Minutes of work at standard speed. 0 means that the product skips the stage.",
               "minutes", most=1e9),
        _places("this product and stage"),
    ), ("product", "stage"), rows.ProcessingTime),
    Table("wages", "Wages", "What a temporary worker costs.", (
        _product_or("the whole stage"), _STAGE,
        Column("wage", "number", "Wage", "Pay of one temporary worker for one period.",
               "{currency} per period"),
        Column("training_cost", "number", "Training cost", "Paid once for each new hire.",
               "{currency} per hire"),
    ), ("product", "stage"), rows.Wage),
    Table("productivity", "Productivity", "How fast people work at each stage.", (
        replace(_STAGE, help="The stage's name."),
        _pace("temporary", "Temporary pace"), _pace("regular", "Regular pace"),
        _places("this stage, where crews are shared"),
    ), ("stage",), rows.Productivity),
    Table("periods", "Calendar", "Periods that differ from the settings: holidays, leave, a freeze.", (
        Column("period", "text", "Period", "The period's label, as in the demand table."),
        _override("working_hours"), _override("regular_workers"),
        _factor("Multiplies the wages paid in this period."),
        _override("max_hires"), _override("max_overtime_hours"), _override("overtime_cost"),
        _override("max_temporary_share"),
    ), ("period",), rows.Period, optional=True),
    Table("contracts", "Contract mix", "Several contract lengths on offer, in place of one.", (
        _length("length", "Length", "How many periods the contract lasts."),
        _factor("Multiplies the wage on this contract: 1.25 pays 25% more."),
    ), ("length",), rows.Contract, optional=True),
    Table("running_contracts", "Running contracts", "Temporaries who are already on site.", (
        _product_or("the stage's shared crew"), _STAGE,
        _workers("workers", "Workers", "How many are on this contract."),
        replace(_length("periods_left", "Periods left",
                        "Periods that they will still work. 0: just ended, and can be renewed."),
                positive=False),
        replace(_optional(_length("served", "Served", "Periods that they have been here, renewals included."),
                          "the contract length, less the periods left"), positive=False),
    ), (), rows.RunningContract, optional=True),
    Table("pinned_hires", "Pinned hires", "Hires that you have decided yourself.", (
        _product_or("the stage's shared crew"), _STAGE,
        Column("start", "text", "Start", "The label of the first period worked."),
        _workers("workers", "Workers", "Exactly this many are hired. 0 forbids the hire."),
        _optional(_length("length", "Length", "The contract length that the pin is about."), "any length"),
    ), ("product", "stage", "start", "length"), rows.PinnedHire, optional=True),
)}
# fmt: on
