"""What differs between a schedule that is to be kept and a new plan."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from twps_core.plan.plan import Hire, Plan
from twps_core.scenario import Scenario

DEFAULT_CHANGE_COST = 3.0

# A crew's product and stage, a start and a length.
Line = tuple[str, str, str, int]


class ChangedLine(NamedTuple):
    """Equal contracts, of which there were `before` and are now `after`."""

    product: str
    stage: str
    start: str
    length: int
    before: int
    after: int


@dataclass(frozen=True)
class ScheduleChanges:
    """`lines` are in order of start. A contract that has moved is one dropped and one added."""

    lines: tuple[ChangedLine, ...]

    @property
    def added(self) -> int:
        return sum(max(line.after - line.before, 0) for line in self.lines)

    @property
    def dropped(self) -> int:
        return sum(max(line.before - line.after, 0) for line in self.lines)


def hires_in(scenario: Scenario, plan: Plan) -> list[Hire]:
    """The hires of a plan, perhaps of an earlier scenario, whose crew and start this scenario has."""
    plant, first = scenario.arrays, scenario.period_labels[0]
    starts = set(plan.periods) & set(scenario.period_labels)
    if first in starts and plan.periods[0] in scenario.period_labels[1:]:
        # Months with no year come round again: a closed January is not the January that was added.
        starts -= set(plan.periods[: plan.periods.index(first)])
    return [
        hire
        for hire in plan.hires
        if hire.workers > 0 and hire.start in starts and plant.has_crew(hire.product, hire.stage)
    ]


def schedule_changes(scenario: Scenario, kept: Plan, plan: Plan) -> ScheduleChanges:
    """`plan` is for the scenario. `kept` may be for an earlier version of it."""
    plant, before, after = scenario.arrays, _by_line(hires_in(scenario, kept)), _by_line(plan.hires)
    lines = sorted(
        (line for line in before | after if before[line] != after[line]),
        key=lambda line: (plant.period_index[line[2]], plant.crew(*line[:2]), -line[3]),
    )
    return ScheduleChanges(tuple(ChangedLine(*line, before[line], after[line]) for line in lines))


def _by_line(hires: Iterable[Hire]) -> Counter[Line]:
    workers: Counter[Line] = Counter()
    for hire in hires:
        workers[hire[:4]] += int(hire.workers)
    return workers
