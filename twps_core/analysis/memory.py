"""The cache of results: the cheapest known plan and the highest bound of each recent scenario.

Every plan is tried in every scenario that is read. A plan that suits a plant also suits it with one
more regular, or at a lower wage, so neither change can appear to cost money.
"""

import threading
from dataclasses import dataclass, fields, replace
from itertools import count

from twps_core.analysis.refit import better_of, merged
from twps_core.plan import Plan, Result
from twps_core.scenario import Scenario

MOST_SCENARIOS = 100
# Cells of crews and of products, by period, over all scenarios kept: about 100 MB.
_MOST_CELLS = 700_000
_KEY_FIELDS = [
    each.name for each in fields(Scenario) if each.compare and each.name not in ("name", "currency")
]


def plant_key(scenario: Scenario) -> tuple[object, ...]:
    """Equal for scenarios that differ only in name or currency, which change no plan."""
    return tuple(getattr(scenario, name) for name in _KEY_FIELDS)


@dataclass(eq=False)
class _Entry:
    result: Result
    found_at: int  # When its plan last changed.
    tried_until: int = -1  # It has tried every plan found up to then.


class PlanMemory:
    """Forgets the scenarios that were read longest ago. Safe to use from several threads."""

    def __init__(self) -> None:
        self._entries: dict[tuple[object, ...], _Entry] = {}
        self._clock = count()
        self._lock = threading.RLock()

    def __len__(self) -> int:
        return len(self._entries)

    def remember(self, result: Result) -> None:
        """Quick, since its plan is tried in another scenario only once that is read."""
        with self._lock:
            self._entry_with(result)
            self._forget(keep=1)

    def best(self, *results: Result) -> list[Result]:
        """Remember these results, and give back the best that is known for each one's scenario."""
        with self._lock:
            entries = [self._entry_with(result) for result in results]
            improved = len(entries)
            while improved:  # A plan that was refitted for one of them may in turn suit another.
                improved = sum(map(self._catch_up, entries))
            self._forget(keep=len(set(entries)))
            return [
                _named_as(entry.result, asked.scenario) for entry, asked in zip(entries, results, strict=True)
            ]

    def known(self, scenario: Scenario) -> Result:
        """The best that is known for a scenario, which need not have been solved."""
        return self.best(Result(scenario=scenario))[0]

    def start_for(self, scenario: Scenario) -> Plan | None:
        """The cheapest known plan that suits the scenario, or else the plan that was read last."""
        with self._lock:
            known = self.known(scenario)
            plans = (entry.result.plan for entry in reversed(self._entries.values()))
            return known.plan or next((plan for plan in plans if plan and plan.fits(scenario)), None)

    def _entry_with(self, result: Result) -> _Entry:
        if result.changes is not None:  # A search that kept a schedule has not looked for the cheapest plan.
            result = replace(result, changes=None, seconds=0.0)
        key = plant_key(result.scenario)
        entry = self._entries.pop(key, None) or _Entry(result, next(self._clock))
        self._entries[key] = entry
        self._update(entry, merged(entry.result, result))
        return entry

    def _update(self, entry: _Entry, result: Result) -> bool:
        is_new_plan = result.plan is not entry.result.plan
        entry.result = result
        if is_new_plan:
            entry.found_at = next(self._clock)
        return is_new_plan

    def _catch_up(self, entry: _Entry) -> bool:
        """Try the plans found since the entry was last read. Says whether one of them was better."""
        result = entry.result
        for other in self._entries.values():
            if other is not entry and other.found_at > entry.tried_until:
                result = better_of(result, other.result)
        entry.tried_until = next(self._clock)
        return self._update(entry, result)

    def _forget(self, keep: int) -> None:
        """The others try a plan before it goes, so that nothing is lost that they could have used."""
        while len(self) > keep and self._is_too_full():
            oldest = self._entries.pop(next(iter(self._entries)))
            for entry in self._entries.values():
                if oldest.found_at > entry.tried_until:
                    self._update(entry, better_of(entry.result, oldest.result))

    def _is_too_full(self) -> bool:
        cells = sum(_cells(entry.result.scenario) for entry in self._entries.values())
        return len(self) > MOST_SCENARIOS or cells > _MOST_CELLS


def _named_as(result: Result, scenario: Scenario) -> Result:
    is_alike = (result.scenario.name, result.scenario.currency) == (scenario.name, scenario.currency)
    return result if is_alike else replace(result, scenario=scenario)


def _cells(scenario: Scenario) -> int:
    return scenario.arrays.running.size + scenario.arrays.demand.size
