"""Small pieces of work to store, with plans written out so that no solver is needed."""

from datetime import UTC, datetime

import numpy as np

from twps_core.analysis.steady import Schedule
from twps_core.plan import Hire, Plan, Result, check_plan
from twps_core.scenario import Demand, Grid, ProcessingTime, Product, Productivity, Scenario, Wage
from twps_core.store import Work


def planned(wage=100, workers=1):
    """A temporary works both periods, so the plan costs `workers` × (2 × `wage` + 50)."""
    scenario = Scenario(
        name="Bench",
        currency="ر.س",
        contract_length=2,
        regular_workers=1,
        working_hours=10,
        max_overtime_hours=2,
        overtime_cost=0,
        period_labels=("Jan", "Feb"),
        demand=(Demand("007", (15, 25)),),
        products=(Product("007", 0),),
        processing_times=(ProcessingTime("007", "تجميع", 60),),
        wages=(Wage("007", "تجميع", wage, 50),),
        productivity=(Productivity("تجميع", 0.85, 1),),
    )
    plan = Plan(
        scenario.product_names,
        scenario.stage_names,
        scenario.period_labels,
        (Hire("007", "تجميع", "Jan", 2, workers),),
        regular=np.array([[[1, 1]]]),
        overtime_hours=np.array([[[1.5, 1.5]]]),
        production=np.array([[20, 20]]),
    )
    result = Result(
        scenario=scenario, plan=plan, costing=check_plan(scenario, plan), lower_bound=40.0, seed=3
    )
    return Work(scenario.to_tables(), result)


def typed(cell):
    """The same plant with this text in its first cell of demand, and the plan from before."""
    work = planned()
    return Work(
        {**work.tables, "demand": Grid(("product", "Jan", "Feb"), (("007", cell, "25"),))}, work.result
    )


AGREED = Schedule.of(planned().result, datetime(2027, 1, 4, 9, 30, tzinfo=UTC))
