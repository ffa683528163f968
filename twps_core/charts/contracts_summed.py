"""The timeline of a plant with too many contracts to draw: those that overlap are piled up."""

from collections import defaultdict
from itertools import groupby

import numpy as np
import plotly.graph_objects as go

from twps_core.charts.frame import Part, periods, short
from twps_core.charts.style import nth_colour
from twps_core.charts.timeline_frame import MOST_LINES, PATTERNS, Contract, marker, station_name, timeline
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Ints
from twps_core.wording import counted

_FULL_ROW = 0.92


def summed_contracts_chart(scenario: Scenario, contracts: list[Contract]) -> go.Figure:
    """A row for each product and stage if they fit, or else for each product."""
    by_station = len({each[:2] for each in contracts}) <= MOST_LINES
    horizon, kinds = len(scenario.period_labels), list(PATTERNS)
    on_site: dict[tuple[int, int], Ints] = defaultdict(lambda: np.zeros((len(kinds), horizon), np.int64))
    for each in contracts:
        row = on_site[each.product, each.stage if by_station else 0]
        row[kinds.index(each.kind), each.start : each.start + each.length] += each.workers
    rows = sorted(sorted(on_site, key=lambda row: -on_site[row].sum())[:MOST_LINES])
    names = [
        station_name(scenario, p, j) if by_station else short(scenario.demand[p].product) for p, j in rows
    ]
    peak = max(int(on_site[row].sum(axis=0).max()) for row in rows)
    labels = periods(scenario)
    bars = [
        _steps(on_site[row], place, line, peak, name, labels)
        | {"legendgroup": kind, "marker": marker(nth_colour(row[0]), kind, is_layer=True)}
        for line, (row, name) in enumerate(zip(rows, names, strict=True))
        for place, kind in enumerate(kinds)
        if on_site[row][place].any()
    ]
    left_out = f"The {len(rows)} busiest of {len(on_site)} products. " if len(rows) < len(on_site) else ""
    note = (
        f"{left_out}Overlapping contracts are piled up: a full row is {counted(peak, 'worker')}. "
        "Choose a product or stage to see each contract."
    )
    return timeline(scenario, [(name, 1) for name in names], bars, note)


def _steps(on_site: Ints, place: int, line: int, peak: int, name: str, labels: list[str]) -> Part:
    """One kind's layer of a row, as a bar for each run of periods in which nothing changes."""
    scale, kind = _FULL_ROW / peak, list(PATTERNS)[place]
    steps: Part = {key: [] for key in ("x", "width", "y", "base", "hovertext")}
    columns = on_site.T.tolist()
    for workers, run in groupby(range(len(labels)), columns.__getitem__):
        if workers[place]:
            first, last = (spanned := list(run))[0], spanned[-1]
            when = labels[first] if first == last else f"{labels[first]} to {labels[last]}"
            share = f" ({kind.lower()}: {workers[place]:,})" if workers[place] < sum(workers) else ""
            steps["x"].append((first + last) / 2)
            steps["width"].append(len(spanned))
            steps["y"].append(round(-workers[place] * scale, 3))  # The axis points down.
            steps["base"].append(round(line + 0.5 - sum(workers[:place]) * scale, 3))
            steps["hovertext"].append(f"<b>{name}</b><br>{when}: {sum(workers):,} on site{share}")
    return steps
