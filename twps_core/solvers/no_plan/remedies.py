"""Find changes that give a plant a plan, by trying them. None is offered unless a checked plan came of it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from twps_core.plan import Plan, Remedy, check_plan
from twps_core.scenario import InputError, Scenario
from twps_core.solvers.no_plan.change import Change, Limit, Scope
from twps_core.solvers.no_plan.limits import limits_of
from twps_core.solvers.no_plan.phrases import MOST_LISTED
from twps_core.solvers.search import Search
from twps_core.wording import listed

TryPlan = Callable[[Scenario, float], Plan | None]

_MOST_REMEDIES = 4
# Shares of the time left: for a first trial of a change, and for a later, closer one.
_FIRST_SHARE, _CLOSER_SHARE = 0.08, 0.04
# Roughly what it takes to build a changed plant and its first plan, for each product, stage and period.
_SET_UP_SECONDS = 1e-5
# A trial that finds no plan and no proof takes all its time, so after so many a change is only
# narrowed as far as its last plan allows.
_MOST_TIME_OUTS = 3
# On a larger plant it is seldom proven in time that whole workers fall just short.
_MOST_CELLS_FOR_WHOLE_WORKERS = 200


@dataclass
class _Found:
    """Changes that together gave this plan, in so many seconds."""

    changes: list[Change]
    plan: Plan
    seconds: float
    time_outs: int = 0

    def remedy(self) -> Remedy:
        first, *others = (change.words for change in self.changes)
        rules = tuple(dict.fromkeys(change.limit.rule for change in self.changes))
        return Remedy(rules, f"{first}, together with {listed(others)}," if others else first)


class Trials:
    def __init__(self, search: Search, try_plan: TryPlan) -> None:
        self.search, self.scenario, self.try_plan = search, search.scenario, try_plan
        cells = math.prod(self.scenario.arrays.shape)
        self.is_small, self.set_up = cells <= _MOST_CELLS_FOR_WHOLE_WORKERS, cells * _SET_UP_SECONDS

    def is_over(self) -> bool:
        return self.search.stop.is_set() or self.search.seconds_left <= self.set_up

    def seconds(self, share: float, least: float = 0.1) -> float:
        return min(max(self.search.seconds_left * share, least + self.set_up), self.search.seconds_left)

    def remedies(self, scopes: Sequence[Scope]) -> list[Remedy]:
        """First any change that works, in the narrowest scope; then smaller ones, while there is time."""
        by_scope = [limits_of(self.scenario, scope) for scope in dict.fromkeys(scopes)]
        found: list[_Found] = []
        for last_resorts in (False, True):
            for easing in by_scope[-1]:
                if easing.is_last_resort == last_resorts and len(found) < _MOST_REMEDIES:
                    groups = [[each[easing]] for each in by_scope if easing in each]
                    groups += [
                        [each[easing], other]
                        for each in by_scope
                        for other in each.values()
                        if other.rule == easing.helped_by and easing in each
                    ]
                    found += self._ease(groups)
            if not found:  # Limits can add up, so that easing only one of them gives no plan.
                adding_up = [
                    e for e in by_scope[-1] if e.how != "switch on" and e.is_last_resort <= last_resorts
                ]
                groups = [[each[easing] for easing in adding_up if easing in each] for each in by_scope]
                found += self._ease([group for group in groups if len(group) > 1])
        turns = [self._narrow(each) for each in found]
        while turns and not self.is_over():
            turns = [turn for turn in turns if next(turn, False)]
        return list(dict.fromkeys(each.remedy() for each in found))

    def _try(self, changes: list[Change], seconds: float, known: Plan | None = None) -> _Found | None:
        """A `known` plan may do, which saves the search. With no `seconds`, only that is tried."""
        if self.is_over():
            return None
        scenario, began = self.scenario, self.search.seconds
        try:
            for limit, values, _ in reversed(changes):  # Pins go before the lengths that they name.
                scenario = scenario.replace(**limit.applied(scenario, values))
        except InputError:  # A pin names another contract length, say.
            return None
        plan = known if known and not check_plan(scenario, known).broken_rules else None
        if plan is None and seconds:
            plan = self.try_plan(scenario, seconds)
        return _Found(changes, plan, self.search.seconds - began) if plan else None

    def _ease(self, groups: Sequence[Sequence[Limit]]) -> list[_Found]:
        """Ease all the way the first group of limits that helps, and put back those that are not needed."""
        tried = []
        for changes in ([limit.at(limit.most) for limit in group] for group in groups):
            values = [change.values for change in changes]
            if values not in tried and (found := self._try(changes, self.seconds(_FIRST_SHARE))):
                for change in reversed(changes):
                    if others := [other for other in found.changes if other is not change]:
                        found = self._try(others, self.seconds(_FIRST_SHARE), found.plan) or found
                return [found]
            tried.append(values)
        return []

    def _narrow(self, found: _Found) -> Iterator[bool]:
        """Each limit's step, and then on a small plant each of a few cells. It yields after every trial."""
        for n, (limit, values, _) in enumerate(found.changes):
            if self.is_small:  # A few cells of demand are better kept whole than all cut alike.
                stays = limit.table == "demand" and len(values) <= MOST_LISTED
            else:
                stays = len(found.changes) > 1 and bool(limit.easing.no_limit)
            if not stays:
                found.time_outs = 0
                yield from self._bisect(found, n, limit.least, limit.most, limit.at)
        for n, (limit, values, _) in enumerate(found.changes):
            if found.time_outs or not (self.is_small and limit.table and len(values) <= limit.most_cells):
                continue
            if (values := limit.reached(values, found.plan)) and self._swap(found, n, Change(limit, values)):
                for cell, new in values.items():
                    change, distance = found.changes[n], math.ceil(abs(new - limit.cells[cell]))
                    failed = -1 if len(change.values) > 1 else 0
                    yield from self._bisect(found, n, failed, distance, partial(change.with_cell, cell))

    def _bisect(
        self, found: _Found, n: int, failed: int, worked: int, at: Callable[[int], Change]
    ) -> Iterator[bool]:
        """Make the nth change smaller: try 0 unless it has failed, then half way on a logarithmic scale."""
        while worked - failed > 1:
            middle = round(math.sqrt(max(failed, worked / 16) * worked)) if failed >= 0 else 0
            middle = min(max(middle, failed + 1), worked - 1)
            failed, worked = (failed, middle) if self._swap(found, n, at(middle)) else (middle, worked)
            yield True

    def _swap(self, found: _Found, n: int, change: Change) -> bool:
        """Put this in place of the nth change, if that still gives a plan."""
        began, share = self.search.seconds, _CLOSER_SHARE * (1 + found.time_outs)
        seconds = self.seconds(share, 2 * found.seconds + 0.1) if found.time_outs < _MOST_TIME_OUTS else 0
        closer = self._try([*found.changes[:n], change, *found.changes[n + 1 :]], seconds, found.plan)
        if closer:
            found.changes, found.plan = closer.changes, closer.plan
        else:
            found.time_outs += self.search.seconds - began > seconds / 2
        return bool(closer)
