"""Quick answers and proofs on plants of many shapes: `python -m benchmarks.varied`."""

import math
from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum
from statistics import median
from typing import Annotated, Any

import typer

from benchmarks.reference import PLANTS
from benchmarks.scale import enlarged
from benchmarks.tables import hardware, markdown_table
from benchmarks.varied_plants import varied_plant
from twps_core import Result, Scenario, check_plan, load_scenario, solve

# The solver was tuned on seeds under this one.
_FIRST_UNTUNED_SEED = 300
_QUICK_SECONDS, _SEARCH_SECONDS = 0.5, 4.0

# A row of the table with its target, and one plant's figure for it.
Figure = tuple[str, str, float]


class Part(StrEnum):
    QUICK = "quick"
    PAPER = "paper"
    NAMED = "named"


class Trial:
    """The runs on one plant. Each plan is checked, and held against every bound."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.results: list[Result] = []

    def run(self, seconds: float, **options: Any) -> Result:
        self.results.append(solve(self.scenario, time_limit=seconds, **options))
        return self.results[-1]

    def faults(self) -> Iterator[str]:
        costings = [check_plan(self.scenario, each.plan) for each in self.results if each.plan]
        yield from (rule for costing in costings for rule in costing.broken_rules)
        least = min((costing.total_cost for costing in costings), default=math.inf)
        for result in self.results:
            bound = math.inf if result.proven_infeasible else result.lower_bound or 0.0
            if bound > least * (1 + 1e-9):
                yield f"A bound of {bound:,.2f} is above a plan that costs {least:,.2f}."


def _over(result: Result, other: Result) -> float:
    cost, reference = (math.inf if each.total_cost is None else each.total_cost for each in (result, other))
    if cost == math.inf or reference == 0:
        return math.inf if cost else 0.0
    return cost / reference - 1


def _gap(result: Result) -> float:
    return math.inf if result.gap is None else result.gap


def _quick(trial: Trial, _: float) -> Iterator[Figure]:
    """Warm starts come from a plan for another contract length, and from one for a tenth fewer regulars."""
    plant = trial.scenario
    search, cold = trial.run(_SEARCH_SECONDS, threads=1, seed=1), trial.run(_QUICK_SECONDS, threads=1)
    yield "0.5 s, one core, cold: over a 4 s search", "5%", _over(cold, search)
    others = (
        plant.replace(contract_length=plant.contract_length - 1 or 2, pinned_hires=()),
        plant.replace(regular_workers=int(0.9 * plant.regular_workers)),
    )
    for other, what in zip(others, ("another length", "fewer regulars"), strict=True):
        given = solve(other, time_limit=_QUICK_SECONDS, threads=1).plan
        warm = trial.run(_QUICK_SECONDS, threads=1, start=given)
        yield f"0.5 s, one core, from {what}: over a 4 s search", "5%", _over(warm, search)
        yield f"0.5 s, one core, from {what}: over a cold start", "noise", _over(warm, cold)


def _paper(trial: Trial, seconds: float) -> Iterator[Figure]:
    long = trial.run(seconds, seed=1)
    yield f"The paper's size, 1 s: over the {seconds:g} s plan", "0.8%", _over(trial.run(1), long)
    yield f"The paper's size, {seconds:g} s: gap", "1%", _gap(long)


def _named(trial: Trial, seconds: float) -> Iterator[Figure]:
    name = trial.scenario.name
    seconds = 10 if name == "pc-assembly" else seconds
    target = {"pc-assembly": "0.01%", "weekly": "3%", "ten times weekly": "15%"}[name]
    yield f"{name}, {seconds:g} s: gap", target, _gap(trial.run(seconds))


def _plants(part: Part, seeds: range, shared_crews: bool) -> list[Scenario]:
    if part != Part.NAMED:
        return [varied_plant(seed, "wide" if part == Part.QUICK else "paper", shared_crews) for seed in seeds]
    weekly = load_scenario(PLANTS / "weekly")
    named = {"pc-assembly": load_scenario("pc-assembly"), "weekly": weekly}
    named["ten times weekly"] = enlarged(weekly, 5, 2)
    return [plant.replace(name=name) for name, plant in named.items()]


def main(
    part: Annotated[list[Part] | None, typer.Option(help="Only this part. May be repeated.")] = None,
    plants: Annotated[int, typer.Option(help="Varied plants in each part.", min=1)] = 12,
    first_seed: Annotated[int, typer.Option(help="The first plant's seed.", min=0)] = _FIRST_UNTUNED_SEED,
    time_limit: Annotated[float, typer.Option(help="Seconds for the long runs.")] = 60,
    shared_crews: Annotated[bool, typer.Option(help="Give the varied plants shared crews.")] = False,
) -> None:
    """Print a table. Exit 1 if a plan breaks a rule, or a bound is above a plan."""
    measures = {Part.QUICK: _quick, Part.PAPER: _paper, Part.NAMED: _named}
    figures: dict[tuple[str, str], list[tuple[float, str]]] = defaultdict(list)
    notes, faults = [], []
    for each in part or Part:
        trials = [
            Trial(plant) for plant in _plants(each, range(first_seed, first_seed + plants), shared_crews)
        ]
        for trial in trials:
            name, found = trial.scenario.name, list(measures[each](trial, time_limit))
            typer.echo(f"{name}: {', '.join(f'{figure:.2%}' for _, _, figure in found)}", err=True)
            faults += [f"FAULT: {name}: {fault}" for fault in trial.faults()]
            if any(result.proven_infeasible for result in trial.results):
                notes.append(f"{name} is proven to have no plan, and is left out.")
                continue
            for row, target, figure in found:
                figures[row, target].append((figure, name))
        if each == Part.PAPER:
            proven = sum(trial.results[0].status == "optimal" for trial in trials)
            notes.append(f"Of {plants} plants of the paper's size, {proven} were proven optimal.")
    rows = (
        [*row, str(len(found)), f"{median(f for f, _ in found):.2%}", f"{max(found)[0]:.2%}", max(found)[1]]
        for row, found in figures.items()
    )
    heads = ["Measure", "Target", "Plants", "Median", "Worst", "Worst plant"]
    print(f"{hardware()}\n\n{markdown_table(heads, rows)}\n")
    for line in (*notes, *faults):
        print(f"- {line}")
    raise typer.Exit(1 if faults else 0)


if __name__ == "__main__":
    typer.run(main)
