"""The master problem, which ties the products together: the pool of regulars, and the contracts."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from twps_core.scenario.arrays import Ints, PlantArrays
from twps_core.solvers.exact.program import Program, ProgramBuilder
from twps_core.solvers.exact.ranges import Ranges, limit
from twps_core.solvers.exact.renewals import add_renewals
from twps_core.solvers.kernel import Records, record

# A sum that may not pass `limit`. Its price is `centre` plus `stiffness` for each worker over, or 0.
ROW = record("limit centre stiffness pull")
# Contracts, or newcomers, in fractions. Its terms run from `first_term` to `last_term`.
HIRE = record("cost least most workers curvature", "first_term last_term")
TERM = record("times", "row")
# A path that has been found, and its share in the product's mix. `cost` is for stock and overtime.
PATH = record("cost share priced_cost", "last_used")
# An estimate is the bound as estimated paths give it. `gains` counts the rounds that raised it.
MASTER = record("best_estimate", "round gains cover_rows")


class Master(NamedTuple):
    totals: Any
    rows: Records  # temporaries covered by p, t, j; the pool by t; then the rules on contracts
    prices: Records  # by row
    best_prices: Records  # by row
    hires: Records
    terms: Records
    path_counts: Records  # p
    paths: Records  # p, n
    usage: Records  # p, n, place: temporaries by t, j, then regulars by t
    crews: Records  # p, n, t, j, kind
    made: Records  # p, n, t
    overlaps: Records  # p, n, n: the usages' products, weighted by stiffness
    scratch: Records  # place


class Contracts(NamedTuple):
    program: Program
    renewal_rows: Ints | None  # p, j, t


def contracts_program(plant: PlantArrays, ranges: Ranges) -> Contracts:
    """Every rule on contracts as "at most". The products' use of workers belongs in the first rows."""
    program = ProgramBuilder()
    cover = program.rows(at_most=plant.running.transpose(0, 2, 1)).transpose(0, 2, 1)
    program.rows(at_most=plant.regular_workers)
    total, has_no_choice = plant.pinned_total[..., None], plant.may_hire.sum(axis=3, keepdims=True) == 1
    pinned = np.where((total == 0) | ((total > 0) & has_no_choice), total * plant.may_hire, plant.pinned)
    hires = program.variables(
        np.where(pinned < 0, ranges.hires, pinned),
        lower=np.maximum(pinned, 0),
        cost=plant.contract_cost - plant.training_cost[..., None, None] * plant.renewal_saving,
    )
    _add_on_site(program, plant, cover, hires, -1)
    share = program.rows(at_most=limit(plant.max_temporaries) - plant.running.sum(axis=(0, 1)))
    _add_on_site(program, plant, share[None, None], hires, 1)
    program.add(program.rows(at_most=limit(plant.max_hires))[:, None], hires)
    total = np.where(plant.pinned_total > 0, plant.pinned_total, np.inf)
    program.add(program.rows(at_least=total, at_most=total)[..., None], hires)
    renewal_rows = add_renewals(program, plant, hires, np.maximum(ranges.hires, pinned))
    return Contracts(_with_upper_limits_only(program.finish()), renewal_rows)


def _with_upper_limits_only(program: Program) -> Program:
    """Each equation becomes two rows."""
    is_equation = np.isfinite(program.row_lower)
    mirror, mirrored = len(is_equation) + np.cumsum(is_equation) - 1, is_equation[program.rows]
    upper = np.append(program.row_upper, -program.row_lower[is_equation])
    return replace(
        program,
        row_lower=np.full(len(upper), -np.inf),
        row_upper=upper,
        rows=np.append(program.rows, mirror[program.rows[mirrored]]),
        columns=np.append(program.columns, program.columns[mirrored]),
        coefficients=np.append(program.coefficients, -program.coefficients[mirrored]),
    )


def _add_on_site(program: ProgramBuilder, plant: PlantArrays, rows: Ints, hires: Ints, times: int) -> None:
    periods = plant.shape[2]
    for k, length in enumerate(plant.lengths):
        for age in range(min(length, periods)):
            program.add(rows[:, :, age:], hires[:, :, : periods - age, k], times)


def new_master(plant: PlantArrays, program: Program, most_paths: int) -> Master:
    products, stages, periods = plant.shape
    totals = np.zeros(1, MASTER)[0]
    totals["cover_rows"] = products * stages * periods
    rows = np.zeros(len(program.row_upper), ROW)
    rows["limit"] = program.row_upper
    hires, terms = np.zeros(len(program.cost), HIRE), np.zeros(len(program.rows), TERM)
    hires["cost"], hires["least"], hires["most"] = program.cost, program.lower, program.upper
    hires["workers"] = program.lower
    counts = np.bincount(program.columns, minlength=len(hires))
    hires["last_term"] = counts.cumsum()
    hires["first_term"] = hires["last_term"] - counts
    order = np.argsort(program.columns, kind="stable")
    terms["row"], terms["times"] = program.rows[order], program.coefficients[order]
    places = periods * (stages + 1)
    return Master(
        totals=totals,
        rows=rows,
        prices=np.zeros(len(rows)),
        best_prices=np.zeros(len(rows)),
        hires=hires,
        terms=terms,
        path_counts=np.zeros(products, np.int64),
        paths=np.zeros((products, most_paths), PATH),
        usage=np.zeros((products, most_paths, places), np.float32),
        crews=np.zeros((products, most_paths, periods, stages, 2), np.int16),
        made=np.zeros((products, most_paths, periods)),
        overlaps=np.zeros((products, most_paths, most_paths)),
        scratch=np.zeros(places),
    )
