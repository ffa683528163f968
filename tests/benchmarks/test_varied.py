from dataclasses import replace

import pytest

from benchmarks.varied import Trial
from benchmarks.varied_plants import varied_plant
from tests.tiny_plants import plant as tiny_plant
from twps_core.solvers.no_plan import plain_causes


def test_a_seed_repeats_its_plant():
    assert varied_plant(3) == varied_plant(3) != varied_plant(4)


@pytest.mark.parametrize("shared_crews", [False, True])
def test_plants_differ_in_shape_and_rules_and_none_plainly_lacks_a_plan(shared_crews):
    plants = [varied_plant(seed, "paper", shared_crews) for seed in range(30)]
    assert len({plant.arrays.shape for plant in plants}) > 10
    assert {plant.shared_crews for plant in plants} == {shared_crews}
    assert {plant.renewals for plant in plants} == {True, False}
    assert not any(plain_causes(plant) for plant in plants)


def test_a_bound_above_another_runs_plan_is_a_fault():
    trial = Trial(tiny_plant([5, 5]))
    result = trial.run(60, method="scip")
    assert not list(trial.faults())
    trial.results.append(replace(result, plan=None, costing=None, lower_bound=301.0))
    assert list(trial.faults()) == ["A bound of 301.00 is above a plan that costs 300.00."]
