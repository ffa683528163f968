"""The optional rules. Badges, the Rules page, the paper's refusal and the reasons for no plan use this."""

import dataclasses
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from twps_core.scenario.arrays import UNLIMITED
from twps_core.scenario.scenario import Scenario
from twps_core.scenario.tables import SETTINGS, TABLES


@dataclass(frozen=True)
class Rule:
    """`label` completes "This scenario has …". `is_on` says whether the scenario uses the rule.

    A rule is set in `settings`, which the calendar may override, and in `columns`, each written as
    "table.column" or as a whole table's name. `section` is its box on the Rules page, if it has one.
    """

    name: str
    label: str
    is_on: Callable[[Scenario], Any]
    settings: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    section: str = ""
    suits_paper: bool = False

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


# fmt: off
RULES: dict[str, Rule] = {rule.name: rule for rule in (
    Rule("shared_crews", "shared crews", lambda s: s.shared_crews, ("shared_crews",)),
    Rule("legal_limit", "a legal limit", lambda s: s.max_contract_length, ("max_contract_length",),
         section="Contracts", suits_paper=True),
    Rule("past_horizon", "contracts that outlast the plan", lambda s: s.hire_past_horizon,
         ("hire_past_horizon",), section="Contracts"),
    Rule("renewals", "renewals", lambda s: s.renewals, ("renewals", "renewal_factor"), section="Contracts"),
    Rule("max_stay", "a longest stay", lambda s: s.max_stay, ("max_stay",), section="Contracts"),
    Rule("lead_time", "a hiring lead time", lambda s: s.lead_time, ("lead_time",), section="Limits"),
    Rule("hiring", "a hiring limit", lambda s: (s.arrays.max_hires < UNLIMITED).any(), ("max_hires",),
         section="Limits"),
    Rule("share", "a cap on the temporary share", lambda s: (s.arrays.max_temporary_share < 1).any(),
         ("max_temporary_share",), section="Limits"),
    Rule("overtime", "overtime", lambda s: s.arrays.max_overtime_hours.any(),
         ("max_overtime_hours", "overtime_cost"), section="Overtime"),
    Rule("places", "limited places at a stage", _has_places,
         columns=("processing_times.max_workers", "productivity.max_workers")),
    Rule("opening_stock", "opening stock or backlog", lambda s: s.arrays.opening_net.any(),
         columns=("products.opening_inventory", "products.opening_backlog")),
    Rule("safety_stock", "safety stock", _in_any("products", "safety_stock"),
         columns=("products.safety_stock",)),
    Rule("closing_stock", "closing stock", _in_any("products", "closing_inventory"),
         columns=("products.closing_inventory",)),
    Rule("no_backlog", "a ban on late delivery", lambda s: not s.arrays.may_be_late.all(),
         columns=("products.backorder_cost",)),
    Rule("outsourcing", "outsourcing", lambda s: s.arrays.max_outsourced.any(),
         columns=("products.outsourcing_cost", "products.max_outsourced")),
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
    Rule("pins", "pinned hires", lambda s: s.pinned_hires, columns=("pinned_hires",)),
)}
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
