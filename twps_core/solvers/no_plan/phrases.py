"""Crews, products and spans of periods as they go into a sentence. They are given by index."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from twps_core.scenario import Scenario
from twps_core.wording import counted, crew_name, listed

MOST_LISTED = 6


def crew(scenario: Scenario, g: int, j: int) -> str:
    return crew_name(scenario.crew_products[g], scenario.stage_names[j])


def products(scenario: Scenario, indices: Iterable[int]) -> str:
    names = [scenario.product_names[p] for p in sorted(set(indices))]
    return "every product" if 2 < len(names) == len(scenario.demand) else listed(names)


def during(scenario: Scenario, indices: Iterable[int], most: int | None = None) -> str:
    """Such as "in March and May", "from May to August" or "throughout"."""
    labels = scenario.period_labels
    groups = groupby(enumerate(indices), key=lambda pair: pair[1] - pair[0])
    runs = [[labels[t] for _, t in group] for _, group in groups]
    if len(runs) == 1 and len(runs[0]) > 2:
        return "throughout" if len(runs[0]) == len(labels) else f"from {runs[0][0]} to {runs[0][-1]}"
    spans = [span for run in runs for span in ([f"{run[0]} to {run[-1]}"] if len(run) > 2 else run)]
    return f"in {listed(spans, most=most)}"


def per_period(scenario: Scenario, amount: str, indices: Sequence[int], most: int | None = None) -> str:
    """Such as "3 hires in March", or "3 hires a period in March and May"."""
    when = during(scenario, indices, most)
    return (
        f"{amount} {when}" if len(indices) == 1 else f"{amount} a period {when}".removesuffix(" throughout")
    )


def amount_range(values: Iterable[int], noun: str) -> str:
    """Such as "16 regular workers", or "12 to 16 regular workers"."""
    least, *others = sorted(set(values))
    return f"{least:,} to {others[-1]:,} {noun}s" if others else counted(least, noun)
