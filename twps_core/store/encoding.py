"""Work as compressed JSON. Every later release must read this, so keys are only ever added."""

import json
import logging
import sqlite3
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

import numpy as np

from twps_core.analysis.steady import Schedule
from twps_core.plan import Hire, Plan, Remedy, Result, check_plan
from twps_core.scenario import Grid, Scenario
from twps_core.store.database import StoreError
from twps_core.store.work import Work

log = logging.getLogger(__name__)

_RESULT_KEYS = ("lower_bound", "proven_infeasible", "method", "seed", "seconds")
_PLAN_KEYS = ("hires", "regular", "overtime_hours", "production", "outsourced", "shared_crews")


def encode_tables(tables: Mapping[str, Grid]) -> bytes:
    return _pack(_tables_data(tables))


def encode_result(result: Result | None) -> bytes | None:
    if result is None:
        return None
    data = {key: getattr(result, key) for key in (*_RESULT_KEYS, "reasons", "remedies", "notices")}
    data["tables"] = _tables_data(result.scenario.to_tables())
    if result.plan:
        data["plan"] = _plan_data(result.plan)
    return _pack(data)


def encode_schedules(work: Work) -> bytes:
    schedules = {"agreed": _schedule_data(work.agreed), "previous": _schedule_data(work.previous)}
    return _pack(schedules | {"guessed_periods": work.guessed_periods})


def decode_work(row: sqlite3.Row) -> Work:
    """From a row with the columns tables, result and schedules."""
    try:
        work = Work(_grids(_unpack(row["tables"])))
        if row["schedules"]:
            data = _unpack(row["schedules"])
            agreed, previous = _schedule(data["agreed"]), _schedule(data["previous"])
            work = Work(work.tables, None, agreed, previous, tuple(data["guessed_periods"]))
    except (zlib.error, ValueError) as error:
        raise StoreError("This saved work is damaged. Open an earlier version, or a backup.") from error
    try:
        return replace(work, result=_result(_unpack(row["result"]))) if row["result"] else work
    except (zlib.error, ValueError):
        # A plan can be made again. The tables cannot, so they must still open.
        log.warning("A stored plan no longer passes its check, and was left out", exc_info=True)
        return work


def _result(data: dict[str, Any]) -> Result:
    scenario = Scenario.from_tables(_grids(data["tables"]))
    plan = None
    if stored := data.get("plan"):
        plan = _plan(stored, (scenario.product_names, scenario.stage_names, scenario.period_labels))
    return Result(
        scenario=scenario,
        plan=plan,
        costing=check_plan(scenario, plan) if plan else None,
        reasons=tuple(data["reasons"]),
        remedies=tuple(Remedy(tuple(rules), change) for rules, change in data.get("remedies", ())),
        notices=tuple(data["notices"]),
        **{key: data[key] for key in _RESULT_KEYS},
    )


def _schedule_data(schedule: Schedule | None) -> dict[str, Any] | None:
    if schedule is None:
        return None
    plan, agreed_at = schedule.plan, schedule.agreed_at
    return {
        "names": (plan.products, plan.stages, plan.periods),
        "plan": _plan_data(plan),
        "total_cost": schedule.total_cost,
        "people_hired": schedule.people_hired,
        "agreed_at": agreed_at and agreed_at.isoformat(),
    }


def _schedule(data: dict[str, Any] | None) -> Schedule | None:
    if data is None:
        return None
    agreed_at = data["agreed_at"] and datetime.fromisoformat(data["agreed_at"])
    return Schedule(_plan(data["plan"], data["names"]), data["total_cost"], data["people_hired"], agreed_at)


def _plan_data(plan: Plan) -> dict[str, Any]:
    return {key: getattr(plan, key) for key in _PLAN_KEYS}


def _plan(data: dict[str, Any], names: Sequence[Sequence[str]]) -> Plan:
    products, stages, periods = map(tuple, names)
    return Plan(
        products,
        stages,
        periods,
        tuple(Hire(*hire) for hire in data["hires"]),
        np.array(data["regular"], dtype=np.int64),
        np.array(data["overtime_hours"], dtype=np.float64),
        np.array(data["production"], dtype=np.int64),
        np.array(data.get("outsourced", np.zeros_like(data["production"])), dtype=np.int64),
        data.get("shared_crews", False),
    )


def _tables_data(tables: Mapping[str, Grid]) -> dict[str, Any]:
    return {name: {"columns": grid.columns, "rows": grid.rows} for name, grid in tables.items()}


def _grids(data: dict[str, Any]) -> dict[str, Grid]:
    return {
        name: Grid(tuple(grid["columns"]), tuple(map(tuple, grid["rows"]))) for name, grid in data.items()
    }


def _pack(data: dict[str, Any]) -> bytes:
    text = json.dumps(data, separators=(",", ":"), default=lambda array: array.tolist())
    return zlib.compress(text.encode(), level=1)


def _unpack(packed: bytes) -> dict[str, Any]:
    return json.loads(zlib.decompress(packed))
