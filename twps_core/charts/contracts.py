"""The timeline of contracts, with those that overlap side by side."""

from itertools import groupby

import plotly.graph_objects as go

from twps_core.charts.contracts_summed import summed_contracts_chart
from twps_core.charts.frame import Part, empty_figure, plain
from twps_core.charts.selection import Names, Selection
from twps_core.charts.style import INK, nth_colour
from twps_core.charts.timeline_frame import (
    MOST_LINES,
    PATTERNS,
    RENEWED,
    RUNNING,
    Contract,
    contracts_of,
    marker,
    station_name,
    timeline,
)
from twps_core.plan import Result
from twps_core.scenario import Scenario
from twps_core.wording import counted, period_count


def contracts_chart(result: Result, products: Names = None, stages: Names = None) -> go.Figure:
    """Each contract if they fit on a page, or else their sums."""
    shown = Selection(result, products, stages)
    scenario, contracts = shown.scenario, contracts_of(shown)
    if not contracts:
        return empty_figure("There are no contracts." if shown.is_whole_plant else "No contracts here.")
    rows: list[tuple[str, int]] = []
    lanes: list[list[Contract]] = []
    for (p, j), members in groupby(contracts, lambda each: (each.product, each.stage)):
        own = _lanes(list(members))
        rows.append((station_name(scenario, p, j), len(own)))
        lanes += own
    if len(lanes) > MOST_LINES and len(rows) > 1:
        return summed_contracts_chart(scenario, contracts)
    kinds = [kind for kind in PATTERNS if any(each.kind == kind for each in contracts)]
    return timeline(scenario, rows, [_bars(scenario, lanes, kind) for kind in kinds])


def _lanes(contracts: list[Contract]) -> list[list[Contract]]:
    """The fewest lanes in which no two contracts overlap. The contracts come in order of start."""
    lanes: list[list[Contract]] = []
    for contract in contracts:
        if free := [lane for lane in lanes if lane[-1].start + lane[-1].length <= contract.start]:
            max(free, key=lambda lane: lane[-1].start + lane[-1].length).append(contract)
        else:
            lanes.append([contract])
    return lanes


def _bars(scenario: Scenario, lanes: list[list[Contract]], kind: str) -> Part:
    placed = [(line, each) for line, lane in enumerate(lanes) for each in lane if each.kind == kind]
    contracts, horizon = [each for _, each in placed], len(scenario.period_labels)
    lengths = {length: period_count(length, scenario) for length in {each.length for each in contracts}}
    return {
        "orientation": "h",
        "legendgroup": kind,
        "y": [line for line, _ in placed],
        "base": [each.start - 0.47 for each in contracts],
        "x": [min(each.length, horizon - each.start) - 0.06 for each in contracts],
        "width": 0.82,
        "marker": marker([nth_colour(each.product) for each in contracts], kind),
        "text": [_label(each, horizon) for each in contracts],
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textangle": 0,
        "textfont": {"size": 12, "color": INK},
        "hovertext": [_description(scenario, each, lengths[each.length]) for each in contracts],
    }


def _label(contract: Contract, horizon: int) -> str:
    label = f"{contract.workers:,}"
    if min(contract.length, horizon - contract.start) >= horizon / 12:
        words = {RENEWED: f"{label} renewed", RUNNING: f"{label} running"}
        label = words.get(contract.kind, counted(contract.workers, "worker"))
    return label + (" →" if contract.start + contract.length > horizon else "")


def _description(scenario: Scenario, contract: Contract, length: str) -> str:
    product, stage = scenario.demand[contract.product].product, scenario.productivity[contract.stage].stage
    workers, start = counted(contract.workers, "worker"), plain(scenario.period_labels[contract.start])
    if contract.kind == RUNNING:
        terms = f"{workers} already on site, for another {length}"
    else:
        terms = f"{workers} {'renewed' if contract.kind == RENEWED else 'hired'} from {start}, for {length}"
    return f"<b>{plain(product)} · {plain(stage)}</b><br>{terms}"
