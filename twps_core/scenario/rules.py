"""The optional rules. Badges, the Rules page, the paper's refusal and the reasons for no plan use this."""

import dataclasses
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from twps_core.scenario.arrays import UNLIMITED
from twps_core.scenario.scenario import Scenario
from twps_core.scenario.tables import SETTINGS, TABLES


class Easing(NamedTuple):
    """How a setting or "table.column" can be changed when it leaves a plant with no plan.

    In `words`, {} stands for the new amounts, counted in `unit`. `no_limit` is for a limit that is
    taken away altogether, and its {} says where. A last resort is no rule's fault, and is tried last.
    """

    column: str
    how: Literal["raise", "lower", "switch on"]
    words: str = ""
    unit: str = "unit"
    no_limit: str = ""
    may_help: Callable[[Scenario], Any] = lambda scenario: True
    is_last_resort: bool = False
    helped_by: str = ""  # a rule to ease with it, if it is not enough alone


@dataclass(frozen=True)
class Rule:
    """`label` completes "This scenario has …". `is_on` says whether the scenario uses the rule.

    A rule is set in `settings`, which the calendar may override, and in `columns`, each written as
    "table.column" or as a whole table's name. `section` is its box on the Rules page, if it has one.
    A rule that can stand in the way of a plan has `easings`.
    """

    name: str
    label: str
    is_on: Callable[[Scenario], Any]
    settings: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    section: str = ""
    suits_paper: bool = False
    easings: tuple[Easing, ...] = ()

    @property
    def badge(self) -> str:
        return self.label.removeprefix("a ")

    @property
    def help(self) -> str:
        """That of its first setting, column or table."""
        if self.settings:
            return SETTINGS[self.settings[0]].help
        table, _, column = self.columns[0].partition(".")
        return next((each.help for each in TABLES[table].columns if each.name == column), TABLES[table].help)

    def switched_off(self, scenario: Scenario) -> dict[str, Any]:
        """The changes for `Scenario.replace` that blank it. A ban on late delivery is a blank, and stays."""
        changes = {name: _default(Scenario, name) for name in self.settings}
        calendar = [each.name for each in TABLES["periods"].columns if each.name in self.settings]
        for place in (*self.columns, *(f"periods.{name}" for name in calendar)):
            table, _, column = place.partition(".")
            rows = changes.get(table, getattr(scenario, table)) if column else ()
            if place != "products.backorder_cost":
                changes[table] = tuple(
                    dataclasses.replace(row, **{column: _default(type(row), column)}) for row in rows
                )
        return changes


def _default(kind: type, name: str) -> Any:
    return next(field.default for field in dataclasses.fields(kind) if field.name == name)


def _in_any(table: str, column: str) -> Callable[[Scenario], bool]:
    return lambda scenario: any(getattr(row, column) for row in getattr(scenario, table))


def _has_places(scenario: Scenario) -> bool:
    plant = scenario.arrays
    return bool(
        (plant.max_workers[plant.staffed] < UNLIMITED).any() or (plant.max_production < UNLIMITED).any()
    )


def _may_share_crews(scenario: Scenario) -> bool:
    """Pins name a product, which a shared crew has not."""
    return not scenario.pinned_hires and scenario.arrays.worked.sum(axis=0).max() > 1


def _no_contract_fits(scenario: Scenario) -> bool:
    return not scenario.arrays.may_hire[:, :, scenario.lead_time :].any()


def _stock_to_keep(column: str, name: str) -> tuple[Easing]:
    words = f"lowering the {name} of {{}}"
    return (Easing(f"products.{column}", "lower", words, no_limit=f"{words} to 0"),)


# fmt: off
RULES: dict[str, Rule] = {rule.name: rule for rule in (
    Rule("shared_crews", "shared crews", lambda s: s.shared_crews, ("shared_crews",),
         easings=(Easing("shared_crews", "switch on", "sharing crews between products",
                         may_help=_may_share_crews),)),
    Rule("legal_limit", "a legal limit", lambda s: s.max_contract_length, ("max_contract_length",),
         section="Contracts", suits_paper=True),
    Rule("past_horizon", "contracts that outlast the plan", lambda s: s.hire_past_horizon,
         ("hire_past_horizon",), section="Contracts",
         easings=(Easing("hire_past_horizon", "switch on", "letting contracts outlast the plan",
                         may_help=lambda s: s.arrays.lengths.max(initial=1) > 1),)),
    Rule("renewals", "renewals", lambda s: s.renewals, ("renewals", "renewal_factor"), section="Contracts"),
    Rule("max_stay", "a longest stay", lambda s: s.max_stay, ("max_stay",), section="Contracts"),
    Rule("lead_time", "a hiring lead time", lambda s: s.lead_time, ("lead_time",), section="Limits",
         easings=(Easing("lead_time", "lower", "shortening the lead time to {}", "period",
                         "hiring with no lead time", helped_by="pins"),)),
    Rule("hiring", "a hiring limit", lambda s: (s.arrays.max_hires < UNLIMITED).any(), ("max_hires",),
         section="Limits",
         easings=(Easing("periods.max_hires", "raise", "allowing {}", "hire",
                         "allowing any number of hires {}"),)),
    Rule("share", "a cap on the temporary share", lambda s: (s.arrays.max_temporary_share < 1).any(),
         ("max_temporary_share",), section="Limits",
         easings=(Easing("periods.max_temporary_share", "raise", "raising the temporary share to {}",
                         "%"),)),
    Rule("overtime", "overtime", lambda s: s.arrays.max_overtime_hours.any(),
         ("max_overtime_hours", "overtime_cost"), section="Overtime",
         easings=(Easing("periods.max_overtime_hours", "raise", "allowing each regular worker {}", "hour",
                         may_help=lambda s: s.arrays.regular_workers.any(), is_last_resort=True),)),
    Rule("places", "limited places at a stage", _has_places,
         columns=("processing_times.max_workers", "productivity.max_workers"),
         easings=(Easing("processing_times.max_workers", "raise", "making room for {}"),
                  Easing("productivity.max_workers", "raise", "making room for {}",
                         may_help=lambda s: s.shared_crews))),
    Rule("opening_stock", "opening stock or backlog", lambda s: s.arrays.opening_net.any(),
         columns=("products.opening_inventory", "products.opening_backlog")),
    Rule("safety_stock", "safety stock", _in_any("products", "safety_stock"),
         columns=("products.safety_stock",), easings=_stock_to_keep("safety_stock", "safety stock")),
    Rule("closing_stock", "closing stock", _in_any("products", "closing_inventory"),
         columns=("products.closing_inventory",),
         easings=_stock_to_keep("closing_inventory", "closing stock")),
    Rule("no_backlog", "a ban on late delivery", lambda s: not s.arrays.may_be_late.all(),
         columns=("products.backorder_cost",),
         easings=(Easing("products.backorder_cost", "raise", "allowing late delivery of {}",
                         may_help=lambda s: len(s.period_labels) > 1),)),
    Rule("outsourcing", "outsourcing", lambda s: s.arrays.max_outsourced.any(),
         columns=("products.outsourcing_cost", "products.max_outsourced"),
         easings=(Easing("products.max_outsourced", "raise", "raising the outsourcing limit of {}",
                         no_limit="removing the outsourcing limit of {}"),)),
    Rule("calendar_hours", "working hours that vary by period",
         lambda s: (s.arrays.working_hours != s.working_hours).any(),
         columns=("periods.working_hours",), suits_paper=True),
    Rule("calendar_regulars", "regular workers that vary by period",
         lambda s: (s.arrays.regular_workers != s.regular_workers).any(),
         columns=("periods.regular_workers",)),
    Rule("calendar_wages", "wages that vary by period", lambda s: (s.arrays.wage_factor != 1).any(),
         columns=("periods.wage_factor",)),
    Rule("contract_mix", "a contract mix", lambda s: s.has_contract_mix, columns=("contracts",)),
    Rule("running_contracts", "running contracts",
         lambda s: s.arrays.running.any() or (s.renewals and s.arrays.leavers),
         columns=("running_contracts",)),
    Rule("pins", "pinned hires", lambda s: s.pinned_hires, columns=("pinned_hires",),
         easings=(Easing("pinned_hires.workers", "lower", "changing {}", no_limit="removing {}"),)),
)}

# By the name of a rule, or of a limit that every plant has, in the order in which they are tried.
EASINGS: tuple[tuple[str, Easing], ...] = (
    ("contract_length", Easing("contract_length", "lower", "a contract length of {}", "period",
                               may_help=_no_contract_fits)),
    *((rule.name, easing) for rule in RULES.values() for easing in rule.easings),
    ("stock_limit", Easing("products.max_inventory", "raise", "raising the stock limit of {}",
                           no_limit="removing the stock limit of {}")),
    ("regular_workers", Easing("regular_workers", "raise", "adding {}", "regular worker",
                               is_last_resort=True)),
    ("demand", Easing("demand.units", "lower", "lowering the demand for {}", is_last_resort=True)),
)
# fmt: on


def rules_in_force(scenario: Scenario) -> list[Rule]:
    return [rule for rule in RULES.values() if rule.is_on(scenario)]


def without(scenario: Scenario, rules: Iterable[Rule]) -> Scenario:
    """The scenario with these rules switched off. Raises InputError if what is left does not hold up."""
    # The table lists a rule before those that depend on it, such as pins on a contract mix.
    names = {rule.name for rule in rules}
    for rule in reversed(RULES.values()):
        if rule.name in names:
            scenario = scenario.replace(**rule.switched_off(scenario))
    return scenario
