"""How the cost that the paper's annealer reaches answers to its settings T0 and k_max."""

import threading
from collections.abc import Callable, Sequence
from statistics import median
from typing import Literal, NamedTuple

from twps_core.scenario import Scenario
from twps_core.solvers import PaperOptions, solve
from twps_core.wording import counted, money

Parameter = Literal["initial_temperature", "k_max"]

SWEPT_VALUES: dict[Parameter, tuple[int, ...]] = {
    "initial_temperature": tuple(10**power for power in range(1, 8)),
    "k_max": tuple(range(1, 21)),
}
_SYMBOLS = {"initial_temperature": "T0", "k_max": "k_max"}
_LONGEST_RUN = 60.0
_FEWEST_TO_JUDGE = 3


class SettingRun(NamedTuple):
    """`cost` is None if the run found no plan."""

    parameter: Parameter
    value: int
    cost: float | None
    was_cut_short: bool = False


class Spread(NamedTuple):
    """The costs at one value of the parameter, over the runs that found a plan."""

    value: int
    runs: int
    lowest: float
    median: float
    highest: float


def swept_settings(seeds: int) -> list[tuple[Parameter, int, int]]:
    """Each run's parameter, value and seed. Seed by seed, so that the whole curves appear early."""
    settings = [(parameter, value) for parameter, values in SWEPT_VALUES.items() for value in values]
    return [(*setting, seed) for seed in range(seeds) for setting in settings]


def run_setting(
    scenario: Scenario,
    parameter: Parameter,
    value: int,
    seed: int,
    iterations: int,
    *,
    stop: threading.Event,
    on_update: Callable[[SettingRun], None],
) -> None:
    """The parameter that is not swept keeps the paper's value. A run that is stopped does not count."""
    options = PaperOptions(k_max=value) if parameter == "k_max" else PaperOptions(initial_temperature=value)
    result = solve(
        scenario,
        method="paper",
        paper=options,
        iterations=iterations,
        seed=seed,
        time_limit=_LONGEST_RUN,
        stop=stop,
    )
    if not stop.is_set():
        on_update(SettingRun(parameter, value, result.total_cost, result.seconds >= _LONGEST_RUN))


def spreads(runs: Sequence[SettingRun]) -> list[Spread]:
    costs: dict[int, list[float]] = {}
    for run in runs:
        if run.cost is not None:
            costs.setdefault(run.value, []).append(run.cost)
    return [Spread(at, len(each), min(each), median(each), max(each)) for at, each in sorted(costs.items())]


def setting_finding(runs: Sequence[SettingRun], currency: str) -> str:
    """From the runs of one parameter. A value is called better only if it beats the spread between seeds."""
    rows = spreads(runs)
    if not rows:
        return "No run found a plan. Allow more iterations."
    best = min(rows, key=lambda row: row.median)
    symbol, cost = _SYMBOLS[runs[0].parameter], money(best.median, currency)
    sentences = [f"The median is lowest at {symbol} = {best.value:,}, with {cost}."]
    overlapping = sum(row.lowest <= best.highest for row in rows if row is not best)
    if best.runs < _FEWEST_TO_JUDGE:
        sentences.append("That may be luck: there are too few runs to tell.")
    elif overlapping:
        sentences.append(
            f"That may be luck: its runs overlap those of {counted(overlapping, 'other value')}."
        )
    elif len(rows) > 1:
        sentences.append("All its runs are cheaper than any run at another value.")
    if failed := sum(run.cost is None for run in runs):
        sentences.append(f"{failed:,} of {counted(len(runs), 'run')} found no plan.")
    if cut := sum(run.was_cut_short for run in runs):
        sentences.append(f"{counted(cut, 'run')} reached the limit of {_LONGEST_RUN:.0f} seconds.")
    return " ".join(sentences)
