import numpy as np
from hypothesis import assume, given, settings

from tests.analysis.results import optimum
from tests.tiny_plants import RULES, tiny_plants
from twps_core.analysis.workload import workload


@settings(max_examples=30)
@given(tiny_plants(RULES))
def test_the_work_planned_fits_the_people_and_meets_the_need_where_demand_is_made_on_time(scenario):
    result, plant = optimum(scenario), scenario.arrays
    assume(result.plan)
    load = workload(scenario, result.plan, result.costing)
    is_on_time = (result.plan.production + result.plan.outsourced == plant.demand).all(axis=0)

    assert (load.planned <= result.plan.regular + result.costing.temporary + load.overtime + 1e-3).all()
    assert np.allclose((load.planned + load.bought)[..., is_on_time], load.needed[..., is_on_time])
    assert ((load.needed > 0) == (plant.work(plant.demand) > 0)).all()
    assert np.min(load) >= 0
