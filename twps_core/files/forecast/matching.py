"""A new forecast in the spelling of the scenario that it goes into."""

from collections.abc import Sequence

from twps_core.dates.timeline import timelines
from twps_core.scenario import Grid


def spelt_as(demand: Grid, products: Sequence[str], periods: Sequence[str]) -> Grid:
    """So that "office pc" keeps the costs of "Office PC", and "2027-03" the calendar of "Mar 2027"."""
    names = _names([str(row[0]) for row in demand.rows], products)
    rows = tuple((name, *row[1:]) for name, row in zip(names, demand.rows, strict=True))
    return Grid((demand.columns[0], *_labels(demand.columns[1:], periods)), rows)


def _names(new: Sequence[str], old: Sequence[str]) -> Sequence[str]:
    known = {tuple(name.casefold().split()): name for name in old}
    spelt = [name if name in old else known.get(tuple(name.casefold().split()), name) for name in new]
    return spelt if len(set(spelt)) == len(spelt) else new


def _labels(new: Sequence[str], old: Sequence[str]) -> Sequence[str]:
    ours, theirs = (next(iter(timelines(labels)), None) for labels in (old, new))
    if not (ours and theirs and ours.has_years and theirs.has_years and ours.word == theirs.word):
        return new
    known = dict(zip(ours.positions, old, strict=True))
    if ours.unit != theirs.unit or known.keys().isdisjoint(theirs.positions):
        return new
    return [known.get(position) or ours.label_at(position) for position in theirs.positions]
