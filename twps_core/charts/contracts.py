"""The timeline of contracts: each one if they fit on a page, and else their sums."""

from collections import defaultdict
from itertools import groupby
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from twps_core.charts.frame import Part, empty_figure, periods, plain, short
from twps_core.charts.selection import Names, Selection
from twps_core.charts.style import INK
from twps_core.charts.timeline import MOST_LINES, NEW, PATTERNS, RENEWED, RUNNING, marker, timeline
from twps_core.plan import Result
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Ints
from twps_core.wording import counted, crew_name, period_count

_FULL_ROW = 0.92


class Contract(NamedTuple):
    """Workers of one kind, by the indices of their crew and start, who have `served` so long before."""

    crew: tuple[int, int]
    start: int
    length: int
    workers: int
    served: int
    kind: str


def contracts_chart(result: Result, products: Names = None, stages: Names = None) -> go.Figure:
    shown = Selection(result, products, stages)
    contracts = _contracts(shown)
    if not contracts:
        return empty_figure("There are no contracts." if shown.has_all_crews else "No contracts here.")
    rows: list[tuple[str, int]] = []
    lanes: list[list[Contract]] = []
    for crew, members in groupby(contracts, lambda each: each.crew):
        own = _lanes(list(members))
        rows.append((_name(shown.scenario, crew), len(own)))
        lanes += own
    if len(lanes) > MOST_LINES and len(rows) > 1:
        return _summed(shown, contracts, by_crew=len(rows) <= MOST_LINES)
    kinds = [kind for kind in PATTERNS if any(each.kind == kind for each in contracts)]
    note = f"{_longest_stay(shown.scenario, contracts)}{shown.note_on_crews}"
    return timeline(shown.scenario, rows, [_bars(shown, lanes, kind) for kind in kinds], note)


def _contracts(shown: Selection) -> list[Contract]:
    """By crew and start. Those who stay on come before newcomers, to continue their own lane."""
    scenario, plant = shown.scenario, shown.scenario.arrays
    contracts = [
        Contract(
            plant.crew(row.product, row.stage),
            0,
            row.periods_left,
            row.workers,
            scenario.served(row),
            RUNNING,
        )
        for row in scenario.running_contracts
        if row.periods_left and row.workers
    ]
    for product, stage, start, length, workers, served in shown.costing.stays:
        place = (plant.crew(product, stage), plant.period_index[start])
        contracts.append(Contract(*place, length, workers, served, RENEWED if served else NEW))
    rows, stages = set(shown.crew_rows), set(shown.stages)
    chosen = (each for each in contracts if each.crew[0] in rows and each.crew[1] in stages)
    return sorted(chosen, key=lambda each: (each.crew, each.start, each.kind == NEW))


def _name(scenario: Scenario, crew: tuple[int, int]) -> str:
    return crew_name(short(scenario.crew_products[crew[0]]), short(scenario.stage_names[crew[1]]), " · ")


def _longest_stay(scenario: Scenario, contracts: list[Contract]) -> str:
    stays = [each.served + each.length for each in contracts if each.kind == RENEWED]
    return (
        f"Those who stay on are on site for up to {period_count(max(stays), scenario)} in a row. "
        if stays
        else ""
    )


def _lanes(contracts: list[Contract]) -> list[list[Contract]]:
    """The fewest lanes in which no two contracts overlap. A renewal follows its own workers where it can."""
    lanes: list[list[Contract]] = []
    for contract in contracts:
        free = [
            (last.start + last.length, last.served + last.length == contract.served, -place)
            for place, (*_, last) in enumerate(lanes)
            if last.start + last.length <= contract.start
        ]
        if free:
            lanes[-max(free)[2]].append(contract)
        else:
            lanes.append([contract])
    return lanes


def _bars(shown: Selection, lanes: list[list[Contract]], kind: str) -> Part:
    placed = [(line, each) for line, lane in enumerate(lanes) for each in lane if each.kind == kind]
    contracts, horizon = [each for _, each in placed], len(shown.scenario.period_labels)
    return {
        "orientation": "h",
        "legendgroup": kind,
        "y": [line for line, _ in placed],
        "base": [each.start - 0.47 for each in contracts],
        "x": [min(each.length, horizon - each.start) - 0.06 for each in contracts],
        "width": 0.82,
        "marker": marker([shown.colour(each.crew) for each in contracts], kind),
        "text": [_label(each, horizon) for each in contracts],
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textangle": 0,
        "textfont": {"size": 12, "color": INK},
        "hovertext": [_description(shown.scenario, each) for each in contracts],
    }


def _label(contract: Contract, horizon: int) -> str:
    label = f"{contract.workers:,}"
    if min(contract.length, horizon - contract.start) >= horizon / 12:
        stay = "stays" if contract.workers == 1 else "stay"
        words = {RENEWED: f"{label} {stay} on", RUNNING: f"{label} running"}
        label = words.get(contract.kind, counted(contract.workers, "worker"))
    return label + (" →" if contract.start + contract.length > horizon else "")


def _description(scenario: Scenario, contract: Contract) -> str:
    start, length = plain(scenario.period_labels[contract.start]), period_count(contract.length, scenario)
    terms = {
        NEW: f"hired from {start}, for {length}",
        RUNNING: f"already on site, for another {length}",
        RENEWED: f"renewed from {start}, for {length}: {contract.served + contract.length} in a row",
    }
    workers = counted(contract.workers, "worker")
    return f"<b>{_name(scenario, contract.crew)}</b><br>{workers} {terms[contract.kind]}"


def _summed(shown: Selection, contracts: list[Contract], by_crew: bool) -> go.Figure:
    """Overlapping contracts are piled up, in a row for each crew or else for each stage."""
    scenario, labels, kinds = shown.scenario, periods(shown.scenario), list(PATTERNS)
    on_site: dict[tuple[int, int], Ints] = defaultdict(lambda: np.zeros((len(kinds), len(labels)), np.int64))
    for each in contracts:
        workers = on_site[each.crew if by_crew else (0, each.crew[1])]
        workers[kinds.index(each.kind), each.start : each.start + each.length] += each.workers
    peak = max(int(workers.sum(axis=0).max()) for workers in on_site.values())
    height = max(12 // len(on_site), 1)
    rows, bars, scale = [], [], _FULL_ROW * height / peak
    for place, (crew, workers) in enumerate(sorted(on_site.items())):
        name = _name(scenario, crew) if by_crew else short(scenario.stage_names[crew[1]])
        rows.append((name, height))
        for kind, own, piled in zip(kinds, workers, workers.cumsum(axis=0), strict=True):
            if (when := np.flatnonzero(own)).size:
                layer = {
                    "x": when,
                    "width": 1,
                    "y": own[when] * scale,
                    "base": (place + 1) * height - 0.5 - piled[when] * scale,  # The axis points down.
                    "hovertext": [f"<b>{name}</b><br>{labels[t]}, {kind.lower()}: {own[t]:,}" for t in when],
                }
                bars.append(layer | {"legendgroup": kind, "marker": marker(shown.colour(crew), kind, True)})
    choice = "a stage" if scenario.shared_crews else "a product and a stage"
    note = (
        f"Contracts are piled up: a full row is {counted(peak, 'worker')}. Choose {choice} to see each one. "
    )
    return timeline(scenario, rows, bars, note + _longest_stay(scenario, contracts))
